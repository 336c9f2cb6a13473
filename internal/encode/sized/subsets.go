package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// family is the subsets of base with between lo and hi elements, as a quorum system often is.
type family struct {
	base   *val
	lo, hi int
}

func (f family) size(n float64) float64 {
	if n > 1000 {
		return math.Inf(1)
	}
	total, ways := 0.0, 1.0
	for k := 0; k <= f.hi && float64(k) <= n; k++ {
		if k >= f.lo {
			total += ways
		}
		ways = ways * (n - float64(k)) / float64(k+1)
	}
	return math.Round(total)
}

func (e *Encoder) familyOf(pos *node, base *val, lo, hi int) *val {
	f := family{base, lo, hi}
	return e.lazySet(&lazy{form: ir.Powerset, args: []*val{base}, family: f, size: f.size(e.sizeOf(base)), origin: pos})
}

// thresholds recognises {x \in SUBSET S : P} where P sees x only as Cardinality(x), and
// holds for the sizes of one interval.
func (e *Encoder) thresholds(n *node, env *binding, domain *val) *val {
	if domain.kind != lazySetKind || domain.lazy.form != ir.Powerset || e.opts.NoReduce || !e.seesOnlySize(n.args[1], n.Bound) {
		return nil
	}
	f := domain.lazy.family
	size := e.sizeOf(f.base)
	if size > 1000 {
		return nil
	}
	var allowed []int
	var sample []part
	for k := 0; k <= min(int(size), f.hi); k++ {
		holds := no
		err := e.apart(func() { holds = e.truth(n.args[1], env.with(n.Bound, e.sortedSet(slices.Clone(sample), nil))) })
		if err != no || !holds.IsConst() {
			return nil
		}
		if holds == yes && k >= f.lo {
			allowed = append(allowed, k)
		}
		sample = append(sample, part{on: yes, v: e.integer(k)})
	}
	if len(allowed) == 0 {
		return e.emptySet
	}
	lo, hi := allowed[0], allowed[len(allowed)-1]
	if hi-lo+1 != len(allowed) {
		return nil
	}
	return e.familyOf(n, f.base, lo, hi)
}

func (e *Encoder) seesOnlySize(n *node, x *ir.Bound) bool {
	if !n.mentions(x) || n.Op == ir.Card && n.args[0].isRef(x) {
		return true
	}
	if n.Op == ir.Ref || n.def != nil && n.def.mentions(x) {
		return false
	}
	for i, a := range n.args {
		if n.Op == ir.Call && a.isRef(x) && !n.def.Recursive && n.def.Body != nil {
			if !e.seesOnlySize(e.bodyOf(n.def), n.def.Params[i]) {
				return false
			}
		} else if !e.seesOnlySize(a, x) {
			return false
		}
	}
	return true
}

// asFamily recognises a known set of sets that is a family, and gives v otherwise.
func (e *Encoder) asFamily(v *val) *val {
	if v.kind != setKind || v.known == nil || v.known.Len() < 3 {
		return v
	}
	sets := e.parts(v)
	if sets[0].v.kind != setKind || sets[len(sets)-1].v.kind != setKind {
		return v
	}
	return e.derive(deriveFamily, v, v, func() *val {
		f := e.familyOf(nil, e.bigUnion(nil, v), sets[0].v.known.Len(), sets[len(sets)-1].v.known.Len())
		if f.lazy.size != float64(len(sets)) {
			return v
		}
		return f
	})
}

// subsetSearch is a search of a family, or of a filter or an image of one, as a formula over
// one input for each possible member.
type subsetSearch struct {
	family
	inputs  []lit
	within  lit  // the inputs pick only members of the base, and pass the filters
	element *val // what they stand for
}

// openSubsets gives nil unless the set is built on a family that is worth counting.
func (e *Encoder) openSubsets(set *val) *subsetSearch {
	set = e.asFamily(set)
	if set.kind != lazySetKind || e.opts.NoReduce {
		return nil
	}
	l := set.lazy
	if l.form == ir.Filter || l.form == ir.Map {
		s := e.openSubsets(l.args[0])
		if s == nil {
			return nil
		}
		e.under(s.within, func() {
			if l.form == ir.Map {
				s.element = e.applyBody(l, s.element)
			} else {
				s.within = e.And(s.within, e.passes(l, s.element))
			}
		})
		return s
	}
	if l.form != ir.Powerset || l.size <= 2 || l.family.lo == 0 && l.size <= 8 {
		return nil
	}
	members := slices.Clone(e.parts(e.flat(e.listed(l.family.base))))
	s := &subsetSearch{family: l.family, inputs: e.Inputs(len(members))}
	within := make([]lit, len(members))
	for i, m := range members {
		within[i], members[i].on = e.Implies(s.inputs[i], m.on), s.inputs[i]
	}
	s.within, s.element = e.All(within...), e.sortedSet(members, nil)
	return s
}

func (e *Encoder) someSubset(s *subsetSearch, cond lit) (lit, bool) {
	return e.ExistsSubset(e.And(s.within, cond), s.inputs, s.lo, s.hi)
}

// searchSubsets says that a set of subsets has a witness, without listing the set.
// It reports false if it cannot, or if listing is the better way.
func (e *Encoder) searchSubsets(set *val, witness func(*val) lit) (found lit, ok bool) {
	if set.kind != lazySetKind && e.asFamily(set) == set {
		return no, false
	}
	var s *subsetSearch
	var holds, err lit
	if !e.attempt(func() {
		err = e.apart(func() {
			if s = e.openSubsets(set); s != nil {
				e.under(s.within, func() { holds = witness(s.element) })
			}
		})
	}) || s == nil {
		return no, false
	}
	if err != no {
		if e.sizeOf(set) <= tuning.SmallSet || e.Exact && e.sizeOf(set) <= MaxElements {
			return no, false
		}
		if err, ok = e.ExistsSubset(err, s.inputs, s.lo, s.hi); !ok {
			return no, false
		}
		e.Approximate = e.Approximate || err != no
	}
	if found, ok = e.someSubset(s, holds); ok {
		e.fail(err)
	}
	return found, ok
}
