package symbolic

import (
	"math"
	"slices"
)

// Most is the most elements that a listed set has at once. That may be far fewer than it lists.
func (e *Algebra) Most(set *Val) int {
	if set.most > 0 {
		return int(set.most)
	}
	return int(e.SizeOf(set))
}

// Cardinality is the number of distinct elements.
func (e *Algebra) Cardinality(set *Val) *Val { return e.CardinalityUpTo(set, math.MaxInt) }

// CardinalityUpTo is the number of distinct elements, or some number from limit on if that is no less.
func (e *Algebra) CardinalityUpTo(set *Val, limit int) *Val {
	if l := set.Lazy; l != nil && l.exact && l.Size < 1<<44 {
		return e.Integer(int(l.Size))
	}
	set = e.Listed(set)
	return e.count(Guards(e.Distinct(set)), min(limit, e.Most(set)))
}

// count is the number of literals that hold, or limit if that is less.
func (e *Algebra) count(lits []Lit, limit int) *Val {
	open := slices.DeleteFunc(slices.Clone(lits), func(l Lit) bool { return l == yes })
	sure := len(lits) - len(open)
	atLeast := make([]Lit, max(0, min(len(open), limit-sure))+2)
	atLeast[0] = yes
	for i, l := range open {
		for k := min(i+1, len(atLeast)-2); k > 0; k-- {
			atLeast[k] = e.Or(atLeast[k], e.And(atLeast[k-1], l))
		}
	}
	options := make([]Part, len(atLeast)-1)
	for k := range options {
		options[k] = Part{On: e.And(atLeast[k], atLeast[k+1].Not()), V: e.Integer(sure + k)}
	}
	return e.Merge(options)
}

// packed gives the distinct elements of a listed set in as many slots as it has elements at once.
func (e *Algebra) packed(set *Val) []Part {
	elements := e.Distinct(set)
	if e.Most(set) >= len(elements) {
		return elements
	}
	options, filled := make([][]Part, e.Most(set)), make([]Lit, e.Most(set)+1)
	filled[0] = yes
	for _, p := range elements {
		for k := len(options) - 1; k >= 0; k-- {
			here := e.And(p.On, filled[k])
			options[k] = append(options[k], Part{On: e.And(here, filled[k+1].Not()), V: p.V})
			filled[k+1] = e.Or(filled[k+1], here)
		}
	}
	slots := make([]Part, len(options))
	for k := range slots {
		slots[k] = Part{On: filled[k+1], V: e.Merge(options[k])}
	}
	return slices.DeleteFunc(slots, IsOff)
}

// factor gives the elements of one factor of a product. The values that a single element may
// have are not multiplied with those of the others.
func (e *Algebra) factor(set *Val) []Part {
	elements := e.Every(set)
	if set.most != 1 {
		return elements
	}
	if len(set.Rest) > 0 {
		return e.packed(set)
	}
	return []Part{{On: e.Any(Guards(elements)...), V: e.Merge(elements)}}
}
