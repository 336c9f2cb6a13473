package reduce

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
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
	default:
		s.Refuse(diag.Unsupported, "the state has no general form")
	}
	return general
}

func (s *surveyor) plain(set *val) *val {
	for _, p := range set.Rest {
		if s.Ways(p.V) > 16*tuning.SmallSet {
			s.Refuse(diag.Unsupported, "the state has no general form")
		}
	}
	return s.Flat(set)
}

func (s *surveyor) generaliseSets(options []part, cell int) *val {
	var elements []part
	for _, o := range options {
		for _, p := range s.Parts(s.plain(o.V)) {
			elements = append(elements, part{On: yes, V: p.V})
		}
	}
	elements = s.Coalesce(s.Gather(elements))
	for i := range elements {
		s.inputsOf(cell, func() { elements[i].On = s.Input() })
	}
	return s.SortedSet(elements, nil)
}

func (s *surveyor) generaliseFuncs(options []part, cell int) *val {
	var keys []part
	results, sure, sequence := map[*val][]*val{}, map[*val]int{}, true
	for _, o := range options {
		if o.V.Kind != symbolic.FuncKind {
			s.Refuse(diag.Unsupported, "the state has no general form")
		}
		sequence = sequence && o.V.Sequence
		for _, c := range s.Parts(o.V) {
			keys, results[c.Key] = append(keys, part{On: yes, V: c.Key}), append(results[c.Key], c.V)
			if c.On == yes {
				sure[c.Key]++
			}
		}
	}
	keys = s.Coalesce(keys)
	if cell < 0 && slices.ContainsFunc(keys, func(k part) bool { return sure[k.V] < len(options) }) {
		cell = s.cells // a function whose domain varies is one cell
		s.cells++
	}
	cells, before := make([]part, len(keys)), yes
	for i, k := range keys {
		cells[i] = part{On: yes, Key: k.V, V: s.generalise(results[k.V], cell)}
		if sure[k.V] < len(options) {
			s.inputsOf(cell, func() { cells[i].On = s.Input() })
		}
		if sequence {
			before = s.And(before, cells[i].On)
			cells[i].On = before
		}
	}
	return s.Function(cells, sequence)
}

// Generalise makes a value of new inputs that can be whatever one of vals can.
func Generalise(e *symbolic.Algebra, vals []*val) *val {
	return (&surveyor{Algebra: e, cellOf: map[int]int{}}).generalise(vals, -1)
}
