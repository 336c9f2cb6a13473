package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A shape is the value of an expression for each member of a family, wherever known holds.
// For a set, parts are the elements that it may have; otherwise they are the values that it
// may be, of which one applies. Parts are in increasing order. The zero shape tells nothing.
type shape struct {
	isSet bool
	known node
	parts []guarded
}

type guarded struct {
	value *value.Value
	guard node
}

func constant(v *value.Value) *shape { return &shape{known: always, parts: []guarded{{v, always}}} }

// fixed gives the value of a shape that is always the same value of the given kind, or nil.
func (sh *shape) fixed(kind value.Kind) *value.Value {
	if sh.isSet || sh.known != always || len(sh.parts) != 1 || sh.parts[0].value.Kind() != kind {
		return nil
	}
	return sh.parts[0].value
}

func (sh *shape) guardOf(x *value.Value) node {
	i, ok := slices.BinarySearchFunc(sh.parts, x, func(g guarded, x *value.Value) int { return value.Compare(g.value, x) })
	if !ok {
		return never
	}
	return sh.parts[i].guard
}

// setOf sorts the parts, and joins those with the same value.
func (p *pruner) setOf(known node, parts ...[]guarded) *shape {
	all := slices.Concat(parts...)
	slices.SortStableFunc(all, func(a, b guarded) int { return value.Compare(a.value, b.value) })
	set := &shape{isSet: true, known: known}
	for _, part := range all {
		if last := len(set.parts) - 1; last >= 0 && value.Equal(set.parts[last].value, part.value) {
			set.parts[last].guard = p.or(set.parts[last].guard, part.guard)
		} else if part.guard != never && known != never {
			set.parts = append(set.parts, part)
		}
	}
	return set
}

// oneOf makes a shape of options whose guards exclude each other.
func (p *pruner) oneOf(options []guarded) *shape {
	sh := &shape{parts: p.setOf(always, options).parts}
	for _, option := range sh.parts {
		sh.known = p.or(sh.known, option.guard)
	}
	return sh
}

// asSet gives a shape by its elements. It is unknown where it is no set.
func (p *pruner) asSet(sh *shape) *shape {
	if sh.isSet {
		return sh
	}
	known, elements := never, []guarded(nil)
	for _, option := range sh.parts {
		if option.value.Kind() == value.Set {
			known = p.or(known, option.guard)
			for _, x := range option.value.Keys() {
				elements = append(elements, guarded{x, option.guard})
			}
		}
	}
	return p.setOf(known, elements)
}

func (p *pruner) shapeOf(e *ir.Expr, s scope) *shape {
	if !p.isOpen(e, s) {
		return p.closedShape(e, s)
	}
	p.ev.enter(e)
	defer func() { p.ev.depth-- }()
	if body, inner := p.inside(e, s); body != nil {
		return p.shapeOf(body, inner)
	}
	switch e.Op {
	case ir.Ref:
		return s.env.find(e).subset
	case ir.Filter, ir.Intersect, ir.Minus:
		return p.selection(e, s)
	case ir.Map:
		return p.image(e, s)
	case ir.Union:
		a, b := p.asSet(p.shapeOf(e.Args[0], s)), p.asSet(p.shapeOf(e.Args[1], s))
		return p.setOf(p.and(a.known, b.known), a.parts, b.parts)
	case ir.Card:
		return p.count(p.asSet(p.shapeOf(e.Args[0], s)))
	case ir.If:
		return p.conditional(e, s)
	case ir.Not, ir.And, ir.Or, ir.Implies, ir.Equiv, ir.Eq, ir.Forall, ir.Exists, ir.In, ir.Subseteq:
		o := p.truth(e, s)
		return p.oneOf([]guarded{{value.False, o.no}, {value.True, o.yes}})
	}
	return p.strict(e, s)
}

func (p *pruner) closedShape(e *ir.Expr, s scope) *shape {
	sh := &shape{}
	_ = p.ev.try(func() { // a fault leaves it unknown
		v := p.ev.eval(e, s)
		if lazy, ok := v.(*lazySet); !ok || sizeBound(lazy) <= manyElements {
			sh = constant(p.ev.force(v))
		}
	})
	return sh
}

