package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (e *encoder) set(x *ir.Expr, sc scope) *set {
	v := e.value(x, sc)
	defer e.enter(x.Pos)()
	return e.asSet(v)
}

// evaluated records what it takes for all of s to be defined, whether or not anything reads it.
// No use of it need ask again.
func (e *encoder) evaluated(s *set, sc scope) *set {
	if sc.probed {
		return s
	}
	s.members(binder{name: "x"})
	return &set{
		members: func(b binder) []member { return under(e, nil, fol.False, func() []member { return s.members(b) }) },
		has:     func(x val) *fol.Term { return under(e, nil, fol.False, func() *fol.Term { return s.has(x) }) },
	}
}

func (e *encoder) asSet(x val) *set {
	s, is := e.viewSet(x)
	if e.require(is, "a value that must be a set may not be one"); is != fol.True {
		e.doubts++
	}
	return s
}

// viewSet reads x as a set, and says when it is one.
func (e *encoder) viewSet(x val) (s *set, is *fol.Term) {
	switch x := x.(type) {
	case *set:
		return x, fol.True
	case *either:
		yes, isYes := e.viewSet(x.yes)
		no, isNo := e.viewSet(x.no)
		return e.chooseSet(x.cond, yes, no), fol.Ite(x.cond, isYes, isNo)
	}
	if isOpaque(x) {
		return e.opaqueSet(x.(scalar).Term), fol.True
	}
	return e.setOf(nil), fol.False
}

func (e *encoder) chooseSet(cond *fol.Term, yes, no *set) *set {
	if yes == no {
		return yes
	}
	guarded := func(guard *fol.Term, s *set, b binder) []member {
		members := under(e, nil, guard, func() []member { return s.members(b) })
		for i, m := range members {
			members[i] = e.narrowed(m, guard)
		}
		return members
	}
	if yes.indices && no.indices {
		return e.indices(fol.Ite(cond, yes.size, no.size))
	}
	return &set{
		members: func(b binder) []member { return append(guarded(cond, yes, b), guarded(fol.Not(cond), no, b)...) },
		has: func(x val) *fol.Term {
			return e.test(&either{cond, yes, no}, func(s val) *fol.Term { return s.(*set).has(x) })
		},
	}
}

// narrowed is the part of m that also satisfies guard.
func (e *encoder) narrowed(m member, guard *fol.Term) member {
	return member{m.vars, fol.And(m.guard, guard), m.elem, func() *fol.Term { return e.finitePart(m) }}
}

func (e *encoder) in(x val, s *set) *fol.Term {
	defer e.enter(e.at)()
	if x, ok := x.(*either); ok {
		return e.test(x, func(x val) *fol.Term { return e.in(x, s) })
	}
	return s.has(x)
}

func (e *encoder) subset(a, b *set) *fol.Term {
	if a == b {
		return fol.True
	}
	return e.forall(a, "x", func(x val) *fol.Term { return e.in(x, b) })
}

// enumerated is a set whose test of membership goes by way of its members.
func (e *encoder) enumerated(members func(binder) []member) *set {
	s := &set{members: members}
	s.has = func(x val) *fol.Term { return e.among(s, x) }
	return s
}

// shaped is the set of those values of a shape that pass a test. No other value may pass it.
func (e *encoder) shaped(of func() *shape, has func(val) *fol.Term, finite func() *fol.Term) *set {
	return &set{has: has, members: func(b binder) []member {
		vars, x := e.unknown(of(), b)
		return []member{{vars, under(e, vars, fol.True, func() *fol.Term { return has(x) }), x, finite}}
	}}
}

func (e *encoder) setOf(elems []val) *set {
	return e.enumerated(func(binder) (members []member) {
		for _, x := range elems {
			members = append(members, member{guard: fol.True, elem: x})
		}
		return members
	})
}

func (e *encoder) filter(s *set, keep func(val) *fol.Term) *set {
	return &set{
		members: func(b binder) (kept []member) {
			defer e.enter(e.at)()
			for _, m := range s.members(b) {
				if m = e.narrowed(m, under(e, m.vars, m.guard, func() *fol.Term { return keep(m.elem) })); m.guard != fol.False {
					kept = append(kept, m)
				}
			}
			return kept
		},
		has: func(x val) *fol.Term { return e.both(e.in(x, s), func() *fol.Term { return keep(x) }) },
	}
}

func (e *encoder) image(s *set, f func(val) val) *set {
	return e.enumerated(func(b binder) []member {
		members := s.members(b)
		for i, m := range members {
			members[i] = e.narrowed(m, fol.True)
			members[i].elem = under(e, m.vars, m.guard, func() val { return f(m.elem) })
		}
		return members
	})
}

func (e *encoder) union(a, b *set) *set {
	return &set{
		members: func(name binder) []member {
			defer e.enter(e.at)()
			return append(a.members(name), b.members(name)...)
		},
		has: func(x val) *fol.Term { return fol.Or(e.in(x, a), e.in(x, b)) },
	}
}

