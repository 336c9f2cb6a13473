package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// membership says where a value was taken from. It is read only where that place is on, so it is
// found again there with no comparison, and no other place of a distinct set can hold it.
type membership struct {
	plain  *Val // the same value, knowing nothing of this
	set    *Val
	places []Part // of the set
	when   []Lit  // which of the places it is
}

// plain gives v without what it knows of where it came from.
func (v *Val) plain() *Val {
	if v.member != nil {
		return v.member.plain
	}
	return v
}

func (e *Algebra) asMember(m *membership) *Val {
	v := *m.plain
	v.member, v.sameHash = m, nil
	return e.register(&v)
}

// Member gives the element p of a listed set, to be read only where p is on.
func (e *Algebra) Member(set *Val, p Part) *Val {
	if !set.distinct || p.V.Known != nil || p.V == e.Undefined || e.NoReduce {
		return p.V
	}
	if set.members == nil {
		set.members = map[Part]*Val{}
	}
	if set.members[p] == nil {
		set.members[p] = e.asMember(&membership{p.V.plain(), set, []Part{p}, []Lit{yes}})
	}
	return set.members[p]
}

// AnyMember makes a free choice among some elements of a listed set. Its value is to be read only
// where it is on.
func (e *Algebra) AnyMember(set *Val, elements []Part) Part {
	when, options := e.OneOf(len(elements)), slices.Clone(elements)
	present := make([]Lit, len(elements))
	for i, p := range elements {
		options[i].On, present[i] = when[i], e.Implies(when[i], p.On)
	}
	v := e.mergePlaces(options)
	if set.distinct && v.Known == nil && v != e.Undefined && !e.NoReduce {
		v = e.asMember(&membership{v.plain(), set, elements, when})
	}
	return Part{On: e.All(present...), V: v}
}

// locate gives the parts of a listed set or a slotted function that x was taken from, each on where it was.
// It reports false unless x is sure to be at one of those.
func (e *Algebra) locate(in, x *Val) (hits []Part, ok bool) {
	if x.member == nil {
		return nil, false
	}
	for i, from := range x.member.places {
		p := Part{On: no}
		if from.V.Known == nil {
			p = SlotAt(in, from.V)
		} else if known := Find(e.Parts(in), from.V); known != nil {
			p = *known
		}
		if p.On == no || !e.entails(from.On, p.On) {
			return nil, false
		}
		hits = append(hits, Part{On: x.member.when[i], Key: p.Key, V: p.V})
	}
	return hits, true
}

// entails reports whether it is plain that a implies b.
func (e *Algebra) entails(a, b Lit) bool {
	return a == b || e.widens(b, a) || !a.Negated() && e.Kind(a) == circuit.And && slices.Contains(e.Args(a), b)
}

// samePlace says that x is the element y of a distinct set, if x is sure to be in that set.
func (e *Algebra) samePlace(x, y *Val) (Lit, bool) {
	if y.member == nil {
		return no, false
	}
	hits, ok := e.locate(y.member.set, x)
	var both []Lit
	for _, h := range hits {
		if at := slices.IndexFunc(y.member.places, func(p Part) bool { return p.V == h.V }); at >= 0 {
			both = append(both, e.And(h.On, y.member.when[at]))
		}
	}
	return e.Any(both...), ok
}
