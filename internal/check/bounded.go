package check

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/internal/circuit"
	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/model"
	"github.com/paxsmt/paxsmt/internal/sized"
	"github.com/paxsmt/paxsmt/internal/value"
	"github.com/paxsmt/paxsmt/tla"
)

// MaxSteps is the longest trace that is searched for.
const MaxSteps = 10_000

// Path is the behaviours of some length that start in an initial state.
type Path struct {
	States []sized.State
	Holds  []circuit.Lit // together: the states are such a behaviour

	c                  *Check
	given              []model.Formula
	constraints        []Goal
	onward             circuit.Lit // the last state is within the constraints
	pending            []*Obligation
	steps              []sized.Step
	reduced, stepGoals bool
	loose              int // how often tighten has found nothing to drop
}

// Begin makes the path of no steps. Every state satisfies given. If constrained is set, a state
// outside the configuration's constraints is reached but not left, as in TLC. The path is nil,
// with the verdict set, if there is no initial state.
func (c *Check) Begin(given []model.Formula, constrained bool) (*Path, error) {
	if err := c.NeedBehaviour(); err != nil {
		return nil, err
	}
	p := &Path{c: c, given: given}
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
		err = firstError(err, c.Eval.Initial(c.Model.Init, func(value.State) bool { return true }))
		return nil, firstError(err, errImprecise)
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
	p.onward = circuit.True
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
	step.State = p.tighten(step)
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

// round is the obligations of one length of path, and the one query that asks about them all.
type round struct {
	obligations []*Obligation
	model       *circuit.Assignment
	err         error
	done        chan struct{}
}

// Search lengthens the path up to depth steps, and gives the first of the obligations that
// fails, at the least length, or nil. The next lengths are encoded and tried in the meantime.
func (p *Path) Search(stage string, depth int, claims func() []*Obligation) (*Obligation, error) {
	c := p.c
	if depth < 0 || depth > MaxSteps {
		return nil, diag.Errorf(diag.Usage, diag.Pos{}, "the number of steps must be between 0 and %d", MaxSteps)
	}
	ctx, cancel := context.WithCancel(c.Ctx)
	var solving sync.WaitGroup
	defer solving.Wait()
	defer cancel()
	var rounds []*round
	for settled := 0; settled <= depth; settled++ {
		c.Progress(stage, settled, depth+1)
		for len(rounds) <= depth && len(rounds) < settled+c.Decider.Pool.Options.Jobs && (len(rounds) == 0 || rounds[len(rounds)-1].obligations != nil) {
			r := &round{done: make(chan struct{})}
			fails, err := p.encodeRound(r, len(rounds) > 0, claims)
			q := c.Query(fmt.Sprintf("%s at %d steps", stage, len(rounds)), fails)
			q.Repeatable, q.Likely, rounds = true, true, append(rounds, r)
			solving.Go(func() {
				defer close(r.done)
				if r.err = err; err == nil {
					r.model, r.err = c.Decider.Solve(ctx, q)
				}
			})
		}
		start, r := time.Now(), rounds[settled]
		<-r.done
		since(&c.Result.Stats.Solve, start)
		if r.err != nil || r.model != nil {
			return r.failure(), r.err
		}
	}
	return nil, nil
}

// encodeRound gives the literal that says that one of the round's obligations fails.
func (p *Path) encodeRound(r *round, extend bool, claims func() []*Obligation) (fails circuit.Lit, err error) {
	defer diag.Catch(&err)
	if extend {
		p.extend()
	}
	e := p.c.Encoder
	obligations := append(claims(), p.pending...)
	var atEnd, earlier []circuit.Lit // by whether they rest on the whole path
	for _, o := range obligations {
		for _, k := range o.Cases {
			if len(o.Assumed) >= len(p.Holds) {
				atEnd = append(atEnd, e.And(e.All(o.Assumed[len(p.Holds):]...), k.When))
			} else {
				earlier = append(earlier, e.And(e.All(o.Assumed...), k.When))
			}
		}
	}
	if fails = e.And(e.All(p.Holds...), e.Any(atEnd...)); fails != circuit.False {
		fails = e.And(fails, p.canonical())
	}
	r.obligations, p.pending = obligations, nil
	return e.Or(fails, e.Any(earlier...)), nil
}

// Reduce lets Search pass over paths that end as an earlier one does. The claims must be
// these goals, or depend on the last state alone, and the encoder must know their symmetry.
func (p *Path) Reduce(goals []Goal) {
	p.reduced = !p.c.Encode.NoReduce
	p.stepGoals = slices.ContainsFunc(goals, func(g Goal) bool { return g.Scope == EveryStep })
}

func (p *Path) canonical() circuit.Lit {
	const worthwhile = 5 // steps
	if !p.reduced || len(p.steps) < worthwhile {
		return circuit.True
	}
	movable := len(p.steps)
	switch {
	case len(p.constraints)+len(p.given) > 0: // the states along the way matter
		movable = 0
	case p.stepGoals:
		movable--
	}
	return p.c.Encoder.Canonical(p.c.Model.Next, p.States, p.steps, movable)
}

func (r *round) failure() *Obligation {
	if r.model == nil {
		return nil
	}
	for _, o := range r.obligations {
		if len(o.Cases) > 0 && r.model.HoldsAll(o.Assumed) && r.model.Holds(o.Cases[0].When) {
			o.failed, o.failing, o.model = 1, o.Cases, r.model
		}
	}
	return FirstFailure(r.obligations)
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

// ReportReachable is Report for an obligation of a Path, with the grid's cell and the message.
func (c *Check) ReportReachable(o *Obligation) error {
	if err := c.Report(o); err != nil {
		return err
	}
	states := c.Result.Trace.States
	if len(states) == 1 {
		c.Conclude(tla.Violated, "%s is violated in an initial state", o.Conjunct)
	} else {
		o.Action = states[len(states)-1].Action
		c.Conclude(tla.Violated, "%s is violated after %s", o.Conjunct, Steps(len(states)-1))
	}
	c.Enter(tla.Obligation{Action: o.Action, Conjunct: o.Conjunct, Verdict: tla.Violated, Trace: c.Result.Trace})
	return nil
}
