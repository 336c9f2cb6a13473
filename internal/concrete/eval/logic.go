package eval

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (ev *Evaluator) truth(e *ir.Expr, s scope) bool {
	return ev.operand(value.Bool, e, s).(*value.Value).Bool()
}

func (ev *Evaluator) logic(e *ir.Expr, s scope) bool {
	switch e.Op {
	case ir.Not:
		return !ev.truth(e.Args[0], s)
	case ir.And, ir.Or:
		decisive := e.Op == ir.Or
		for _, a := range e.Args {
			if ev.truth(a, s) == decisive {
				return decisive
			}
		}
		return !decisive
	case ir.Implies:
		return !ev.truth(e.Args[0], s) || ev.truth(e.Args[1], s)
	case ir.Equiv:
		return ev.truth(e.Args[0], s) == ev.truth(e.Args[1], s)
	case ir.Assert:
		if !ev.truth(e.Args[0], s) {
			panic(diag.Errorf(diag.Undefined, e.Pos, "an Assert failed: %s", show(ev.eval(e.Args[1], s))))
		}
		return true
	}
	a, b := ev.eval(e.Args[0], s), ev.eval(e.Args[1], s)
	if !value.Comparable(a.Kind(), b.Kind()) {
		panic(undefined(e, "it compares %s, %s, with %s, %s", kindNames[a.Kind()], show(a), kindNames[b.Kind()], show(b)))
	}
	return ev.equal(a, b)
}

// equal compares without listing a lazy set where it can.
func (ev *Evaluator) equal(a, b val) bool {
	x, aListed := a.(*value.Value)
	y, bListed := b.(*value.Value)
	if aListed && bListed {
		return value.Equal(x, y)
	}
	ev.needDefined(a)
	ev.needDefined(b)
	switch {
	case a == b:
		return true
	case a.Kind() != b.Kind():
		return false
	case a.Kind() == value.Func:
		return ev.equal(domainOf(a), domainOf(b)) && value.Equal(ev.force(a), ev.force(b))
	case max(sizeBound(a), sizeBound(b)) <= manyElements:
		return value.Equal(ev.force(a), ev.force(b))
	case sizeBound(a) > sizeBound(b):
		a, b = b, a
	}
	return ev.subset(a, b) && ev.subset(b, a)
}

// branch gives the result that an IF or a CASE selects.
func (ev *Evaluator) branch(e *ir.Expr, s scope) *ir.Expr {
	arms := e.Args
	for ; len(arms) >= 2; arms = arms[2:] {
		if ev.truth(arms[0], s) {
			return arms[1]
		}
	}
	if len(arms) == 0 {
		panic(undefined(e, "no guard of the CASE is true, and it has no OTHER"))
	}
	return arms[0]
}
