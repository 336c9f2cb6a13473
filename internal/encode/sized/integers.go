package sized

import (
	"cmp"
	"math"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (e *Encoder) integerOperator(n *node, env *binding) *val {
	if n.Op >= ir.Lt && n.Op <= ir.Ge {
		return e.Boolean(e.comparison(n, env))
	}
	op, a, b := n.Op, e.AsInt(e.eval(n.args[0], env)), (*val)(nil)
	if op == ir.Neg {
		op, a, b = ir.Sub, e.Integer(0), a
	} else {
		b = e.AsInt(e.eval(n.args[1], env))
	}
	return e.Arithmetic(op, a, b)
}

func (e *Encoder) comparison(n *node, env *binding) lit {
	a, b := e.compared(n.args[0], n.args[1], env)
	switch a, b = e.AsInt(a), e.AsInt(b); n.Op {
	case ir.Lt:
		return e.Precedes(a, b)
	case ir.Gt:
		return e.Precedes(b, a)
	case ir.Le:
		return e.Precedes(b, a).Not()
	}
	return e.Precedes(a, b).Not()
}

// compared evaluates the two sides of a comparison. A count is cut off above the number that it is compared with.
func (e *Encoder) compared(x, y *node, env *binding) (a, b *val) {
	side := func(n *node) func(other *val) *val {
		count, inner := n, env
		for count.Op == ir.Call && count.CanOpen() && e.bodyOf(count.def).Op == ir.Card {
			count, inner = e.open(count, inner, false)
		}
		if count.Op != ir.Card {
			v := e.eval(n, env)
			return func(*val) *val { return v }
		}
		set := e.AsSet(e.eval(count.args[0], inner))
		return func(other *val) *val {
			if other != nil && other.Kind == symbolic.IntKind && other.Known != nil && other.Known.Int() < math.MaxInt32 {
				return e.CardinalityUpTo(set, int(max(other.Known.Int(), 0))+1)
			}
			if other == nil {
				return nil
			}
			return e.Cardinality(set)
		}
	}
	left, right := side(x), side(y)
	a = left(cmp.Or(right(nil), e.Undefined))
	return a, right(a)
}
