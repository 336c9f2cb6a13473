package decide

import (
	"context"
	"errors"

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

// Require makes the literals true in every later question.
func (s *Session) Require(g *circuit.Graph, lits ...circuit.Lit) {
	s.moveTo(g)
	s.assert(lits)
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

// Ask is Solve for one of a series of related queries. Where the embedded solver may take it, it
// does so in the session, and with a budget above 0 gives up after about so many ticks.
// What the session requires must follow from the query, or from the refutations so far.
func (d *Decider) Ask(ctx context.Context, s *Session, q Query, budget int64) (a *circuit.Assignment, gaveUp bool, err error) {
	var assumptions []int32
	inSession := d.solverFor(q) == solver.Embedded && !d.Plain
	if inSession {
		assumptions = s.assume(q.Graph, q.all())
	}
	if !inSession || s.hasArithmetic() {
		a, err = d.Solve(ctx, q)
		return a, false, err
	}
	a, err = d.certify(ctx, q, func() (*circuit.Assignment, error) {
		d.embedded.Add(1)
		switch s.embedded.ask(ctx, s.translation, budget, assumptions...) {
		case sat.Sat:
			return s.assignment(s.embedded.model()), nil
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
