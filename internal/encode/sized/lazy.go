package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// lazy is a set, or a function, that is kept as its recipe.
type lazy struct {
	form   ir.Op
	args   []*val
	ons    []lit // of a Union: when each argument takes part
	family family
	origin *node // may be nil, but for the forms that have a body or fields
	env    *binding
	frame  frame

	size   float64 // at least the number of elements
	exact  bool    // size is that number
	finite bool
}

// isBasic reports whether the set is Nat, Int or STRING.
func (l *lazy) isBasic() bool { return l.form == ir.Nat || l.form == ir.Int || l.form == ir.Strings }

func (e *Encoder) lazySet(l *lazy) *val {
	l.finite = l.form == ir.Range || len(l.args) > 0 && l.form != ir.SeqSet
	l.exact = l.form == ir.Powerset || l.form == ir.FuncSet || l.form == ir.RecordSet || l.form == ir.Product || l.form == ir.Range
	for _, a := range l.args {
		l.finite = l.finite && (a.lazy == nil || a.lazy.finite)
		l.exact = l.exact && (a.known != nil || a.lazy != nil && a.lazy.exact)
	}
	l.finite = l.finite || !math.IsInf(l.size, 1)
	return e.register(&val{kind: lazySetKind, lazy: l})
}

func (e *Encoder) sizeOf(set *val) float64 {
	switch {
	case set.lazy != nil:
		return set.lazy.size
	case set.known != nil:
		return float64(set.known.Len())
	}
	return float64(len(set.parts) + len(set.rest))
}

// constructed makes Nat, a product, a set of records or functions, and the like.
func (e *Encoder) constructed(n *node, args []*val) *val {
	l := &lazy{form: n.Op, args: args, size: math.Inf(1), origin: n}
	switch n.Op {
	case ir.Product, ir.RecordSet:
		if slices.Contains(args, e.emptySet) {
			return e.emptySet
		}
		l.size = 1
		for _, a := range args {
			l.size *= e.sizeOf(a)
		}
	case ir.FuncSet:
		each := e.sizeOf(args[1])
		if domain := args[0]; domain.known == nil && (domain.lazy == nil || !domain.lazy.exact) {
			each++ // a key may be missing
		}
		l.size = math.Pow(each, e.sizeOf(args[0]))
	case ir.Nat, ir.Int, ir.Strings:
		return e.derive(deriveOperator+derivation(n.Op), e.emptySet, e.emptySet, func() *val { return e.lazySet(l) })
	}
	return e.lazySet(l)
}

func (e *Encoder) guardedUnion(n *node, sets []part) *val {
	l := &lazy{form: ir.Union, ons: guards(sets), origin: n}
	for _, s := range sets {
		l.args, l.size = append(l.args, s.v), l.size+e.sizeOf(s.v)
	}
	return e.lazySet(l)
}

// applyBody evaluates the body of a lazy filter, image or function, in the states it was made in.
func (e *Encoder) applyBody(l *lazy, x *val) *val {
	outer := e.frame
	e.cur, e.next = l.frame.cur, l.frame.next
	v := e.eval(l.origin.args[1], l.env.with(l.origin.Bound, x))
	e.frame = outer
	return v
}

func (e *Encoder) passes(l *lazy, x *val) lit {
	return e.select1(e.only(e.applyBody(l, x), boolKind), func(b *val) lit { return b.lit })
}

// listed gives a set with its elements listed; v is undefined where it is no set.
func (e *Encoder) listed(v *val) *val {
	if v = e.asSet(v); v.kind == setKind {
		return v
	}
	return e.derive(deriveListed, v, v, func() *val {
		if l := v.lazy; l.size > MaxElements {
			e.refuseToList(l)
		}
		return e.list(v.lazy)
	})
}

