package sized

import (
	"math/big"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// footprint is the cells of a state that the ways with one label read and write, as bit sets.
// A cell is an element's membership of a set, or a scalar.
type footprint struct{ reads, writes big.Int }

// commutes reports whether two steps can be taken in either order, to the same state.
func (f *footprint) commutes(g *footprint) bool {
	var both big.Int
	return f != nil && g != nil && both.And(&f.writes, &g.reads).Sign() == 0 &&
		both.And(&f.reads, &g.writes).Sign() == 0 && both.And(&f.writes, &g.writes).Sign() == 0
}

// surveyor finds footprints by taking each step from a state of independent inputs.
type surveyor struct {
	*Encoder
	cells  int
	cellOf map[int]int // by the gate of an input
}

// footprints gives each label's footprint on states like those given, or nil if it cannot tell.
func (e *Encoder) footprints(action *ir.Expr, states []State) (prints map[*label]*footprint) {
	s := &surveyor{Encoder: e, cellOf: map[int]int{}}
	approximate, bounded := e.Approximate, e.Bounded
	defer func() { e.Approximate, e.Bounded = approximate, bounded }()
	if !e.attempt(func() {
		general := make(State, len(states[0]))
		for v := range general {
			var vals []*val
			for _, state := range states {
				vals = append(vals, state[v])
			}
			general[v] = s.generalise(vals, -1)
		}
		steps := (&stepper{Encoder: e, from: general}).run(action)
		if e.err != yes {
			prints = s.survey(general, steps)
		}
	}) {
		return nil
	}
	return prints
}

func (s *surveyor) survey(general State, steps []Step) map[*label]*footprint {
	prints := map[*label]*footprint{}
	for _, step := range steps {
		if prints[step.label] == nil {
			prints[step.label] = &footprint{}
		}
		f, seen := prints[step.label], map[int]bool{}
		s.mark(&f.reads, seen, step.Guard)
		for v, before := range general {
			s.compare(f, seen, before, step.State[v])
		}
	}
	return prints
}

// mark adds the cells that l depends on.
func (s *surveyor) mark(cells *big.Int, seen map[int]bool, l lit) {
	if seen[l.Gate()] {
		return
	}
	seen[l.Gate()] = true
	if cell, ok := s.cellOf[l.Gate()]; ok && s.Kind(l) == circuit.Input {
		cells.SetBit(cells, cell, 1)
	}
	for _, a := range s.Args(l) {
		s.mark(cells, seen, a)
	}
}

func (s *surveyor) markAll(cells *big.Int, seen map[int]bool, v *val) {
	if v.known != nil || seen[-int(v.id)] {
		return
	}
	seen[-int(v.id)] = true
	s.mark(cells, seen, v.lit)
	for _, p := range s.every(v) {
		s.mark(cells, seen, p.on)
		s.markAll(cells, seen, p.v)
	}
}

// compare adds what turns before into after.
func (s *surveyor) compare(f *footprint, seen map[int]bool, before, after *val) {
	sure := func(v *val) bool {
		return v.kind == funcKind && !slices.ContainsFunc(s.parts(v), func(c part) bool { return c.on != yes })
	}
	switch {
	case before == after:
	case before.kind == setKind && after.kind == setKind:
		zip(s.parts(before), s.parts(s.plain(after)), func(x, y part) {
			if x.on != y.on {
				s.mark(&f.writes, map[int]bool{}, x.on)
				s.mark(&f.reads, seen, y.on)
			}
		})
	case sure(before) && sure(after) && slices.EqualFunc(s.parts(before), s.parts(after), func(x, y part) bool { return x.key == y.key }):
		zip(before.parts, after.parts, func(x, y part) { s.compare(f, seen, x.v, y.v) })
	default:
		s.markAll(&f.writes, map[int]bool{}, before)
		s.markAll(&f.reads, seen, after)
	}
}
