package induction

import (
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// The search that follows a failed step is kept short by its size, and not by the clock,
// so that the same command gives the same answer.
const (
	probeDepth = 6
	probeGates = 12_000
)

// probe says whether the goals are really violated near Init, or may only be too weak.
// Whatever keeps it from telling leaves the verdict as it is.
func (r *rule) probe(goals []kernel.Goal) {
	c := r.Fork()
	defer func() { r.Result.Stats.Solve += c.Result.Stats.Solve }()
	reached, failed := -1, (*kernel.Obligation)(nil)
	err := func() (err error) {
		defer diag.Catch(&err)
		c.UseSymmetry(r.invariants, r.given, r.properties)
		path, err := c.Begin(r.given, false)
		if path == nil {
			return err
		}
		path.Reduce(goals)
		failed, err = path.Search("search from Init", probeDepth, func() []*kernel.Obligation {
			claims := path.Claims(goals)
			if c.Encoder.Size() > probeGates {
				panic(diag.Errorf(diag.Limit, diag.Pos{}, "the search has grown too large"))
			}
			return claims
		})
		if reached = path.Cleared; failed != nil {
			return c.Report(failed)
		}
		return err
	}()
	switch {
	case failed != nil && err == nil:
		steps := len(c.Result.Trace.States) - 1
		r.Note("%s is really violated, %s from an initial state; a search to that depth (--depth %d) shows how.",
			failed.Conjunct, kernel.Steps(steps), steps)
	case reached > 0:
		r.Note("No violation is reachable within %s of an initial state, so the invariant may only be too weak.", kernel.Steps(reached))
	}
}
