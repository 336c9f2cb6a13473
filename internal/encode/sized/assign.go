package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// unassigned gives the variable that n names in the state being built, if it has no value yet.
func (s *stepper) unassigned(n *node, env *binding, primed bool, b Step) *ir.Variable {
	for n != nil {
		switch {
		case n.Op == ir.Var && primed && b.State[n.Var.Index] == nil:
			return n.Var
		case n.Op == ir.Prime && !primed:
			n, primed = n.args[0], true
		default:
			n, env = s.expansion(n, env)
		}
	}
	return nil
}

func (s *stepper) assign(v *ir.Variable, b Step, choose func() []part) []Step {
	if b.excused {
		s.Refuse(diag.Unsupported, "under ENABLED, %s' gets its value after an <<A>>_v that may rely on it; put this conjunct first", v.Name)
	}
	var steps []Step
	defined := s.within(b, func() {
		for _, option := range choose() {
			if taken := s.where(b, option.On); taken.Guard != no {
				taken.State = slices.Clone(b.State)
				s.Under(option.On, func() { taken.State[v.Index] = s.Solid(option.V) })
				if taken.State[v.Index] != nil {
					steps = append(steps, taken)
				}
			}
		}
	})
	for i := range steps {
		steps[i] = s.where(steps[i], defined.Guard)
	}
	return steps
}

// assignFrom takes x' = e, x' \in S or x' \subseteq S.
func (s *stepper) assignFrom(v *ir.Variable, n *node, env *binding, b Step) []Step {
	return s.assign(v, b, func() []part {
		x := s.eval(n.args[1], env)
		switch n.Op {
		case ir.Eq:
			return []part{{On: yes, V: x}}
		case ir.Subseteq:
			x = s.FamilyOf(n.args[1].Expr, s.AsSet(x), 0, math.MaxInt32)
		}
		return s.witnesses(s.AsSet(x), b, 1)
	})
}

// components gives the expressions that a subscript is a tuple of.
func (e *Encoder) components(n *node, env *binding) []closure {
	if body, inner := e.expansion(n, env); body != nil {
		return e.components(body, inner)
	}
	if n.Op != ir.Tuple {
		return []closure{{n, env}}
	}
	var all []closure
	for _, a := range n.args {
		all = append(all, e.components(a, env)...)
	}
	return all
}

// hold takes UNCHANGED n.
func (s *stepper) hold(n *node, env *binding, b Step) []Step {
	parts := s.components(n, env)
	return s.chain(b, len(parts), func(i int, b Step) []Step {
		c := parts[i]
		if v := s.unassigned(c.n, c.env, true, b); v != nil {
			return s.assign(v, b, func() []part { return []part{{On: yes, V: s.eval(c.n, c.env)}} })
		}
		return s.require(b, func() lit { return s.unchanged(c.n, c.env) })
	})
}

// change keeps b where n changes, or, under ENABLED, is free to.
func (s *stepper) change(n *node, env *binding, b Step) []Step {
	if s.exact && slices.ContainsFunc(s.components(n, env), func(c closure) bool { return s.unassigned(c.n, c.env, true, b) != nil }) {
		b.excused = true
		return []Step{b}
	}
	return s.require(b, func() lit { return s.unchanged(n, env).Not() })
}

// join makes one step of those that have given the same variables a value. Unless their
// guards exclude one another, new inputs choose among them.
func (s *stepper) join(steps []Step, exclusive bool) []Step {
	var joined []Step
	for len(steps) > 0 {
		var same, others []Step
		for _, b := range steps {
			if slices.EqualFunc(b.State, steps[0].State, func(x, y *val) bool { return (x == nil) == (y == nil) }) {
				same = append(same, b)
			} else {
				others = append(others, b)
			}
		}
		joined, steps = append(joined, s.joinAlike(same, exclusive)), others
	}
	return joined
}

func (s *stepper) joinAlike(steps []Step, exclusive bool) Step {
	if len(steps) == 1 {
		return steps[0]
	}
	picks, allowed := make([]lit, len(steps)), make([]lit, len(steps))
	if !exclusive {
		picks = s.OneOf(len(steps))
	}
	joined := Step{State: make(State, len(steps[0].State)), label: steps[0].label}
	alike := !slices.ContainsFunc(steps, func(b Step) bool { return b.label != joined.label || b.picks != nil })
	for i, b := range steps {
		if exclusive {
			picks[i] = b.Guard
		}
		allowed[i], joined.excused = s.Implies(picks[i], b.Guard), joined.excused || b.excused
		joined.named = joined.named.Plus(b.named)
		if alike {
			continue
		}
		for _, p := range b.ways() {
			joined.picks = append(joined.picks, reduce.Pick{Label: p.Label, When: s.And(picks[i], p.When)})
		}
	}
	if joined.Guard = s.All(allowed...); exclusive {
		joined.Guard = s.Any(picks...)
	}
	for v := range joined.State {
		if steps[0].State[v] == nil {
			continue
		}
		options := make([]part, len(steps))
		for i, b := range steps {
			options[i] = part{On: picks[i], V: b.State[v]}
		}
		joined.State[v] = s.Merge(options)
	}
	return joined
}

