package symbolic

import (
	"math/big"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxIntPairs is the most pairs of operands that are tried before arithmetic is left to the solver.
const maxIntPairs = 40_000

// AsInt gives an integer, or a choice of known integers; v is undefined where it is no integer.
func (e *Algebra) AsInt(v *Val) *Val {
	if v.Sorts() == 1<<IntKind {
		return v
	}
	if options := e.Only(v, IntKind); len(options) > 0 {
		return e.choice(options)
	}
	return e.Integer(0)
}

func (e *Algebra) term(v *Val) circuit.Term {
	switch {
	case v.Known != nil:
		return e.Int(v.Known.Int())
	case v.Kind == ChoiceKind:
		return e.mergeTerms(e.Every(v))
	}
	return circuit.Term(v.Lit)
}

func (e *Algebra) mergeTerms(options []Part) circuit.Term {
	t := e.term(options[0].V)
	for _, o := range options[1:] {
		t = e.Pick(o.On, e.term(o.V), t)
	}
	return t
}

func (e *Algebra) fromTerm(t circuit.Term) *Val {
	if l := Lit(t); e.Kind(l) == circuit.IntConst {
		return e.Constant(value.NewInt(e.Number(l)))
	}
	return e.intern(Val{Kind: IntKind, Lit: Lit(t)})
}

// Arithmetic applies an operator to two integers.
func (e *Algebra) Arithmetic(op ir.Op, a, b *Val) *Val {
	if a.Known != nil && b.Known != nil {
		return e.calculate(op, a.Known.Int(), b.Known.Int())
	}
	return e.derive(deriveOperator+Derivation(op), a, b, func() *Val {
		if e.Ways(a)*e.Ways(b) > maxIntPairs && (op != ir.Pow || b.Kind != ChoiceKind) {
			return e.fromTerm(e.termArithmetic(op, e.term(a), b))
		}
		if b.Kind == ChoiceKind {
			return e.Across(e.Every(b), func(y *Val) *Val { return e.Arithmetic(op, a, y) })
		}
		return e.Across(e.Alternatives(a), func(x *Val) *Val { return e.Arithmetic(op, x, b) })
	})
}

func (e *Algebra) calculate(op ir.Op, x, y int64) *Val {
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
		return e.Wrong()
	}
	if !a.IsInt64() {
		return e.Wrong()
	}
	return e.Constant(value.NewInt(a.Int64()))
}

// termArithmetic is over the mathematical integers, which do not overflow.
func (e *Algebra) termArithmetic(op ir.Op, a circuit.Term, operand *Val) circuit.Term {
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
		e.Fail(e.Circuit.Same(b, zero))
		return e.Pick(e.Less(b, zero), e.Quotient(negate(a), negate(b)), e.Quotient(a, b))
	case ir.Mod:
		e.Fail(e.Less(zero, b).Not())
		return e.Plus(a, negate(e.Times(b, e.Quotient(a, b))))
	}
	if operand.Known == nil || operand.Known.Int() > 16 {
		e.Refuse(diag.Unsupported, "%s needs a small exponent with a finite range", e.Pos.Brief())
	}
	exponent, power := operand.Known.Int(), e.Int(1)
	if exponent <= 0 {
		e.Fail(e.Or(circuit.Const(exponent < 0), e.Circuit.Same(a, zero)))
	}
	for range exponent {
		power = e.Times(power, a)
	}
	return power
}
