package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
)

// Crowd looks for the shapes of record of which a step has listed many new ones, though it adds
// a few. From now on those go in slots. It reports whether there are any, so that the step is worth
// encoding again.
func (e *Algebra) Crowd(before, after State) (found bool) {
	listed := map[*Val]bool{}
	eachRecord(before, func(r *Val) { listed[r] = true })
	counts := map[uint64]int{}
	eachRecord(after, func(r *Val) {
		if listed[r] {
			return
		}
		listed[r] = true
		shape, limit := e.ShapeOf(r), tuning.ManyFlat
		if slices.ContainsFunc(e.Parts(r), func(c Part) bool { return c.V.Kind >= SetKind }) {
			limit = tuning.ManyNested
		}
		if counts[shape]++; counts[shape] > limit && !e.crowded[shape] {
			e.crowded[shape], found = true, true
		}
	})
	if found {
		clear(e.derived)
	}
	return found
}

// eachRecord visits the known records and tuples that may or may not be elements or keys in s.
func eachRecord(s State, visit func(*Val)) {
	seen := map[*Val]bool{}
	var walk func(v *Val)
	walk = func(v *Val) {
		if v.Known != nil || seen[v] {
			return
		}
		seen[v] = true
		for _, p := range slices.Concat(v.Parts, v.Rest) {
			if r := p.place(); v.Kind != ChoiceKind && r.Kind == FuncKind && r.Known != nil && p.On != yes {
				visit(r)
			}
			walk(p.V)
		}
	}
	for _, v := range s {
		walk(v)
	}
}

func (e *Algebra) isCrowded(v *Val) bool {
	if v.Kind == ChoiceKind && len(v.Parts) > 0 {
		v = v.Parts[len(v.Parts)-1].V
	}
	return len(e.crowded) > 0 && v.Kind == FuncKind && e.crowded[e.ShapeOf(v)]
}

// MayDiffer holds wherever b is another value than a. Where b comes from a by a step, it is
// far smaller than the negation of Equal.
func (e *Algebra) MayDiffer(a, b *Val) Lit {
	switch {
	case a == b:
		return no
	case a.sort() != b.sort() || a.Kind != SetKind && a.Kind != FuncKind && a.Kind != SlottedKind || b.Lazy != nil:
		return e.Equal(a, b).Not()
	}
	var differences []Lit
	compare := func(x, y Part) {
		differences = append(differences, e.Iff(x.On, y.On).Not())
		if both := e.And(x.On, y.On); both != no && x.V != y.V {
			differences = append(differences, e.And(both, e.MayDiffer(x.V, y.V)))
		}
	}
	Zip(e.Parts(a), e.Parts(b), compare)
	for _, x := range a.Rest {
		compare(x, SlotAt(b, x.place()))
	}
	for _, y := range b.Rest {
		if SlotAt(a, y.place()).On == no {
			differences = append(differences, y.On)
		}
	}
	return e.Any(differences...)
}

// SlotAt gives the part of v's Rest at a place, which is never on if there is none.
func SlotAt(v, place *Val) Part {
	if at := slices.IndexFunc(v.Rest, func(p Part) bool { return p.place() == place }); at >= 0 {
		return v.Rest[at]
	}
	return Part{On: no}
}
