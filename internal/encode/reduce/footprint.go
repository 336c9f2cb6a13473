package reduce

import (
	"math/big"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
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
	*symbolic.Algebra
	cells  int
	cellOf map[int]int // by the gate of an input
}

// footprints gives each label's footprint on states like the path's, or nil if it cannot tell.
func (path Path) footprints(e *symbolic.Algebra) (prints map[*Label]*footprint) {
	s := &surveyor{Algebra: e, cellOf: map[int]int{}}
	approximate, bounded := e.Approximate, e.Bounded
	defer func() { e.Approximate, e.Bounded = approximate, bounded }()
	if !e.Attempt(func() {
		general := make(State, len(path.States[0]))
		for v := range general {
			var vals []*val
			for _, state := range path.States {
				vals = append(vals, state[v])
			}
			general[v] = s.generalise(vals, -1)
		}
		steps := path.Ways(general)
		if e.Err != yes {
			prints = s.survey(general, steps)
		}
	}) {
		return nil
	}
	return prints
}

func (s *surveyor) survey(general State, steps []Way) map[*Label]*footprint {
	prints := map[*Label]*footprint{}
	for _, step := range steps {
		if prints[step.Label] == nil {
			prints[step.Label] = &footprint{}
		}
		f, seen := prints[step.Label], map[int]bool{}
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
	if v.Known != nil || seen[-int(v.ID)] {
		return
	}
	seen[-int(v.ID)] = true
	s.mark(cells, seen, v.Lit)
	for _, p := range s.Every(v) {
		s.mark(cells, seen, p.On)
		s.markAll(cells, seen, p.V)
		if p.Key != nil {
			s.markAll(cells, seen, p.Key)
		}
	}
}

// compare adds what turns before into after.
func (s *surveyor) compare(f *footprint, seen map[int]bool, before, after *val) {
	sure := func(v *val) bool {
		return v.Kind == symbolic.FuncKind && !slices.ContainsFunc(s.Parts(v), func(c part) bool { return c.On != yes })
	}
	switch {
	case before == after:
	case before.Kind == symbolic.SetKind && after.Kind == symbolic.SetKind:
		symbolic.Zip(s.Parts(before), s.Parts(s.plain(after)), func(x, y part) {
			if x.On != y.On {
				s.mark(&f.writes, map[int]bool{}, x.On)
				s.mark(&f.reads, seen, y.On)
			}
		})
	case sure(before) && sure(after) && slices.EqualFunc(s.Parts(before), s.Parts(after), func(x, y part) bool { return x.Key == y.Key }):
		symbolic.Zip(before.Parts, after.Parts, func(x, y part) { s.compare(f, seen, x.V, y.V) })
	default:
		s.markAll(&f.writes, map[int]bool{}, before)
		s.markAll(&f.reads, seen, after)
	}
}
