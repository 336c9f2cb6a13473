package eval

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A lazySet is a set kept as the operator that made it, so that membership needs no list.
type lazySet struct {
	// op is Product for any set of functions with a listed domain, and Union for UNION too.
	op        ir.Op
	expr      *ir.Expr
	parts     []val          // the operands; for a Product, the range at each key
	keys      []*value.Value // Product
	low, high int64          // Range
	scope     scope          // Filter and Map

	listed *value.Value // the elements, once they have been needed
	bound  float64      // sizeBound plus one, once it has been needed
}

func (*lazySet) Kind() value.Kind { return value.Set }

// at is the scope of a Filter's or a Map's body for an element of its base.
func (set *lazySet) at(x *value.Value) (*ir.Expr, scope) {
	return set.expr.Args[1], set.scope.with(set.expr.Bound, x)
}

// containsLazy is contains for an element that may be lazy itself.
func (ev *Evaluator) containsLazy(set, x val) bool {
	if _, ok := x.(*lazySet); ok {
		if lazy, ok := set.(*lazySet); ok && lazy.op == ir.Powerset {
			return ev.subset(x, lazy.parts[0])
		}
		if isPlain(set) && isInfinite(x) {
			return false
		}
	}
	return ev.contains(set, ev.force(x))
}

func (ev *Evaluator) contains(in val, x *value.Value) bool {
	set, ok := in.(*lazySet)
	if !ok {
		_, found := in.(*value.Value).Index(x)
		return found
	}
	switch set.op {
	case ir.Range:
		return x.Kind() == value.Int && set.low <= x.Int() && x.Int() <= set.high
	case ir.Nat:
		return x.Kind() == value.Int && x.Int() >= 0
	case ir.Int:
		return x.Kind() == value.Int
	case ir.Strings:
		return x.Kind() == value.String
	case ir.Powerset:
		return x.Kind() == value.Set && ev.containsAll(set.parts[0], x.Keys())
	case ir.SeqSet:
		return x.IsTuple() && ev.containsAll(set.parts[0], x.Vals())
	case ir.FuncSet:
		return x.Kind() == value.Func && ev.equal(domainOf(x), set.parts[0]) && ev.containsAll(set.parts[1], x.Vals())
	case ir.Product:
		return x.Kind() == value.Func && SameState(x.Keys(), set.keys) && slices.EqualFunc(set.parts, x.Vals(), ev.contains)
	case ir.Union:
		return slices.ContainsFunc(set.parts, func(part val) bool { return ev.contains(part, x) })
	case ir.Intersect, ir.Minus, ir.Filter:
		return ev.contains(set.parts[0], x) && ev.admits(set, x)
	case ir.Map:
		return ev.isImage(set, x)
	}
	return true // Universe
}

func (ev *Evaluator) containsAll(set val, xs []*value.Value) bool {
	return !slices.ContainsFunc(xs, func(x *value.Value) bool { return !ev.contains(set, x) })
}

// admits reports whether an Intersect, a Minus or a Filter keeps an element of its first part.
func (ev *Evaluator) admits(set *lazySet, x *value.Value) bool {
	if set.op == ir.Filter {
		return ev.truth(set.at(x))
	}
	return ev.contains(set.parts[1], x) == (set.op == ir.Intersect)
}

func (ev *Evaluator) isImage(set *lazySet, x *value.Value) bool {
	if set.listed != nil {
		return ev.contains(set.listed, x)
	}
	matches := func(p *pruner, member *shape) outcome {
		return p.equalsValue(x, set.expr.Args[1], set.scope.withSubset(set.expr.Bound, member), false)
	}
	for y := range ev.candidates(set.parts[0], matches) {
		if ev.equal(ev.eval(set.at(y)), x) {
			return true
		}
	}
	return false
}

// sizeBound is at least the number of elements of a set, and +Inf unless it is surely finite.
func sizeBound(of val) float64 {
	set, ok := of.(*lazySet)
	if !ok {
		return float64(of.(*value.Value).Len())
	}
	if set.bound == 0 {
		set.bound = set.measure() + 1
	}
	return set.bound - 1
}

func (set *lazySet) measure() float64 {
	size := 0.0
	switch set.op {
	case ir.Range:
		if set.low <= set.high {
			size = float64(uint64(set.high-set.low)) + 1 //nolint:gosec // the difference wraps to the right unsigned number
		}
	case ir.Intersect:
		return min(sizeBound(set.parts[0]), sizeBound(set.parts[1]))
	case ir.Minus, ir.Filter, ir.Map:
		return sizeBound(set.parts[0])
	case ir.Powerset:
		size = math.Exp2(sizeBound(set.parts[0]))
	case ir.FuncSet:
		size = math.Pow(sizeBound(set.parts[1]), sizeBound(set.parts[0]))
	case ir.Union:
		for _, part := range set.parts {
			size += sizeBound(part)
		}
	case ir.Product:
		size = 1
		for _, part := range set.parts {
			if sizeBound(part) == 0 {
				return 0
			}
			size *= sizeBound(part)
		}
	case ir.SeqSet:
		if sizeBound(set.parts[0]) == 0 {
			return 1
		}
		return math.Inf(1)
	default:
		return math.Inf(1)
	}
	if slices.ContainsFunc(set.parts, func(part val) bool { return !isFinite(part) }) {
		return math.Inf(1)
	}
	return min(size, math.MaxFloat64)
}

func isFinite(set val) bool { return !math.IsInf(sizeBound(set), 1) }

// isInfinite reports whether a set is surely infinite. {n \in Nat : P} is neither that nor finite.
func isInfinite(of val) bool {
	set, ok := of.(*lazySet)
	if !ok || isFinite(set) {
		return false
	}
	switch set.op {
	case ir.Nat, ir.Int, ir.Strings, ir.Universe:
		return true
	case ir.Powerset, ir.Union:
		return slices.ContainsFunc(set.parts, isInfinite)
	case ir.Minus:
		return isInfinite(set.parts[0]) && isFinite(set.parts[1])
	case ir.SeqSet:
		return isInhabited(set.parts[0])
	case ir.Product:
		return slices.ContainsFunc(set.parts, isInfinite) &&
			!slices.ContainsFunc(set.parts, func(part val) bool { return !isInhabited(part) })
	}
	return false
}

// isInhabited reports whether a set surely has an element.
func isInhabited(set val) bool {
	lazy, ok := set.(*lazySet)
	if !ok || lazy.op == ir.Range {
		return sizeBound(set) > 0
	}
	return lazy.op == ir.Powerset || lazy.op == ir.SeqSet || isInfinite(set)
}
