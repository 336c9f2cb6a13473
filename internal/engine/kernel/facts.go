package kernel

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// Facts are what is known to be true, kept so that much of a goal can be seen to follow.
type Facts struct {
	*circuit.Circuit
	known map[circuit.Lit]bool
	// impossible has the short conjunctions that a fact denies, each under its greatest literal.
	impossible map[circuit.Lit][][]circuit.Lit
}

// shortClause is the most literals in a clause that is compared with others.
const shortClause = 12

// Know gives the facts that follow at sight from the literals.
func (c *Check) Know(lits ...circuit.Lit) *Facts {
	f := &Facts{c.Encoder.Circuit, map[circuit.Lit]bool{}, map[circuit.Lit][][]circuit.Lit{}}
	for _, l := range lits {
		f.Conjuncts(l, f.known, func(fact circuit.Lit) {
			if denied, whole := f.flatten(nil, fact.Not()); whole && len(denied) > 0 {
				f.impossible[slices.Max(denied)] = append(f.impossible[slices.Max(denied)], denied)
			}
		})
	}
	return f
}

// flatten adds the conjuncts of l to lits, and reports whether they all fitted.
func (f *Facts) flatten(lits []circuit.Lit, l circuit.Lit) ([]circuit.Lit, bool) {
	if f.Kind(l) != circuit.And || l.Negated() {
		return append(lits, l), len(lits) < shortClause
	}
	for _, a := range f.Args(l) {
		var whole bool
		if lits, whole = f.flatten(lits, a); !whole {
			return lits, false
		}
	}
	return lits, true
}

// subsume reports whether l is a fact with further disjuncts, as when a set has only grown.
func (f *Facts) subsume(l circuit.Lit) bool {
	otherwise, _ := f.flatten(nil, l.Not())
	return slices.ContainsFunc(otherwise, func(key circuit.Lit) bool {
		return slices.ContainsFunc(f.impossible[key], func(denied []circuit.Lit) bool {
			return !slices.ContainsFunc(denied, func(d circuit.Lit) bool { return !slices.Contains(otherwise, d) })
		})
	})
}

// open gives the conjuncts of l that do not follow at sight. A step leaves most instances of an
// invariant the very literal that they were, so few are left.
func (f *Facts) open(l circuit.Lit) []circuit.Lit {
	var left []circuit.Lit
	seen := map[circuit.Lit]bool{}
	var visit func(l circuit.Lit)
	visit = func(l circuit.Lit) {
		if l == circuit.True || f.known[l] || seen[l] {
			return
		}
		seen[l] = true
		if f.Kind(l) == circuit.And && !l.Negated() {
			for _, a := range f.Args(l) {
				visit(a)
			}
		} else if !f.subsume(l) {
			left = append(left, l)
		}
	}
	visit(l)
	return left
}
