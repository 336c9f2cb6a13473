package invariants

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

func public(m *model.Model) *tla.Model { return (*tla.Model)(model.Wrap(m)) }

// nested gives the solver options of a check that runs inside another, whose context it shares.
func nested(o solver.Options) solver.Options {
	o.Timeout = 0
	return o
}

// adopt makes the result of a check that ran inside c the result of c.
func adopt(c *kernel.Check, r *tla.Result) {
	stats := c.Result.Stats
	stats.Solve, stats.Replay = stats.Solve+r.Stats.Solve, stats.Replay+r.Stats.Replay
	*c.Result = *r
	c.Result.Stats = stats
}

func distinct[T comparable](all []T) (once []T) {
	for _, x := range all {
		if !slices.Contains(once, x) {
			once = append(once, x)
		}
	}
	return once
}

// tidy drops what both a check and the one inside it have said.
func tidy(r *tla.Result) *tla.Result {
	if r != nil {
		r.Bounds, r.Warnings = distinct(r.Bounds), distinct(r.Warnings)
	}
	return r
}
