package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (e *Encoder) functionOperator(n *node, env *binding) *val {
	switch n.Op {
	case ir.FuncOf:
		domain := e.asSet(e.eval(n.args[0], env))
		l := &lazy{form: ir.FuncOf, args: []*val{domain}, origin: n, env: env, frame: e.frame}
		if math.IsInf(e.sizeOf(domain), 1) {
			return e.register(&val{kind: lazyFuncKind, lazy: l})
		}
		return e.tabulate(l, e.applyBody)
	case ir.Apply:
		f := e.eval(n.args[0], env)
		return e.apply(f, e.eval(n.args[1], env))
	case ir.Except:
		return e.except(n, env)
	}
	args := e.evalAll(n.args, env)
	switch {
	case e.err == yes:
		return e.undefined
	case n.Op == ir.Domain:
		return e.domain(args[0])
	case n.Op == ir.Merge:
		var cells []part
		zip(e.parts(e.tabulated(args[0])), e.parts(e.tabulated(args[1])), func(a, b part) {
			cells = append(cells, part{e.Or(a.on, b.on), a.key, e.ifElse(a.on, a.v, b.v)})
		})
		return e.function(cells, false)
	}
	cells := make([]part, len(args))
	for i, a := range args {
		if n.Op == ir.Record {
			cells[i] = part{yes, e.constant(n.Fields[i]), a}
		} else {
			cells[i] = part{yes, e.integer(i + 1), a}
		}
	}
	return e.function(cells, false)
}

// onDemand makes the function of a recursive definition, which is evaluated where it is applied.
func (e *Encoder) onDemand(n *node, env *binding) *val {
	key, ok := e.keyOf(n, env)
	if r, found := e.onDemands[key]; ok && found {
		e.fail(r.err)
		return r.v
	}
	n.args[1].remember = n.args[1].Op > ir.Lambda
	var r result
	doubts := e.doubts()
	r.err = e.apart(func() {
		domain := e.asSet(e.eval(n.args[0], env))
		r.v = e.register(&val{kind: lazyFuncKind, lazy: &lazy{form: ir.FuncOf, args: []*val{domain}, origin: n, env: env, frame: e.frame}})
	})
	if ok && doubts == e.doubts() {
		e.onDemands[key] = r
	}
	e.fail(r.err)
	return r.v
}

func (e *Encoder) applyOnDemand(l *lazy, x *val) *val {
	outer := e.frame
	e.cur, e.next = l.frame.cur, l.frame.next
	v := e.recurse(l.origin.args[1], l.env.with(l.origin.Bound, x), 1)
	e.frame = outer
	return v
}

func (e *Encoder) tabulate(l *lazy, at func(*lazy, *val) *val) *val {
	var cells []part
	for _, p := range e.parts(e.flat(e.listed(l.args[0]))) {
		c := part{p.on, p.v, e.undefined}
		e.under(p.on, func() { c.v = at(l, p.v) })
		cells = append(cells, c)
	}
	domain := l.origin.args[0]
	return e.function(cells, domain.Op == ir.Range && domain.args[0].literal == e.integer(1))
}

// tabulated gives a function with a cell for each key; v is undefined where it is no function.
func (e *Encoder) tabulated(v *val) *val {
	if v.kind == funcKind {
		return v
	}
	return e.derive(deriveMerged, v, v, func() *val {
		if v.kind == lazyFuncKind {
			return e.tabulate(v.lazy, e.applyOnDemand)
		}
		options := slices.Clone(e.only(v, funcKind))
		if len(options) == 0 {
			return e.function(nil, true)
		}
		for i, o := range options {
			options[i].v = e.function(nil, true)
			e.under(o.on, func() { options[i].v = e.tabulated(o.v) })
		}
		return e.mergeFuncs(options)
	})
}

func (e *Encoder) cellAt(f, key *val) *part { return find(e.parts(f), key) }

func (e *Encoder) domain(f *val) *val {
	if f.kind == lazyFuncKind {
		return f.lazy.args[0]
	}
	var keys []part
	for _, c := range e.parts(e.tabulated(f)) {
		keys = append(keys, part{on: c.on, v: c.key})
	}
	return e.sortedSet(keys, nil)
}

func (e *Encoder) apply(f, x *val) *val {
	switch {
	case e.err == yes:
		return e.undefined
	case f.kind == funcKind && x.known != nil:
		c := e.cellAt(f, x)
		if c == nil {
			return e.wrong()
		}
		e.fail(c.on.Not())
		return c.v
	case f.kind == lazyFuncKind:
		return e.applyLazy(f.lazy, x)
	}
	return e.derive(deriveOperator+derivation(ir.Apply), f, x, func() *val {
		if f.kind == choiceKind && x.known != nil {
			return e.across(e.only(f, funcKind), func(g *val) *val { return e.apply(g, x) })
		}
		hits, inside := e.lookUp(e.tabulated(f), x)
		e.fail(inside.Not())
		return e.merge(hits)
	})
}

func (e *Encoder) applyLazy(l *lazy, x *val) *val {
	if x.kind == choiceKind {
		return e.across(e.every(x), func(o *val) *val { return e.applyLazy(l, o) })
	}
	if e.fail(e.contains(l.args[0], x).Not()); e.err == yes {
		return e.undefined
	}
	return e.applyOnDemand(l, x)
}

// lookUp gives the cells of f that x may name, each on where it does, and when x is in the domain.
func (e *Encoder) lookUp(f, x *val) (hits []part, inside lit) {
	for _, c := range e.parts(f) {
		if on := e.equal(c.key, x); on != no {
			hits = append(hits, part{on, c.key, c.v})
		}
	}
	return hits, e.contains(e.domain(f), x)
}

func (e *Encoder) except(n *node, env *binding) *val {
	f := e.tabulated(e.eval(n.args[0], env))
	hits, inside := e.lookUp(f, e.eval(n.args[1], env))
	if inside == no || e.err == yes {
		return f
	}
	old := e.undefined
	if n.args[2].mentions(n.Bound) {
		old = e.merge(hits)
	}
	changed := e.evalUnder(inside, n.args[2], env.with(n.Bound, old))
	cells := slices.Clone(e.parts(f))
	for _, h := range hits {
		find(cells, h.key).v = e.ifElse(h.on, changed, h.v)
	}
	return e.function(cells, f.sequence)
}
