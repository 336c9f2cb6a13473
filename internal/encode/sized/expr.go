package sized

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// eval encodes an expression in the current frame.
func (e *Encoder) eval(n *node, env *binding) *val {
	switch {
	case n.literal != nil:
		return n.literal
	case e.Err == yes:
		return e.Undefined
	case n.Op == ir.Ref:
		return e.valueOf(env.find(n.Bound))
	}
	outer := e.Pos
	if n.Pos.Src != nil {
		e.Pos = &n.Pos
	}
	var v *val
	e.nest()
	if n.remember {
		v = e.remembered(n, env)
	} else {
		v = e.compute(n, env)
	}
	e.recursion.nesting--
	e.Pos = outer
	return v
}

// evalUnder encodes an expression that is reached only where guard holds.
func (e *Encoder) evalUnder(guard lit, n *node, env *binding) *val {
	v := e.Undefined
	e.Under(guard, func() { v = e.eval(n, env) })
	return v
}

func (e *Encoder) evalAll(ns []*node, env *binding) []*val {
	vs := make([]*val, len(ns))
	for i, n := range ns {
		vs[i] = e.eval(n, env)
	}
	return vs
}

func (e *Encoder) compute(n *node, env *binding) *val {
	e.Tick()
	switch op := n.Op; {
	case op == ir.Var:
		if e.cur == nil || e.cur[n.Var.Index] == nil {
			e.EarlyReads++
			return e.Wrong()
		}
		return e.cur[n.Var.Index]
	case op == ir.Call, op == ir.CallParam:
		return e.call(n, env)
	case op == ir.If, op == ir.Case:
		return e.conditional(n, env)
	case op == ir.Forall, op == ir.Exists:
		return e.Boolean(e.quantifier(n, env))
	case op == ir.Choose:
		return e.choose(n, env)
	case op == ir.Prime:
		return e.primed(n.args[0], env)
	case op == ir.FuncOf, op >= ir.Apply && op <= ir.Merge:
		return e.functionOperator(n, env)
	case op == ir.Filter, op == ir.Map, op >= ir.SetOf && op <= ir.IsFinite && !isPredicate(op):
		return e.setOperator(n, env)
	case op >= ir.Add && op <= ir.Ge:
		return e.integerOperator(n, env)
	case op >= ir.SeqSet && op <= ir.SelectSeq:
		return e.sequenceOperator(n, env)
	case op >= ir.Fold && op <= ir.Binomial:
		return e.aggregate(n, env)
	case op == ir.ToString:
		e.Symmetry.Break()
		return e.Across(e.MustExpand(e.eval(n.args[0], env)), func(v *val) *val {
			return e.Constant(value.NewString(v.Known.String()))
		})
	case isPredicate(op):
		return e.Boolean(e.predicate(n, env))
	case op == ir.Opaque:
		e.Refuse(diag.Unsupported, "%s cannot be encoded", n.Value.Text())
	case op >= ir.Always:
		e.Refuse(diag.Unsupported, "the temporal formula %s cannot stand here", e.Pos.Brief())
	}
	e.Refuse(diag.Unsupported, "%s cannot be encoded", e.Pos.Brief())
	return nil
}

func (e *Encoder) primed(n *node, env *binding) *val {
	outer := e.frame
	e.cur, e.next = e.next, nil
	v := e.eval(n, env)
	e.frame = outer
	return v
}