// joinAll makes one step of complete ones.
func (s *stepper) joinAll(steps []Step) Step {
	if len(steps) == 0 {
		return Step{Guard: no, State: slices.Repeat(State{s.Undefined}, len(s.model.Vars))}
	}
	return s.joinAlike(steps, false)
}

// guard encodes a conjunct of an action that gives no variable a value. TLC tries every
// disjunct of one, so an undefined value in any of them is reached.
func (e *Encoder) guard(n *node, env *binding) lit {
	if n.Op == ir.Call && len(n.args) > 0 && !n.def.Recursive {
		return e.guard(e.open(n, env, false))
	}
	if body, inner := e.expansion(n, env); body != nil {
		return e.guard(body, inner)
	}
	holds := yes
	switch n.Op {
	case ir.And:
		for _, a := range n.args {
			holds = e.AndThen(holds, func() lit { return e.guard(a, env) })
		}
	case ir.Or:
		holds = no
		for _, a := range n.args {
			holds = e.Or(holds, e.guard(a, env))
		}
	case ir.Implies:
		holds = e.AndThen(e.truth(n.args[0], env), func() lit { return e.guard(n.args[1], env).Not() }).Not()
	case ir.If, ir.Case:
		holds = no
		e.arms(n, env, func(taken lit, arm *node) {
			holds = e.Or(holds, e.AndThen(taken, func() lit { return e.guard(arm, env) }))
		})
	case ir.Forall, ir.Exists:
		holds = e.guardQuantifier(n, env)
	default:
		holds = e.truth(n, env)
	}
	return holds
}

func (e *Encoder) guardQuantifier(n *node, env *binding) lit {
	set := e.AsFamily(e.AsSet(e.eval(n.args[0], env)))
	if e.SizeOf(set) > tuning.NarrowFrom || set.Lazy != nil && set.Lazy.Form == ir.Powerset {
		return e.truth(n, env)
	}
	body := func(x *val) lit { return e.guard(n.args[1], env.with(n.Bound, x)) }
	if n.Op == ir.Forall {
		return e.SearchSet(e.Listed(set), func(x *val) lit { return body(x).Not() }).Not()
	}
	return e.Any(symbolic.Guards(e.Every(e.Keep(e.Listed(set), body)))...)
}

// enabled encodes ENABLED action, with the choices that the action makes quantified away.
func (e *Encoder) enabled(action *node, env *binding) lit {
	first, holds, reads := e.Size(), no, e.EarlyReads
	err := no
	e.Apart(func() {
		for _, b := range (&stepper{Encoder: e, from: e.cur, exact: true, faults: &err}).step(action, env, Step{Guard: yes, State: make(State, len(e.model.Vars))}) {
			holds = e.Or(holds, b.Guard)
		}
	})
	if reads != e.EarlyReads && !slices.Contains(e.cur, nil) {
		panic(diag.Errorf(diag.Unsupported, action.Pos,
			"ENABLED %s reads a primed variable before x' = e or x' \\in S gives it a value", action.Pos.Brief()))
	}
	var inputs []lit
	for gate, last := first, e.Size(); gate <= last; gate++ {
		if gate < last && e.Kind(circuit.Of(gate)) == circuit.Input {
			inputs = append(inputs, circuit.Of(gate))
			continue
		}
		var fits, errFits bool
		holds, fits = e.ExistsSubset(holds, inputs, 0, len(inputs))
		err, errFits = e.ExistsSubset(err, inputs, 0, len(inputs))
		if inputs = nil; !fits || !errFits || gate < last && e.Kind(circuit.Of(gate)) == circuit.IntInput {
			e.Refuse(diag.Unsupported, "ENABLED %s chooses among too many values to encode", action.Pos.Brief())
		}
	}
	// TLC stops at the first way that is open, and which that is is not worked out here.
	if e.Approximate = e.Approximate || err != no; e.Exact {
		err = e.And(err, holds.Not())
	}
	e.Fail(err)
	return holds
}
