package sized

import "github.com/paxsmt/paxsmt/internal/lang/ir"

func (e *Encoder) integerOperator(n *node, env *binding) *val {
	op, a, b := n.Op, e.AsInt(e.eval(n.args[0], env)), (*val)(nil)
	if op == ir.Neg {
		op, a, b = ir.Sub, e.Integer(0), a
	} else {
		b = e.AsInt(e.eval(n.args[1], env))
	}
	switch op {
	case ir.Lt:
		return e.Boolean(e.Precedes(a, b))
	case ir.Gt:
		return e.Boolean(e.Precedes(b, a))
	case ir.Le:
		return e.Boolean(e.Precedes(b, a).Not())
	case ir.Ge:
		return e.Boolean(e.Precedes(a, b).Not())
	}
	return e.Arithmetic(op, a, b)
}
