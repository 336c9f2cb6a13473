package eval

import (
	"iter"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// instances goes, in order, through the elements of set that may decide the binder e. Those
// left out make its body surely true for \A, and surely false for \E and CHOOSE.
func (ev *Evaluator) instances(e *ir.Expr, set val, s scope) iter.Seq[*value.Value] {
	if !ev.isLargeFamily(set) {
		return ev.elements(set)
	}
	return ev.candidates(set, func(p *pruner, member *shape) outcome {
		return p.truth(e.Args[1], s.withSubset(e.Bound, member)).negatedIf(e.Op == ir.Forall)
	})
}

// decider gives the witness of a \E or the counterexample to a \A, and nil if there is none.
func (ev *Evaluator) decider(e *ir.Expr, s scope) *value.Value {
	set := ev.set(e.Args[0], s)
	decides := func(x *value.Value) bool { return ev.truth(e.Args[1], s.with(e.Bound, x)) == (e.Op == ir.Exists) }
	if sizeBound(set) > MaxElements {
		if x := ev.guess(set, s, decides); x != nil {
			return x
		}
	}
	for x := range ev.instances(e, set, s) {
		if decides(x) {
			return x
		}
	}
	return nil
}

func (ev *Evaluator) choose(e *ir.Expr, s scope) *value.Value {
	set := ev.set(e.Args[0], s)
	for x := range ev.instances(e, set, s) {
		if ev.truth(e.Args[1], s.with(e.Bound, x)) {
			return x
		}
	}
	panic(undefined(e, "no element of %s satisfies the condition", show(set)))
}

// guess looks for a wanted element of a set that is too large to go through, among the values
// that the states hold. That finds n in \E n \in Nat : x' = x + n, and m in s' = s \cup {m}.
func (ev *Evaluator) guess(set val, s scope, wanted func(*value.Value) bool) *value.Value {
	if ev.isLargeFamily(set) {
		return nil
	}
	for _, x := range guesses(s) {
		found := false
		if ev.try(func() { found = ev.contains(set, x) && wanted(x) }) == nil && found {
			return x
		}
	}
	return nil
}

// guesses lists the parts of the states' values, the neighbours and differences of their
// integers, and the integers near zero.
func guesses(s scope) []*value.Value {
	const mostIntegers = 32
	var parts []*value.Value
	var collect func(vs []*value.Value)
	collect = func(vs []*value.Value) {
		for _, v := range vs {
			if v != nil && len(parts) < MaxElements {
				parts = append(parts, v)
				collect(v.Keys())
				collect(v.Vals())
			}
		}
	}
	collect(s.next.state)
	collect(s.now.state)
	if len(parts) == 0 {
		return nil
	}
	parts = value.NewSet(append(parts, value.NewInt(0), value.NewInt(1), value.NewInt(-1))...).Keys()
	integers := keep(parts, func(v *value.Value) bool { return v.Kind() == value.Int })
	integers = integers[max(0, len(integers)-mostIntegers):]
	parts = slices.Clone(parts)
	for _, a := range integers {
		for _, b := range integers {
			parts = append(parts, value.NewInt(a.Int()-b.Int()))
		}
	}
	for n := range int64(mostIntegers) {
		parts = append(parts, value.NewInt(n), value.NewInt(-n))
	}
	return value.NewSet(parts...).Keys()
}
