package kernel

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
	"github.com/paxsmt/paxsmt/tla"
)

// Path is the behaviours of some length that start in an initial state.
type Path struct {
	States []sized.State
	Holds  []circuit.Lit // together: the states are such a behaviour
	// Cleared is the most steps within which Search has found that nothing fails.
	Cleared int

	c                  *Check
	given              []model.Formula
	constraints        []Goal
	onward             circuit.Lit // the last state is within the constraints
	pending            []*Obligation
	steps              []sized.Step
	arrivals           []int // by state: how many of Holds lead to it
	reduced, stepGoals bool
	depth              int               // that Search is to reach
	rivalled           atomic.Bool       // a Rival has one of two cores
	reached            atomic.Int32      // Cleared, for a Rival to read
	passed             []circuit.Lit     // the obligations of earlier rounds hold
	sessions           [2]decide.Session // of Search
	tightening         decide.Session
	loose              int // how often tighten has found nothing to drop
}

// Begin makes the path of no steps. Every state satisfies given. If constrained is set, a state
// outside the configuration's constraints is reached but not left, as in TLC. The path is nil,
// with the verdict set, if there is no initial state.
func (c *Check) Begin(given []model.Formula, constrained bool) (*Path, error) {
	if err := c.NeedBehaviour(); err != nil {
		return nil, err
	}
	p := &Path{Cleared: -1, c: c, given: given}
	if constrained {
		p.constraints = StateGoals(c.Model.Constraints)
		for _, f := range c.Model.ActionConstraints {
			p.constraints = append(p.constraints, Goal{f, EveryStep})
		}
		if limits := slices.Concat(c.Model.Constraints, c.Model.ActionConstraints); len(limits) > 0 {
			c.Result.Bounds = append(c.Result.Bounds, tla.Setting{Name: "constraint", Value: Names(limits)})
		}
	}
	first, undefined := c.Encoder.Initial(c.Model.Init)
	if reached, err := c.Possible(undefined); reached || err != nil {
		err = cmp.Or(err, c.Eval.Initial(c.Model.Init, func(value.State) bool { return true }))
		return nil, cmp.Or(err, errImprecise)
	}
	p.arrive(first)
	ok, err := c.Possible(p.Holds...)
	if err == nil && !ok {
		if err = c.Discharge("base", p.pending); err == nil && FirstFailure(p.pending) != nil {
			return nil, c.Report(FirstFailure(p.pending))
		}
		c.Conclude(tla.Vacuous, "no state satisfies %s", Names(append([]model.Formula{{Name: "Init"}}, given...)))
	}
	if !ok {
		return nil, err
	}
	return p, nil
}

// Premises are what a trace along the path satisfies.
func (p *Path) Premises() Premises {
	return Premises{Reachable: true, Always: p.given, Before: p.stateConstraints()}
}

func (p *Path) stateConstraints() []model.Formula {
	if p.constraints == nil {
		return nil
	}
	return p.c.Model.Constraints
}

// Obligation makes a claim about the path as it is now, false where when holds.
func (p *Path) Obligation(conjunct string, when circuit.Lit) *Obligation {
	o := &Obligation{Action: "Init", Conjunct: conjunct, Assumed: slices.Clone(p.Holds), Deep: len(p.States) > 4}
	if len(p.States) > 1 {
		o.Action = "Next"
	}
	o.Add(when, slices.Clone(p.States))
	return o
}

// Defined is the claim that what probe evaluates is not undefined, as it is where when holds.
func (p *Path) Defined(conjunct string, when circuit.Lit, probe func([]value.State) error) *Obligation {
	o := p.Obligation(conjunct, when)
	o.Undefined, o.Confirm = true, p.c.Reaches(p.Premises(), probe)
	return o
}

// Onward says that the path may go on from its last state.
func (p *Path) Onward() circuit.Lit { return p.onward }

func (p *Path) arrive(step sized.Step) {
	c, e := p.c, p.c.Encoder
	p.States, p.Holds = append(p.States, step.State), append(p.Holds, step.Guard)
	given := c.Conjunction(p.given, step.State, nil)
	p.pending = append(p.pending, p.Defined("", given.Undefined, c.ProbeGoals(StateGoals(p.given))))
	p.Holds = append(p.Holds, given.Holds)
	p.arrivals, p.onward = append(p.arrivals, len(p.Holds)), circuit.True
	undefined := circuit.False
	for _, g := range p.constraints {
		if g.AppliesAfter(len(p.States) - 1) {
			cur, next := Ends(g, p.States)
			t := e.Formula(g.Expr, cur, next)
			undefined, p.onward = e.Or(undefined, e.And(p.onward, t.Undefined)), e.All(p.onward, t.Holds, t.Undefined.Not())
		}
	}
	p.pending = append(p.pending, p.Defined("", undefined, c.ProbeGoals(p.constraints)))
}

func (p *Path) extend() {
	c := p.c
	p.Holds = append(p.Holds, p.onward)
	step, undefined := c.Encoder.Transition(c.Model.Next, p.States[len(p.States)-1])
	p.pending = append(p.pending, p.Defined("", undefined, c.ProbeAction(c.Model.Next)))
	step.Guard = c.Encoder.And(step.Guard, undefined.Not())
	step.State = p.tighten(step)
	if !c.Encode.NoReduce {
		step.Guard = c.Encoder.All(append(c.Encoder.WellFormed(step.State), step.Guard)...)
	}
	p.steps = append(p.steps, step)
	p.arrive(step)
}

// Claims are the obligations that the goals hold at the end of the path, and are defined.
// A goal is read only where those before it hold.
func (p *Path) Claims(goals []Goal) []*Obligation {
	var claims []*Obligation
	e, earlier := p.c.Encoder, circuit.True
	for _, g := range goals {
		if !g.AppliesAfter(len(p.States) - 1) {
			continue
		}
		cur, next := Ends(g, p.States)
		t := e.Formula(g.Expr, cur, next)
		holds := p.Obligation(g.Name, e.And(t.Holds.Not(), t.Undefined.Not()))
		holds.Confirm = p.c.Violation(p.Premises(), g)
		claims = append(claims, holds, p.Defined(g.Name, e.And(earlier, t.Undefined), p.c.ProbeGoals([]Goal{g})))
		earlier = e.All(earlier, t.Holds, t.Undefined.Not())
	}
	return claims
}

// Pending hands over the path's own obligations, for a caller that does not Search.
func (p *Path) Pending() []*Obligation {
	pending := p.pending
	p.pending = nil
	return pending
}

// Steps is a number of steps in words.
func Steps(n int) string {
	if n == 1 {
		return "1 step"
	}
	return fmt.Sprintf("%d steps", n)
}

// NoDeadlock names the conjunct that a deadlock violates.
const NoDeadlock = "ENABLED Next"

// ReportReachable is Report for an obligation of a Path, with the grid's cell and the message.
func (c *Check) ReportReachable(o *Obligation) error {
	if err := c.Report(o); err != nil {
		return err
	}
	c.concludeReached(o)
	return nil
}

func (c *Check) concludeReached(o *Obligation) {
	states := c.Result.Trace.States
	what, when := o.Conjunct+" is violated", "in an initial state"
	if o.Conjunct == NoDeadlock {
		what = "there is a deadlock"
	}
	if len(states) > 1 {
		o.Action, when = states[len(states)-1].Action, "after "+Steps(len(states)-1)
	}
	c.Conclude(tla.Violated, "%s %s", what, when)
	c.Enter(tla.Obligation{Action: o.Action, Conjunct: o.Conjunct, Verdict: tla.Violated, Trace: c.Result.Trace})
}
