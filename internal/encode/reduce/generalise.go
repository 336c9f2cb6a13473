package reduce

import (
	"math/bits"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// newCell gives the cell, or a new one if that is -1.
func (s *surveyor) newCell(cell int) int {
	if cell < 0 {
		cell = s.cells
		s.cells++
	}
	return cell
}

// inputsOf gives the inputs that create makes to a cell: the given one, or a new one if that is -1.
func (s *surveyor) inputsOf(cell int, create func()) {
	cell = s.newCell(cell)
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
		options, sorts = append(options, s.Alternatives(v)...), sorts|v.Sorts()
	}
	options = slices.DeleteFunc(s.Gather(options), func(o part) bool { return o.V == s.Undefined })
	switch open := slices.ContainsFunc(options, symbolic.IsUnknown); {
	case len(options) == 1 && !open:
		return options[0].V
	case sorts == 1<<symbolic.SetKind:
		return s.generaliseSets(options, cell)
	case sorts == 1<<symbolic.FuncKind:
		return s.generaliseFuncs(options, cell)
	case sorts == 1<<symbolic.BoolKind:
		s.inputsOf(cell, func() { general = s.Boolean(s.Input()) })
	case !open:
		s.inputsOf(cell, func() { general = s.DrawAmong(options, func(v *val) *val { return v }) })
	case bits.OnesCount8(sorts) > 1:
		cell = s.newCell(cell)
		var bySort [symbolic.ChoiceKind][]*val
		var each []part
		for _, o := range options {
			sort := bits.TrailingZeros8(o.V.Sorts())
			bySort[sort] = append(bySort[sort], o.V)
		}
		for _, alike := range bySort {
			if alike != nil {
				each = append(each, part{On: yes, V: s.generalise(alike, cell)})
			}
		}
		s.inputsOf(cell, func() { general = s.DrawAmong(each, func(v *val) *val { return v }) })
	default:
		s.Refuse(diag.Unsupported, "the state has no general form")
	}
	return general
}

// plain lists the unknown elements of a set that have few possible values, but for those that kept has.
func (s *surveyor) plain(set, kept *val) *val {
	var few, many []part
	for _, p := range set.Rest {
		if s.Ways(p.V) <= tuning.SmallSet && symbolic.SlotAt(kept, p.V).On == no {
			few = append(few, p)
		} else {
			many = append(many, p)
		}
	}
	if len(few) == 0 {
		return set
	}
	return s.SortedSet(slices.Clone(s.Parts(s.Flat(s.SortedSet(slices.Clone(set.Parts), few)))), many)
}

func (s *surveyor) generaliseSets(options []part, cell int) *val {
	var elements []part
	for i, o := range options {
		options[i].V = s.plain(o.V, s.EmptySet)
		for _, p := range s.Parts(options[i].V) {
			elements = append(elements, part{On: yes, V: p.V})
		}
	}
	elements = s.Coalesce(s.Gather(elements))
	for i := range elements {
		s.inputsOf(cell, func() { elements[i].On = s.Input() })
	}
	return s.SortedSet(elements, s.generaliseSlots(options, elements, cell))
}

// generaliseSlots makes as many slots of each shape as any of the collections has. They hold
// nothing that is listed, and nothing twice.
func (s *surveyor) generaliseSlots(collections, listed []part, cell int) (slots []part) {
	var shapes []uint64
	places, results, most := map[uint64][]*val{}, map[uint64][]*val{}, map[uint64]int{}
	for _, c := range collections {
		counts := map[uint64]int{}
		for _, p := range c.V.Rest {
			shape := s.ShapeOf(placeOf(p))
			if most[shape] == 0 {
				shapes = append(shapes, shape)
			}
			counts[shape]++
			most[shape], places[shape] = max(most[shape], counts[shape]), append(places[shape], placeOf(p))
			if p.Key != nil {
				results[shape] = append(results[shape], p.V)
			}
		}
	}
	for _, shape := range shapes {
		for range most[shape] {
			cell = s.newCell(cell)
			slot := part{V: s.generalise(places[shape], cell)}
			if slot.V.Known != nil {
				s.Refuse(diag.Unsupported, "the state has no general form")
			}
			if results[shape] != nil {
				slot.Key, slot.V = slot.V, s.generalise(results[shape], cell)
			}
			var taken []lit
			for _, p := range listed {
				taken = append(taken, s.Equal(placeOf(p), placeOf(slot)))
			}
			for _, p := range slots {
				taken = append(taken, s.And(p.On, s.Equal(placeOf(p), placeOf(slot))))
			}
			s.inputsOf(cell, func() { slot.On = s.Input() })
			slot.On = s.And(slot.On, s.Any(taken...).Not())
			slots = append(slots, slot)
		}
	}
	return slots
}

func (s *surveyor) generaliseFuncs(options []part, cell int) *val {
	var keys, unlisted []part
	results, sure, sequence := map[*val][]*val{}, map[*val]int{}, true
	for _, o := range options {
		if o.V.Kind == symbolic.LazyFuncKind {
			s.Refuse(diag.Unsupported, "the state has no general form")
		}
		sequence, unlisted = sequence && o.V.Sequence, append(unlisted, o.V.Rest...)
		for _, c := range s.Parts(o.V) {
			keys, results[c.Key] = append(keys, part{On: yes, V: c.Key}), append(results[c.Key], c.V)
			if c.On == yes {
				sure[c.Key]++
			}
		}
	}
	keys = s.Coalesce(keys)
	if sequence && slices.ContainsFunc(keys, func(k part) bool { return sure[k.V] < len(options) }) {
		cell = s.newCell(cell)
	}
	cells, before := make([]part, len(keys)), yes
	for i, k := range keys {
		for _, slot := range unlisted {
			if s.Equal(slot.Key, k.V) != no {
				results[k.V] = append(results[k.V], slot.V)
			}
		}
		cells[i] = part{On: yes, Key: k.V}
		own := cell
		if sure[k.V] < len(options) {
			own = s.newCell(cell)
			s.inputsOf(own, func() { cells[i].On = s.Input() })
		}
		if cells[i].V = s.generalise(results[k.V], own); sequence {
			before = s.And(before, cells[i].On)
			cells[i].On = before
		}
	}
	if len(unlisted) > 0 {
		return s.Slotted(append(cells, s.generaliseSlots(options, cells, cell)...))
	}
	return s.Function(cells, sequence)
}

// Generalise makes a value of new inputs that can be whatever one of vals can.
func Generalise(e *symbolic.Algebra, vals []*val) *val {
	return (&surveyor{Algebra: e, cellOf: map[int]int{}}).generalise(vals, -1)
}
