package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

const (
	mostCompared = 400 // instances of an action, in the search for the nearest
	wrongEffect  = 100 // a conjunct about the next state counts as so many false guards
)

// nearestInstances gives the instances of a false \E that are worth showing. Of an action,
// those are the ones that come closest to making the step.
func (ev *Evaluator) nearestInstances(of instance, most int) []instance {
	if ev.usesOf(of.expr, of.scope.env).level < ir.ActionLevel {
		return ev.firstInstances(nil, of, most)
	}
	var nearest []instance
	least := 0
	for _, in := range ev.firstInstances(nil, of, mostCompared) {
		d := ev.distance(in.expr, in.scope)
		if nearest == nil || d < least {
			nearest, least = nil, d
		}
		if d == least && len(nearest) < most {
			nearest = append(nearest, in)
		}
	}
	return nearest
}

// distance weighs the conjuncts that keep an action from being true of a step.
func (ev *Evaluator) distance(e *ir.Expr, s scope) (d int) {
	weight := 1
	if ev.usesOf(e, s.env).level >= ir.ActionLevel {
		weight = wrongEffect
	}
	if ev.try(func() { d = ev.distanceWithin(e, s, weight) }) != nil {
		return weight
	}
	return d
}

func (ev *Evaluator) distanceWithin(e *ir.Expr, s scope, weight int) int {
	var parts []int
	switch {
	case weight < wrongEffect:
	case e.Op == ir.Call && !e.Def.Recursive:
		return ev.distance(ev.expand(e, s))
	case e.Op == ir.And || e.Op == ir.Or:
		for _, a := range e.Args {
			parts = append(parts, ev.distance(a, s))
		}
	case e.Op == ir.Exists:
		for _, in := range ev.firstInstances(nil, instance{component: component{e, s}}, mostCompared/20) {
			parts = append(parts, ev.distance(in.expr, in.scope))
		}
	}
	switch {
	case parts == nil && ev.truth(e, s):
		return 0
	case parts == nil:
		return weight
	case e.Op != ir.And:
		return slices.Min(parts)
	}
	total := 0
	for _, p := range parts {
		total += p
	}
	return total
}
