package check

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

var errTooDeep = diag.Errorf(diag.Limit, diag.Pos{}, "a bounded search can only find a violation, and found none")

// bounded is the engine that asks the solver for a trace of each length in turn.
func bounded(ctx context.Context, t *portfolio.Task) error {
	for {
		open, found := t.Open(), false
		if !slices.ContainsFunc(open, needsNoLasso) {
			return nil // only a lasso can refute these
		}
		err := t.Check(ctx, t.Model, func(c *kernel.Check) (err error) {
			found, err = search(c, t, open)
			return err
		})
		switch {
		case err != nil:
			return err
		case !found || slices.Equal(open, t.Open()):
			return errTooDeep
		}
	}
}

// search goes on until one of the claims fails.
func search(c *kernel.Check, t *portfolio.Task, open []*portfolio.Claim) (found bool, err error) {
	defined := t.Claims()[len(t.Claims())-1]
	var goals []kernel.Goal
	var formulas []model.Formula
	for _, claim := range open {
		for _, g := range claim.Goals {
			goals, formulas = append(goals, g), append(formulas, g.Formula)
		}
	}
	depth, err := c.Eval.Depth(kernel.MaxSteps)
	if err != nil {
		return false, err
	}
	c.UseSymmetry(formulas, c.Model.Constraints, c.Model.ActionConstraints)
	path, err := c.Begin(nil, true)
	if diag.KindOf(err) == diag.Undefined {
		return true, t.Refute(c.Ctx, portfolio.Witness{Claim: defined, Shortest: true})
	} else if path == nil {
		return false, err
	}
	path.Reduce(goals)
	owner := map[*kernel.Obligation]*portfolio.Claim{}
	noteCleared := func() {
		t.Status("depth %d", max(path.Cleared, 0))
		for _, claim := range open {
			if claim == defined {
				t.Clear(path.Cleared-1, claim)
			} else if !claim.Live {
				t.Clear(path.Cleared, claim)
			}
		}
	}
	failed, err := path.Search("search", depth, func() (all []*kernel.Obligation) {
		if noteCleared(); !slices.ContainsFunc(t.Open(), needsNoLasso) {
			panic(errTooDeep) // the rest is for lassos
		}
		for _, claim := range open {
			if claim.Kind == portfolio.Deadlock && len(path.States) > depth {
				continue // the last state is not gone on from
			}
			for _, o := range path.Claims(claim.Goals) {
				if claim.Kind == portfolio.Deadlock {
					o.Assumed = append(o.Assumed, path.Onward())
				}
				// An undefined ENABLED Next is an undefined step, which the next length has.
				if claim.Kind != portfolio.Deadlock || !o.Undefined {
					owner[o], all = claim, append(all, o)
				}
			}
		}
		return all
	})
	if noteCleared(); failed == nil || err != nil {
		return false, err
	}
	states, err := c.Witness(failed)
	if err != nil {
		return false, err
	}
	w := portfolio.Witness{Claim: owner[failed], States: states, Shortest: true}
	if w.Claim == nil {
		w.Claim = defined
	}
	if err = t.Refute(c.Ctx, w); err != nil && failed.Undefined {
		// The kernel knows when the encoding was only too coarse, and then tries an exact one.
		if _, coarse := c.Counterexample(failed); kernel.IsImprecise(coarse) {
			return false, coarse
		}
	}
	return true, err
}

// lassos is the engine that asks the solver for a fair lasso of each length in turn.
func lassos(ctx context.Context, t *portfolio.Task) error {
	const longest = 64
	for depth := 4; depth <= longest; depth *= 2 {
		for _, claim := range t.Open() {
			if !claim.Live {
				continue
			}
			t.Status("lassos to %d", depth)
			m := *t.Model
			m.Properties = []model.Formula{claim.Formula}
			r, err := bmc.Live(ctx, portfolio.Public(&m), bmc.LiveOptions{Depth: depth, Solver: t.Solver, Encode: t.Encode})
			switch {
			case err != nil:
			case r.Trace != nil && r.Trace.Lasso && r.Verdict == tla.Violated:
				err = t.Refute(ctx, portfolio.Witness{Claim: claim, States: evidence.States(r.Trace), Lasso: true, Loop: r.Trace.Loop})
			case r.Verdict != tla.Holds:
				return nil // what is not a lasso is for the other engines
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// needsNoLasso reports whether a path alone may refute the claim.
func needsNoLasso(c *portfolio.Claim) bool { return !c.Live || len(c.Goals) > 0 }
