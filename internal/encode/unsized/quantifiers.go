package unsized

import "github.com/paxsmt/paxsmt/internal/encode/fol"

func (e *encoder) forall(s *set, name string, body func(val) *fol.Term) *fol.Term {
	return fol.Not(e.exists(s, name, func(x val) *fol.Term { return fol.Not(body(x)) }))
}

func (e *encoder) exists(s *set, name string, body func(val) *fol.Term) *fol.Term {
	var cases []*fol.Term
	for _, m := range s.members(binder{name: name}) {
		cases = append(cases, e.some(m, body))
	}
	return fol.Or(cases...)
}

func (e *encoder) some(m member, body func(val) *fol.Term) *fol.Term {
	if m.guard == fol.False {
		return fol.False
	}
	return fol.Exists(m.vars, fol.And(m.guard, under(e, m.vars, m.guard, func() *fol.Term { return body(m.elem) })))
}

// matches says that x is in a part of a set. Where the equations pin the member's variables, the
// quantifier goes away.
func (e *encoder) matches(m member, x val) *fol.Term {
	return e.some(m, func(elem val) *fol.Term { return e.equal(elem, x) })
}

// among tests membership by way of the members.
func (e *encoder) among(s *set, x val) *fol.Term {
	return e.exists(s, "x", func(elem val) *fol.Term { return e.equal(elem, x) })
}
