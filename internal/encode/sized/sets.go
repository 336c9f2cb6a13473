package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (e *Encoder) setOperator(n *node, env *binding) *val {
	switch n.Op {
	case ir.Filter:
		return e.filter(n, env)
	case ir.Map:
		return e.image(n, env)
	}
	args := e.evalAll(n.args, env)
	if e.Err == yes {
		return e.Undefined
	}
	switch n.Op {
	case ir.SetOf:
		elements := make([]part, len(args))
		for i, a := range args {
			elements[i] = part{On: yes, V: a}
		}
		return e.SetOf(elements)
	case ir.Range:
		return e.Interval(n.Expr, args[0], args[1])
	}
	for i, a := range args {
		args[i] = e.AsSet(a)
	}
	switch n.Op {
	case ir.Union:
		return e.Union(n.Expr, args[0], args[1])
	case ir.Intersect, ir.Minus:
		return e.Restrict(n.Expr, args[0], args[1])
	case ir.BigUnion:
		return e.BigUnion(n.Expr, e.Listed(args[0]))
	case ir.Card:
		return e.Cardinality(args[0])
	case ir.IsFinite:
		return e.IsFinite(args[0])
	case ir.Powerset:
		return e.FamilyOf(n.Expr, args[0], 0, math.MaxInt32)
	}
	return e.Constructed(n.Expr, args)
}

func (e *Encoder) filter(n *node, env *binding) *val {
	set := e.AsSet(e.eval(n.args[0], env))
	if f := e.thresholds(n, env, set); f != nil {
		return f
	}
	lazily := func(partial bool) *val {
		return e.LazySet(&symbolic.Lazy{Form: ir.Filter, Args: []*val{set}, Size: set.Lazy.Size, Origin: n.Expr, Body: e.bodyAt(n, env, e.eval), Partial: partial})
	}
	if set.Kind == symbolic.LazySetKind && set.Lazy.Size > 16*tuning.SmallSet {
		return lazily(false)
	}
	var kept *val
	err := e.Apart(func() {
		kept = e.Keep(e.narrow(e.Listed(set), n, env), func(x *val) lit { return e.truth(n.args[1], env.with(n.Bound, x)) })
	})
	if err != no && set.Kind == symbolic.LazySetKind && set.Lazy.Form != ir.Range {
		return lazily(true) // membership tests only the element asked about
	}
	e.Fail(err)
	return kept
}

func (e *Encoder) image(n *node, env *binding) *val {
	set := e.AsSet(e.eval(n.args[0], env))
	l := &symbolic.Lazy{Form: ir.Map, Args: []*val{set}, Size: e.SizeOf(set), Origin: n.Expr, Body: e.bodyAt(n, env, e.eval)}
	if symbolic.StaysLazy(set) && set.Lazy.Form == ir.Powerset {
		return e.LazySet(l)
	}
	return e.List(l)
}

// thresholds recognises {x \in SUBSET S : P} where P sees x only as Cardinality(x), and
// holds for the sizes of one interval.
func (e *Encoder) thresholds(n *node, env *binding, domain *val) *val {
	if domain.Kind != symbolic.LazySetKind || domain.Lazy.Form != ir.Powerset || e.NoReduce || !e.seesOnlySize(n.args[1], n.Bound) {
		return nil
	}
	f := domain.Lazy.Family
	size := e.SizeOf(f.Base)
	if size > 1000 {
		return nil
	}
	var allowed []int
	var sample []part
	for k := 0; k <= min(int(size), f.Hi); k++ {
		holds := no
		err := e.Apart(func() { holds = e.truth(n.args[1], env.with(n.Bound, e.SortedSet(slices.Clone(sample), nil))) })
		if err != no || !holds.IsConst() {
			return nil
		}
		if holds == yes && k >= f.Lo {
			allowed = append(allowed, k)
		}
		sample = append(sample, part{On: yes, V: e.Integer(k)})
	}
	if len(allowed) == 0 {
		return e.EmptySet
	}
	lo, hi := allowed[0], allowed[len(allowed)-1]
	if hi-lo+1 != len(allowed) {
		return nil
	}
	return e.FamilyOf(n.Expr, f.Base, lo, hi)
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
