package sized

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Goals splits a formula, read between cur and next, into literals such that if it can be
// false after the step, one of them can. Of instances that mirror one another, it keeps one.
// The literals mean nothing where the formula is undefined.
func (e *Encoder) Goals(x *ir.Expr, cur, next State, after Step) []circuit.Lit {
	e.enter(x, cur, next)
	return e.goals(e.compile(x), nil, after.named)
}

func (e *Encoder) goals(n *node, env *binding, named *reduce.Names) (goals []lit) {
	// The whole formula has been encoded before, with its undefined values.
	e.Apart(func() {
		whole := e.truth(n, env)
		if e.Err = no; whole == yes {
			return
		}
		if whole == no || !e.Attempt(func() { goals = e.splitGoal(n, env, named) }) || goals == nil {
			goals = []lit{whole}
		}
	})
	return goals
}

// splitGoal gives nil for a formula that it cannot split.
func (e *Encoder) splitGoal(n *node, env *binding, named *reduce.Names) []lit {
	goals := []lit{}
	provided := func(premise lit, body *node, env *binding, named *reduce.Names) {
		if premise != no {
			for _, g := range e.goals(body, env, named) {
				goals = append(goals, e.Implies(premise, g))
			}
		}
	}
	switch {
	case n.Op == ir.Call && !n.def.Recursive:
		body, inner := e.open(n, env, false)
		provided(yes, body, inner, named)
	case n.Op == ir.And:
		reached := yes
		for _, a := range n.args {
			if reached != no {
				provided(yes, a, env, named)
				e.Apart(func() { reached = e.And(reached, e.truth(a, env)) })
			}
		}
	case n.Op == ir.Implies:
		provided(e.truth(n.args[0], env), n.args[1], env, named)
	case n.Op == ir.Prime:
		outer := e.frame
		e.cur, e.next = e.next, nil
		provided(yes, n.args[0], env, named)
		e.frame = outer
	case n.Op == ir.Forall:
		set := e.AsSet(e.eval(n.args[0], env))
		if s := e.OpenSubsets(set); s != nil {
			return e.goalsOverSubsets(s, n, env, named)
		}
		for _, p := range e.Symmetry.Representatives(e.Every(e.narrow(e.Listed(set), n, env)), named) {
			provided(p.On, n.args[1], env.with(n.Bound, p.V), e.Symmetry.Name(named, p.V))
		}
	default:
		return nil
	}
	return goals
}

func (e *Encoder) goalsOverSubsets(s *symbolic.SubsetSearch, n *node, env *binding, named *reduce.Names) []lit {
	goals := []lit{}
	for _, g := range e.goals(n.args[1], env.with(n.Bound, s.Element), named) {
		fails, ok := e.SomeSubset(s, g.Not())
		if !ok {
			return nil
		}
		goals = append(goals, fails.Not())
	}
	return goals
}
