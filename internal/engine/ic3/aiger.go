package ic3

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	options "github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// WriteAIGER writes the model in binary AIGER, with one output. That is true where the safety part
// of a claim fails, something is undefined, or a variable leaves its range.
func WriteAIGER(ctx context.Context, w io.Writer, m *model.Model, claims []*portfolio.Claim, o options.Options) error {
	var file []byte
	r, err := kernel.Run(ctx, portfolio.Public(m), o, encode.Options{}, func(c *kernel.Check) error {
		if len(m.ActionConstraints) > 0 {
			return diag.Errorf(diag.Unsupported, m.ActionConstraints[0].Expr.Pos, "AIGER is not written for a model with an ACTION_CONSTRAINT")
		}
		if len(m.Depths) > 0 {
			return diag.Errorf(diag.Unsupported, m.Depths[0].Expr.Pos, "AIGER is not written for a model with a constraint on the level")
		}
		s, err := build(c, nil, goalsOf(claims))
		if err == nil {
			file = s.aiger()
			c.Conclude(tla.Unknown, "the model was only written")
		}
		return err
	})
	if err != nil {
		return err
	}
	if file == nil {
		return portfolio.Fault(r)
	}
	_, err = w.Write(file)
	return err
}

// aiger writes the system. Every latch of the format starts false, so one more says whether the
// first step, which loads an initial state, has been taken. A step that is not enabled stutters.
func (s *system) aiger() []byte {
	started, moves := s.Input(), s.And(s.step, s.fits)
	latches, next := append(slices.Clone(s.now), started), []circuit.Lit{}
	for i, now := range s.now {
		next = append(next, s.If(started, s.If(moves, s.next[i], now), s.first[i]))
	}
	next = append(next, s.Or(started, s.initial), s.And(started, s.bad))
	g := &andGraph{system: s, numbers: map[int]uint64{0: 0}}
	inputs := slices.DeleteFunc(s.inputsOf(next), func(l circuit.Lit) bool { _, found := slices.BinarySearch(latches, l); return found })
	for _, l := range slices.Concat(inputs, latches) {
		g.count++
		g.numbers[l.Gate()] = 2 * g.count
	}
	var lines []byte
	for _, l := range next {
		lines = fmt.Appendln(lines, g.literal(l))
	}
	header := fmt.Appendln(nil, "aig", g.count, len(inputs), len(latches), 1, g.count-uint64(len(inputs)+len(latches)))
	return slices.Concat(header, lines, g.gates)
}

func (s *system) inputsOf(roots []circuit.Lit) (inputs []circuit.Lit) {
	var seen circuit.Table[bool]
	for todo := slices.Clone(roots); len(todo) > 0; {
		l := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !*seen.At(l) {
			*seen.At(l), todo = true, append(todo, s.Args(l)...)
			if s.Kind(l) == circuit.Input {
				inputs = append(inputs, circuit.Of(l.Gate()))
			}
		}
	}
	return inputs
}

// andGraph numbers gates of two arguments, and encodes each as the format does: by two differences.
type andGraph struct {
	*system
	numbers map[int]uint64 // by gate
	count   uint64
	gates   []byte
}

func (g *andGraph) and(a, b uint64) uint64 {
	if min(a, b) <= 1 {
		return min(a, b) * max(a, b)
	}
	g.count++
	g.gates = binary.AppendUvarint(binary.AppendUvarint(g.gates, 2*g.count-max(a, b)), max(a, b)-min(a, b))
	return 2 * g.count
}

func (g *andGraph) literal(l circuit.Lit) uint64 {
	number, ok := g.numbers[l.Gate()]
	if !ok {
		number = g.gate(circuit.Of(l.Gate()))
		g.numbers[l.Gate()] = number
	}
	return number ^ uint64(l&1)
}

func (g *andGraph) gate(l circuit.Lit) uint64 {
	switch g.Kind(l) {
	case circuit.And:
		all := uint64(1)
		for _, a := range g.Args(l) {
			all = g.and(all, g.literal(a))
		}
		return all
	case circuit.AtLeast:
		atLeast := append([]uint64{1}, make([]uint64, g.Number(l))...)
		for _, a := range g.Args(l) {
			for k := len(atLeast) - 1; k > 0; k-- {
				atLeast[k] = g.and(atLeast[k]^1, g.and(atLeast[k-1], g.literal(a))^1) ^ 1
			}
		}
		return atLeast[len(atLeast)-1]
	default:
		panic(diag.Errorf(diag.Unsupported, diag.Pos{}, "a step has integers with no finite range"))
	}
}
