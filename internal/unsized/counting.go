package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/fol"
)

// maxCount is the largest number that Cardinality may be compared with.
const maxCount = 4

// atMost is a <= b.
func (e *encoder) atMost(a, b val) *fol.Term {
	small := func(x val) (int, bool) {
		n, ok := x.(scalar)
		if !ok || n.Op != fol.OpNum || !n.Num.IsInt64() || n.Num.Int64() > maxCount {
			return 0, false
		}
		return int(max(n.Num.Int64(), -1)), true
	}
	if c, ok := a.(count); ok {
		if n, ok := small(b); ok {
			return fol.Not(e.distinct(c.of, n+1, nil))
		}
	}
	if c, ok := b.(count); ok {
		if n, ok := small(a); ok {
			return e.distinct(c.of, n, nil)
		}
	}
	return fol.Le(e.as(a, fol.Int), e.as(b, fol.Int))
}

// distinct says that s has n elements that differ from one another and from those taken. So an
// infinite set counts as larger than any number.
func (e *encoder) distinct(s *set, n int, taken []val) *fol.Term {
	if n <= 0 {
		return fol.True
	}
	return e.exists(s, "x", func(x val) *fol.Term {
		var fresh []*fol.Term
		for _, y := range taken {
			fresh = append(fresh, fol.Not(e.equal(x, y)))
		}
		return e.both(fol.And(fresh...), func() *fol.Term { return e.distinct(s, n-1, append(slices.Clip(taken), x)) })
	})
}

// finite says that s is finite, which it is if each of its parts is.
func (e *encoder) finite(s *set) *fol.Term {
	var parts []*fol.Term
	for _, m := range s.members(binder{name: "x"}) {
		parts = append(parts, e.finitePart(m))
	}
	return fol.And(parts...)
}

// finitePart says that a part of a set is finite. First-order logic cannot, so each description of
// a part gets a predicate of its own, and what follows from the part's form is added as a disjunct.
func (e *encoder) finitePart(m member) *fol.Term {
	enough := fol.Truth(len(m.vars) == 0)
	if m.finite != nil && enough != fol.True {
		enough = m.finite()
	}
	if enough == fol.True {
		return enough
	}
	d, args := e.describe(mixed(e.memberShapes([]member{m})), func(y val) *fol.Term { return e.matches(m, y) })
	symbols, fresh := e.named("finite"+d.key(), d.body, func() []*fol.Symbol {
		return []*fol.Symbol{fol.NewSymbol("finite", fol.SortsOf(d.params), fol.Bool)}
	})
	if f := symbols[0]; fresh {
		f.Axioms = []*fol.Term{fol.Forall(d.params, fol.Or(fol.App(f, d.params...), fol.Exists(d.vars, d.body)))}
		if m.finite == nil {
			e.relateFinite(finiteness{d, f})
		}
	}
	return fol.Or(enough, fol.App(symbols[0], args...))
}

// finiteness is the predicate which says that a description has finitely many tuples.
type finiteness struct {
	description
	symbol *fol.Symbol
}

// relateFinite states, of the sets that variables and constants hold, that a subset of a finite one is finite.
func (e *encoder) relateFinite(a finiteness) {
	e.finites = append(e.finites, a)
	for _, b := range e.finites {
		if slices.EqualFunc(a.vars, b.vars, func(x, y *fol.Term) bool { return x.Sort.Class() == y.Sort.Class() }) {
			a.inherit(b)
			if a.symbol != b.symbol {
				b.inherit(a)
			}
		}
	}
}

func (a finiteness) inherit(b finiteness) {
	for i, v := range a.vars {
		fol.Unify(v.Sort, b.vars[i].Sort)
	}
	params := fol.Renamed(b.params)
	within := fol.Forall(a.vars, fol.Implies(a.body, fol.Subst(b.body, slices.Concat(b.params, b.vars), slices.Concat(params, a.vars))))
	a.symbol.Axioms = append(a.symbol.Axioms, fol.Forall(slices.Concat(a.params, params),
		fol.Implies(fol.And(fol.App(b.symbol, params...), within), fol.App(a.symbol, a.params...))))
}
