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

// Live searches for a lasso of at most Depth steps that satisfies the specification's fairness
// and violates the property. A lasso ends by returning to an earlier state, or stutters for ever.
func Live(ctx context.Context, m *tla.Model, o LiveOptions) (*tla.Result, error) {
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) error {
		properties, err := c.Properties(o.Property)
		if err != nil {
			return err
		}
		c.Bound("depth", o.Depth)
		path, err := c.Begin(nil, true)
		if path == nil {
			return err
		}
		var fair []circuit.Lit
		failure, err := path.Search("lassos", o.Depth, func() []*kernel.Obligation {
			claims, isFair := lassoClaims(c, path, properties)
			fair = append(fair, isFair)
			return claims
		})
		if err != nil {
			return err
		}
		if failure != nil {
			return reportLasso(c, failure)
		}
		some, err := c.Possible(c.Encoder.Any(fair...))
		if !some {
			c.Warn("No lasso of up to %s is fair, so the property was not put to the test; raise --depth.", kernel.Steps(o.Depth))
		}
		c.Conclude(tla.Holds, "no fair lasso of up to %s violates %s", kernel.Steps(o.Depth), kernel.Names(properties))
		return err
	})
}

func reportLasso(c *kernel.Check, failure *kernel.Obligation) error {
	if err := c.Report(failure); err != nil {
		return err
	}
	c.Enter(tla.Obligation{Action: "Next", Conjunct: failure.Conjunct, Verdict: tla.Violated})
	c.Conclude(tla.Violated, "%s is violated by a fair lasso of %s", failure.Conjunct, kernel.Steps(len(c.Result.Trace.States)-1))
	return nil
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
