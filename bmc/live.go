package bmc

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// LiveOptions say what Live looks for.
type LiveOptions struct {
	Property string // a temporal formula; default: the configuration's properties
	Depth    int    // the most steps in a lasso
	Solver   solver.Options
	Encode   encode.Options
}

// Live searches for a behaviour of at most Depth steps that violates the property: a prefix that no
// later step can mend, or a lasso that satisfies the specification's fairness. A lasso ends by
// returning to an earlier state, or stutters for ever.
func Live(ctx context.Context, m *tla.Model, o LiveOptions) (*tla.Result, error) {
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) error {
		properties, err := c.Properties(o.Property)
		if err != nil {
			return err
		}
		var goals []kernel.Goal
		var temporal []model.Formula
		for _, p := range properties {
			safety, parts := kernel.Split(p)
			if goals = append(goals, safety...); len(parts.Rest) > 0 {
				temporal = append(temporal, model.Formula{Name: p.Name, Expr: model.Conjoin(parts.Rest)})
			}
		}
		if temporal == nil {
			return search(c, o.Depth, properties, goals, nil, func(p *kernel.Path) []*kernel.Obligation { return p.Claims(goals) })
		}
		return searchLassos(c, o.Depth, properties, goals, temporal)
	})
}

func searchLassos(c *kernel.Check, depth int, properties []model.Formula, goals []kernel.Goal, temporal []model.Formula) error {
	depth, err := c.Eval.Depth(depth)
	if err != nil {
		return err
	}
	c.Bound("depth", depth)
	path, err := c.Begin(nil, true)
	if path == nil {
		return err
	}
	var fair []circuit.Lit
	var lassos []*kernel.Obligation
	failure, err := path.SearchAll("lassos", depth, func() []*kernel.Obligation {
		claims, isFair := lassoClaims(c, path, temporal)
		fair, lassos = append(fair, isFair), append(lassos, claims...)
		return slices.Concat(path.Claims(goals), claims, prefixClaims(c, path, temporal))
	})
	switch {
	case err != nil:
		return err
	case slices.Contains(lassos, failure):
		return reportLasso(c, failure)
	case failure != nil:
		return c.ReportReachable(failure)
	}
	some, err := c.Possible(c.Encoder.Any(fair...))
	if !some {
		c.Warn("No lasso of up to %s is fair, so the property was not put to the test; raise --depth.", kernel.Steps(depth))
	}
	c.Conclude(tla.Holds, "no fair lasso of up to %s violates %s", kernel.Steps(depth), kernel.Names(properties))
	if err != nil {
		return err
	}
	return path.Challenge(goals)
}

func reportLasso(c *kernel.Check, failure *kernel.Obligation) error {
	if err := c.Report(failure); err != nil {
		return err
	}
	c.Enter(tla.Obligation{Action: "Next", Conjunct: failure.Conjunct, Verdict: tla.Violated})
	c.Conclude(tla.Violated, "%s is violated by a fair lasso of %s", failure.Conjunct, kernel.Steps(len(c.Result.Trace.States)-1))
	return nil
}

// prefixClaims says that the path can still be continued to satisfy each formula. It finds safety
// in any form, such as [](P => []Q), where the fair behaviours that follow are longer than the search.
// With no fairness the path that stutters is a lasso, and says as much.
func prefixClaims(c *kernel.Check, p *kernel.Path, formulas []model.Formula) (claims []*kernel.Obligation) {
	if len(c.Model.Temporal) == 0 {
		return nil
	}
	for _, f := range formulas {
		t := c.Encoder.OnPrefix(f.Expr, p.States)
		o := p.Obligation(f.Name, c.Encoder.All(p.Onward(), t.Undefined.Not(), t.Holds.Not()))
		o.Confirm = func(states []value.State) (*tla.Trace, error) {
			trace, err := c.Replay(p.Premises(), states)
			if err != nil {
				return nil, err
			}
			trace.Conjunct = f.Name
			holds, err := c.Eval.OnLasso(f.Expr, states, len(states)-1)
			switch {
			case err != nil:
			case holds:
				err = diag.Errorf(diag.System, diag.Pos{}, "the evaluator finds that the solver's trace does not violate %s; please report this", f.Name)
			case slices.ContainsFunc(c.Model.Temporal, mayRuleOutPrefixes):
				err = diag.Errorf(diag.Limit, diag.Pos{}, "%s is violated after %s unless the specification's temporal conjuncts rule that behaviour out; state them with WF and SF alone",
					f.Name, kernel.Steps(len(states)-1))
			}
			return trace, err
		}
		claims = append(claims, o)
	}
	return claims
}

// mayRuleOutPrefixes reports whether a conjunct of a specification is more than fairness, which is
// taken to leave every finite behaviour a way to go on.
func mayRuleOutPrefixes(e *ir.Expr) (found bool) {
	ir.Walk(e, func(x *ir.Expr) { found = found || x.Op == ir.Always || x.Op == ir.Eventually || x.Op == ir.LeadsTo })
	return found
}

// lassoClaims closes the path into a lasso. It gives the claims that each property holds if
// that is fair, and the literal that says that the path is a fair lasso.
func lassoClaims(c *kernel.Check, p *kernel.Path, properties []model.Formula) ([]*kernel.Obligation, circuit.Lit) {
	e, last := c.Encoder, p.States[len(p.States)-1]
	loop, closed := e.OneOf(len(p.States)), p.Onward()
	slices.Reverse(loop)
	for i, starts := range loop {
		closed = e.And(closed, e.Implies(starts, e.Same(p.States[i], last)))
	}
	fairness := ir.New(ir.And, diag.Pos{}, append([]*ir.Expr{ir.Literal(diag.Pos{}, value.True)}, c.Model.Temporal...)...)
	fair := e.OnLasso(fairness, p.States, loop)
	var claims []*kernel.Obligation
	for _, property := range properties {
		t := e.OnLasso(property.Expr, p.States, loop)
		undefined := e.Or(fair.Undefined, t.Undefined)
		claim := ir.New(ir.Implies, property.Expr.Pos, fairness, property.Expr)
		holds := p.Obligation(property.Name, e.All(closed, undefined.Not(), fair.Holds, t.Holds.Not()))
		holds.Confirm = func(states []value.State) (*tla.Trace, error) {
			trace, err := c.Replay(p.Premises(), states)
			if err != nil {
				return nil, err
			}
			trace.Conjunct, trace.Lasso = property.Name, true
			if trace.Loop, err = refutingLoop(c, claim, states); err == nil && trace.Loop < 0 {
				err = diag.Errorf(diag.System, diag.Pos{}, "the evaluator finds that the solver's lasso does not violate %s; please report this", property.Name)
			}
			return trace, err
		}
		claims = append(claims, holds, p.Defined(property.Name, e.And(closed, undefined), func(states []value.State) error {
			_, err := refutingLoop(c, claim, states)
			return err
		}))
	}
	return claims, e.All(append([]circuit.Lit{closed, fair.Holds}, p.Holds...)...)
}

// refutingLoop gives the start of the shortest loop on which the evaluator finds claim false, or -1.
func refutingLoop(c *kernel.Check, claim *ir.Expr, states []value.State) (int, error) {
	for loop, s := range slices.Backward(states) {
		if !eval.SameState(s, states[len(states)-1]) {
			continue
		}
		if holds, err := c.Eval.OnLasso(claim, states, loop); err != nil || !holds {
			return loop, err
		}
	}
	return -1, nil
}
