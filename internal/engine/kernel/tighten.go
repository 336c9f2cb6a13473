package kernel

import (
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
)

const (
	tightenQueries = 40  // for one state
	tightenTicks   = 200 // for one query, by the gate: it must cost little beside the search
	tightenMost    = 2_000_000
	tightenMisses  = 2 // states in which nothing could be dropped, before it is given up
)

// tighten drops the values of a step's wide scalars that no behaviour gives them. The
// encoder lists x + y for every pair of values, related or not, so left alone a range can
// double with each step.
func (p *Path) tighten(step sized.Step) sized.State {
	c, e := p.c, p.c.Encoder
	unseen := e.WideOptions(step.State, tuning.WideScalar)
	if len(unseen) == 0 || p.loose >= tightenMisses || c.Encode.NoReduce {
		return step.State
	}
	defer since(&c.Result.Stats.Solve, time.Now())
	for i := 0; i < tightenQueries && len(unseen) > 0; i++ {
		q := c.Query(fmt.Sprintf("values after %d steps", len(p.States)), step.Guard, e.Any(unseen...))
		q.Premises, q.Repeatable, q.Likely = p.Holds, true, true
		a, gaveUp, err := c.Decider.Try(c.Ctx, &p.tightening, q, min(tightenTicks*int64(e.Size()), tightenMost))
		if gaveUp || err != nil {
			break // the state is right as it is, and the search will meet the same fault
		}
		if a == nil {
			impossible := map[circuit.Lit]bool{}
			for _, l := range unseen {
				impossible[l] = true
			}
			return e.Without(step.State, impossible)
		}
		unseen = slices.DeleteFunc(unseen, a.Holds)
	}
	p.loose++
	return step.State
}
