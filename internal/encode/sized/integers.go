package sized

import (
	"math/big"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxIntPairs is the most pairs of operands that are tried before arithmetic is left to the solver.
const maxIntPairs = 40_000

// asInt gives an integer, or a choice of known integers; v is undefined where it is no integer.
func (e *Encoder) asInt(v *val) *val {
	if v.sorts() == 1<<intKind {
		return v
	}
	if options := e.only(v, intKind); len(options) > 0 {
		return e.choice(options)
	}
	return e.integer(0)
}

func (e *Encoder) term(v *val) circuit.Term {
	switch {
	case v.known != nil:
		return e.Int(v.known.Int())
	case v.kind == choiceKind:
		return e.mergeTerms(e.every(v))
	}
	return circuit.Term(v.lit)
}

func (e *Encoder) mergeTerms(options []part) circuit.Term {
	t := e.term(options[0].v)
	for _, o := range options[1:] {
		t = e.Pick(o.on, e.term(o.v), t)
	}
	return t
}

func (e *Encoder) fromTerm(t circuit.Term) *val {
	if l := lit(t); e.Kind(l) == circuit.IntConst {
		return e.constant(value.NewInt(e.Number(l)))
	}
	return e.intern(val{kind: intKind, lit: lit(t)})
}

func (e *Encoder) integerOperator(n *node, env *binding) *val {
	op, a, b := n.Op, e.asInt(e.eval(n.args[0], env)), (*val)(nil)
	if op == ir.Neg {
		op, a, b = ir.Sub, e.integer(0), a
	} else {
		b = e.asInt(e.eval(n.args[1], env))
	}
	switch op {
	case ir.Lt:
		return e.boolean(e.less(a, b))
	case ir.Gt:
		return e.boolean(e.less(b, a))
	case ir.Le:
		return e.boolean(e.less(b, a).Not())
	case ir.Ge:
		return e.boolean(e.less(a, b).Not())
	}
	return e.arithmetic(op, a, b)
}

func (e *Encoder) arithmetic(op ir.Op, a, b *val) *val {
	if a.known != nil && b.known != nil {
		return e.calculate(op, a.known.Int(), b.known.Int())
	}
	return e.derive(deriveOperator+derivation(op), a, b, func() *val {
		if e.ways(a)*e.ways(b) > maxIntPairs && (op != ir.Pow || b.kind != choiceKind) {
			return e.fromTerm(e.termArithmetic(op, e.term(a), b))
		}
		if b.kind == choiceKind {
			return e.across(e.every(b), func(y *val) *val { return e.arithmetic(op, a, y) })
		}
		return e.across(e.options(a), func(x *val) *val { return e.arithmetic(op, x, b) })
	})
}

func (e *Encoder) calculate(op ir.Op, x, y int64) *val {
	a, b := big.NewInt(x), big.NewInt(y)
	switch {
	case op == ir.Add:
		a.Add(a, b)
	case op == ir.Sub:
		a.Sub(a, b)
	case op == ir.Mul:
		a.Mul(a, b)
	case op == ir.Div && y > 0:
		a.Div(a, b)
	case op == ir.Div && y < 0:
		a.Div(a.Neg(a), b.Neg(b))
	case op == ir.Mod && y > 0:
		a.Mod(a, b)
	case op == ir.Pow && y >= 0 && (x != 0 || y != 0) && (y < 64 || x >= -1 && x <= 1):
		a.Exp(a, b, nil)
	default:
		return e.wrong()
	}
	if !a.IsInt64() {
		return e.wrong()
	}
	return e.constant(value.NewInt(a.Int64()))
}

// termArithmetic is over the mathematical integers, which do not overflow.
func (e *Encoder) termArithmetic(op ir.Op, a circuit.Term, operand *val) circuit.Term {
	b, zero := e.term(operand), e.Int(0)
	negate := func(t circuit.Term) circuit.Term { return e.Times(e.Int(-1), t) }
	switch op {
	case ir.Add:
		return e.Plus(a, b)
	case ir.Sub:
		return e.Plus(a, negate(b))
	case ir.Mul:
		return e.Times(a, b)
	case ir.Div:
		e.fail(e.Circuit.Same(b, zero))
		return e.Pick(e.Less(b, zero), e.Quotient(negate(a), negate(b)), e.Quotient(a, b))
	case ir.Mod:
		e.fail(e.Less(zero, b).Not())
		return e.Plus(a, negate(e.Times(b, e.Quotient(a, b))))
	}
	if operand.known == nil || operand.known.Int() > 16 {
		e.refuse(diag.Unsupported, "%s needs a small exponent with a finite range", e.pos.Brief())
	}
	exponent, power := operand.known.Int(), e.Int(1)
	if exponent <= 0 {
		e.fail(e.Or(circuit.Const(exponent < 0), e.Circuit.Same(a, zero)))
	}
	for range exponent {
		power = e.Times(power, a)
	}
	return power
}
