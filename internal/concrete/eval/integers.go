package eval

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (ev *Evaluator) integer(e *ir.Expr, s scope) int64 {
	return ev.operand(value.Int, e, s).(*value.Value).Int()
}

func (ev *Evaluator) arithmetic(e *ir.Expr, s scope) *value.Value {
	var a, b int64
	if e.Op != ir.Neg {
		a = ev.integer(e.Args[0], s)
	}
	b = ev.integer(e.Args[len(e.Args)-1], s)
	switch e.Op {
	case ir.Lt:
		return value.NewBool(a < b)
	case ir.Le:
		return value.NewBool(a <= b)
	case ir.Gt:
		return value.NewBool(a > b)
	case ir.Ge:
		return value.NewBool(a >= b)
	}
	n, exact := calculate(e, a, b)
	if !exact {
		panic(overflow(e, "with the operands %d and %d it", a, b))
	}
	return value.NewInt(n)
}

func calculate(e *ir.Expr, a, b int64) (n int64, exact bool) {
	switch e.Op {
	case ir.Add:
		return a + b, (a+b > a) == (b > 0)
	case ir.Sub, ir.Neg:
		return a - b, (a-b < a) == (b > 0)
	case ir.Mul:
		return multiply(a, b)
	case ir.Div:
		if b == 0 {
			panic(undefined(e, "it divides %d by 0", a))
		}
		if n = a / b; a%b != 0 && (a < 0) != (b < 0) {
			n--
		}
		return n, a != math.MinInt64 || b != -1
	case ir.Mod:
		if b <= 0 {
			panic(undefined(e, "in %d %% %d the divisor is not positive", a, b))
		}
		if n = a % b; n < 0 {
			n += b
		}
		return n, true
	}
	if b < 0 || a == 0 && b == 0 {
		panic(undefined(e, "it raises %d to the power %d", a, b))
	}
	return power(a, b)
}

func multiply(a, b int64) (int64, bool) {
	return a * b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64)
}

func power(base, exponent int64) (n int64, exact bool) {
	if base >= -1 && base <= 1 && exponent > 2 {
		exponent = 2 - exponent%2
	}
	for n, exact = 1, true; exponent > 0 && exact; exponent-- {
		n, exact = multiply(n, base)
	}
	return n, exact
}
