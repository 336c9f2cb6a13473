package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (e *Encoder) setOperator(n *node, env *binding) *val {
	switch n.Op {
	case ir.Filter:
		return e.filter(n, env)
	case ir.Map:
		return e.image(n, env)
	}
	args := e.evalAll(n.args, env)
	if e.err == yes {
		return e.undefined
	}
	switch n.Op {
	case ir.SetOf:
		elements := make([]part, len(args))
		for i, a := range args {
			elements[i] = part{on: yes, v: a}
		}
		return e.setOf(elements)
	case ir.Range:
		return e.interval(n, args[0], args[1])
	}
	for i, a := range args {
		args[i] = e.asSet(a)
	}
	switch n.Op {
	case ir.Union:
		return e.union(n, args[0], args[1])
	case ir.Intersect, ir.Minus:
		return e.restrict(n, args[0], args[1])
	case ir.BigUnion:
		return e.bigUnion(n, e.listed(args[0]))
	case ir.Card:
		return e.cardinality(args[0])
	case ir.IsFinite:
		return e.isFinite(args[0])
	case ir.Powerset:
		return e.familyOf(n, args[0], 0, math.MaxInt32)
	}
	return e.constructed(n, args)
}

// asSet gives a listed or lazy set; v is undefined where it is no set.
func (e *Encoder) asSet(v *val) *val {
	if v.sort() == setKind {
		return v
	}
	options := e.only(v, setKind)
	switch len(options) {
	case 0:
		return e.emptySet
	case 1:
		return options[0].v
	}
	return e.guardedUnion(nil, options)
}

// setOf makes a set of any elements. One with few possible values is listed as those.
func (e *Encoder) setOf(elements []part) *val {
	var parts, rest []part
	for _, p := range elements {
		switch {
		case p.on == no:
		case p.v.known != nil:
			parts = append(parts, p)
		case p.v.kind == choiceKind && len(p.v.rest) == 0, e.ways(p.v) <= tuning.SmallSet:
			for _, o := range e.expand(p.v) {
				parts = append(parts, part{on: e.And(p.on, o.on), v: o.v})
			}
		default:
			rest = append(rest, p)
		}
	}
	return e.sortedSet(e.coalesce(parts), e.gather(rest))
}

// staysLazy reports whether a set is too large to list for the sake of an operator on it.
func staysLazy(set *val) bool { return set.kind == lazySetKind && set.lazy.size > tuning.SmallSet }

func (e *Encoder) union(n *node, a, b *val) *val {
	if staysLazy(a) || staysLazy(b) {
		return e.guardedUnion(n, []part{{on: yes, v: a}, {on: yes, v: b}})
	}
	a, b = e.listed(a), e.listed(b)
	return e.derive(deriveUnion, a, b, func() *val {
		parts := make([]part, 0, len(e.parts(a))+len(e.parts(b)))
		zip(a.parts, b.parts, func(x, y part) { parts = append(parts, part{on: e.Or(x.on, y.on), v: x.v}) })
		return e.sortedSet(parts, e.gather(slices.Concat(a.rest, b.rest)))
	})
}

func (e *Encoder) bigUnion(n *node, sets *val) *val {
	members := slices.Clone(e.every(sets))
	for i, m := range members {
		members[i].v = e.emptySet
		e.under(m.on, func() { members[i].v = e.asSet(m.v) })
	}
	if slices.ContainsFunc(members, func(m part) bool { return staysLazy(m.v) }) {
		return e.guardedUnion(n, members)
	}
	return e.unionOf(members)
}

// unionOf lists the union of the sets that are on.
func (e *Encoder) unionOf(sets []part) *val {
	var elements []part
	for _, s := range sets {
		e.under(s.on, func() {
			for _, p := range e.every(e.listed(s.v)) {
				elements = append(elements, part{on: e.And(s.on, p.on), v: p.v})
			}
		})
		if len(elements) > 4*MaxElements {
			e.tooLarge(e.pos, float64(len(elements)))
		}
	}
	return e.setOf(elements)
}