// selection is a Filter, an Intersect or a Minus: some of the elements of one operand.
func (p *pruner) selection(e *ir.Expr, s scope) *shape {
	from, other := e.Args[0], e.Args[1]
	if e.Op == ir.Intersect && !p.isOpen(from, s) {
		from, other = other, from
	}
	known, keeps := always, func(x *value.Value) outcome { return p.truth(other, s.with(e.Bound, x)) }
	if e.Op != ir.Filter {
		known, keeps = p.membership(other, s)
	}
	base := p.asSet(p.shapeOf(from, s))
	kept := slices.Clone(base.parts)
	for i, part := range kept {
		o := keeps(part.value).negatedIf(e.Op == ir.Minus)
		kept[i].guard = p.and(part.guard, o.yes)
		known = p.and(known, p.ite(part.guard, p.known(o), always))
	}
	return p.setOf(p.and(known, base.known), kept)
}

func (p *pruner) image(e *ir.Expr, s scope) *shape {
	base := p.asSet(p.shapeOf(e.Args[0], s))
	known, results := base.known, []guarded(nil)
	for _, part := range base.parts {
		result := p.shapeOf(e.Args[1], s.with(e.Bound, part.value))
		if result.isSet {
			return &shape{}
		}
		known = p.and(known, p.ite(part.guard, result.known, always))
		results = append(results, p.restricted(result.parts, part.guard)...)
	}
	return p.setOf(known, results)
}

func (p *pruner) restricted(parts []guarded, guard node) []guarded {
	parts = slices.Clone(parts)
	for i := range parts {
		parts[i].guard = p.and(guard, parts[i].guard)
	}
	return parts
}

func (p *pruner) conditional(e *ir.Expr, s scope) *shape {
	c := p.truth(e.Args[0], s)
	switch always {
	case c.yes:
		return p.shapeOf(e.Args[1], s)
	case c.no:
		return p.shapeOf(e.Args[2], s)
	}
	a, b := p.shapeOf(e.Args[1], s), p.shapeOf(e.Args[2], s)
	if !a.isSet && !b.isSet {
		return p.oneOf(slices.Concat(p.restricted(a.parts, c.yes), p.restricted(b.parts, c.no)))
	}
	a, b = p.asSet(a), p.asSet(b)
	return p.setOf(p.ite(c.yes, a.known, p.and(c.no, b.known)), p.restricted(a.parts, c.yes), p.restricted(b.parts, c.no))
}

func (p *pruner) count(set *shape) *shape {
	exactly := []node{always} // by the number of elements among those seen so far
	for _, part := range slices.Backward(set.parts) {
		exactly = append(exactly, never)
		for n := len(exactly) - 1; n > 0; n-- {
			exactly[n] = p.ite(part.guard, exactly[n-1], exactly[n])
		}
		exactly[0] = p.ite(part.guard, never, exactly[0])
	}
	counts := make([]guarded, len(exactly))
	for n, guard := range exactly {
		counts[n] = guarded{value.NewInt(int64(n)), p.and(set.known, guard)}
	}
	return p.oneOf(counts)
}

var strictOps = []ir.Op{
	ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Mod, ir.Pow, ir.Neg, ir.Lt, ir.Le, ir.Gt, ir.Ge,
	ir.Apply, ir.Domain, ir.Tuple, ir.Record, ir.SetOf, ir.Range, ir.Len, ir.Concat,
}

// strict evaluates an operator that needs all its operands, on each combination of their values.
func (p *pruner) strict(e *ir.Expr, s scope) *shape {
	if !slices.Contains(strictOps, e.Op) {
		return &shape{}
	}
	operands, combinations := make([]*shape, len(e.Args)), 1
	for i, arg := range e.Args {
		operands[i] = p.shapeOf(arg, s)
		if combinations *= len(operands[i].parts); operands[i].isSet || combinations > manyElements {
			return &shape{}
		}
	}
	var results []guarded
	for n := range combinations {
		instance, guard := *e, always
		instance.Args = make([]*ir.Expr, len(operands))
		for i, operand := range operands {
			option := operand.parts[n%len(operand.parts)]
			n /= len(operand.parts)
			instance.Args[i], guard = ir.Literal(e.Args[i].Pos, option.value), p.and(guard, option.guard)
		}
		if guard != never {
			results = append(results, p.restricted(p.closedShape(&instance, s).parts, guard)...)
		}
	}
	return p.oneOf(results)
}
