package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// contains says that x is in set. It lists no set that has a rule for its members.
func (e *Encoder) contains(set, x *val) lit {
	set = e.asSet(set)
	if x == e.undefined {
		return no
	}
	if set.kind == setKind && x.known != nil && len(set.rest) == 0 {
		return onAt(e.parts(set), x)
	}
	return e.deriveLit(deriveContains, set, x, func() lit {
		switch {
		case x.kind == choiceKind:
			return e.select1(e.every(x), func(o *val) lit { return e.contains(set, o) })
		case set.kind == lazySetKind:
			return e.lazyContains(set, x)
		}
		candidates, matches := set.rest, []lit{}
		if x.known != nil {
			matches = append(matches, onAt(set.parts, x))
		} else {
			candidates = e.every(set)
		}
		for _, p := range candidates {
			matches = append(matches, e.And(p.on, e.equal(p.v, x)))
		}
		return e.Any(matches...)
	})
}

func (e *Encoder) lazyContains(set, x *val) lit {
	l := set.lazy
	switch l.form {
	case ir.Universe:
		return yes
	case ir.Strings:
		return circuit.Const(x.kind == stringKind)
	case ir.Int, ir.Nat, ir.Range:
		return e.containsInt(l, x)
	case ir.Union:
		var s search
		for i, a := range l.args {
			if s.add(e, l.ons[i], func() lit { return e.contains(a, x) }) {
				break
			}
		}
		return e.Any(s.options...)
	case ir.Intersect:
		return e.andThen(e.contains(l.args[0], x), func() lit { return e.contains(l.args[1], x) })
	case ir.Minus:
		return e.andThen(e.contains(l.args[0], x), func() lit { return e.contains(l.args[1], x).Not() })
	case ir.Filter:
		return e.andThen(e.contains(l.args[0], x), func() lit { return e.passes(l, x) })
	case ir.Map:
		if found, ok := e.searchSubsets(set, func(y *val) lit { return e.equal(x, y) }); ok {
			return found
		}
		return e.contains(e.listed(set), x)
	case ir.Powerset:
		return e.inFamily(l.family, x)
	}
	if x.sort() != funcKind {
		return no
	}
	return e.containsFunction(l, e.tabulated(x))
}

// andThen is a conjunction whose second half is reached only where the first holds.
func (e *Encoder) andThen(first lit, second func() lit) lit {
	both := no
	e.under(first, func() { both = e.And(first, second()) })
	return both
}

func (e *Encoder) containsInt(l *lazy, x *val) lit {
	switch {
	case x.kind != intKind:
		return no
	case l.form == ir.Range:
		return e.between(l.args[0], x, l.args[1])
	case l.form == ir.Nat:
		return e.less(x, e.integer(0)).Not()
	}
	return yes
}

func (e *Encoder) between(lo, x, hi *val) lit {
	return e.Or(e.less(x, lo), e.less(hi, x)).Not()
}

func (e *Encoder) inFamily(f family, x *val) lit {
	if x.sort() != setKind {
		return no
	}
	inside := e.subset(x, f.base)
	if f.lo == 0 && float64(f.hi) >= min(e.sizeOf(f.base), 1<<30) {
		return inside
	}
	return e.andThen(inside, func() lit {
		x, base := e.listed(x), e.parts(e.flat(e.listed(f.base)))
		members := make([]lit, len(base))
		for i, p := range base {
			members[i] = e.contains(x, p.v)
		}
		return e.And(e.AtLeast(f.lo, members), e.AtLeast(f.hi+1, members).Not())
	})
}

func (e *Encoder) containsFunction(l *lazy, f *val) lit {
	var all []lit
	fits := func(on lit, results, x *val) {
		e.under(on, func() { all = append(all, e.Implies(on, e.contains(results, x))) })
	}
	if l.form == ir.SeqSet {
		all = append(all, e.isSequence(f))
		for _, c := range e.parts(f) {
			fits(c.on, l.args[0], c.v)
		}
		return e.All(all...)
	}
	if domain := l.args[0].lazy; l.form == ir.FuncSet && domain != nil && domain.isBasic() {
		return no
	}
	signature := e.signature(l)
	zip(signature, e.parts(f), func(want, have part) { all = append(all, e.Iff(want.on, have.on)) })
	if slices.Contains(all, no) {
		return no
	}
	zip(signature, e.parts(f), func(want, have part) { fits(e.And(want.on, have.on), want.v, have.v) })
	return e.All(all...)
}

// subset is a \subseteq b.
func (e *Encoder) subset(a, b *val) lit {
	a, b = e.asSet(a), e.asSet(b)
	if a == b {
		return yes
	}
	if a.kind == lazySetKind && a.lazy.isBasic() {
		if b.kind == lazySetKind && !b.lazy.isBasic() {
			e.refuse(diag.Unsupported, "%s compares infinite sets", e.pos.Brief())
		}
		return circuit.Const(b.kind == lazySetKind && (a.lazy.form == b.lazy.form || a.lazy.form == ir.Nat && b.lazy.form == ir.Int))
	}
	outside := func(x *val) lit { return e.contains(b, x).Not() }
	if found, ok := e.searchSubsets(a, outside); ok {
		return found.Not()
	}
	return e.deriveLit(deriveOperator+derivation(ir.Subseteq), a, b, func() lit {
		return e.searchSet(e.listed(a), outside).Not()
	})
}
