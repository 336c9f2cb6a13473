package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Contains says that x is in set. It lists no set that has a rule for its members.
func (e *Algebra) Contains(set, x *Val) Lit {
	set = e.AsSet(set)
	if x == e.Undefined {
		return no
	}
	if set.Kind == SetKind && x.Known != nil && len(set.Rest) == 0 {
		return onAt(e.Parts(set), x)
	}
	return e.deriveLit(deriveContains, set, x, func() Lit {
		if set.Kind == SetKind {
			if _, ok := e.locate(set, x); ok {
				return yes
			}
		}
		switch {
		case x.Kind == ChoiceKind && (x.member == nil || set.Kind != SetKind):
			return e.Select(e.Every(x), func(o *Val) Lit { return e.Contains(set, o) })
		case set.Kind == LazySetKind:
			return e.lazyContains(set, x)
		}
		candidates, matches := set.Rest, []Lit{}
		if x.Known != nil {
			matches = append(matches, onAt(set.Parts, x))
		} else {
			candidates = e.Every(set)
		}
		for _, p := range candidates {
			matches = append(matches, e.And(p.On, e.Equal(p.V, x)))
		}
		return e.Any(matches...)
	})
}

func (e *Algebra) lazyContains(set, x *Val) Lit {
	l := set.Lazy
	switch l.Form {
	case ir.Universe:
		return yes
	case ir.Strings:
		return circuit.Const(x.Kind == StringKind)
	case ir.Int, ir.Nat, ir.Range:
		return e.containsInt(l, x)
	case ir.Union:
		var s Search
		for i, a := range l.Args {
			if s.Add(e, l.ons[i], func() Lit { return e.Contains(a, x) }) {
				break
			}
		}
		return e.Any(s.Alternatives...)
	case ir.Intersect:
		return e.AndThen(e.Contains(l.Args[0], x), func() Lit { return e.Contains(l.Args[1], x) })
	case ir.Minus:
		return e.AndThen(e.Contains(l.Args[0], x), func() Lit { return e.Contains(l.Args[1], x).Not() })
	case ir.Filter:
		return e.AndThen(e.Contains(l.Args[0], x), func() Lit { return e.passes(l, x) })
	case ir.Map:
		if found, ok := e.SearchSubsets(set, func(y *Val) Lit { return e.Equal(x, y) }); ok {
			return found
		}
		return e.Contains(e.Listed(set), x)
	case ir.Powerset:
		return e.inFamily(l.Family, x)
	}
	if x.sort() != FuncKind {
		return no
	}
	if x = e.listedFunction(x); l.Form != ir.SeqSet && (x.Kind == SlottedKind || l.Form == ir.FuncSet && len(l.Args[0].Rest) > 0) {
		return e.slottedIn(l, x)
	}
	return e.containsFunction(l, e.Tabulated(x))
}

// AndThen is a conjunction whose second half is reached only where the first holds.
func (e *Algebra) AndThen(first Lit, second func() Lit) Lit {
	both := no
	e.Under(first, func() { both = e.And(first, second()) })
	return both
}

func (e *Algebra) containsInt(l *Lazy, x *Val) Lit {
	switch {
	case x.Kind != IntKind:
		return no
	case l.Form == ir.Range:
		return e.between(l.Args[0], x, l.Args[1])
	case l.Form == ir.Nat:
		return e.Precedes(x, e.Integer(0)).Not()
	}
	return yes
}

func (e *Algebra) between(lo, x, hi *Val) Lit {
	return e.Or(e.Precedes(x, lo), e.Precedes(hi, x)).Not()
}

func (e *Algebra) inFamily(f Family, x *Val) Lit {
	if x.sort() != SetKind {
		return no
	}
	inside := e.Subset(x, f.Base)
	if f.Lo == 0 && float64(f.Hi) >= min(e.SizeOf(f.Base), 1<<30) {
		return inside
	}
	return e.AndThen(inside, func() Lit {
		x, base := e.Listed(x), e.basis(f)
		members := make([]Lit, len(base))
		for i, p := range base {
			if members[i] = e.Contains(x, p.V); base[len(base)-1].V.Known == nil {
				members[i] = e.And(p.On, members[i])
			}
		}
		return e.And(e.AtLeast(f.Lo, members), e.AtLeast(f.Hi+1, members).Not())
	})
}

func (e *Algebra) containsFunction(l *Lazy, f *Val) Lit {
	var all []Lit
	fits := func(on Lit, results, x *Val) {
		e.Under(on, func() { all = append(all, e.Implies(on, e.Contains(results, x))) })
	}
	if l.Form == ir.SeqSet {
		all = append(all, e.isSequence(f))
		for _, c := range e.Parts(f) {
			fits(c.On, l.Args[0], c.V)
		}
		return e.All(all...)
	}
	if domain := l.Args[0].Lazy; l.Form == ir.FuncSet && domain != nil && domain.isBasic() {
		return no
	}
	signature := e.signature(l)
	Zip(signature, e.Parts(f), func(want, have Part) { all = append(all, e.Iff(want.On, have.On)) })
	if slices.Contains(all, no) {
		return no
	}
	Zip(signature, e.Parts(f), func(want, have Part) { fits(e.And(want.On, have.On), want.V, have.V) })
	return e.All(all...)
}

// Subset is a \subseteq b.
func (e *Algebra) Subset(a, b *Val) Lit {
	a, b = e.AsSet(a), e.AsSet(b)
	if a == b {
		return yes
	}
	if a.Kind == LazySetKind && a.Lazy.isBasic() {
		if b.Kind == LazySetKind && !b.Lazy.isBasic() {
			e.Refuse(diag.Unsupported, "%s compares infinite sets", e.Pos.Brief())
		}
		return circuit.Const(b.Kind == LazySetKind && (a.Lazy.Form == b.Lazy.Form || a.Lazy.Form == ir.Nat && b.Lazy.Form == ir.Int))
	}
	outside := func(x *Val) Lit { return e.Contains(b, x).Not() }
	if found, ok := e.SearchSubsets(a, outside); ok {
		return found.Not()
	}
	return e.deriveLit(deriveOperator+Derivation(ir.Subseteq), a, b, func() Lit {
		return e.SearchSet(e.Listed(a), outside).Not()
	})
}
