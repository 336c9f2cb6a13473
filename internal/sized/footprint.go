package sized

import (
	"math/big"
	"slices"

	"github.com/paxsmt/paxsmt/internal/circuit"
	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/ir"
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

// inputsOf gives the inputs that make makes to a cell: the given one, or a new one if that is -1.
func (s *surveyor) inputsOf(cell int, create func()) {
	if cell < 0 {
		cell = s.cells
		s.cells++
	}
	first := s.Size()
	create()
	for gate := first; gate < s.Size(); gate++ {
		s.cellOf[gate] = cell
	}
}

// generalise makes a value that can be whatever one of vals can.
func (s *surveyor) generalise(vals []*val, cell int) (general *val) {
	var options []part
	sorts := uint8(0)
	for _, v := range vals {
		options, sorts = append(options, s.options(v)...), sorts|v.sorts()
	}
	options = slices.DeleteFunc(s.gather(options), func(o part) bool { return o.v == s.undefined })
	switch symbolic := slices.ContainsFunc(options, isUnknown); {
	case len(options) == 1 && !symbolic:
		return options[0].v
	case sorts == 1<<setKind:
		return s.generaliseSets(options, cell)
	case sorts == 1<<funcKind:
		return s.generaliseFuncs(options, cell)
	case sorts == 1<<boolKind:
		s.inputsOf(cell, func() { general = s.boolean(s.Input()) })
	case !symbolic:
		s.inputsOf(cell, func() { general = s.drawAmong(options, func(v *val) *val { return v }) })
	default:
		s.refuse(diag.Unsupported, "the state has no general form")
	}
	return general
}

func (s *surveyor) plain(set *val) *val {
	for _, p := range set.rest {
		if s.ways(p.v) > 16*smallSet {
			s.refuse(diag.Unsupported, "the state has no general form")
		}
	}
	return s.flat(set)
}

func (s *surveyor) generaliseSets(options []part, cell int) *val {
	var elements []part
	for _, o := range options {
		for _, p := range s.parts(s.plain(o.v)) {
			elements = append(elements, part{on: yes, v: p.v})
		}
	}
	elements = s.coalesce(s.gather(elements))
	for i := range elements {
		s.inputsOf(cell, func() { elements[i].on = s.Input() })
	}
	return s.sortedSet(elements, nil)
}

func (s *surveyor) generaliseFuncs(options []part, cell int) *val {
	var keys []part
	results, sure, sequence := map[*val][]*val{}, map[*val]int{}, true
	for _, o := range options {
		sequence = sequence && o.v.sequence
		for _, c := range s.parts(o.v) {
			keys, results[c.key] = append(keys, part{on: yes, v: c.key}), append(results[c.key], c.v)
			if c.on == yes {
				sure[c.key]++
			}
		}
	}
	keys = s.coalesce(keys)
	if cell < 0 && slices.ContainsFunc(keys, func(k part) bool { return sure[k.v] < len(options) }) {
		cell = s.cells // a function whose domain varies is one cell
		s.cells++
	}
	cells, before := make([]part, len(keys)), yes
	for i, k := range keys {
		cells[i] = part{yes, k.v, s.generalise(results[k.v], cell)}
		if sure[k.v] < len(options) {
			s.inputsOf(cell, func() { cells[i].on = s.Input() })
		}
		if sequence {
			before = s.And(before, cells[i].on)
			cells[i].on = before
		}
	}
	return s.function(cells, sequence)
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
