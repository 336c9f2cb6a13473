package eval

import (
	"math/big"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// aggregate evaluates a Fold, a Sum or a Binomial.
func (ev *Evaluator) aggregate(e *ir.Expr, s scope) val {
	switch e.Op {
	case ir.Fold:
		return ev.fold(e, s)
	case ir.Sum:
		return ev.sum(e, s)
	}
	return binomial(e, ev.integer(e.Args[0], s), ev.integer(e.Args[1], s))
}

func (ev *Evaluator) fold(e *ir.Expr, s scope) val {
	op, total := e.Args[0].Def, ev.eval(e.Args[1], s)
	for x := range ev.elements(ev.set(e.Args[2], s)) {
		sofar := &frame{parent: s.env, bound: op.Params[1]}
		if v, ok := total.(*value.Value); ok {
			sofar.value = v
		} else { // only the base is lazy, and it may be infinite
			sofar.arg = &argument{expr: e.Args[1], env: s.env}
		}
		total = ev.value(op.Body, s.in(sofar).with(op.Params[0], x))
	}
	return total
}

func (ev *Evaluator) sum(e *ir.Expr, s scope) *value.Value {
	var total, term big.Int
	for x := range ev.elements(ev.set(e.Args[0], s)) {
		total.Add(&total, term.SetInt64(ev.integer(e.Args[1], s.with(e.Bound, x))))
	}
	if !total.IsInt64() {
		panic(overflow(e, "the sum %s", &total))
	}
	return value.NewInt(total.Int64())
}

func binomial(e *ir.Expr, n, k int64) *value.Value {
	switch {
	case n < 0 || k < 0:
		panic(undefined(e, "it chooses %d things from %d", k, n))
	case k > n:
		return value.NewInt(0)
	}
	// Each step gives the next coefficient of row n. They grow, so an overflow ends the loop early.
	ways := big.NewInt(1)
	for i := range min(k, n-k) {
		ways.Mul(ways, big.NewInt(n-i)).Quo(ways, big.NewInt(i+1))
		if !ways.IsInt64() {
			panic(overflow(e, "with the operands %d and %d it", n, k))
		}
	}
	return value.NewInt(ways.Int64())
}
