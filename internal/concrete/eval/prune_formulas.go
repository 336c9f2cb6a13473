package eval

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (p *pruner) isOpen(e *ir.Expr, s scope) bool { return p.ev.usesOf(e, s.env).open }

// closed evaluates an expression that is the same for all members. It gives nil for a fault,
// which is an error only if plain evaluation reaches it too.
func (p *pruner) closed(e *ir.Expr, s scope) (v val) {
	_ = p.ev.try(func() { v = p.ev.eval(e, s) })
	return v
}

// inside is expand, but for recursion, which might not end without the members to guide it.
func (p *pruner) inside(e *ir.Expr, s scope) (*ir.Expr, scope) {
	switch {
	case e.Op == ir.Prime:
		return e.Args[0], p.ev.primed(s)
	case e.Op == ir.Call && e.Def.Recursive:
		return nil, s
	}
	return p.ev.expand(e, s)
}

func (p *pruner) truth(e *ir.Expr, s scope) outcome {
	if !p.isOpen(e, s) {
		if v := p.closed(e, s); v != nil && v.Kind() == value.Bool {
			return surely(v.(*value.Value).Bool())
		}
		return outcome{}
	}
	p.ev.enter(e)
	defer func() { p.ev.depth-- }()
	if body, inner := p.inside(e, s); body != nil {
		return p.truth(body, inner)
	}
	switch e.Op {
	case ir.Not:
		return p.truth(e.Args[0], s).negatedIf(true)
	case ir.And, ir.Or:
		all := surely(true)
		for i := 0; i < len(e.Args) && all.yes != never; i++ {
			all = p.both(all, p.truth(e.Args[i], s).negatedIf(e.Op == ir.Or))
		}
		return all.negatedIf(e.Op == ir.Or)
	case ir.Implies:
		return p.arms([]*ir.Expr{e.Args[0], e.Args[1], trueLiteral}, s)
	case ir.If, ir.Case:
		return p.arms(e.Args, s)
	case ir.Equiv:
		b := p.truth(e.Args[1], s)
		return p.choice(p.truth(e.Args[0], s), b, b.negatedIf(true))
	case ir.Forall, ir.Exists:
		return p.quantifier(e, s)
	case ir.In:
		return p.in(e, s)
	case ir.Subseteq:
		known, has := p.membership(e.Args[1], s)
		return p.within(known, p.all(p.asSet(p.shapeOf(e.Args[0], s)), has))
	case ir.Eq:
		return p.equation(e, s)
	case ir.IsFinite:
		return outcome{yes: p.asSet(p.shapeOf(e.Args[0], s)).known}
	}
	return p.equal(constant(value.True), p.strict(e, s), true)
}

var trueLiteral = &ir.Expr{Op: ir.Lit, Value: value.True}

func (p *pruner) arms(arms []*ir.Expr, s scope) outcome {
	switch len(arms) {
	case 0:
		return outcome{}
	case 1:
		return p.truth(arms[0], s)
	}
	var taken, rest outcome
	guard := p.truth(arms[0], s)
	if guard.yes != never {
		taken = p.truth(arms[1], s)
	}
	if guard.no != never {
		rest = p.arms(arms[2:], s)
	}
	return p.choice(guard, taken, rest)
}

func (p *pruner) quantifier(e *ir.Expr, s scope) outcome {
	if !p.isOpen(e.Args[0], s) {
		if set := p.closed(e.Args[0], s); set != nil && p.ev.isLargeFamily(set) {
			return p.someMember(set, func(p *pruner, member *shape) outcome {
				return p.truth(e.Args[1], s.withSubset(e.Bound, member)).negatedIf(e.Op == ir.Forall)
			}).negatedIf(e.Op == ir.Forall)
		}
	}
	return p.all(p.asSet(p.shapeOf(e.Args[0], s)), func(x *value.Value) outcome {
		return p.truth(e.Args[1], s.with(e.Bound, x)).negatedIf(e.Op == ir.Exists)
	}).negatedIf(e.Op == ir.Exists)
}

// all is \A x \in set : holds(x).
func (p *pruner) all(set *shape, holds func(x *value.Value) outcome) outcome {
	var each []outcome
	for _, part := range set.parts {
		each = append(each, p.choice(p.exactly(always, part.guard), holds(part.value), surely(true)))
		if each[len(each)-1].yes == never {
			break
		}
	}
	all := surely(true)
	for i := len(each) - 1; i >= 0; i-- { // from the last bit up, each step is cheap
		all = p.both(each[i], all)
	}
	return p.within(set.known, all)
}

func (p *pruner) contains(set val, x *value.Value) (o outcome) {
	_ = p.ev.try(func() { o = surely(p.ev.contains(set, x)) }) // a fault leaves it unknown
	return o
}

// membership says where e is surely a set, and gives the test for its elements there.
func (p *pruner) membership(e *ir.Expr, s scope) (known node, has func(*value.Value) outcome) {
	if p.isOpen(e, s) {
		set := p.asSet(p.shapeOf(e, s))
		return set.known, func(x *value.Value) outcome { return p.exactly(always, set.guardOf(x)) }
	}
	if set := p.closed(e, s); set != nil && set.Kind() == value.Set {
		return always, func(x *value.Value) outcome { return p.contains(set, x) }
	}
	return never, func(*value.Value) outcome { return outcome{} }
}

