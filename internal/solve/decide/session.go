package decide

import (
	"context"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
	"github.com/paxsmt/paxsmt/solver"
)

// Session puts many questions about one growing circuit to the embedded solver, which keeps what
// it learns. The zero Session is ready to use. It is not safe for concurrent use.
type Session struct {
	*translation
	embedded feed
}

func (s *Session) moveTo(g *circuit.Graph) {
	if s.translation == nil {
		s.translation = newTranslation(g, counting)
	}
	s.graph = g
}

// Excludes reports whether the literals cannot all hold, whatever is true of integers with no
// finite range. It reports false if ctx ends first.
func (s *Session) Excludes(ctx context.Context, g *circuit.Graph, lits ...circuit.Lit) bool {
	assumptions := s.assume(g, lits)
	return s.embedded.ask(ctx, s.translation, 0, assumptions...) == sat.Unsat
}

func (s *Session) assume(g *circuit.Graph, lits []circuit.Lit) []int32 {
	s.moveTo(g)
	assumptions := make([]int32, len(lits))
	for i, l := range lits {
		assumptions[i] = s.lit(l)
	}
	s.flush()
	return assumptions
}

// Ask is Solve for one of a series of related queries, in the session if the embedded solver may
// take it. The session keeps a query's Premises, so each later query must have them too.
func (d *Decider) Ask(ctx context.Context, s *Session, q Query) (*circuit.Assignment, error) {
	if d.solverFor(q) != solver.Embedded || d.Plain {
		return d.Solve(ctx, q)
	}
	a, _, err := d.Try(ctx, s, q, 0)
	return a, err
}

// Try is Ask for a query that the caller can do without. It goes to the embedded solver, since that
// can give up after a budget of ticks, and so after the same work on any machine.
func (d *Decider) Try(ctx context.Context, s *Session, q Query, budget int64) (a *circuit.Assignment, gaveUp bool, err error) {
	s.moveTo(q.Graph)
	s.assert(q.Premises)
	assumptions := s.assume(q.Graph, slices.Concat(q.Roots, q.Hypotheses))
	if s.hasArithmetic() {
		a, err = d.Solve(ctx, q)
		return a, false, err
	}
	a, err = d.certify(ctx, q, solver.Embedded, func() (*circuit.Assignment, error) {
		d.embedded.Add(1)
		switch s.embedded.ask(ctx, s.translation, budget, assumptions...) {
		case sat.Sat:
			return s.assignment(s.embedded.Model()), nil
		case sat.Unsat:
			d.noteRefutation(q)
			return nil, nil
		}
		return nil, errSpent
	})
	if errors.Is(err, errSpent) {
		return nil, true, context.Cause(ctx)
	}
	return a, false, err
}

var errSpent = errors.New("the budget is spent")
