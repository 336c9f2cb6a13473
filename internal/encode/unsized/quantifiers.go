package unsized

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

func (e *encoder) forall(s *set, name string, body func(val) *fol.Term) *fol.Term {
	return fol.Not(e.exists(s, name, func(x val) *fol.Term { return fol.Not(body(x)) }))
}

func (e *encoder) exists(s *set, name string, body func(val) *fol.Term) *fol.Term {
	var cases []*fol.Term
	members := s.members(binder{name: name})
	if e.hiding > 0 {
		members = joined(members)
	}
	for _, m := range members {
		cases = append(cases, e.some(m, body))
	}
	return fol.Or(cases...)
}

func (e *encoder) some(m member, body func(val) *fol.Term) *fol.Term {
	if m.guard == fol.False {
		return fol.False
	}
	f := fol.And(m.guard, under(e, m.vars, m.guard, func() *fol.Term { return body(m.elem) }))
	if s, ok := m.elem.(*set); ok && slices.Contains(m.vars, s.term) {
		if largest := fol.Largest(s.term, f); largest != nil {
			f = largest // a solver never thinks of a set that nothing names
		}
	}
	return fol.Exists(m.vars, f)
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

// joined makes one member of those that differ only in their guards. Under another quantifier, each
// would bring a witness of its own.
func joined(members []member) (fewer []member) {
	for _, m := range members {
		i := slices.IndexFunc(fewer, func(n member) bool { return len(m.vars) > 0 && n.key() != "" && n.key() == m.key() })
		if i < 0 {
			fewer = append(fewer, m)
			continue
		}
		for j, v := range m.vars {
			fol.Unify(v.Sort, fewer[i].vars[j].Sort)
		}
		fewer[i].guard = fol.Or(fewer[i].guard, fol.Subst(m.guard, m.vars, fewer[i].vars))
	}
	return fewer
}

// key is the same for two members only if their elements are the same function of their variables.
// It is "" if that cannot be told.
func (m member) key() string {
	var key strings.Builder
	var write func(x val) bool
	write = func(x val) bool {
		var h handle
		switch x := x.(type) {
		case text:
			fmt.Fprintf(&key, "%q", x)
			return true
		case *record:
			fmt.Fprintf(&key, "%q", x.keys)
			return !slices.ContainsFunc(x.fields, func(field val) bool { return !write(field) })
		case scalar:
			h.term = x.Term
		case *set:
			h = x.handle
		case *function:
			h = x.handle
		}
		if h.term != nil {
			key.WriteString(fol.Key(m.vars, h.term))
		}
		return h.term != nil
	}
	if !write(m.elem) {
		return ""
	}
	return fol.Key(m.vars) + key.String()
}
