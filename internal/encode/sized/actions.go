package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Step is one way, or a free choice among ways, to reach a state.
type Step struct {
	Guard   lit   // when it can be taken
	State   State // what it leads to
	named   *reduce.Names
	label   *reduce.Label
	opening bool          // nothing but disjuncts and witnesses has led here
	excused bool          // an <<A>>_v was taken to change, since a variable of v had no value
	picks   []reduce.Pick // if it joins ways that have labels of their own
}

// stepper reads an action as TLC does: conjuncts such as x' = e build the next state.
type stepper struct {
	*Encoder
	from    State
	initial bool // the state that is built is the current one
	exact   bool // for ENABLED: make no choices that cannot be quantified away
	faults  *lit // if exact: when a way is undefined, which leaves the others open
	survey  bool // ways that have labels of their own are never joined
	listed  int  // the most witnesses of one \E that are followed one by one, if not tuning.MaxWitnesses
	reduced bool // follow one of each set of symmetric witnesses
}

// Initial encodes the states that satisfy init, and when that is undefined.
func (e *Encoder) Initial(init *ir.Expr) (Step, circuit.Lit) {
	s := &stepper{Encoder: e, initial: true}
	return s.joinAll(s.run(init)), e.Err
}

// Transition encodes every step of an action from a state, and when that is undefined.
func (e *Encoder) Transition(action *ir.Expr, from State) (Step, circuit.Lit) {
	s := &stepper{Encoder: e, from: from, listed: tuning.MaxListed}
	steps := s.run(action)
	joined := s.joinAll(steps)
	if !e.NoReduce && e.Crowd(from, joined.State) {
		clear(e.memo)
		return e.Transition(action, from)
	}
	joined.picks = joined.ways()
	return joined, e.Err
}

// Instances is Transition with the steps kept apart, and only one of each symmetric set.
// Whatever else is asserted of the state must be symmetric too.
func (e *Encoder) Instances(action *ir.Expr, from State) ([]Step, circuit.Lit) {
	s := &stepper{Encoder: e, from: from, reduced: e.Symmetry != nil}
	steps := s.run(action)
	if len(steps) <= tuning.MaxInstances {
		return steps, e.Err
	}
	var joined []Step
	for group := range slices.Chunk(steps, (len(steps)+tuning.MaxInstances-1)/tuning.MaxInstances) {
		joined = append(joined, s.joinAll(group))
	}
	return joined, e.Err
}

// Assigns reports whether an action gives every variable a value.
func (e *Encoder) Assigns(action *ir.Expr, from State) bool {
	e.enter(action, from, nil)
	steps := (&stepper{Encoder: e, from: from}).step(e.compile(action), nil, Step{Guard: yes, State: make(State, len(from))})
	return e.Err != yes && !slices.ContainsFunc(steps, Step.incomplete)
}

func (b Step) incomplete() bool { return slices.Contains(b.State, nil) }

func (s *stepper) run(x *ir.Expr) []Step {
	s.enter(x, s.from, nil)
	if s.labels[x] == nil {
		s.labels[x] = &reduce.Label{}
	}
	steps := s.step(s.compile(x), nil, Step{Guard: yes, State: make(State, len(s.model.Vars)), label: s.labels[x], opening: true})
	return slices.DeleteFunc(steps, func(b Step) bool {
		if b.incomplete() {
			s.Fail(b.Guard)
		}
		return b.incomplete()
	})
}

// within runs f with the state that b has built so far, where b is taken. It gives b, which
// under ENABLED goes on only where f is defined.
func (s *stepper) within(b Step, f func()) Step {
	outer, err := s.frame, no
	if s.cur, s.next = s.from, b.State; s.initial {
		s.cur, s.next = b.State, nil
	}
	s.Under(b.Guard, func() {
		f()
		err = s.Err
	})
	if s.frame = outer; s.exact {
		*s.faults, s.Err = s.Or(*s.faults, s.Err), no
		return s.where(b, err.Not())
	}
	return b
}

// require keeps b where cond holds.
func (s *stepper) require(b Step, cond func() lit) []Step {
	holds := no
	b = s.within(b, func() { holds = cond() })
	if b.Guard = s.And(b.Guard, holds); b.Guard == no {
		return nil
	}
	return []Step{b}
}

func (s *stepper) where(b Step, on lit) Step {
	b.Guard = s.And(b.Guard, on)
	return b
}