func (e *Encoder) refuseToList(l *lazy) {
	pos := e.pos
	if l.origin != nil && !l.isBasic() && l.form != ir.Universe {
		pos = &l.origin.Pos
	}
	switch {
	case l.form == ir.Range && math.IsInf(l.size, 1):
		panic(diag.Errorf(diag.Unsupported, *pos, "%s has to be listed, but its ends have no finite range; bound them in the hypotheses", pos.Brief()))
	case !l.finite:
		panic(diag.Errorf(diag.Unsupported, *e.pos, "%s ranges over an infinite set; override that set with a finite one", e.pos.Brief()))
	}
	e.tooLarge(pos, l.size)
}

func (e *Encoder) tooLarge(pos *diag.Pos, size float64) {
	panic(diag.Errorf(diag.Limit, *pos, "the set %s has to be listed, and has up to %.3g elements; the limit is %d, so try smaller sizes",
		pos.Brief(), min(size, math.MaxFloat64), MaxElements))
}

func (e *Encoder) list(l *lazy) *val {
	var elements []part
	switch l.form {
	case ir.Union:
		for i, a := range l.args {
			elements = append(elements, part{on: l.ons[i], v: a})
		}
		return e.unionOf(elements)
	case ir.Intersect, ir.Minus:
		return e.restricted(l.form, e.listed(l.args[0]), l.args[1])
	case ir.Filter:
		return e.keep(e.listed(l.args[0]), func(x *val) lit { return e.passes(l, x) })
	case ir.Map:
		for _, p := range e.every(e.listed(l.args[0])) {
			e.under(p.on, func() { elements = append(elements, part{on: p.on, v: e.applyBody(l, p.v)}) })
		}
	case ir.Range:
		from, _, _ := span(l.args[0], l.args[1])
		for i := range int(l.size) {
			x := e.integer(int(from) + i)
			elements = append(elements, part{on: e.between(l.args[0], x, l.args[1]), v: x})
		}
	case ir.Powerset:
		elements = e.listSubsets(l.family)
	default:
		elements = e.listFunctions(e.signature(l))
	}
	return e.setOf(elements)
}

func (e *Encoder) listSubsets(f family) []part {
	members := e.parts(e.flat(e.listed(f.base)))
	if size := f.size(float64(len(members))); size > MaxElements {
		e.tooLarge(e.pos, size)
	}
	var subsets []part
	var build func(from int, on lit, chosen []part)
	build = func(from int, on lit, chosen []part) {
		if len(chosen) >= f.lo {
			subsets = append(subsets, part{on: on, v: e.sortedSet(slices.Clone(chosen), nil)})
		}
		for i := from; i < len(members) && len(chosen) < f.hi && len(chosen)+len(members)-i >= f.lo; i++ {
			build(i+1, e.And(on, members[i].on), append(chosen, part{on: yes, v: members[i].v}))
		}
	}
	build(0, yes, nil)
	return subsets
}

// signature gives each key of a product, a record set or a function set the set of its results.
func (e *Encoder) signature(l *lazy) []part {
	var cells []part
	if l.form == ir.FuncSet {
		for _, p := range e.parts(e.flat(e.listed(l.args[0]))) {
			cells = append(cells, part{p.on, p.v, l.args[1]})
		}
		return cells
	}
	for i, a := range l.args {
		key := e.integer(i + 1)
		if l.form == ir.RecordSet {
			key = e.constant(l.origin.Fields[i])
		}
		cells = append(cells, part{yes, key, a})
	}
	return cells
}

func (e *Encoder) listFunctions(signature []part) []part {
	ranges := make([][]part, len(signature))
	for i, c := range signature {
		ranges[i] = e.every(e.listed(c.v))
	}
	var functions []part
	var build func(i int, on lit, chosen []part)
	build = func(i int, on lit, chosen []part) {
		switch {
		case on == no:
		case i == len(signature):
			e.tick()
			functions = append(functions, part{on: on, v: e.function(slices.Clone(chosen), false)})
		default:
			c := signature[i]
			build(i+1, e.And(on, c.on.Not()), chosen)
			for _, r := range ranges[i] {
				build(i+1, e.And(on, e.And(c.on, r.on)), append(chosen, part{yes, c.key, r.v}))
			}
		}
	}
	build(0, yes, nil)
	return functions
}
