package decide

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// shrinkBudget is the ticks after which a model counts as small enough.
const shrinkBudget = 20_000_000

// Shrink turns the model a of q into one in which no true literal of the first tier can be false
// unless a false one becomes true. Then, keeping those, it does the same for each later tier.
// The circuit is q's, and must not be in other use.
func (d *Decider) Shrink(ctx context.Context, c *circuit.Circuit, q Query, a *circuit.Assignment, tiers ...[]circuit.Lit) (*circuit.Assignment, error) {
	q.Name, q.Repeatable, q.Premises, q.Roots, q.Hypotheses = "", true, q.all(), nil, nil
	a = prune(c.Snapshot(), q.Premises, a)
	var session Session
	for _, tier := range tiers {
		for {
			var on, off []circuit.Lit
			for _, l := range tier {
				if !a.Holds(l) {
					off = append(off, l.Not())
				} else if l != circuit.True {
					on = append(on, l)
				}
			}
			q.Premises = append(q.Premises, c.All(off...))
			fewer := q.With(c.All(on...).Not())
			fewer.Graph = c.Snapshot()
			b, _, err := d.Try(ctx, &session, fewer, shrinkBudget)
			if err != nil {
				return nil, err
			}
			if b == nil {
				q.Premises = append(q.Premises, on...)
				break
			}
			a, tier = prune(fewer.Graph, fewer.all(), b), on
		}
	}
	return a, nil
}

// prune makes false each input that the roots do not need, where that keeps them true.
func prune(g *circuit.Graph, roots []circuit.Lit, a *circuit.Assignment) *circuit.Assignment {
	b := circuit.NewAssignment(g)
	for _, l := range a.Justify(roots) {
		switch g.Kind(l) {
		case circuit.Input:
			b.Set(l, true)
		case circuit.Less, circuit.Same:
			return a
		}
	}
	return b
}
