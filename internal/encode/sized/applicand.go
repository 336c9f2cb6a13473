package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// applicand evaluates the function of an application. One that is written [x \in S |-> e] needs
// only the results that are asked for, so if another may be undefined it is applied on demand.
func (e *Encoder) applicand(n *node, env *binding) (f *val) {
	if !e.mayConstruct(n) {
		return e.eval(n, env)
	}
	err := e.Apart(func() { f = e.eval(n, env) })
	if err == no {
		return f
	}
	switch n.Op {
	case ir.FuncOf:
		return e.LazyFunction(e.AsSet(e.eval(n.args[0], env)), e.startsAtOne(n), e.bodyAt(n, env, e.applicand))
	case ir.Apply:
		return e.Apply(e.applicand(n.args[0], env), e.eval(n.args[1], env))
	case ir.Prime:
		outer := e.frame
		e.frame = frame{cur: e.next}
		f, e.frame = e.applicand(n.args[0], env), outer
		return f
	case ir.If, ir.Case:
		var options []part
		e.arms(n, env, func(taken lit, arm *node) {
			e.Under(taken, func() { options = append(options, part{On: taken, V: e.applicand(arm, env)}) })
		})
		return e.Merge(options)
	case ir.Ref:
		if c := env.find(n.Bound).written; c != nil {
			return e.applicand(c.n, c.env)
		}
	}
	if body, inner := e.expansion(n, env); body != nil {
		return e.applicand(body, inner)
	}
	e.Fail(err)
	return f
}

// mayConstruct reports whether n may come to a function constructor, or to a parameter that stands for one.
func (e *Encoder) mayConstruct(n *node) bool {
	if n.constructs == nil {
		may := n.Op == ir.FuncOf || n.Op == ir.Ref || n.Op == ir.CallParam
		switch n.Op {
		case ir.Apply, ir.Prime:
			may = e.mayConstruct(n.args[0])
		case ir.If, ir.Case:
			may = slices.ContainsFunc(n.args[1:], e.mayConstruct)
		case ir.Call:
			may = n.CanOpen() && e.mayConstruct(e.bodyOf(n.def))
		}
		n.constructs = &may
	}
	return *n.constructs
}
