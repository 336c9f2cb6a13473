package infer

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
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
)

// samples are the states that no lemma may exclude.
type samples struct {
	*walker
	ctx       context.Context
	invariant *ir.Expr
	patience  time.Duration // the work for one bout of walks, which an action with very many instances could draw out

	states    []value.State
	reachable int // the states before this index are known to be
	seen      *eval.StateSet
	violation []value.State
}

func newSamples(ctx context.Context, c *kernel.Check, invariant []model.Formula) *samples {
	random := rand.New(rand.NewPCG(uint64(c.Decider.Pool.Options.Seed), 0)) //nolint:gosec // the search must be repeatable
	w := &walker{eval: eval.New(ctx, c.Model), model: c.Model, actions: model.Actions(c.Model.Next), random: random, made: map[uint64]int{}}
	s := &samples{walker: w, ctx: ctx, invariant: model.Conjoin(kernel.Exprs(invariant)), patience: time.Minute, seen: &eval.StateSet{}}
	if deadline, ok := ctx.Deadline(); ok {
		s.patience = min(s.patience, time.Until(deadline)/3)
	}
	return s
}

func (s *samples) holds(e *ir.Expr, state value.State) bool {
	holds, err := s.eval.Holds(e, state, nil)
	return holds && err == nil
}

// walk adds the states of random walks from the roots. It gives one that breaks the invariant, or nil.
func (s *samples) walk(roots []*node, steps int) *node {
	end := work.Left(s.ctx) - s.patience
	goOn := func() bool { return s.ctx.Err() == nil && work.Left(s.ctx) > end }
	for len(roots) > 0 && steps > 0 && goOn() {
		n, t := roots[s.random.IntN(len(roots))], s.temperament()
		for length := 0; n != nil && length < walkLength; length++ {
			if steps--; s.seen.Add(n.state) {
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
	s.violation = s.walk(s.initial(), firstSteps).path()
	s.reachable = len(s.states)
	return s.violation == nil
}

// assume adds a state and some that follow it, and gives them. It reports whether the invariant
// holds in them all.
func (s *samples) assume(state value.State) (added []value.State, ok bool) {
	before := len(s.states)
	ok = s.walk([]*node{newNode(state, nil)}, onwardSteps) == nil
	return append([]value.State{state}, s.states[before:]...), ok
}

// forgetUnreachable drops what was assumed, which a richer vocabulary may be able to exclude.
func (s *samples) forgetUnreachable() {
	s.states, s.seen = s.states[:s.reachable], &eval.StateSet{}
	for _, state := range s.states {
		s.seen.Add(state)
	}
}

// breaking gives a state in which the formula is false or undefined, or nil. States of one walk
// are much alike, so it takes them in strides.
func (s *samples) breaking(e *ir.Expr) value.State {
	const stride = 23
	for start := range stride {
		for i := len(s.states) - 1 - start; i >= 0; i -= stride {
			if !s.holds(e, s.states[i]) {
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
		examples = append(examples, s.states[i])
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