func (s *stepper) step(n *node, env *binding, b Step) []Step {
	s.Tick()
	s.nest()
	defer func() { s.recursion.nesting-- }()
	switch {
	case b.Guard == no || s.Err == yes:
		return nil
	case !b.incomplete(), s.exact && !mayPrime(n.uses, env):
		return s.require(b, func() lit { return s.truth(n, env) })
	case s.initial && !varies(n.uses, env), !s.initial && !mayPrime(n.uses, env):
		return s.require(b, func() lit { return s.guard(n, env) })
	}
	if n.Pos.Src != nil {
		s.Pos = &n.Pos
	}
	b.opening = b.opening && (n.Op == ir.Or || n.Op == ir.Exists || n.Op == ir.Call || n.Op == ir.And)
	switch n.Op {
	case ir.Ref, ir.Call, ir.CallParam:
		if steps, ok := s.stepInto(n, env, b); ok {
			return steps
		}
	case ir.And:
		return s.chain(b, len(n.args), func(i int, next Step) []Step {
			next.opening = next.opening && next.label == b.label // one conjunct alone adds to the label
			return s.step(n.args[i], env, next)
		})
	case ir.Or:
		var steps []Step
		for i, a := range n.args {
			steps = append(steps, s.step(a, env, b.disjunct(i))...)
		}
		return steps
	case ir.Exists:
		return s.exists(n, env, b)
	case ir.Forall:
		if steps, ok := s.forall(n, env, b); ok {
			return steps
		}
	case ir.If, ir.Case, ir.Implies:
		return s.conditional(n, env, b)
	case ir.Eq, ir.In, ir.Subseteq:
		if v := s.unassigned(n.args[0], env, s.initial, b); v != nil {
			return s.assignFrom(v, n, env, b)
		}
	case ir.Unchanged:
		return s.hold(n.args[0], env, b)
	case ir.BoxAction:
		return append(s.step(n.args[0], env, b), s.hold(n.args[1], env, b)...)
	case ir.Angle:
		var steps []Step
		for _, taken := range s.step(n.args[0], env, b) {
			steps = append(steps, s.change(n.args[1], env, taken)...)
		}
		return steps
	case ir.Prime:
		if !s.initial {
			inner := &stepper{Encoder: s.Encoder, initial: true, exact: s.exact, faults: s.faults, reduced: s.reduced}
			return inner.step(n.args[0], env, b)
		}
	}
	return s.require(b, func() lit { return s.truth(n, env) })
}

// expansion gives what a name or a call stands for, with its arguments passed by name.
func (e *Encoder) expansion(n *node, env *binding) (*node, *binding) {
	switch n.Op {
	case ir.Ref:
		if c := env.find(n.Bound).delayed; c != nil {
			return c.n, c.env
		}
	case ir.Call, ir.CallParam:
		if def, _ := e.callee(n, env); !def.Recursive {
			return e.open(n, env, true)
		}
	}
	return nil, nil
}

func (s *stepper) stepInto(n *node, env *binding, b Step) ([]Step, bool) {
	body, inner := s.expansion(n, env)
	if body == nil && n.Op == ir.Call && len(n.args) > 0 {
		body, inner = s.open(n, env, true)
	}
	if body == nil {
		return nil, false
	}
	s.deepen()
	defer func() { s.recursion.depth-- }()
	return s.step(body, inner, b), true
}

// chain takes count conjuncts in turn.
func (s *stepper) chain(b Step, count int, conjunct func(int, Step) []Step) []Step {
	steps := []Step{b}
	for i := range count {
		if len(steps) > tuning.MaxBranches && !s.exact {
			steps = s.fewer(steps)
		}
		var next []Step
		for _, b := range steps {
			next = append(next, conjunct(i, b)...)
		}
		steps = next
	}
	return steps
}

// fewer joins steps, which a survey does only within each label.
func (s *stepper) fewer(steps []Step) (joined []Step) {
	for len(steps) > 0 {
		end := len(steps)
		if other := slices.IndexFunc(steps, func(b Step) bool { return b.label != steps[0].label }); s.survey && other > 0 {
			end = other
		}
		joined, steps = append(joined, s.join(steps[:end], false)...), steps[end:]
	}
	return joined
}

func (s *stepper) conditional(n *node, env *binding, b Step) []Step {
	var taken []lit
	var arms []*node
	b = s.within(b, func() {
		if n.Op == ir.Implies {
			premise := s.truth(n.args[0], env)
			taken, arms = []lit{premise, premise.Not()}, []*node{n.args[1], nil}
			return
		}
		s.arms(n, env, func(on lit, arm *node) { taken, arms = append(taken, on), append(arms, arm) })
	})
	return s.exclusive(b, taken, func(i int, b Step) []Step {
		if arms[i] == nil {
			return []Step{b}
		}
		return s.step(arms[i], env, b)
	})
}

// exclusive follows cases of which at most one is taken.
func (s *stepper) exclusive(b Step, taken []lit, follow func(int, Step) []Step) []Step {
	var steps []Step
	determined := true
	for i, on := range taken {
		if arm := s.where(b, on); arm.Guard != no {
			more := follow(i, arm)
			steps, determined = append(steps, more...), determined && len(more) <= 1
		}
	}
	if determined {
		return s.join(steps, true)
	}
	return steps
}

// maxConjuncts is the most instances of an \A that may give variables their values.
const maxConjuncts = 256

func (s *stepper) forall(n *node, env *binding, b Step) ([]Step, bool) {
	var elements []part
	small := false
	b = s.within(b, func() {
		set := s.AsSet(s.eval(n.args[0], env))
		if small = s.SizeOf(set) <= maxConjuncts; small {
			elements = s.Every(s.Listed(set))
		}
	})
	return s.chain(b, len(elements), func(i int, b Step) []Step {
		p := elements[i]
		b.named = s.Symmetry.Name(b.named, p.V)
		return s.exclusive(b, []lit{p.On, p.On.Not()}, func(absent int, b Step) []Step {
			if absent == 1 {
				return []Step{b}
			}
			return s.step(n.args[1], env.with(n.Bound, p.V), b)
		})
	}), small
}
