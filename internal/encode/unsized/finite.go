package unsized

import "github.com/paxsmt/paxsmt/internal/encode/fol"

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
			e.relateFinite(measure{d, f})
		}
	}
	return fol.Or(enough, fol.App(symbols[0], args...))
}

// relateFinite states, of the sets that variables and constants hold, that a subset of a finite one is finite.
func (e *encoder) relateFinite(a measure) {
	e.finites = append(e.finites, a)
	for _, b := range e.finites {
		if a.alike(b) {
			a.inherit(b)
			if a.symbol != b.symbol {
				b.inherit(a)
			}
		}
	}
}

func (a measure) inherit(b measure) {
	b = b.over(a.vars)
	a.state(fol.Implies(fol.And(b.value(), a.within(b)), a.value()))
}
