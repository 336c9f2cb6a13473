package eval

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// elements goes through a set in increasing order. A small set is listed first, and kept.
func (ev *Evaluator) elements(of val) iter.Seq[*value.Value] {
	set, ok := of.(*lazySet)
	switch {
	case !ok || set.listed != nil:
	case ev.isLargeFamily(set):
		return ev.candidates(set, nil)
	case sizeBound(set) > manyElements:
		return ev.stream(set)
	}
	return slices.Values(ev.force(of).Keys())
}

func (ev *Evaluator) list(set *lazySet) *value.Value {
	if set.listed == nil {
		all := ev.stream(set)
		if set.op != ir.Powerset && ev.isLargeFamily(set) {
			all = ev.candidates(set, nil)
		}
		set.listed = value.SortedSet(slices.Collect(all))
	}
	return set.listed
}

// stream makes the elements of a lazy set one by one, in increasing order.
func (ev *Evaluator) stream(set *lazySet) iter.Seq[*value.Value] {
	return func(yield func(*value.Value) bool) {
		switch set.op {
		case ir.Intersect, ir.Minus, ir.Filter:
			for x := range ev.elements(set.parts[0]) {
				if ev.admits(set, x) && !yield(x) {
					return
				}
			}
		case ir.Union, ir.Map:
			slices.Values(ev.gather(set))(yield)
		default:
			ev.generate(set, func(x *value.Value) bool {
				ev.poll()
				return yield(x)
			})
		}
	}
}

// gather lists a Union or a Map, whose elements arise in no order.
func (ev *Evaluator) gather(set *lazySet) (all []*value.Value) {
	for _, part := range set.parts {
		elements := ev.force(part).Keys()
		if len(all)+len(elements) > MaxElements {
			panic(tooLarge(set.expr))
		}
		all = append(all, elements...)
	}
	if set.op == ir.Map {
		for i, x := range all {
			all[i] = ev.value(set.at(x))
		}
	}
	ev.charge(len(all) * bits.Len(uint(len(all)))) // for sorting
	return value.NewSet(all...).Keys()
}

func (ev *Evaluator) generate(set *lazySet, yield func(*value.Value) bool) {
	switch size := sizeBound(set); {
	case size == 0:
	case set.op == ir.Universe:
		panic(diag.Errorf(diag.Unsupported, set.expr.Pos,
			"a bound variable with no range cannot be enumerated; write x \\in S, or override the definition"))
	case !isFinite(set):
		panic(diag.Errorf(diag.Unsupported, set.expr.Pos,
			"%s is infinite, and cannot be enumerated; replace it with a finite set", quote(set.expr)))
	case set.op == ir.Powerset:
		base := ev.force(set.parts[0]).Keys()
		if sizeBound(&lazySet{op: ir.Powerset, parts: []val{value.SortedSet(base)}}) > MaxElements {
			panic(tooLarge(set.expr))
		}
		for n := 0; n <= len(base); n++ {
			if !combinations(base, make([]*value.Value, 0, n), yield) {
				return
			}
		}
	case set.op == ir.Product:
		ev.product(set, yield)
	case set.op == ir.SeqSet:
		yield(value.NewTuple())
	case size > MaxElements || set.op == ir.FuncSet:
		panic(tooLarge(set.expr))
	default:
		for i := range int64(size) {
			if !yield(value.NewInt(set.low + i)) {
				return
			}
		}
	}
}

// combinations fills chosen to its capacity from rest, in every way.
func combinations(rest, chosen []*value.Value, yield func(*value.Value) bool) bool {
	missing := cap(chosen) - len(chosen)
	if missing == 0 {
		return yield(value.SortedSet(slices.Clone(chosen)))
	}
	for i := 0; i+missing <= len(rest); i++ {
		if !combinations(rest[i+1:], append(chosen, rest[i]), yield) {
			return false
		}
	}
	return true
}

func (ev *Evaluator) product(set *lazySet, yield func(*value.Value) bool) {
	ranges, size := make([][]*value.Value, len(set.parts)), 1.0
	for i, part := range set.parts {
		if ranges[i] = ev.force(part).Keys(); len(ranges[i]) == 0 {
			return
		}
		size *= float64(len(ranges[i]))
	}
	if size > MaxElements {
		panic(tooLarge(set.expr))
	}
	for n := range int(size) {
		results := make([]*value.Value, len(ranges))
		for i := len(ranges) - 1; i >= 0; i-- {
			results[i] = ranges[i][n%len(ranges[i])]
			n /= len(ranges[i])
		}
		if !yield(value.SortedFunc(set.keys, results)) {
			return
		}
	}
}
