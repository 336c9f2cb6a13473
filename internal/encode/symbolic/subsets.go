package symbolic

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Family is the subsets of base with between lo and hi elements, as a quorum system often is.
type Family struct {
	Base   *Val
	Lo, Hi int
}

func (f Family) size(n float64) float64 {
	if n > 1000 {
		return math.Inf(1)
	}
	total, ways := 0.0, 1.0
	for k := 0; k <= f.Hi && float64(k) <= n; k++ {
		if k >= f.Lo {
			total += ways
		}
		ways = ways * (n - float64(k)) / float64(k+1)
	}
	return math.Round(total)
}

// FamilyOf is the set of the subsets of base with between lo and hi elements.
func (e *Algebra) FamilyOf(pos *ir.Expr, base *Val, lo, hi int) *Val {
	f := Family{base, lo, hi}
	size := f.size(e.SizeOf(base))
	if e.worthPacking(f) {
		size = f.size(float64(base.most))
	}
	return e.LazySet(&Lazy{Form: ir.Powerset, Args: []*Val{base}, Family: f, Size: size, Origin: pos})
}

// worthPacking reports whether a family is far smaller than the elements that its base lists suggest.
func (e *Algebra) worthPacking(f Family) bool {
	return f.Base.most > 0 && f.size(e.SizeOf(f.Base)) > 16*tuning.SmallSet
}

// basis gives the elements that the sets of a family are made of. No two that are on are equal.
func (e *Algebra) basis(f Family) []Part { return e.Distinct(e.Listed(f.Base)) }

// setOfParts makes the set of some of a basis, as they are.
func (e *Algebra) setOfParts(elements []Part) *Val {
	var known, rest []Part
	for _, p := range elements {
		if p.V.Known != nil {
			known = append(known, p)
		} else {
			rest = append(rest, p)
		}
	}
	return e.SortedSet(e.Coalesce(known), e.Gather(rest))
}

// AsFamily recognises a known set of sets that is a family, and gives v otherwise.
func (e *Algebra) AsFamily(v *Val) *Val {
	if v.Kind != SetKind || v.Known == nil || v.Known.Len() < 3 {
		return v
	}
	sets := e.Parts(v)
	if sets[0].V.Kind != SetKind || sets[len(sets)-1].V.Kind != SetKind {
		return v
	}
	return e.derive(deriveFamily, v, v, func() *Val {
		f := e.FamilyOf(nil, e.BigUnion(nil, v), sets[0].V.Known.Len(), sets[len(sets)-1].V.Known.Len())
		if f.Lazy.Size != float64(len(sets)) {
			return v
		}
		return f
	})
}

// SubsetSearch is a search of a family, or of a filter or an image of one, as a formula over
// one input for each possible member.
type SubsetSearch struct {
	Family
	inputs  []Lit
	within  Lit  // the inputs pick only members of the base, and pass the filters
	Element *Val // what they stand for
}

// OpenSubsets gives nil unless the set is built on a family that is worth counting.
func (e *Algebra) OpenSubsets(set *Val) *SubsetSearch {
	set = e.AsFamily(set)
	if set.Kind != LazySetKind || e.NoReduce {
		return nil
	}
	l := set.Lazy
	if l.Form == ir.Filter || l.Form == ir.Map {
		s := e.OpenSubsets(l.Args[0])
		if s == nil {
			return nil
		}
		e.Under(s.within, func() {
			if l.Form == ir.Map {
				s.Element = l.Body(s.Element)
			} else {
				s.within = e.And(s.within, e.passes(l, s.Element))
			}
		})
		return s
	}
	if l.Form != ir.Powerset || l.Size <= 2 || l.Family.Lo == 0 && l.Size <= 8 {
		return nil
	}
	members := e.basis(l.Family)
	s := &SubsetSearch{Family: l.Family, inputs: e.Inputs(len(members))}
	within := make([]Lit, len(members))
	for i, m := range members {
		within[i], members[i].On = e.Implies(s.inputs[i], m.On), s.inputs[i]
	}
	s.within, s.Element = e.All(within...), e.setOfParts(members)
	return s
}

// SomeSubset says that cond holds of some subset of the search, and reports false if it cannot.
func (e *Algebra) SomeSubset(s *SubsetSearch, cond Lit) (Lit, bool) {
	return e.ExistsSubset(e.And(s.within, cond), s.inputs, s.Lo, s.Hi)
}

// SearchSubsets says that a set of subsets has a witness, without listing the set.
// It reports false if it cannot, or if listing is the better way.
func (e *Algebra) SearchSubsets(set *Val, witness func(*Val) Lit) (found Lit, ok bool) {
	if set.Kind != LazySetKind && e.AsFamily(set) == set {
		return no, false
	}
	var s *SubsetSearch
	var holds, err Lit
	if !e.Attempt(func() {
		err = e.Apart(func() {
			if s = e.OpenSubsets(set); s != nil {
				e.Under(s.within, func() { holds = witness(s.Element) })
			}
		})
	}) || s == nil {
		return no, false
	}
	if err != no {
		if e.SizeOf(set) <= tuning.SmallSet || e.Exact && e.SizeOf(set) <= MaxElements {
			return no, false
		}
		if err, ok = e.ExistsSubset(err, s.inputs, s.Lo, s.Hi); !ok {
			return no, false
		}
		e.Approximate = e.Approximate || err != no
	}
	if found, ok = e.SomeSubset(s, holds); ok {
		e.Fail(err)
	}
	return found, ok
}
