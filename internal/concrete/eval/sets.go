package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// manyElements is the size up to which a set is listed without a second thought.
const manyElements = 1 << 12

func (ev *Evaluator) set(e *ir.Expr, s scope) val { return ev.operand(value.Set, e, s) }

func (ev *Evaluator) makeSet(e *ir.Expr, s scope) val {
	switch e.Op {
	case ir.SetOf:
		return value.NewSet(ev.values(e.Args, s)...)
	case ir.Range:
		return &lazySet{op: ir.Range, expr: e, low: ev.integer(e.Args[0], s), high: ev.integer(e.Args[1], s)}
	case ir.Filter, ir.Map:
		return ev.comprehension(e, s)
	case ir.BigUnion:
		return ev.union(e, ev.unionParts(e.Args[0], s))
	}
	parts := make([]val, len(e.Args))
	for i, arg := range e.Args {
		parts[i] = ev.set(arg, s)
	}
	set := &lazySet{op: e.Op, expr: e, parts: parts}
	switch e.Op {
	case ir.Union:
		return ev.union(e, parts)
	case ir.Intersect:
		if !isPlain(parts[0]) && (isPlain(parts[1]) || sizeBound(parts[1]) < sizeBound(parts[0])) {
			slices.Reverse(parts) // the first part is the one that is enumerated
		}
		fallthrough
	case ir.Minus:
		if isPlain(parts[0]) {
			return ev.list(set)
		}
	case ir.RecordSet:
		set.op, set.keys = ir.Product, e.Fields
	case ir.Product:
		for i := range parts {
			set.keys = append(set.keys, value.NewInt(int64(i+1)))
		}
	case ir.FuncSet:
		if sizeBound(parts[0]) <= MaxElements {
			set.op, set.keys = ir.Product, ev.force(parts[0]).Keys()
			set.parts = slices.Repeat(parts[1:], len(set.keys))
		}
	}
	return set
}

// isPlain reports whether a set is listed, or a short range. What is built from such sets is
// worked out at once, and so, as in TLC, is undefined if any part of it is.
func isPlain(set val) bool {
	lazy, ok := set.(*lazySet)
	return !ok || lazy.op == ir.Range && sizeBound(set) <= manyElements
}

func (ev *Evaluator) comprehension(e *ir.Expr, s scope) val {
	base := ev.set(e.Args[0], s)
	set := &lazySet{op: e.Op, expr: e, parts: []val{base}, scope: s}
	if isPlain(base) || e.Op == ir.Map && sizeBound(base) <= manyElements && !ev.isLargeFamily(base) {
		return ev.list(set)
	}
	return set
}

func (ev *Evaluator) union(e *ir.Expr, parts []val) val {
	set := &lazySet{op: ir.Union, expr: e, parts: parts}
	if !slices.ContainsFunc(parts, func(part val) bool { return !isPlain(part) }) {
		return ev.list(set)
	}
	return set
}

// unionParts gives the elements of the operand of UNION, lazy where it spells them out.
func (ev *Evaluator) unionParts(e *ir.Expr, s scope) (parts []val) {
	switch written := e.Unfold(); written.Op {
	case ir.SetOf:
		for _, arg := range written.Args {
			parts = append(parts, ev.set(arg, s))
		}
	case ir.Map:
		for x := range ev.elements(ev.set(written.Args[0], s)) {
			parts = append(parts, ev.set(written.Args[1], s.with(written.Bound, x)))
		}
	default:
		sets := ev.set(e, s)
		if lazy, ok := sets.(*lazySet); ok && lazy.op == ir.Powerset {
			return lazy.parts
		}
		for x := range ev.elements(sets) {
			if x.Kind() != value.Set {
				panic(wrongKind(e, "a set of sets", sets))
			}
			parts = append(parts, x)
		}
	}
	return parts
}

func (ev *Evaluator) askSet(e *ir.Expr, s scope) *value.Value {
	if e.Op == ir.In {
		x := ev.eval(e.Args[0], s)
		return value.NewBool(ev.containsLazy(ev.set(e.Args[1], s), x))
	}
	set := ev.set(e.Args[0], s)
	switch e.Op {
	case ir.Subseteq:
		return value.NewBool(ev.subset(set, ev.set(e.Args[1], s)))
	case ir.Card:
		return value.NewInt(ev.cardinality(e, set))
	}
	if !isInfinite(set) && !isFinite(set) {
		panic(diag.Errorf(diag.Unsupported, e.Pos, "cannot tell whether %s is finite", show(set)))
	}
	return value.NewBool(isFinite(set))
}

func (ev *Evaluator) subset(a, b val) bool {
	x, _ := a.(*lazySet)
	y, _ := b.(*lazySet)
	if x != nil && y != nil {
		switch {
		case y.op == ir.Int && (x.op == ir.Nat || x.op == ir.Range):
			return true
		case x.op == ir.Int && y.op == ir.Nat:
			return false
		case x.op == ir.Range && y.op == ir.Nat:
			return x.low > x.high || x.low >= 0
		case x.op != y.op:
		case x.op == ir.Nat || x.op == ir.Int || x.op == ir.Strings:
			return true
		case x.op == ir.Range:
			return x.low > x.high || y.low <= x.low && x.high <= y.high
		case x.op == ir.Powerset || x.op == ir.SeqSet:
			return ev.subset(x.parts[0], y.parts[0])
		}
	}
	if isInfinite(a) && isFinite(b) {
		return false
	}
	for element := range ev.elements(a) {
		if !ev.contains(b, element) {
			return false
		}
	}
	return true
}

func (ev *Evaluator) cardinality(e *ir.Expr, set val) int64 {
	if isInfinite(set) {
		panic(undefined(e, "%s is infinite", show(set)))
	}
	lazy, _ := set.(*lazySet)
	n, exact := int64(1), true
	switch {
	case lazy == nil || lazy.op != ir.Range && lazy.op != ir.Powerset && lazy.op != ir.Product:
		return int64(ev.force(set).Len())
	case sizeBound(set) == 0:
		return 0
	case lazy.op == ir.Range:
		n = lazy.high - lazy.low + 1
		exact = n > 0
	case lazy.op == ir.Powerset:
		n, exact = power(2, ev.cardinality(e, lazy.parts[0]))
	default:
		for i := 0; i < len(lazy.parts) && exact; i++ {
			n, exact = multiply(n, ev.cardinality(e, lazy.parts[i]))
		}
	}
	if !exact {
		panic(tooLarge(lazy.expr))
	}
	return n
}
