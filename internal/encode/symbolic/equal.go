package symbolic

import (
	"math"
	"math/bits"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// CompareKinds makes a = b undefined where their kinds cannot be compared.
func (e *Algebra) CompareKinds(a, b *Val) {
	const free = 1 << ModelKind
	as, bs := a.Sorts()&^free, b.Sorts()&^free
	if as == 0 || bs == 0 || bits.OnesCount8(as|bs) == 1 {
		return
	}
	e.Fail(e.Select(e.Alternatives(a), func(x *Val) Lit {
		return e.Select(e.Alternatives(b), func(y *Val) Lit {
			return circuit.Const(!value.Comparable(value.Kind(x.sort()), value.Kind(y.sort())))
		})
	}))
}

// Equal says that a and b are the same value. Values of different kinds differ.
func (e *Algebra) Equal(a, b *Val) Lit {
	switch {
	case a == b:
		return yes
	case a.Known != nil && b.Known != nil, a.Sorts()&b.Sorts() == 0:
		return no
	case a.Kind == ChoiceKind && b.Known != nil && len(a.Rest) == 0:
		return onAt(a.Parts, b)
	case b.Kind == ChoiceKind && a.Known != nil && len(b.Rest) == 0:
		return onAt(b.Parts, a)
	case a.member != nil || b.member != nil:
		return e.equalMembers(a, b)
	case a.ID > b.ID:
		a, b = b, a
	}
	if a.Known != nil || b.Known != nil {
		return e.equalValues(a, b)
	}
	return e.deriveLit(deriveEqual, a, b, func() Lit { return e.equalValues(a, b) })
}

func (e *Algebra) equalMembers(a, b *Val) Lit {
	if same, ok := e.samePlace(a, b); ok {
		return same
	}
	if same, ok := e.samePlace(b, a); ok {
		return same
	}
	return e.Equal(a.plain(), b.plain())
}

func onAt(parts []Part, x *Val) Lit {
	if p := Find(parts, x); p != nil {
		return p.On
	}
	return no
}

func (e *Algebra) equalValues(a, b *Val) Lit {
	e.Tick()
	if b.Kind == ChoiceKind {
		a, b = b, a
	}
	switch a.sort() {
	case ChoiceKind:
		return e.Select(e.Every(a), func(x *Val) Lit { return e.Equal(x, b) })
	case BoolKind:
		return e.Iff(a.Lit, b.Lit)
	case IntKind:
		return e.Circuit.Same(e.term(a), e.term(b))
	case SetKind:
		return e.equalSets(a, b)
	}
	if a, b = e.listedFunction(a), e.listedFunction(b); a.Kind == SlottedKind || b.Kind == SlottedKind {
		return e.equalSlotted(a, b)
	}
	var all []Lit
	differs := false
	Zip(e.Parts(a), e.Parts(b), func(x, y Part) {
		if differs {
			return
		}
		same := e.Iff(x.On, y.On)
		if both := e.And(x.On, y.On); both != no && same != no {
			same = e.And(same, e.Implies(both, e.Equal(x.V, y.V)))
		}
		all, differs = append(all, same), same == no
	})
	return e.All(all...)
}

func (e *Algebra) equalSets(a, b *Val) Lit {
	if a.Kind == LazySetKind && b.Kind == SetKind {
		a, b = b, a
	}
	if a.Kind == SetKind && b.Kind == LazySetKind && math.IsInf(b.Lazy.Size, 1) && b.Lazy.isBasic() {
		return no
	}
	a, b = e.Listed(a), e.Listed(b)
	if len(a.Rest) > 0 || len(b.Rest) > 0 {
		return e.And(e.Subset(a, b), e.Subset(b, a))
	}
	var all []Lit
	Zip(e.Parts(a), e.Parts(b), func(x, y Part) {
		if x.On != y.On {
			all = append(all, e.Iff(x.On, y.On))
		}
	})
	return e.All(all...)
}

// Precedes says that a comes before b in the order of value.Compare.
func (e *Algebra) Precedes(a, b *Val) Lit {
	switch a, b = a.plain(), b.plain(); {
	case a == b, a == e.Undefined, b == e.Undefined:
		return no
	case a.Known != nil && b.Known != nil:
		return circuit.Const(compareVals(a, b) < 0)
	}
	return e.deriveLit(deriveLess, a, b, func() Lit {
		switch {
		case a.Kind == ChoiceKind:
			return e.Select(e.Every(a), func(x *Val) Lit { return e.Precedes(x, b) })
		case b.Kind == ChoiceKind:
			return e.Select(e.Every(b), func(y *Val) Lit { return e.Precedes(a, y) })
		case a.sort() != b.sort():
			return circuit.Const(a.sort() < b.sort())
		case a.Kind == BoolKind:
			return e.And(a.Lit.Not(), b.Lit)
		case a.Kind == IntKind:
			return e.Less(e.term(a), e.term(b))
		case a.sort() == SetKind:
			if a, b = e.Listed(a), e.Listed(b); len(a.Rest)+len(b.Rest) > 0 {
				return e.setPrecedes(a, b)
			}
		default:
			if a, b = e.listedFunction(a), e.listedFunction(b); len(a.Rest)+len(b.Rest) > 0 {
				return e.slottedPrecedes(a, b)
			}
		}
		return e.lessParts(e.Parts(a), e.Parts(b))
	})
}

// lessParts orders by size, then by the least place that only one side has, then by results.
func (e *Algebra) lessParts(as, bs []Part) Lit {
	type criterion struct{ same, less Lit }
	sizeA, sizeB := e.count(Guards(as), len(as)), e.count(Guards(bs), len(bs))
	criteria, results := []criterion{{e.Equal(sizeA, sizeB), e.Precedes(sizeA, sizeB)}}, []criterion{}
	Zip(as, bs, func(x, y Part) {
		criteria = append(criteria, criterion{e.Iff(x.On, y.On), x.On})
		if both := e.And(x.On, y.On); x.Key != nil && both != no {
			results = append(results, criterion{e.Implies(both, e.Equal(x.V, y.V)), e.Precedes(x.V, y.V)})
		}
	})
	criteria = append(criteria, results...)
	less := no
	for i := len(criteria) - 1; i >= 0; i-- {
		less = e.If(criteria[i].same, less, criteria[i].less)
	}
	return less
}
