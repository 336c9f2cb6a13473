package resolve

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// mostGuardParts is the most subformulas that are searched for the bounds of one variable.
const mostGuardParts = 200

// narrowBinders gives a range to each quantifier and CHOOSE below e that is over Nat or Int, and
// whose guard bounds its variable: \A j \in Nat : j <= i => P becomes \A j \in 0..i : j <= i => P.
// The guard stays, so the range need only hold every number that passes it.
func narrowBinders(e *ir.Expr, seen map[*ir.Expr]bool) {
	if e == nil || len(e.Args) == 0 && e.Def == nil || seen[e] {
		return
	}
	seen[e] = true
	for _, a := range e.Args {
		narrowBinders(a, seen)
	}
	if e.Def != nil {
		narrowBinders(e.Def.Body, seen)
	}
	switch e.Op {
	case ir.Forall, ir.Exists, ir.Choose, ir.Map, ir.Card, ir.Sum:
		// Elsewhere a filter may be asked for one member only, and must not test the others.
		if set := e.Args[0].Unfold(); set.Op == ir.Filter {
			e.Args = append([]*ir.Expr{narrowed(set, e.Args[0])}, e.Args[1:]...)
		} else if e.Op == ir.Forall || e.Op == ir.Exists || e.Op == ir.Choose {
			e.Args = narrowed(e, e).Args
		}
	}
}

// narrowed gives a copy of a binder with a range for its set, or else otherwise.
func narrowed(binder, otherwise *ir.Expr) *ir.Expr {
	numbers := binder.Args[0].Unfold().Op
	if numbers != ir.Nat && numbers != ir.Int {
		return otherwise
	}
	pos := binder.Args[0].Pos
	g := guard{x: binder.Bound, assigns: binder.Op == ir.Exists, fuel: mostGuardParts}
	g.read(binder.Args[1], binder.Op != ir.Forall)
	if numbers == ir.Nat && g.lo == nil {
		g.lo = integer(pos, 0)
	} else if numbers == ir.Nat {
		g.lo = ir.New(ir.If, pos, ir.New(ir.Lt, pos, g.lo, integer(pos, 0)), integer(pos, 0), g.lo)
	}
	if g.lo == nil || g.hi == nil {
		return otherwise
	}
	set := ir.New(ir.Range, pos, g.lo, g.hi)
	if len(g.needs) > 0 {
		set = ir.New(ir.If, pos, ir.New(ir.And, pos, g.needs...), set, ir.New(ir.SetOf, pos))
	}
	copied := *binder
	copied.Args = []*ir.Expr{set, binder.Args[1]}
	return &copied
}

// A guard collects what has to be true of x for a binder's body to have a given truth value.
type guard struct {
	x      *ir.Bound
	lo, hi *ir.Expr
	inner  []*ir.Expr // the quantifiers between x's binder and what is being read
	// passed are the conditions free of x that have been read. A bound may be defined only where
	// those before it hold, which are the needs.
	passed, needs []*ir.Expr
	assigns       bool // the body may be an action or an initial predicate
	assigned      bool // what has been read may have given a variable its value
	fuel          int
}

// read takes in that e has the truth value want.
func (g *guard) read(e *ir.Expr, want bool) {
	if g.fuel--; g.fuel < 0 || g.lo != nil && g.hi != nil {
		return
	}
	switch {
	case e.Op == ir.Not:
		g.read(e.Args[0], !want)
	case e.Op == ir.And && want, e.Op == ir.Or && !want:
		for _, a := range e.Args {
			g.read(a, want)
		}
	case e.Op == ir.Implies && !want:
		g.read(e.Args[0], true)
		g.read(e.Args[1], false)
	case !mentions(e, g.x):
		g.pass(e, want)
	case e.Op == ir.Exists && want, e.Op == ir.Forall && !want:
		g.inner = append(g.inner, e)
		g.read(e.Args[1], want)
		g.inner = g.inner[:len(g.inner)-1]
	case e.CanOpen():
		g.read(ir.Inline(e), want)
	case e.Op == ir.In && want && e.Args[1].Unfold().Op == ir.Range:
		ends := e.Args[1].Unfold().Args
		g.below(ends[0], e.Args[0], 0)
		g.below(e.Args[0], ends[1], 0)
	case e.Op == ir.Lt && want, e.Op == ir.Ge && !want:
		g.below(e.Args[0], e.Args[1], 1)
	case e.Op == ir.Le && want, e.Op == ir.Gt && !want:
		g.below(e.Args[0], e.Args[1], 0)
	case e.Op == ir.Gt, e.Op == ir.Le:
		g.below(e.Args[1], e.Args[0], 1)
	case e.Op == ir.Ge, e.Op == ir.Lt:
		g.below(e.Args[1], e.Args[0], 0)
	default:
		g.assigned = g.assigned || g.assigns && mayAssign(e)
	}
}

