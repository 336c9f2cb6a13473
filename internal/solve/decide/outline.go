package decide

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// outline is what can be seen of a literal at sight.
type outline struct {
	lit    circuit.Lit
	states []circuit.Lit   // its conjuncts, in order
	filter [16]uint64      // a bit for each of those, so that most searches fail at once
	denies [][]circuit.Lit // the conjuncts of the negation of each
	keys   []uint16        // the bit of one literal of each of denies
}

func bitOf(l circuit.Lit) uint16 { return uint16(uint32(l) * 0x9e3779b9 >> 22) }

// excludes reports whether it is plain that the two cannot both hold.
func (a *outline) excludes(b *outline) bool {
	return a.lit == circuit.False || b.lit == circuit.False || a.lit == b.lit.Not() || a.contradicts(b) || b.contradicts(a)
}

func (a *outline) contradicts(b *outline) bool {
	for i, key := range a.keys {
		if b.filter[key>>6]>>(key&63)&1 == 1 && !slices.ContainsFunc(a.denies[i], b.lacks) {
			return true
		}
	}
	return false
}

func (a *outline) lacks(l circuit.Lit) bool {
	_, found := slices.BinarySearch(a.states, l)
	return !found
}

// outlines remembers what it has seen of one circuit.
type outlines struct {
	conjunctions [2]circuit.Table[*[]circuit.Lit] // by sign
	members      map[circuit.Lit][]outline
}

// ofMembers gives the outline of each member of an AtLeast literal, with that literal's sign.
func (o *outlines) ofMembers(g *circuit.Graph, l circuit.Lit) []outline {
	if members := o.members[l]; members != nil {
		return members
	}
	members := make([]outline, len(g.Args(l)))
	for i, lit := range g.Args(l) {
		m := &members[i]
		m.lit = lit ^ l&1
		m.states = o.conjuncts(g, m.lit)
		m.denies, m.keys = make([][]circuit.Lit, len(m.states)), make([]uint16, len(m.states))
		for j, stated := range m.states {
			m.filter[bitOf(stated)>>6] |= 1 << (bitOf(stated) & 63)
			m.denies[j] = o.conjuncts(g, stated.Not())
			m.keys[j] = bitOf(m.denies[j][len(m.denies[j])-1])
		}
	}
	if o.members == nil {
		o.members = map[circuit.Lit][]outline{}
	}
	o.members[l] = members
	return members
}

// conjuncts gives one or more literals whose conjunction l is, in order.
func (o *outlines) conjuncts(g *circuit.Graph, l circuit.Lit) []circuit.Lit {
	known := o.conjunctions[l&1].At(l)
	if *known == nil {
		lits := []circuit.Lit{l}
		if g.Kind(l) == circuit.And && !l.Negated() {
			lits = nil
			for _, a := range g.Args(l) {
				lits = append(lits, o.conjuncts(g, a)...)
			}
			slices.Sort(lits)
			lits = slices.Compact(lits)
		}
		*known = &lits
	}
	return **known
}
