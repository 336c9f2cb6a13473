package sized

import (
	"math"
	"math/bits"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// compareKinds makes a = b undefined where their kinds cannot be compared.
func (e *Encoder) compareKinds(a, b *val) {
	const free = 1 << modelKind
	as, bs := a.sorts()&^free, b.sorts()&^free
	if as == 0 || bs == 0 || bits.OnesCount8(as|bs) == 1 {
		return
	}
	e.fail(e.select1(e.options(a), func(x *val) lit {
		return e.select1(e.options(b), func(y *val) lit {
			return circuit.Const(!value.Comparable(value.Kind(x.sort()), value.Kind(y.sort())))
		})
	}))
}

// equal says that a and b are the same value. Values of different kinds differ.
func (e *Encoder) equal(a, b *val) lit {
	switch {
	case a == b:
		return yes
	case a.known != nil && b.known != nil, a.sorts()&b.sorts() == 0:
		return no
	case a.kind == choiceKind && b.known != nil && len(a.rest) == 0:
		return onAt(a.parts, b)
	case b.kind == choiceKind && a.known != nil && len(b.rest) == 0:
		return onAt(b.parts, a)
	case a.id > b.id:
		a, b = b, a
	}
	if a.known != nil || b.known != nil {
		return e.equalValues(a, b)
	}
	return e.deriveLit(deriveEqual, a, b, func() lit { return e.equalValues(a, b) })
}

func onAt(parts []part, x *val) lit {
	if p := find(parts, x); p != nil {
		return p.on
	}
	return no
}

func (e *Encoder) equalValues(a, b *val) lit {
	e.tick()
	if b.kind == choiceKind {
		a, b = b, a
	}
	switch a.sort() {
	case choiceKind:
		return e.select1(e.every(a), func(x *val) lit { return e.equal(x, b) })
	case boolKind:
		return e.Iff(a.lit, b.lit)
	case intKind:
		return e.Circuit.Same(e.term(a), e.term(b))
	case setKind:
		return e.equalSets(a, b)
	}
	var all []lit
	differs := false
	zip(e.parts(e.tabulated(a)), e.parts(e.tabulated(b)), func(x, y part) {
		if differs {
			return
		}
		same := e.Iff(x.on, y.on)
		if both := e.And(x.on, y.on); both != no && same != no {
			same = e.And(same, e.Implies(both, e.equal(x.v, y.v)))
		}
		all, differs = append(all, same), same == no
	})
	return e.All(all...)
}

func (e *Encoder) equalSets(a, b *val) lit {
	if a.kind == lazySetKind && b.kind == setKind {
		a, b = b, a
	}
	if a.kind == setKind && b.kind == lazySetKind && math.IsInf(b.lazy.size, 1) && b.lazy.isBasic() {
		return no
	}
	a, b = e.listed(a), e.listed(b)
	if len(a.rest) > 0 || len(b.rest) > 0 {
		return e.And(e.subset(a, b), e.subset(b, a))
	}
	var all []lit
	zip(e.parts(a), e.parts(b), func(x, y part) {
		if x.on != y.on {
			all = append(all, e.Iff(x.on, y.on))
		}
	})
	return e.All(all...)
}

// less says that a comes before b in the order of value.Compare.
func (e *Encoder) less(a, b *val) lit {
	switch {
	case a == b, a == e.undefined, b == e.undefined:
		return no
	case a.known != nil && b.known != nil:
		return circuit.Const(compareVals(a, b) < 0)
	}
	return e.deriveLit(deriveLess, a, b, func() lit {
		switch {
		case a.kind == choiceKind:
			return e.select1(e.every(a), func(x *val) lit { return e.less(x, b) })
		case b.kind == choiceKind:
			return e.select1(e.every(b), func(y *val) lit { return e.less(a, y) })
		case a.sort() != b.sort():
			return circuit.Const(a.sort() < b.sort())
		case a.kind == boolKind:
			return e.And(a.lit.Not(), b.lit)
		case a.kind == intKind:
			return e.Less(e.term(a), e.term(b))
		case a.sort() == setKind:
			return e.lessParts(e.parts(e.flat(e.listed(a))), e.parts(e.flat(e.listed(b))))
		}
		return e.lessParts(e.parts(e.tabulated(a)), e.parts(e.tabulated(b)))
	})
}

// lessParts orders by size, then by the least place that only one side has, then by results.
func (e *Encoder) lessParts(as, bs []part) lit {
	type criterion struct{ same, less lit }
	sizeA, sizeB := e.count(guards(as)), e.count(guards(bs))
	criteria, results := []criterion{{e.equal(sizeA, sizeB), e.less(sizeA, sizeB)}}, []criterion{}
	zip(as, bs, func(x, y part) {
		criteria = append(criteria, criterion{e.Iff(x.on, y.on), x.on})
		if both := e.And(x.on, y.on); x.key != nil && both != no {
			results = append(results, criterion{e.Implies(both, e.equal(x.v, y.v)), e.less(x.v, y.v)})
		}
	})
	criteria = append(criteria, results...)
	less := no
	for i := len(criteria) - 1; i >= 0; i-- {
		less = e.If(criteria[i].same, less, criteria[i].less)
	}
	return less
}