// pass takes in a condition that is free of x.
func (g *guard) pass(e *ir.Expr, want bool) {
	if g.assigned = g.assigned || g.assigns && mayAssign(e) || ir.LevelOf(e) > ir.StateLevel; g.assigned || !g.settled(e) {
		return
	}
	if !want {
		e = ir.New(ir.Not, e.Pos, e)
	}
	g.passed = append(g.passed, e)
}

// mayAssign reports whether e may give a variable its value. A parameter may stand for a variable or an action.
func mayAssign(e *ir.Expr) (may bool) {
	isParameter := func(e *ir.Expr) bool { return e.Op == ir.Ref || e.Op == ir.CallParam }
	ir.Walk(e, func(part *ir.Expr) {
		switch part.Op {
		case ir.Eq, ir.In, ir.Subseteq:
			may = may || slices.Contains([]ir.Op{ir.Var, ir.Prime, ir.Call, ir.Ref}, part.Args[0].Op)
		case ir.And, ir.Or, ir.Implies, ir.If, ir.Case, ir.Exists, ir.Forall, ir.Call:
			may = may || slices.ContainsFunc(part.Args, isParameter)
		}
	})
	return may || isParameter(e)
}

// below takes in that a + gap <= b.
func (g *guard) below(a, b *ir.Expr, gap int) {
	g.limit(&g.hi, a, ir.New(ir.Sub, b.Pos, g.end(b, 1), integer(b.Pos, gap)))
	g.limit(&g.lo, b, ir.New(ir.Add, a.Pos, g.end(a, 0), integer(a.Pos, gap)))
}

// end gives the first or the second end of the range of an inner variable, and any other e as it is.
func (g *guard) end(e *ir.Expr, which int) *ir.Expr {
	for _, binder := range g.inner {
		if set := binder.Args[0].Unfold(); e.Op == ir.Ref && e.Bound == binder.Bound && set.Op == ir.Range {
			return set.Args[which]
		}
	}
	return e
}

// limit sets an end that has no value yet, if side is x, or x plus or minus something.
func (g *guard) limit(end **ir.Expr, side, bound *ir.Expr) {
	switch {
	case *end != nil:
	case side.Op == ir.Add:
		g.limit(end, side.Args[0], ir.New(ir.Sub, bound.Pos, bound, side.Args[1]))
		g.limit(end, side.Args[1], ir.New(ir.Sub, bound.Pos, bound, side.Args[0]))
	case side.Op == ir.Sub:
		g.limit(end, side.Args[0], ir.New(ir.Add, bound.Pos, bound, side.Args[1]))
	case side.Op != ir.Ref || side.Bound != g.x || !g.settled(bound):
	case isPlain(bound, !g.assigned):
		*end = bound
	case !g.assigned:
		*end, g.needs = bound, slices.Clone(g.passed)
	}
}

// isPlain reports whether e is made of literals, sums and differences, and of names if those are allowed.
func isPlain(e *ir.Expr, names bool) bool {
	if e = e.Unfold(); e.Op == ir.Add || e.Op == ir.Sub {
		return isPlain(e.Args[0], names) && isPlain(e.Args[1], names)
	}
	return e.Op == ir.Lit || names && e.Op == ir.Ref
}

// settled reports whether e can be read outside x's binder.
func (g *guard) settled(e *ir.Expr) bool {
	return !mentions(e, g.x) && !slices.ContainsFunc(g.inner, func(binder *ir.Expr) bool { return mentions(e, binder.Bound) })
}

func mentions(e *ir.Expr, x *ir.Bound) (found bool) {
	ir.Walk(e, func(part *ir.Expr) { found = found || part.Op == ir.Ref && part.Bound == x })
	return found
}
