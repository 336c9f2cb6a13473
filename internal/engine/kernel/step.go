package kernel

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// Step is the step of an induction: from states that satisfy Invariant, each action leads to
// one that satisfies Goals. The next state is computed from the action, and never drawn from a range.
type Step struct {
	*Check
	From      sized.State // can be any state that satisfies Invariant and Given
	Invariant []model.Formula
	Given     []model.Formula // of every state, the last too
	Goals     []Goal

	// These are of one step from From.
	enabled  []*Obligation           // for each action, that it cannot be taken
	supposed []circuit.Lit           // the hypotheses
	ways     map[string][]sized.Step // by action
	// renamings are those under which the ways were kept. A longer step may give the symmetry up later.
	renamings []map[string]*value.Value
}

// Claim tells apart the obligations of a Step, whatever its k.
type Claim struct {
	action, conjunct string
	undefined        bool
	goal             int
}

// Claim is what the obligation is about.
func (o *Obligation) Claim() Claim { return Claim{o.Action, o.Conjunct, o.Undefined, o.goal} }

// Obligations encodes the step after k distinct states: for all claims, or for those of only.
func (s *Step) Obligations(k int, only []*Obligation) (all []*Obligation) {
	actions := model.Actions(s.Model.Next)
	s.Symmetrically(func() {
		hypotheses := slices.Concat(s.Invariant, s.Given)
		b := &stepBuilder{Step: s, states: []sized.State{s.From}}
		if all = nil; only == nil {
			defined := &Obligation{Undefined: true, Confirm: s.Reaches(Premises{}, s.ProbeGoals(StateGoals(hypotheses)))}
			defined.Add(s.Conjunction(hypotheses, s.From, nil).Undefined, b.states)
			all, s.enabled, s.ways = []*Obligation{defined}, nil, map[string][]sized.Step{}
		} else {
			b.restrict(only)
		}
		b.suppose(hypotheses, s.From)
		s.supposed = b.last
		for len(b.states) < k {
			b.extend(hypotheses)
		}
		b.facts = s.Know(slices.Concat(b.supposed, b.assumed)...)
		for i, action := range actions {
			s.Progress("encoding", i, len(actions))
			all = append(all, b.action(action)...)
		}
	})
	if only == nil {
		s.renamings = s.Encoder.Symmetry.Renamings(mostRenamings)
	}
	return all
}

type stepBuilder struct {
	*Step
	states         []sized.State
	assumed        []circuit.Lit // the steps between them
	supposed, last []circuit.Lit // each hypothesis, in every state and in the last
	facts          *Facts
	only           map[Claim]bool // nil for all
	onlyActions    map[string]bool
}

func (b *stepBuilder) restrict(to []*Obligation) {
	b.only, b.onlyActions = map[Claim]bool{}, map[string]bool{}
	for _, o := range to {
		b.only[o.Claim()], b.onlyActions[o.Action] = true, true
	}
}

// suppose says that each hypothesis holds in one more state.
func (b *stepBuilder) suppose(hypotheses []model.Formula, state sized.State) {
	b.last = nil
	for _, h := range hypotheses {
		holds := b.Conjunction([]model.Formula{h}, state, nil).Holds
		if b.last, b.supposed = append(b.last, holds), append(b.supposed, holds); holds == circuit.False {
			break
		}
	}
}

// extend adds a step to a new state that satisfies the hypotheses.
func (b *stepBuilder) extend(hypotheses []model.Formula) {
	step, undefined := b.Encoder.Transition(b.Model.Next, b.states[len(b.states)-1])
	b.assumed = append(b.assumed, step.Guard, undefined.Not())
	b.suppose(hypotheses, step.State)
	for _, earlier := range b.states {
		b.assumed = append(b.assumed, b.Encoder.Same(earlier, step.State).Not())
	}
	b.states = append(b.states, step.State)
}

func (b *stepBuilder) wanted(o *Obligation) bool {
	return b.only == nil || b.only[o.Claim()]
}

