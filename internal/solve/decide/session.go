package decide

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

// Session puts many questions about one growing circuit to the embedded solver, which keeps what
// it learns. The zero Session is ready to use. It is not safe for concurrent use.
type Session struct {
	*translation
	embedded feed
}

// Excludes reports whether the literals cannot all hold, whatever is true of integers with no
// finite range. It reports false if ctx ends first.
func (s *Session) Excludes(ctx context.Context, g *circuit.Graph, lits ...circuit.Lit) bool {
	return s.ask(ctx, g, 0, lits) == sat.Unsat
}

func (s *Session) ask(ctx context.Context, g *circuit.Graph, budget int64, lits []circuit.Lit) sat.Status {
	if s.translation == nil {
		s.translation = newTranslation(g, counting)
	}
	s.graph = g
	assumptions := make([]int32, len(lits))
	for i, l := range lits {
		assumptions[i] = s.lit(l)
	}
	s.flush()
	return s.embedded.ask(ctx, s.translation, budget, assumptions...)
}