// intersect draws its members from the side that does not hold numbers, if there is one: to ask
// whether an opaque value is a number costs less than to make every number opaque.
func (e *encoder) intersect(a, b *set) *set {
	if slices.ContainsFunc(e.elementShapes(a), func(s *shape) bool { return s.sort == fol.Int }) {
		a, b = b, a
	}
	s := e.filter(a, func(x val) *fol.Term { return e.in(x, b) })
	return &set{has: s.has, members: func(name binder) []member {
		members := s.members(name)
		for i, m := range members {
			members[i].finite = func() *fol.Term { return fol.Or(m.finite(), e.finite(b)) }
		}
		return members
	}}
}

func (e *encoder) bigUnion(s *set) *set {
	return &set{
		members: func(b binder) (all []member) {
			for _, outer := range s.members(b) {
				for _, m := range under(e, outer.vars, outer.guard, func() []member { return e.asSet(outer.elem).members(b) }) {
					all = append(all, member{slices.Concat(outer.vars, m.vars), fol.And(outer.guard, m.guard), m.elem, func() *fol.Term {
						each := e.forall(s, "s", func(x val) *fol.Term { return e.finite(e.asSet(x)) })
						return fol.And(e.finite(s), each)
					}})
				}
			}
			return all
		},
		has: func(x val) *fol.Term { return e.exists(s, "s", func(t val) *fol.Term { return e.in(x, e.asSet(t)) }) },
	}
}

func (e *encoder) powerset(s *set) *set {
	e.noteContainer(s)
	return e.shaped(func() *shape { return setShape(e.elementShapes(s)) },
		func(x val) *fol.Term {
			sub, is := e.viewSet(x)
			return fol.And(is, e.subset(sub, s))
		},
		func() *fol.Term { return e.finite(s) })
}

// records is a set of records or of tuples.
func (e *encoder) records(keys []*value.Value, fields []*set) *set {
	const most = 4096
	finite := func() *fol.Term {
		var each []*fol.Term
		for _, s := range fields {
			each = append(each, e.finite(s))
		}
		return fol.And(each...)
	}
	members := func(b binder) []member {
		all := []member{{guard: fol.True, elem: &record{keys: keys}}}
		for i, s := range fields {
			var longer []member
			for _, field := range e.merged(s, binder{b.name + "_" + keyLabel(keys[i]), b.picked}) {
				for _, m := range all {
					elem := &record{keys, append(slices.Clip(m.elem.(*record).fields), field.elem)}
					longer = append(longer, member{slices.Concat(m.vars, field.vars), fol.And(m.guard, field.guard), elem, finite})
				}
			}
			if all = longer; len(all) > most {
				panic(diag.Errorf(diag.Limit, e.at, "this set has elements of more than %d shapes", most))
			}
		}
		return all
	}
	return &set{members: members, has: func(x val) *fol.Term { return e.inRecords(x, keys, fields) }}
}

func (e *encoder) inRecords(x val, keys []*value.Value, fields []*set) *fol.Term {
	f, fits := e.viewFunction(x)
	if r, ok := x.(*record); ok {
		fits = fol.Truth(sameKeys(r.keys, keys))
	} else {
		fits = fol.And(fits, e.equal(f.domain, e.setOf(e.literals(keys))))
	}
	for i, s := range fields {
		fits = e.both(fits, func() *fol.Term { return e.in(f.at(e.literal(keys[i])), s) })
	}
	return fits
}

// merged gives the members of s with one for each shape, so that products of unions stay small.
func (e *encoder) merged(s *set, b binder) []member {
	members := s.members(b)
	if len(members) < 2 {
		return members
	}
	var out []member
	for _, sh := range e.memberShapes(members) {
		out = append(out, e.shaped(func() *shape { return sh }, s.has, nil).members(b)...)
	}
	return out
}

// integers is the set of those between two bounds, of which either may be nil.
func (e *encoder) integers(low, high *fol.Term) *set {
	s := e.shaped(func() *shape { return &shape{sort: fol.Int} },
		func(x val) *fol.Term {
			n, within := e.view(x, fol.Int)
			if low != nil {
				within = fol.And(within, fol.Le(low, n))
			}
			if high != nil {
				within = fol.And(within, fol.Le(n, high))
			}
			return within
		},
		func() *fol.Term { return fol.Truth(low != nil && high != nil) })
	if low != nil && high != nil {
		s.size = fol.Ite(fol.Le(low, high), plus(minus(high, low), fol.Num(1)), fol.Num(0))
		if s.indices = fol.Same(low, fol.Num(1)); s.indices {
			s.size = fol.Ite(fol.Le(low, high), high, fol.Num(0))
		}
	}
	return s
}

func (e *encoder) strings() *set {
	return e.shaped(opaqueShape, func(x val) *fol.Term {
		if isOpaque(x) {
			return fol.Le(kindOf(x.(scalar).Term), fol.Num(0))
		}
		return fol.Truth(isText(x))
	}, nil)
}
