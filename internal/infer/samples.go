package infer

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/paxsmt/paxsmt/internal/check"
	"github.com/paxsmt/paxsmt/internal/circuit"
	"github.com/paxsmt/paxsmt/internal/eval"
	"github.com/paxsmt/paxsmt/internal/explicit"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/model"
	"github.com/paxsmt/paxsmt/internal/sized"
	"github.com/paxsmt/paxsmt/internal/value"
)

// How much is sampled.
const (
	walkLength   = 60
	mostWalks    = 400
	enoughStates = 5000
	onwardWalks  = 4  // from each state that is taken for a good one
	draws        = 48 // arbitrary states, which show what the variables can hold
)

// samples are the states that no lemma may exclude.
type samples struct {
	ctx       context.Context
	c         *check.Check
	invariant *ir.Expr
	seed      uint64

	states    []value.State
	reachable int // the states before this index are known to be
	seen      *eval.StateSet
	violation []value.State
}

func newSamples(ctx context.Context, c *check.Check, invariant []model.Formula) *samples {
	return &samples{
		ctx: ctx, c: c, invariant: model.Conjoin(check.Exprs(invariant)),
		seed: uint64(c.Decider.Pool.Options.Seed), seen: &eval.StateSet{},
	}
}

func (s *samples) holds(e *ir.Expr, state value.State) bool {
	holds, err := s.c.Eval.Holds(e, state, nil)
	return holds && err == nil
}

// walk adds the states of random walks. It gives the start of one that breaks the invariant.
func (s *samples) walk(m *model.Model, count int, enough func() bool) (violation []value.State) {
	s.seed++
	// What the evaluator cannot list, the solver's counterexamples will supply.
	_ = explicit.Walk(s.ctx, m, explicit.Walks{Seed: s.seed, Count: count, Length: walkLength}, func(walk []value.State) bool {
		for i, state := range walk {
			if !s.seen.Add(state) {
				continue
			}
			if !s.holds(s.invariant, state) {
				violation = walk[:i+1]
				return false
			}
			s.states = append(s.states, state)
		}
		return !enough()
	})
	return violation
}

// explore samples the reachable states, and reports whether the invariant holds in them.
func (s *samples) explore() bool {
	s.violation = s.walk(s.c.Model, mostWalks, func() bool { return len(s.states) >= enoughStates })
	s.reachable = len(s.states)
	return s.violation == nil
}

// assume adds a state and some that follow it, and gives them. It reports whether the invariant
// holds in them all.
func (s *samples) assume(state value.State) (added []value.State, ok bool) {
	if !s.holds(s.invariant, state) {
		return nil, false
	}
	m, before := *s.c.Model, len(s.states)
	if s.seen.Add(state) {
		s.states = append(s.states, state)
	}
	m.Init = &ir.Expr{Op: ir.And}
	for i, v := range m.Vars {
		m.Init.Args = append(m.Init.Args, ir.New(ir.Eq, v.Pos, &ir.Expr{Op: ir.Var, Pos: v.Pos, Var: v}, ir.Literal(v.Pos, state[i])))
	}
	ok = s.walk(&m, onwardWalks, func() bool { return false }) == nil
	return append([]value.State{state}, s.states[before:]...), ok
}

// forgetUnreachable drops what was assumed, which a richer vocabulary may be able to exclude.
func (s *samples) forgetUnreachable() {
	s.states, s.seen = s.states[:s.reachable], &eval.StateSet{}
	for _, state := range s.states {
		s.seen.Add(state)
	}
}

// breaking gives a state in which the formula is false or undefined, or nil. The assumed
// states come first, newest ahead: each was hard to find.
func (s *samples) breaking(e *ir.Expr) value.State {
	for _, state := range slices.Backward(s.states) {
		if !s.holds(e, state) {
			return state
		}
	}
	return nil
}

// examples gives some of the states, and arbitrary ones from a range.
func (s *samples) examples(from sized.State) []value.State {
	var examples []value.State
	for i := 0; i < len(s.states); i += 1 + len(s.states)/(4*draws) {
		examples = append(examples, s.states[i])
	}
	random, graph := rand.New(rand.NewPCG(s.seed, 0)), s.c.Encoder.Snapshot() //nolint:gosec // the search must be repeatable
	var inputs []circuit.Lit
	for gate := range graph.Size() {
		if graph.Kind(circuit.Of(gate)) == circuit.Input {
			inputs = append(inputs, circuit.Of(gate))
		}
	}
	for i := range draws {
		a := circuit.NewAssignment(graph)
		for _, input := range inputs {
			a.Set(input, random.IntN(2+i%8) == 0)
		}
		examples = append(examples, s.c.Encoder.Decode(from, a))
	}
	return examples
}
