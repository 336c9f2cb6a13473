package infer

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// How much is sampled.
const (
	walkLength  = 60
	firstSteps  = 8000 // from the initial states
	onwardSteps = 60   // from each state that is taken for a good one
	draws       = 48   // arbitrary states, which show what the variables can hold
	// stepWork is the most that a step may take on average: an action can have very many instances.
	stepWork = 200 * time.Microsecond
)

// samples are the states that no lemma may exclude.
type samples struct {
	*walker
	lemmas    *judge // of what comes and goes
	atoms     *judge
	invariant *ir.Expr

	states    []state
	reachable int // the states before this index are known to be
	seen      map[uint64]bool
	violation []value.State
}

func newSamples(ctx context.Context, c *kernel.Check, invariant []model.Formula) *samples {
	random := rand.New(rand.NewPCG(uint64(c.Decider.Pool.Options.Seed), 0)) //nolint:gosec // the search must be repeatable
	pool := newPool(c.Model)
	return &samples{
		walker: newWalker(newJudge(ctx, c.Model, pool), random), lemmas: newJudge(ctx, c.Model, pool), atoms: newJudge(ctx, c.Model, pool),
		invariant: model.Conjoin(kernel.Exprs(invariant)), seen: map[uint64]bool{},
	}
}

// satisfies reports whether a lemma is defined and true in a state.
func (s *samples) satisfies(at state, lemma *ir.Expr) bool {
	s.lemmas = s.lemmas.renewed()
	return s.lemmas.holds(lemma, at)
}

// observe prepares a state for the vocabulary's rows.
func (s *samples) observe(at state) *vocabulary.State {
	return vocabulary.Observe(s.ExportAll(at), func(e *ir.Expr) (bool, error) { return s.atoms.truth(e, at, nil) })
}

// add reports whether the state is new.
func (s *samples) add(at state) bool {
	hash := intern.Hash(0, at)
	isNew := !s.seen[hash]
	s.seen[hash] = true
	return isNew
}

// walk adds the states of random walks from the roots. It gives one that breaks the invariant, or nil.
func (s *samples) walk(roots []*node, steps int) *node {
	end := work.Left(s.ctx) - time.Duration(steps)*stepWork
	goOn := func() bool { return s.ctx.Err() == nil && work.Left(s.ctx) > end }
	for len(roots) > 0 && steps > 0 && goOn() {
		n, t := roots[s.random.IntN(len(roots))], s.temperament()
		for length := 0; n != nil && length < walkLength; length++ {
			if steps--; s.add(n.state) {
				if holds := s.holds(s.invariant, n.state); s.ctx.Err() != nil {
					return nil
				} else if !holds {
					return n
				}
				s.states = append(s.states, n.state)
			}
			if !goOn() {
				break
			}
			n = s.step(n, t)
		}
	}
	return nil
}

// explore samples the reachable states, and reports whether the invariant holds in them.
func (s *samples) explore() bool {
	s.violation = s.path(s.walk(s.initial(), firstSteps))
	s.reachable = len(s.states)
	return s.violation == nil
}

// assume adds a state and some that follow it, and gives them. It reports whether the invariant
// holds in them all.
func (s *samples) assume(at state) (added []state, ok bool) {
	before := len(s.states)
	ok = s.walk([]*node{s.newNode(at, nil)}, onwardSteps) == nil
	return append([]state{at}, s.states[before:]...), ok
}

// forgetUnreachable drops what was assumed, which a richer vocabulary may be able to exclude.
func (s *samples) forgetUnreachable() {
	s.states, s.seen = s.states[:s.reachable], map[uint64]bool{}
	for _, at := range s.states {
		s.add(at)
	}
}

// breaking gives a state in which the formula is false or undefined, or nil. States of one walk
// are much alike, so it takes them in strides.
func (s *samples) breaking(e *ir.Expr) state {
	const stride = 23
	for start := range stride {
		for i := len(s.states) - 1 - start; i >= 0; i -= stride {
			if !s.satisfies(s.states[i], e) {
				return s.states[i]
			}
		}
	}
	return nil
}

// examples gives some of the states, and arbitrary ones from a range.
func (s *samples) examples(e *sized.Encoder, from sized.State) []value.State {
	var examples []value.State
	for i := 0; i < len(s.states); i += 1 + len(s.states)/(4*draws) {
		examples = append(examples, s.ExportAll(s.states[i]))
	}
	graph := e.Snapshot()
	var inputs []circuit.Lit
	for gate := range graph.Size() {
		if graph.Kind(circuit.Of(gate)) == circuit.Input {
			inputs = append(inputs, circuit.Of(gate))
		}
	}
	for i := range draws {
		a := circuit.NewAssignment(graph)
		for _, input := range inputs {
			a.Set(input, s.random.IntN(2+i%8) == 0)
		}
		examples = append(examples, e.Decode(from, a))
	}
	return examples
}
