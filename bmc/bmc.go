// Package bmc is bounded model checking: it searches the behaviours of up to some number of
// steps, all at once, for one that breaks an invariant, a refinement or a temporal property.
// It tries each length in turn, so a counterexample is a shortest one.
package bmc

import (
	"context"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Options say what Check looks for.
type Options struct {
	Invariants []string // TLA+ expressions; default: the configuration's
	Depth      int      // the most steps
	Deadlock   bool     // a state from which no step can be taken is a violation too
	Solver     solver.Options
	Encode     encode.Options
}

// Check reports whether an invariant is violated within Depth steps. The error is for a
// cancelled context or senseless options; every other fault is the Result's verdict.
func Check(ctx context.Context, m *tla.Model, o Options) (*tla.Result, error) {
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) error {
		invariants, err := c.Invariants(o.Invariants)
		if err != nil && (len(o.Invariants)+len(c.Model.Invariants) > 0 || !o.Deadlock) {
			return err
		}
		conjuncts := model.Conjuncts(invariants...)
		goals := kernel.StateGoals(conjuncts)
		if o.Deadlock {
			c.TakeDeadlock()
			invariants = append(invariants[:len(invariants):len(invariants)], model.Formula{Name: kernel.NoDeadlock})
		}
		rival := &kernel.Rival{Goals: goals, Deadlock: o.Deadlock, Depth: o.Depth}
		cleared, err := rival.Race(c, func(c *kernel.Check) error {
			return search(c, o.Depth, invariants, goals, rival, func(p *kernel.Path) []*kernel.Obligation {
				if o.Deadlock {
					return append(p.Claims(goals), canStep(c, p, conjuncts)...)
				}
				return p.Claims(goals)
			})
		})
		if cleared {
			conclude(c, o.Depth, invariants)
		}
		if err == nil && o.Deadlock && c.Result.Verdict == tla.Holds {
			return kernel.Unlucky(c.Model)
		}
		return err
	})
}

// RefineOptions say what Refine looks for.
type RefineOptions struct {
	Property string // a formula Init /\ [][Next]_vars; default: the configuration's properties
	Depth    int    // the most steps
	Solver   solver.Options
	Encode   encode.Options
}

// Refine reports whether, within Depth steps, each step is a step of the property or leaves
// its variables unchanged. Of a property with fairness, it checks the safety part.
func Refine(ctx context.Context, m *tla.Model, o RefineOptions) (*tla.Result, error) {
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) error {
		properties, err := c.Properties(o.Property)
		if err != nil {
			return err
		}
		goals, properties, err := c.SafetyGoals(properties)
		if err != nil {
			return err
		}
		return search(c, o.Depth, properties, goals, nil, func(p *kernel.Path) []*kernel.Obligation { return p.Claims(goals) })
	})
}

func search(c *kernel.Check, depth int, subject []model.Formula, goals []kernel.Goal, rival *kernel.Rival,
	claims func(*kernel.Path) []*kernel.Obligation) error {
	c.Bound("depth", depth)
	c.UseSymmetry(subject, c.Model.Constraints, c.Model.ActionConstraints)
	path, err := c.Begin(nil, true)
	if path == nil {
		return err
	}
	path.Reduce(goals)
	steps, err := c.Eval.Depth(depth)
	if err != nil {
		return err
	}
	rival.Start(path)
	failure, err := path.SearchAll("search", steps, func() []*kernel.Obligation { return claims(path) })
	switch {
	case err != nil:
		return err
	case failure != nil:
		return c.ReportReachable(failure)
	}
	conclude(c, depth, subject)
	return path.Challenge(goals)
}

func conclude(c *kernel.Check, depth int, subject []model.Formula) {
	c.Conclude(tla.Holds, "%s holds in every behaviour of up to %s", kernel.Names(subject), kernel.Steps(depth))
}
