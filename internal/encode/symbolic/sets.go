package symbolic

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// AsSet gives a listed or lazy set; v is undefined where it is no set.
func (e *Algebra) AsSet(v *Val) *Val {
	if v.sort() == SetKind {
		return v
	}
	options := e.Only(v, SetKind)
	switch len(options) {
	case 0:
		return e.EmptySet
	case 1:
		return options[0].V
	}
	return e.GuardedUnion(nil, options)
}

// SetOf makes a set of any elements. One with few possible values is listed as those.
func (e *Algebra) SetOf(elements []Part) *Val {
	return e.setOf(elements, len(elements))
}

// setOf is SetOf for elements of which at most so many differ and are on at once.
func (e *Algebra) setOf(elements []Part, most int) *Val {
	var parts, rest []Part
	for _, p := range elements {
		switch {
		case p.On == no:
		case p.V.Known != nil:
			parts = append(parts, p)
		case e.worthListing(p.V):
			for _, o := range e.Expand(p.V) {
				parts = append(parts, Part{On: e.And(p.On, o.On), V: o.V})
			}
		default:
			rest = append(rest, p)
		}
	}
	return e.setWith(e.Coalesce(parts), e.Gather(rest), most, false)
}

// worthListing reports whether an element or a key is better kept as each value that it may have.
func (e *Algebra) worthListing(v *Val) bool {
	return !e.isCrowded(v) && (v.Kind == ChoiceKind && len(v.Rest) == 0 || e.Ways(v) <= tuning.SmallSet)
}

// StaysLazy reports whether a set is too large to list for the sake of an operator on it.
func StaysLazy(set *Val) bool {
	return set.Kind == LazySetKind && (set.Lazy.Size > tuning.SmallSet || set.Lazy.Partial)
}

// Union is a \cup b.
func (e *Algebra) Union(n *ir.Expr, a, b *Val) *Val {
	if StaysLazy(a) || StaysLazy(b) {
		return e.GuardedUnion(n, []Part{{On: yes, V: a}, {On: yes, V: b}})
	}
	a, b = e.Listed(a), e.Listed(b)
	return e.derive(deriveUnion, a, b, func() *Val {
		most, distinct := e.Most(a)+e.Most(b), a.distinct || b.distinct
		if distinct {
			if !a.distinct || b.distinct && len(b.Rest) > len(a.Rest) {
				a, b = b, a
			}
			b = e.without(e.distinctSet(b), a)
		}
		parts := make([]Part, 0, len(e.Parts(a))+len(e.Parts(b)))
		Zip(a.Parts, b.Parts, func(x, y Part) { parts = append(parts, Part{On: e.Or(x.On, y.On), V: x.V}) })
		return e.setWith(parts, e.Gather(slices.Concat(a.Rest, b.Rest)), most, distinct)
	})
}

// BigUnion is the UNION of a listed set.
func (e *Algebra) BigUnion(n *ir.Expr, sets *Val) *Val {
	members := slices.Clone(e.Every(sets))
	for i, m := range members {
		members[i].V = e.EmptySet
		e.Under(m.On, func() { members[i].V = e.AsSet(m.V) })
	}
	if slices.ContainsFunc(members, func(m Part) bool { return StaysLazy(m.V) }) {
		return e.GuardedUnion(n, members)
	}
	return e.unionOf(members)
}

// unionOf lists the union of the sets that are on.
func (e *Algebra) unionOf(sets []Part) *Val {
	var elements []Part
	most := 0
	for _, s := range sets {
		e.Under(s.On, func() {
			set := e.Listed(s.V)
			most += e.Most(set)
			for _, p := range e.Every(set) {
				elements = append(elements, Part{On: e.And(s.On, p.On), V: p.V})
			}
		})
		if len(elements) > 4*MaxElements {
			e.tooLarge(e.Pos, float64(len(elements)))
		}
	}
	return e.setOf(elements, most)
}

// Keep gives the elements of a listed set that pass a test.
func (e *Algebra) Keep(set *Val, test func(*Val) Lit) *Val {
	pass := func(parts []Part) []Part {
		var kept []Part
		for _, p := range parts {
			holds := no
			e.Under(p.On, func() { holds = test(e.Member(set, p)) })
			if on := e.And(p.On, holds); on != no {
				kept = append(kept, Part{On: on, V: p.V})
			}
		}
		return kept
	}
	return e.setWith(pass(e.Parts(set)), pass(set.Rest), e.Most(set), set.distinct)
}

func (e *Algebra) without(a, b *Val) *Val { return e.restricted(ir.Minus, a, b) }

// Restrict is an intersection or a difference.
func (e *Algebra) Restrict(n *ir.Expr, a, b *Val) *Val {
	if n.Op == ir.Intersect && e.SizeOf(b) < e.SizeOf(a) {
		a, b = b, a
	}
	if StaysLazy(a) {
		return e.LazySet(&Lazy{Form: n.Op, Args: []*Val{a, b}, Size: a.Lazy.Size, Origin: n})
	}
	return e.restricted(n.Op, e.Listed(a), b)
}

func (e *Algebra) restricted(op ir.Op, a, b *Val) *Val {
	return e.Keep(a, func(x *Val) Lit {
		if op == ir.Minus {
			return e.Contains(b, x).Not()
		}
		return e.Contains(b, x)
	})
}

// IsFinite is IsFiniteSet(set).
func (e *Algebra) IsFinite(set *Val) *Val {
	switch {
	case set.Kind == SetKind || set.Lazy.Finite:
		return e.TrueVal
	case !set.Lazy.isBasic():
		e.Refuse(diag.Unsupported, "cannot tell whether %s holds", e.Pos.Brief())
	}
	return e.FalseVal
}

// Interval is lo..hi.
func (e *Algebra) Interval(n *ir.Expr, lo, hi *Val) *Val {
	lo, hi = e.AsInt(lo), e.AsInt(hi)
	l := &Lazy{Form: ir.Range, Args: []*Val{lo, hi}, Size: math.Inf(1), Origin: n}
	if from, to, ok := span(lo, hi); ok {
		l.Size = max(0, float64(to)-float64(from)+1)
		if to >= from && l.Size < 1<<40 {
			l.Size = float64(to - from + 1)
		}
	}
	if l.Size <= 16*tuning.SmallSet {
		return e.List(l)
	}
	return e.LazySet(l)
}

// span gives the least that lo and the most that hi can be, if both have a list of values.
func span(lo, hi *Val) (from, to int64, ok bool) {
	bound := func(v *Val, at int) *value.Value {
		if v.Kind == ChoiceKind {
			return v.Parts[at].V.Known
		}
		return v.Known
	}
	a, b := bound(lo, 0), bound(hi, len(hi.Parts)-1)
	if a == nil || b == nil {
		return 0, 0, false
	}
	return a.Int(), b.Int(), true
}

// Singleton is {v}.
func (e *Algebra) Singleton(v *Val) *Val {
	if v.Known != nil {
		return e.SortedSet([]Part{{On: yes, V: v}}, nil)
	}
	return e.SortedSet(nil, []Part{{On: yes, V: v}})
}
