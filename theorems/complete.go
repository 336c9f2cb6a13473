package theorems

import (
	"context"

	"github.com/paxsmt/paxsmt/check"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// completeShare is the part of a theorem's work, as a divisor, that each engine of check may take.
const completeShare = 10

// complete tries to decide for all behaviours what a bounded search has left open. The engines take
// turns, each with work of its own, so that the row does not depend on a race.
func (c *checker) complete(q question, property string, bounded Finding) Finding {
	if bounded.Status == Violated || bounded.Cause == tla.Config || bounded.Cause == tla.Vacuous {
		return bounded
	}
	m := q.core()
	m.View, m.Symmetry, m.Alias, m.Depths = model.Formula{}, model.Formula{}, model.Formula{}, nil
	for _, way := range []struct{ engine, method string }{{"explicit", "search of all states"}, {"ic3", "IC3"}} {
		r := c.within(c.limit/completeShare, func(ctx context.Context, o solver.Options) (*tla.Result, error) {
			r, err := check.Run(ctx, (*tla.Model)(model.Wrap(m)), check.Options{
				Properties: []string{property}, NoDeadlock: true, Engines: []string{way.engine}, Solver: o, Encode: c.Encode,
			})
			if err != nil {
				return nil, err
			}
			return r.Result, nil
		})
		if r.Verdict == tla.Holds || r.Verdict == tla.Violated {
			f := c.found(r, way.method)
			if f.Status == Holds {
				f.Depth = bounded.Depth
			}
			return f
		}
	}
	return bounded
}