func (p *pruner) in(e *ir.Expr, s scope) (o outcome) {
	x := p.shapeOf(e.Args[0], s)
	if x.isSet {
		if p.isOpen(e.Args[1], s) {
			return outcome{}
		}
		if set := p.closed(e.Args[1], s); set != nil && set.Kind() == value.Set {
			o = p.within(x.known, p.member(set, x))
		}
		return o
	}
	known, has := p.membership(e.Args[1], s)
	for _, option := range x.parts {
		o = p.overlay(o, option.guard, has(option.value))
	}
	return p.within(known, o)
}

// overlay adds to o what is known where guard holds.
func (p *pruner) overlay(o outcome, guard node, there outcome) outcome {
	return outcome{p.ite(guard, there.yes, o.yes), p.ite(guard, there.no, o.no)}
}

func (p *pruner) equation(e *ir.Expr, s scope) outcome {
	for i, side := range e.Args {
		if !p.isOpen(side, s) {
			if fixed := p.shapeOf(side, s); fixed.known == always {
				return p.equalsValue(fixed.parts[0].value, e.Args[1-i], s, true)
			}
			return outcome{}
		}
	}
	return p.equal(p.shapeOf(e.Args[0], s), p.shapeOf(e.Args[1], s), true)
}

// equalsValue is v = e. It looks inside functions, so that f' = [f EXCEPT ![k] = @ \cup S]
// says what S is. top is set where values of different kinds may not be compared.
func (p *pruner) equalsValue(v *value.Value, e *ir.Expr, s scope, top bool) outcome {
	if v.Kind() != value.Func || !p.isOpen(e, s) {
		return p.equal(constant(v), p.shapeOf(e, s), top)
	}
	if body, inner := p.inside(e, s); body != nil {
		return p.equalsValue(v, body, inner, top)
	}
	var points []point
	switch e.Op {
	case ir.Tuple:
		for i, arg := range e.Args {
			points = append(points, point{value.NewInt(int64(i + 1)), component{arg, s}})
		}
	case ir.Record:
		for i, arg := range e.Args {
			points = append(points, point{e.Fields[i], component{arg, s}})
		}
	case ir.FuncOf:
		if domain := p.shapeOf(e.Args[0], s).fixed(value.Set); domain != nil {
			for _, key := range domain.Keys() {
				points = append(points, point{key, component{e.Args[1], s.with(e.Bound, key)}})
			}
		}
	case ir.Except:
		return p.equalsExcept(v, e, s)
	}
	if points == nil {
		return p.equal(constant(v), p.shapeOf(e, s), top)
	}
	return p.agrees(v, points, v.Len() == len(points))
}

// A point is a key of a function, and the expression for the result there.
type point struct {
	key *value.Value
	component
}

// agrees is true where v has the given points, if rest is. Every point must be defined.
func (p *pruner) agrees(v *value.Value, points []point, rest bool) outcome {
	known, same := always, surely(rest).yes
	for _, at := range points {
		result := v.Get(at.key)
		if result == nil {
			result, same = value.Empty, never
		}
		o := p.equalsValue(result, at.expr, at.scope, false)
		known, same = p.and(known, p.known(o)), p.and(same, o.yes)
	}
	return p.exactly(known, same)
}

func (p *pruner) equalsExcept(v *value.Value, e *ir.Expr, s scope) outcome {
	f, key := p.shapeOf(e.Args[0], s).fixed(value.Func), p.shapeOf(e.Args[1], s)
	if f == nil || key.isSet || len(key.parts) != 1 || key.known != always {
		return outcome{}
	}
	k := key.parts[0].value
	old := f.Get(k)
	if old == nil {
		return surely(value.Equal(v, f))
	}
	rest := v.Get(k) != nil && value.Equal(replace(v, k, old), f)
	return p.agrees(v, []point{{k, component{e.Args[2], s.with(e.Bound, old)}}}, rest)
}

func (p *pruner) equal(a, b *shape, top bool) (o outcome) {
	if b.isSet {
		a, b = b, a
	}
	switch {
	case b.isSet:
		return p.sameElements(a, b)
	case !a.isSet:
		for _, x := range a.parts {
			for _, y := range b.parts {
				if !top || value.Comparable(x.value.Kind(), y.value.Kind()) {
					o = p.overlay(o, p.and(x.guard, y.guard), surely(value.Equal(x.value, y.value)))
				}
			}
		}
		return o
	}
	for _, y := range b.parts {
		if y.value.Kind() == value.Set {
			o = p.overlay(o, y.guard, p.sameElements(a, p.asSet(constant(y.value))))
		} else if !top || y.value.Kind() == value.Model {
			o = p.overlay(o, y.guard, outcome{no: a.known})
		}
	}
	return o
}

func (p *pruner) sameElements(a, b *shape) outcome {
	same, all := always, p.setOf(always, a.parts, b.parts).parts
	for i := len(all) - 1; i >= 0 && same != never; i-- {
		inB := b.guardOf(all[i].value)
		same = p.and(p.ite(a.guardOf(all[i].value), inB, p.not(inB)), same)
	}
	return p.exactly(p.and(a.known, b.known), same)
}
