package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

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
	shape := mixed(e.memberShapes([]member{m}))
	d, args := e.describe(shape, func(y val) *fol.Term { return e.matches(m, y) })
	symbols, fresh := e.named("finite"+d.key(), d.body, func() []*fol.Symbol {
		return []*fol.Symbol{fol.NewSymbol("finite", fol.SortsOf(d.params), fol.Bool)}
	})
	if f := symbols[0]; fresh {
		f.Axioms = []*fol.Term{fol.Forall(d.params, fol.Or(fol.App(f, d.params...), fol.Exists(d.vars, d.body)))}
		if m.finite == nil {
			e.relateFinite(measure{d, f})
			e.contain(measure{d, f}, shape)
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

// A container is a set of which a hypothesis, or an action, says that something is a subset.
type container struct {
	*set
	action string
}

func (e *encoder) noteContainer(s *set) {
	const most = 12
	e.containers = slices.DeleteFunc(e.containers, func(c container) bool { return c.action != "" && c.action != e.action })
	known := s.size != nil && slices.ContainsFunc(e.containers, func(c container) bool { return c.size != nil && fol.Same(c.size, s.size) })
	if !e.unreached() && !known && len(e.containers) < most {
		e.containers = append(e.containers, container{s, e.action})
	}
}

// contain states that a set is finite if it lies within a finite container.
func (e *encoder) contain(a measure, s *shape) {
	leaves := a.vars
	y := e.assemble(s, "", func(string, *fol.Sort) *fol.Term {
		leaf := leaves[0]
		leaves = leaves[1:]
		return leaf
	})
	for _, c := range slices.Clone(e.containers) {
		whole := c.set
		// The axiom is true whatever the container is, so it need not be defined.
		axiom := under(e, nil, fol.False, func() *fol.Term {
			if !slices.ContainsFunc(e.elementShapes(whole), func(t *shape) bool { return t.signature() == s.signature() }) {
				return fol.True
			}
			return fol.Implies(fol.And(e.finite(whole), fol.Forall(a.vars, fol.Implies(a.body, e.in(y, whole)))), a.value())
		})
		if axiom != fol.True && len(fol.Captured(a.params, axiom)) == 0 {
			e.link(a.symbol, axiom)
		}
	}
}
