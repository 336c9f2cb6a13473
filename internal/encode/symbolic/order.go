package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
)

// Distinct gives the elements of a listed set, guarded so that no two that are on are equal.
func (e *Algebra) Distinct(set *Val) []Part {
	return slices.Clone(e.Every(e.distinctSet(set)))
}

func (e *Algebra) distinctSet(set *Val) *Val {
	if set.distinct || len(set.Rest) == 0 {
		return set
	}
	return e.derive(deriveDistinct, set, set, func() *Val {
		rest := slices.Clone(set.Rest)
		for i, p := range rest {
			earlier := e.SortedSet(slices.Clone(set.Parts), slices.Clone(set.Rest[:i]))
			rest[i].On = e.And(p.On, e.Contains(earlier, p.V).Not())
		}
		return e.setWith(slices.Clone(set.Parts), rest, e.Most(set), true)
	})
}

// Ascending is like Distinct, and those that are on come in increasing order.
func (e *Algebra) Ascending(set *Val) []Part {
	ways := 0.0
	for _, p := range set.Rest {
		ways += e.Ways(p.V)
	}
	if len(set.Rest) == 0 || ways <= tuning.SplitLimit {
		return e.Parts(e.Flat(set))
	}
	// The unknown elements are sorted, and each is offered a place before every known one.
	known := e.Parts(set)
	waiting := e.sorted(e.Distinct(set)[len(known):])
	var elements []Part
	for _, p := range known {
		for i, w := range waiting {
			before := e.Precedes(w.V, p.V)
			elements = append(elements, Part{On: e.And(w.On, before), V: w.V})
			waiting[i].On = e.And(w.On, before.Not())
		}
		elements = append(elements, p)
	}
	return slices.DeleteFunc(append(elements, waiting...), IsOff)
}

// sorted is a selection sort of unknown elements. It takes over the slice.
func (e *Algebra) sorted(elements []Part) []Part {
	var out []Part
	for range len(elements) {
		if elements = slices.DeleteFunc(elements, IsOff); len(elements) == 0 {
			break
		}
		least := e.Least(elements)
		out = append(out, Part{On: e.Any(Guards(elements)...), V: least})
		for i, p := range elements {
			elements[i].On = e.And(p.On, e.Equal(p.V, least).Not())
		}
	}
	return out
}