// action gives the obligations of one action: that it is defined, and two for each goal.
func (b *stepBuilder) action(action model.Formula) []*Obligation {
	if b.only != nil && !b.onlyActions[action.Name] {
		return nil
	}
	e := b.Encoder
	before := Premises{Always: slices.Concat(b.Invariant, b.Given)}
	after := Premises{Always: b.Given, Before: b.Invariant, Action: action.Name}
	claim := func(goal int, conjunct string) *Obligation {
		o := &Obligation{Action: action.Name, Conjunct: conjunct, goal: goal, Assumed: b.assumed, Remote: b.supposed}
		if i := slices.IndexFunc(b.Invariant, func(f model.Formula) bool { return f.Name == conjunct }); i >= 0 && i < len(b.last) {
			o.Assumed = append(slices.Clone(o.Assumed), b.last[i])
		}
		return o
	}
	steps, undefined := e.Instances(action.Expr, b.states[len(b.states)-1])
	defined, givenDefined, disabled := claim(-1, ""), claim(-2, ""), claim(-3, "")
	defined.Undefined, defined.Confirm = true, b.Reaches(before, b.ProbeAction(action.Expr))
	givenDefined.Undefined, givenDefined.Confirm = true, b.Reaches(after, func([]value.State) error { return nil })
	defined.Add(undefined, b.states)
	all := []*Obligation{defined, givenDefined}
	var goals []Goal
	for i, g := range b.Goals {
		if g.Scope != FirstState {
			holds, isDefined := claim(i, g.Name), claim(i, g.Name)
			holds.Confirm, isDefined.Undefined = b.Violation(after, g), true
			isDefined.Confirm = b.Reaches(after, b.ProbeGoals([]Goal{g}))
			goals, all = append(goals, g), append(all, holds, isDefined)
		}
	}
	for _, step := range steps {
		states := append(slices.Clone(b.states), step.State)
		given := b.Conjunction(b.Given, step.State, nil)
		step.Guard = e.And(step.Guard, undefined.Not())
		disabled.Add(step.Guard, states)
		givenDefined.Add(e.And(step.Guard, given.Undefined), states)
		step.Guard = e.And(step.Guard, given.Holds)
		b.instance(step, states, goals, all[2:])
		if b.only == nil {
			b.ways[action.Name] = append(b.ways[action.Name], step)
		}
	}
	if b.only == nil {
		b.enabled = append(b.enabled, disabled)
	}
	return slices.DeleteFunc(all, func(o *Obligation) bool { return !b.wanted(o) })
}

// instance adds the cases of one step to claims, which has two obligations for each goal.
// A goal is undefined only where those before it hold.
func (b *stepBuilder) instance(step sized.Step, states []sized.State, goals []Goal, claims []*Obligation) {
	e := b.Encoder
	for i, g := range goals {
		holds, defined := claims[2*i], claims[2*i+1]
		if !b.wanted(holds) && !b.wanted(defined) {
			continue
		}
		when := e.And(step.Guard, b.Falsify(holds, g, b.facts, step, states).Undefined)
		for _, earlier := range goals[:i] {
			if when != circuit.False {
				cur, next := Ends(earlier, states)
				t := e.Formula(earlier.Expr, cur, next)
				when = e.All(when, t.Holds, t.Undefined.Not())
			}
		}
		defined.Add(when, states)
	}
}

// RecordProved enters in the grid that every action preserves every goal, as shown by other means.
func (s *Step) RecordProved() {
	for _, action := range model.Actions(s.Model.Next) {
		for _, g := range s.Goals {
			if g.Scope != FirstState {
				s.Enter(tla.Obligation{Action: action.Name, Conjunct: g.Name, Verdict: tla.Holds})
			}
		}
	}
}

// WarnOfDisabled warns of each action that no state of the invariant enables: that it
// preserves the invariant then says nothing.
func (s *Step) WarnOfDisabled() error {
	for _, o := range s.enabled {
		o.expected = true
	}
	if err := s.Discharge("enabled", s.enabled); err != nil {
		return err
	}
	for _, o := range s.enabled {
		if !o.Fails() {
			s.Warn("The action %s is never enabled in a state that satisfies the invariant.", o.Action)
		}
	}
	return nil
}