// keep gives the elements of a listed set that pass a test.
func (e *Encoder) keep(set *val, test func(*val) lit) *val {
	pass := func(parts []part) []part {
		var kept []part
		for _, p := range parts {
			holds := no
			e.under(p.on, func() { holds = test(p.v) })
			if on := e.And(p.on, holds); on != no {
				kept = append(kept, part{on: on, v: p.v})
			}
		}
		return kept
	}
	return e.sortedSet(pass(e.parts(set)), pass(set.rest))
}

// restrict is an intersection or a difference.
func (e *Encoder) restrict(n *node, a, b *val) *val {
	if n.Op == ir.Intersect && e.sizeOf(b) < e.sizeOf(a) {
		a, b = b, a
	}
	if staysLazy(a) {
		return e.lazySet(&lazy{form: n.Op, args: []*val{a, b}, size: a.lazy.size, origin: n})
	}
	return e.restricted(n.Op, e.listed(a), b)
}

func (e *Encoder) restricted(op ir.Op, a, b *val) *val {
	return e.keep(a, func(x *val) lit {
		if op == ir.Minus {
			return e.contains(b, x).Not()
		}
		return e.contains(b, x)
	})
}

func (e *Encoder) filter(n *node, env *binding) *val {
	set := e.asSet(e.eval(n.args[0], env))
	if f := e.thresholds(n, env, set); f != nil {
		return f
	}
	if set.kind == lazySetKind && set.lazy.size > 16*tuning.SmallSet {
		return e.lazySet(&lazy{form: ir.Filter, args: []*val{set}, size: set.lazy.size, origin: n, env: env, frame: e.frame})
	}
	return e.keep(e.narrow(e.listed(set), n, env), func(x *val) lit { return e.truth(n.args[1], env.with(n.Bound, x)) })
}

func (e *Encoder) image(n *node, env *binding) *val {
	set := e.asSet(e.eval(n.args[0], env))
	l := &lazy{form: ir.Map, args: []*val{set}, size: e.sizeOf(set), origin: n, env: env, frame: e.frame}
	if staysLazy(set) && set.lazy.form == ir.Powerset {
		return e.lazySet(l)
	}
	return e.list(l)
}

func (e *Encoder) cardinality(set *val) *val {
	if l := set.lazy; l != nil && l.exact && l.size < 1<<44 {
		return e.integer(int(l.size))
	}
	set = e.listed(set)
	ons := guards(e.parts(set))
	for i, p := range set.rest {
		earlier := e.sortedSet(slices.Clone(set.parts), slices.Clone(set.rest[:i]))
		ons = append(ons, e.And(p.on, e.contains(earlier, p.v).Not()))
	}
	return e.count(ons)
}

// count is the number of literals that hold.
func (e *Encoder) count(lits []lit) *val {
	sure := len(lits)
	open := slices.DeleteFunc(slices.Clone(lits), func(l lit) bool { return l == yes })
	sure -= len(open)
	var options []part
	for k, exactly := range e.Count(open) {
		options = append(options, part{on: exactly, v: e.integer(sure + k)})
	}
	return e.merge(options)
}

func (e *Encoder) isFinite(set *val) *val {
	switch {
	case set.kind == setKind || set.lazy.finite:
		return e.trueVal
	case !set.lazy.isBasic():
		e.refuse(diag.Unsupported, "cannot tell whether %s holds", e.pos.Brief())
	}
	return e.falseVal
}

// interval is lo..hi.
func (e *Encoder) interval(n *node, lo, hi *val) *val {
	lo, hi = e.asInt(lo), e.asInt(hi)
	l := &lazy{form: ir.Range, args: []*val{lo, hi}, size: math.Inf(1), origin: n}
	if from, to, ok := span(lo, hi); ok {
		l.size = max(0, float64(to)-float64(from)+1)
		if to >= from && l.size < 1<<40 {
			l.size = float64(to - from + 1)
		}
	}
	if l.size <= 16*tuning.SmallSet {
		return e.list(l)
	}
	return e.lazySet(l)
}

// span gives the least that lo and the most that hi can be, if both have a list of values.
func span(lo, hi *val) (from, to int64, ok bool) {
	bound := func(v *val, at int) *value.Value {
		if v.kind == choiceKind {
			return v.parts[at].v.known
		}
		return v.known
	}
	a, b := bound(lo, 0), bound(hi, len(hi.parts)-1)
	if a == nil || b == nil {
		return 0, 0, false
	}
	return a.Int(), b.Int(), true
}
