package sized

import (
	"math"
	"math/big"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxFactors is the most factors of a binomial coefficient that are left to the solver.
const maxFactors = 16

// aggregate encodes a Fold, a Sum or a Binomial.
func (e *Encoder) aggregate(n *node, env *binding) *val {
	switch n.Op {
	case ir.Fold:
		return e.fold(n, env)
	case ir.Sum:
		return e.sum(n, env)
	}
	things, taken := e.AsInt(e.eval(n.args[0], env)), e.AsInt(e.eval(n.args[1], env))
	return e.Across(e.MustExpand(taken), func(k *val) *val { return e.binomial(things, k.Known.Int()) })
}

// fold takes a step for each element that the set may hold, and passes the total on where it does not.
func (e *Encoder) fold(n *node, env *binding) *val {
	op, total := n.args[0].def, e.eval(n.args[1], env)
	set := e.Listed(e.eval(n.args[2], env))
	if len(e.Every(set)) > 1 {
		e.Symmetry.ReliesOnOrder(set)
	}
	for _, p := range e.Ascending(set) {
		step := e.evalUnder(p.On, e.bodyOf(op), env.with(op.Params[0], p.V).with(op.Params[1], total))
		total = e.IfElse(p.On, step, total)
	}
	return total
}

// sum relies on no order, so it leaves the symmetry of a model alone.
func (e *Encoder) sum(n *node, env *binding) *val {
	var certain big.Int
	var open []*val
	for _, p := range e.Distinct(e.Listed(e.eval(n.args[0], env))) {
		term := e.Integer(0)
		e.Under(p.On, func() { term = e.AsInt(e.eval(n.args[1], env.with(n.Bound, p.V))) })
		if term = e.IfElse(p.On, term, e.Integer(0)); term.Known != nil {
			certain.Add(&certain, big.NewInt(term.Known.Int()))
		} else {
			open = append(open, term)
		}
	}
	total := e.bigInteger(&certain)
	for _, term := range open {
		total = e.Arithmetic(ir.Add, e.AsInt(total), e.AsInt(term))
	}
	return total
}

func (e *Encoder) binomial(things *val, k int64) *val {
	if k < 0 {
		return e.Wrong()
	}
	if math.IsInf(e.Ways(things), 1) && k <= maxFactors {
		// n (n - 1) ... (n - k + 1) / k!, which is 0 for n < k.
		e.Fail(e.Precedes(things, e.Integer(0)))
		product := e.Integer(1)
		for i := range int(k) {
			product = e.Arithmetic(ir.Mul, product, e.Arithmetic(ir.Sub, things, e.Integer(i)))
		}
		return e.Arithmetic(ir.Div, product, e.bigInteger(new(big.Int).MulRange(1, k)))
	}
	return e.Across(e.MustExpand(things), func(known *val) *val {
		// The coefficient is at least 2^min(k, n-k).
		if n := known.Known.Int(); n >= 0 && min(k, n-k) < 64 {
			return e.bigInteger(new(big.Int).Binomial(n, k))
		}
		return e.Wrong()
	})
}

func (e *Encoder) bigInteger(n *big.Int) *val {
	if !n.IsInt64() {
		return e.Wrong()
	}
	return e.Constant(value.NewInt(n.Int64()))
}
