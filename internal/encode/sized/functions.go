package sized

import (
	"math"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (e *Encoder) functionOperator(n *node, env *binding) *val {
	switch n.Op {
	case ir.FuncOf:
		domain := e.AsSet(e.eval(n.args[0], env))
		if math.IsInf(e.SizeOf(domain), 1) || n.inner {
			return e.LazyFunction(domain, e.startsAtOne(n), e.bodyAt(n, env, e.descent))
		}
		return e.Tabulate(domain, e.startsAtOne(n), e.bodyAt(n, env, e.eval))
	case ir.Apply:
		f := e.applicand(n.args[0], env)
		return e.Apply(f, e.eval(n.args[1], env))
	case ir.Except:
		return e.except(n, env)
	}
	args := e.evalAll(n.args, env)
	switch {
	case e.Err == yes:
		return e.Undefined
	case n.Op == ir.Domain:
		return e.Domain(args[0])
	case n.Op == ir.Merge:
		return e.Override(args[0], args[1])
	}
	cells := make([]part, len(args))
	for i, a := range args {
		if n.Op == ir.Record {
			cells[i] = part{On: yes, Key: e.Constant(n.Fields[i]), V: a}
		} else {
			cells[i] = part{On: yes, Key: e.Integer(i + 1), V: a}
		}
	}
	return e.Function(cells, false)
}

// onDemand makes the function of a recursive definition, which is evaluated where it is applied.
func (e *Encoder) onDemand(n *node, env *binding) *val {
	key, ok := e.keyOf(n, env)
	if r, found := e.onDemands[key]; ok && found {
		e.Fail(r.Err)
		return r.V
	}
	n.args[1].remember = n.args[1].Op > ir.Lambda
	var r symbolic.Result
	doubts := e.Doubts()
	r.Err = e.Apart(func() {
		domain := e.AsSet(e.eval(n.args[0], env))
		r.V = e.LazyFunction(domain, e.startsAtOne(n), e.bodyAt(n, env, e.descent))
	})
	if ok && doubts == e.Doubts() {
		e.onDemands[key] = r
	}
	e.Fail(r.Err)
	return r.V
}

func (e *Encoder) except(n *node, env *binding) *val {
	f := e.eval(n.args[0], env)
	if e.isEndless(f) {
		return e.exceptEndless(n, env, f)
	}
	key := func() *val { return e.eval(n.args[1], env) }
	return e.Except(f, key, func(old func() *val) *val {
		at := e.Undefined
		if n.args[2].mentions(n.Bound) {
			at = old()
		}
		return e.eval(n.args[2], env.with(n.Bound, at))
	})
}

// descent evaluates the body of a function that may apply itself.
func (e *Encoder) descent(body *node, env *binding) *val { return e.recurse(body, env, 1) }

// startsAtOne reports whether the domain of a function is written 1..n.
func (e *Encoder) startsAtOne(function *node) bool {
	domain := function.args[0]
	return domain.Op == ir.Range && domain.args[0].literal == e.Integer(1)
}
