package sized

import (
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func isPredicate(op ir.Op) bool {
	switch op {
	case ir.Not, ir.And, ir.Or, ir.Implies, ir.Equiv, ir.Eq, ir.In, ir.Subseteq,
		ir.Assert, ir.Unchanged, ir.BoxAction, ir.Angle, ir.Enabled:
		return true
	}
	return false
}

// truth encodes an expression that has to be Boolean.
func (e *Encoder) truth(n *node, env *binding) lit {
	if !n.remember && n.Op >= ir.Not && n.Op <= ir.Eq && e.Err != yes {
		e.nest()
		l := e.predicate(n, env) // spares making a val of the literal
		e.recursion.nesting--
		return l
	}
	v := e.eval(n, env)
	if v.Kind == symbolic.BoolKind {
		return v.Lit
	}
	return e.Select(e.Only(v, symbolic.BoolKind), func(b *val) lit { return b.Lit })
}

// truthUnder encodes a formula that is reached only where guard holds.
func (e *Encoder) truthUnder(guard lit, n *node, env *binding) lit {
	l := no
	e.Under(guard, func() { l = e.truth(n, env) })
	return l
}

func (e *Encoder) predicate(n *node, env *binding) lit {
	switch n.Op {
	case ir.Not:
		return e.truth(n.args[0], env).Not()
	case ir.And:
		return e.junction(n.args, env, 1).Not()
	case ir.Or:
		return e.junction(n.args, env, 0)
	case ir.Implies:
		premise := e.truth(n.args[0], env)
		return e.Implies(premise, e.truthUnder(premise, n.args[1], env))
	case ir.Equiv:
		return e.Iff(e.truth(n.args[0], env), e.truth(n.args[1], env))
	case ir.Eq:
		a, b := e.eval(n.args[0], env), e.eval(n.args[1], env)
		e.CompareKinds(a, b)
		return e.Equal(a, b)
	case ir.In:
		x := e.eval(n.args[0], env)
		return e.Contains(e.eval(n.args[1], env), x)
	case ir.Subseteq:
		return e.Subset(e.eval(n.args[0], env), e.eval(n.args[1], env))
	case ir.Assert:
		e.Fail(e.truth(n.args[0], env).Not())
		return yes
	case ir.Unchanged:
		return e.unchanged(n.args[0], env)
	case ir.BoxAction:
		step := e.truth(n.args[0], env)
		e.Under(step.Not(), func() { step = e.Or(step, e.unchanged(n.args[1], env)) })
		return step
	case ir.Angle:
		step := e.truth(n.args[0], env)
		e.Under(step, func() { step = e.And(step, e.unchanged(n.args[1], env).Not()) })
		return step
	}
	return e.enabled(n.args[0], env)
}

func (e *Encoder) unchanged(n *node, env *binding) lit {
	return e.Equal(e.primed(n, env), e.eval(n, env))
}

// junction is the disjunction of the formulas, each negated if flip is 1.
func (e *Encoder) junction(ns []*node, env *binding, flip lit) lit {
	var room [4]lit
	s := symbolic.Search{Alternatives: room[:0]}
	for _, n := range ns {
		if s.Add(e.Algebra, yes, func() lit { return e.truth(n, env) ^ flip }) {
			break
		}
	}
	return e.Any(s.Alternatives...)
}

// arms visits each arm of an IF or a CASE that may be taken, with the condition for it.
func (e *Encoder) arms(n *node, env *binding, visit func(taken lit, arm *node)) {
	open := yes
	args := n.args
	for ; len(args) >= 2 && open != no; args = args[2:] {
		cond := e.truthUnder(open, args[0], env)
		if taken := e.And(open, cond); taken != no {
			visit(taken, args[1])
		}
		open = e.And(open, cond.Not())
	}
	if len(args) == 0 {
		e.Fail(open)
	} else if open != no {
		visit(open, args[0])
	}
}

func (e *Encoder) conditional(n *node, env *binding) *val {
	var options []part
	e.arms(n, env, func(taken lit, arm *node) {
		options = append(options, part{On: taken, V: e.evalUnder(taken, arm, env)})
	})
	return e.Merge(options)
}
