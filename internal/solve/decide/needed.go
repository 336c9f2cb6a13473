package decide

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/solver"
)

// Embeds reports whether the embedded solver may take a query that has no name.
func (d *Decider) Embeds() bool { return !d.Plain && d.solverFor(Query{}) == solver.Embedded }

// Blame is Try, and if there is no model it gives hypotheses that are enough to show that. The roots
// are assumed last, so a query starts where the one before it did, as far as their hypotheses agree.
func (d *Decider) Blame(ctx context.Context, s *Session, q Query, budget int64) (a *circuit.Assignment, blamed []circuit.Lit, gaveUp bool, err error) {
	hypotheses := q.Hypotheses
	q.Roots, q.Hypotheses = hypotheses, q.Roots
	if a, gaveUp, err = d.Try(ctx, s, q, budget); a != nil || gaveUp || err != nil {
		return a, nil, gaveUp, err
	}
	if s.hasArithmetic() || slices.Contains(q.all(), circuit.False) { // the session was not asked
		return nil, hypotheses, false, nil
	}
	return nil, slices.DeleteFunc(slices.Clone(hypotheses), func(l circuit.Lit) bool { return !s.embedded.Failed(s.peek(l)) }), false, nil
}
