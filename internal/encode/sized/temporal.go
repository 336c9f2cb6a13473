package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// lasso is an infinite behaviour. After its last state comes a stuttering step to the state
// where the loop starts, which equals it.
type lasso struct {
	*Encoder
	states []State
	inLoop []lit // by position
	// future is set for a prefix, which has no loop: the truth that whatever comes after it is taken to have.
	future *lit
}

// OnLasso encodes a temporal formula on the behaviour that runs through states and then
// repeats from the position where loop is true. Exactly one of loop is, and the caller
// asserts that the state there equals the last.
func (e *Encoder) OnLasso(x *ir.Expr, states []State, loop []lit) Truth {
	e.enter(x, nil, nil)
	l, inLoop := &lasso{Encoder: e, states: states}, no
	for _, starts := range loop {
		inLoop = e.Or(inLoop, starts)
		l.inLoop = append(l.inLoop, inLoop)
	}
	l.inLoop[len(loop)-1] = yes
	holds := l.series(e.compile(x), nil)[0]
	// Every position is read, whether the answer needs it or not.
	e.Approximate = e.Approximate || e.Err != no
	return Truth{holds, e.Err}
}

// OnPrefix is false only if no behaviour that starts with the states satisfies the temporal formula.
// Whatever the formula asks of later states is taken to turn out in its favour.
func (e *Encoder) OnPrefix(x *ir.Expr, states []State) Truth {
	e.enter(x, nil, nil)
	favourable := yes
	holds := (&lasso{Encoder: e, states: states, future: &favourable}).series(e.compile(x), nil)[0]
	return Truth{holds, e.Err}
}

// opposite is the lasso in which to read what stands under a negation.
func (l *lasso) opposite() *lasso {
	if l.future == nil {
		return l
	}
	future := l.future.Not()
	return &lasso{Encoder: l.Encoder, states: l.states, future: &future}
}

// everywhere gives f at each position, with the step that leaves it.
func (l *lasso) everywhere(f func() lit) []lit {
	outer, series := l.frame, make([]lit, len(l.states))
	for i, s := range l.states {
		l.cur, l.next = s, l.states[min(i+1, len(l.states)-1)]
		series[i] = f()
	}
	l.frame = outer
	return series
}

func negated(series []lit) []lit {
	out := make([]lit, len(series))
	for i, x := range series {
		out[i] = x.Not()
	}
	return out
}

func (l *lasso) either(as, bs []lit) []lit {
	out := make([]lit, len(as))
	for i := range out {
		out[i] = l.Or(as[i], bs[i])
	}
	return out
}

func (l *lasso) both(as, bs []lit) []lit { return negated(l.either(negated(as), negated(bs))) }

func (l *lasso) constantly(x lit) []lit { return slices.Repeat([]lit{x}, len(l.states)) }

func (l *lasso) infinitelyOften(series []lit) lit {
	if l.future != nil {
		return *l.future
	}
	return l.Any(l.both(l.inLoop, series)...)
}

func (l *lasso) eventually(series []lit) []lit {
	out, later := make([]lit, len(series)), l.infinitelyOften(series)
	for i, x := range slices.Backward(series) {
		later = l.Or(later, x)
		out[i] = later
	}
	return out
}

func (l *lasso) always(series []lit) []lit { return negated(l.opposite().eventually(negated(series))) }

// series gives the truth of a formula from each position on.
func (l *lasso) series(n *node, env *binding) []lit {
	if !reaches(n.uses, env, func(u uses) bool { return u.temporal }) {
		series := l.everywhere(func() lit { return l.truth(n, env) })
		if l.future != nil && mayPrime(n.uses, env) {
			series[len(series)-1] = *l.future
		}
		return series
	}
	if body, inner := l.expansion(n, env); body != nil {
		return l.series(body, inner)
	}
	arg := func(i int) []lit { return l.series(n.args[i], env) }
	not := func(i int) []lit { return negated(l.opposite().series(n.args[i], env)) }
	switch n.Op {
	case ir.Not:
		return not(0)
	case ir.And, ir.Or:
		out, combine := arg(0), l.either
		if n.Op == ir.And {
			combine = l.both
		}
		for i := range n.args[1:] {
			out = combine(out, arg(i+1))
		}
		return out
	case ir.Implies:
		if excused := not(0); slices.ContainsFunc(excused, func(x lit) bool { return x != yes }) {
			return l.either(excused, arg(1))
		}
		return l.constantly(yes)
	case ir.Equiv:
		return l.either(l.both(arg(0), arg(1)), l.both(not(0), not(1)))
	case ir.If, ir.Case:
		return l.chosen(n.args, env)
	case ir.Forall, ir.Exists:
		return l.quantified(n, env)
	case ir.Always:
		return l.always(arg(0))
	case ir.Eventually:
		return l.eventually(arg(0))
	case ir.LeadsTo:
		if excused := not(0); !slices.Equal(excused, l.constantly(yes)) {
			return l.always(l.either(excused, l.eventually(arg(1))))
		}
		return l.always(l.constantly(yes))
	case ir.WeakFair, ir.StrongFair:
		return l.constantly(l.fair(n, env))
	}
	panic(diag.Errorf(diag.Unsupported, n.Pos, "the temporal formula %s cannot be encoded", n.Pos.Brief()))
}

// chosen takes the arms of an IF or a CASE. One that is never taken is not read.
func (l *lasso) chosen(arms []*node, env *binding) []lit {
	out := l.constantly(no)
	switch len(arms) {
	case 0:
		l.Fail(yes)
		return out
	case 1:
		return l.series(arms[0], env)
	}
	if taken := l.series(arms[0], env); !slices.Equal(taken, out) {
		out = l.both(taken, l.series(arms[1], env))
	}
	if passed := negated(l.opposite().series(arms[0], env)); !slices.Equal(passed, l.constantly(no)) {
		out = l.either(out, l.both(passed, l.chosen(arms[2:], env)))
	}
	return out
}

// quantified reads the set at each position, since it may depend on the state there.
func (l *lasso) quantified(n *node, env *binding) []lit {
	var sets [][]part
	l.everywhere(func() lit {
		sets = append(sets, l.Every(l.Listed(l.eval(n.args[0], env))))
		return no
	})
	out, bodies := l.constantly(no), map[*val][]lit{}
	for i, set := range sets {
		for _, p := range set {
			if bodies[p.V] == nil {
				if bodies[p.V] = l.series(n.args[1], env.with(n.Bound, p.V)); n.Op == ir.Forall {
					bodies[p.V] = negated(bodies[p.V])
				}
			}
			out[i] = l.Or(out[i], l.And(p.On, bodies[p.V][i]))
		}
	}
	if n.Op == ir.Forall {
		return negated(out)
	}
	return out
}

func (l *lasso) fair(n *node, env *binding) lit {
	if l.future != nil {
		return *l.future
	}
	if n.companion == nil {
		n.companion = l.compile(ir.New(ir.Enabled, n.Pos, ir.New(ir.Angle, n.Pos, n.Args...)))
	}
	enabled, taken := l.series(n.companion, env), l.infinitelyOften(l.series(n.companion.args[0], env))
	if n.Op == ir.WeakFair {
		return l.Or(taken, l.infinitelyOften(negated(enabled)))
	}
	return l.Or(taken, l.infinitelyOften(enabled).Not())
}
