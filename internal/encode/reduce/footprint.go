package reduce

import (
	"cmp"
	"iter"
	"math/big"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
)

// footprint is the cells of a state that the ways with one label read and write, as bit sets. Two
// steps commute if neither writes a cell that the other reads or writes. A cell is a scalar, a
// sequence, one element or key of a collection, or all of its slots.
//
// Each conjunct of a limit is a cell too, which a step writes if it writes one that the conjunct reads.
// So of two steps that commute, one leaves the conjunct alone, and the state between them in the
// other order satisfies it as the state before or the state after them does.
type footprint struct {
	reads, writes big.Int
	limited       bool // it writes a conjunct of a limit
}

// plus gives the footprint of both. It may change f.
func (f *footprint) plus(g *footprint) *footprint {
	if f == nil {
		f = &footprint{}
	}
	f.reads.Or(&f.reads, &g.reads)
	f.writes.Or(&f.writes, &g.writes)
	f.limited = f.limited || g.limited
	return f
}

// cells gives those that are read or written.
func (f *footprint) cells() iter.Seq[int] {
	return func(yield func(int) bool) {
		for cell := range max(f.reads.BitLen(), f.writes.BitLen()) {
			if f.reads.Bit(cell)|f.writes.Bit(cell) == 1 && !yield(cell) {
				return
			}
		}
	}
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
		prints = s.survey(general, path.Ways(general))
		s.limit(prints, path.Limits(general))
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
		for _, l := range step.Needs {
			s.mark(&f.reads, seen, l)
		}
		for v, before := range general {
			s.compare(f, seen, before, step.State[v])
		}
	}
	return prints
}

// limit adds the cells of the limits' conjuncts.
func (s *surveyor) limit(prints map[*Label]*footprint, limits []lit) {
	seen := map[lit]bool{}
	for _, l := range limits {
		s.Conjuncts(l, seen, func(conjunct lit) {
			var read, both big.Int
			s.mark(&read, map[int]bool{}, conjunct)
			cell := s.newCell(-1)
			for _, f := range prints {
				if both.And(&read, &f.writes).Sign() != 0 {
					f.writes.SetBit(&f.writes, cell, 1)
					f.limited = true
				}
			}
		})
	}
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
	isFunction := func(v *val) bool { return v.Kind == symbolic.FuncKind || v.Kind == symbolic.SlottedKind }
	switch {
	case before == after:
	case before.Kind == symbolic.SetKind && after.Kind == symbolic.SetKind:
		s.compareCollections(f, seen, before, s.plain(after, before))
	case isFunction(before) && isFunction(after):
		s.compareCollections(f, seen, before, after)
	default:
		s.markAll(&f.writes, map[int]bool{}, before)
		s.markAll(&f.reads, seen, after)
	}
}

func (s *surveyor) compareCollections(f *footprint, seen map[int]bool, before, after *val) {
	written, inSlots := map[int]bool{}, false
	mark := func(cells *big.Int, seen map[int]bool, p part) {
		if p.On != no {
			s.mark(cells, seen, p.On)
			s.markAll(cells, seen, p.V)
			s.markAll(cells, seen, placeOf(p))
		}
	}
	symbolic.Zip(s.Parts(before), s.Parts(after), func(x, y part) {
		if x.On == yes && y.On == yes {
			s.compare(f, seen, x.V, y.V)
		} else if x != y {
			mark(&f.writes, written, x)
			mark(&f.reads, seen, y)
			inSlots = inSlots || x.On == no
		}
	})
	for _, x := range before.Rest {
		inSlots = inSlots || symbolic.SlotAt(after, placeOf(x)) != x
	}
	for _, y := range after.Rest {
		x := symbolic.SlotAt(before, placeOf(y))
		if x == y {
			continue
		}
		mark(&f.reads, seen, y)
		if inSlots = true; x.On != no {
			continue
		}
		for _, known := range s.Parts(before) {
			if s.Equal(placeOf(known), placeOf(y)) != no {
				mark(&f.writes, written, known)
			}
		}
	}
	for _, x := range before.Rest {
		if inSlots {
			mark(&f.writes, written, x)
		}
	}
}

func placeOf(p part) *val { return cmp.Or(p.Key, p.V) }
