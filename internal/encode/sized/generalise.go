package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// inputsOf gives the inputs that create makes to a cell: the given one, or a new one if that is -1.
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
		if s.ways(p.v) > 16*tuning.SmallSet {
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
