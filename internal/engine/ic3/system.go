package ic3

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// system is a model and its goals as a sequential circuit.
type system struct {
	*sized.Encoder
	atoms []atom
	// Each atom in the current state, where it is an input; in the next; and in an initial one.
	now, next, first []circuit.Lit
	choices          []circuit.Lit // the inputs of a step
	from, to         sized.State

	types   []model.Formula // that the state's range rests on, beside the goals
	typed   circuit.Lit     // the inputs stand for a state within the types
	initial circuit.Lit     // first is an initial state
	step    circuit.Lit     // the choices make a step
	fits    circuit.Lit     // its atoms describe the state that it leads to, which is within the types
	good    circuit.Lit     // the goals hold now
	// bad says that the state or the step breaks a goal, does not fit, or is undefined.
	bad circuit.Lit
}

// build makes the system. The state ranges over what the types and the goals allow, and else over TypeOK.
func build(c *kernel.Check, types []model.Formula, goals []kernel.Goal) (*system, error) {
	var all, stated []model.Formula
	for _, g := range goals {
		if all = append(all, g.Formula); g.Scope == kernel.EveryState {
			stated = append(stated, g.Formula)
		}
	}
	c.UseSymmetry(types, all, c.Model.Constraints)
	drawn, typeOK, err := c.Range(slices.Concat(types, stated))
	if err != nil {
		return nil, err
	}
	e := c.Encoder
	s, l := &system{Encoder: e, types: slices.Concat(typeOK, types)}, &latches{Encoder: e}
	for i, v := range drawn {
		s.from = append(s.from, l.like(v, place{variable: c.Model.Vars[i]}, circuit.True))
	}
	s.atoms, s.now = l.atoms, l.inputs
	s.typed = e.And(e.All(l.rules...), c.Conjunction(s.types, s.from, nil).Holds)
	s.good = c.Conjunction(stated, s.from, nil).Holds
	s.takeStep(c, goals)
	return s, s.start(c, goals)
}

// describe gives the atoms of a state, and when the state is the one that they stand for.
func (s *system) describe(c *kernel.Check, state sized.State) (atoms []circuit.Lit, fits circuit.Lit) {
	for _, a := range s.atoms {
		atoms = append(atoms, s.Formula(a.expr(), state, nil).Holds)
	}
	within := []circuit.Lit{c.Conjunction(s.types, state, nil).Holds}
	for i, v := range state {
		within = append(within, s.covers(s.from[i], v))
	}
	return atoms, s.All(within...)
}

func (s *system) takeStep(c *kernel.Check, goals []kernel.Goal) {
	onward, before := c.Conjunction(c.Model.Constraints, s.from, nil), s.Size()
	step, undefined := s.Transition(c.Model.Next, s.from)
	for gate := before; gate < s.Size(); gate++ {
		if s.Kind(circuit.Of(gate)) == circuit.Input {
			s.choices = append(s.choices, circuit.Of(gate))
		}
	}
	s.to, s.step = step.State, s.All(onward.Holds, step.Guard, undefined.Not())
	s.next, s.fits = s.describe(c, s.to)
	var stepGoals []model.Formula
	for _, g := range goals {
		if g.Scope == kernel.EveryStep {
			stepGoals = append(stepGoals, g.Formula)
		}
	}
	keeps := s.And(s.fits, c.Conjunction(stepGoals, s.from, s.to).Holds)
	s.bad = s.Any(s.good.Not(), onward.Undefined, s.And(onward.Holds, undefined), s.And(s.step, keeps.Not()))
}

func (s *system) start(c *kernel.Check, goals []kernel.Goal) error {
	first, undefined := s.Initial(c.Model.Init)
	var fits circuit.Lit
	s.first, fits = s.describe(c, first.State)
	for _, g := range goals {
		if g.Scope == kernel.FirstState {
			fits = s.And(fits, c.Conjunction([]model.Formula{g.Formula}, first.State, nil).Holds)
		}
	}
	s.initial = first.Guard
	misfit, err := c.Possible(s.Or(undefined, s.And(first.Guard, fits.Not())))
	if misfit {
		return diag.Errorf(diag.Unsupported, c.Model.Init.Pos, "an initial state is undefined, breaks a claim or lies outside the variables' ranges")
	}
	return err
}
