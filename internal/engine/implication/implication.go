// Package implication decides whether hypotheses imply a goal, in every state or pair of states
// at the model's sizes.
package implication

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// Decide is the body of a check that the texts of given imply that of goal.
func Decide(given []string, goal string) func(*kernel.Check) error {
	return func(c *kernel.Check) error {
		hypotheses, err := c.Parse("--given", ir.ActionLevel, given...)
		if err != nil {
			return err
		}
		goals, err := c.Parse("--goal", ir.ActionLevel, goal)
		if err != nil {
			return err
		}
		c.Assume(hypotheses)
		c.UseSymmetry(hypotheses, goals)
		return newImplication(c, hypotheses, goals[0]).decide()
	}
}

type implication struct {
	*kernel.Check
	name           string
	state, actions []model.Formula // the hypotheses, by level
	goals          []kernel.Goal
	pair           bool        // it is about two states
	drawn          sized.State // the second state, if no action gives it
}

func newImplication(c *kernel.Check, given []model.Formula, goal model.Formula) *implication {
	p := &implication{Check: c, name: goal.Name}
	for _, f := range given {
		p.suppose(f)
	}
	for body := goal.Expr.Unfold(); body.Op == ir.Implies; body = body.Args[1].Unfold() {
		p.suppose(model.Formula{Name: body.Args[0].Pos.Brief(), Expr: body.Args[0]})
		goal.Expr = body.Args[1]
	}
	p.pair = len(p.actions) > 0 || ir.LevelOf(goal.Expr) == ir.ActionLevel
	p.goals = kernel.StateGoals(model.Conjuncts(goal))
	for i := range p.goals {
		if p.pair {
			p.goals[i].Scope = kernel.EveryStep
		}
	}
	return p
}

func (p *implication) suppose(f model.Formula) {
	switch body := f.Expr.Unfold(); {
	case ir.LevelOf(body) < ir.ActionLevel:
		p.state = append(p.state, model.Conjuncts(f)...)
	case body.Op == ir.And:
		for _, part := range body.Args {
			p.suppose(model.Formula{Name: part.Pos.Brief(), Expr: part})
		}
	default:
		p.actions = append(p.actions, f)
	}
}

func (p *implication) decide() error {
	first, err := p.firstState()
	if err != nil {
		return err
	}
	var obligations []*kernel.Obligation
	var possible []circuit.Lit
	p.Symmetrically(func() { obligations, possible, err = p.obligations(first) })
	if err == nil {
		err = p.Discharge("goal", obligations)
	}
	if err != nil {
		return err
	}
	p.Record(obligations)
	if failed := kernel.FirstFailure(obligations); failed != nil {
		p.Conclude(tla.Violated, "%s does not follow from the hypotheses", p.name)
		return p.Report(failed)
	}
	some, err := p.Possible(possible...)
	if p.Conclude(tla.Holds, "%s follows from the hypotheses", p.name); !some {
		p.Conclude(tla.Vacuous, "no state satisfies the hypotheses %s", kernel.Names(slices.Concat(p.state, p.actions)))
	}
	return err
}

func (p *implication) firstState() (sized.Step, error) {
	if !p.pair && !slices.ContainsFunc(p.state, readsState) && !slices.ContainsFunc(p.goals, func(g kernel.Goal) bool { return readsState(g.Formula) }) {
		return sized.Step{Guard: circuit.True, State: p.Encoder.Known(slices.Repeat(value.State{value.False}, len(p.Model.Vars)))}, nil
	}
	if init := p.Model.Init; init != nil && slices.ContainsFunc(p.state, func(f model.Formula) bool { return f.Expr.Unfold() == init.Unfold() }) {
		if step, undefined := p.Encoder.Initial(init); undefined == circuit.False {
			return step, nil
		}
	}
	state, typeOK, err := p.Range(p.state)
	if typeOK != nil {
		p.Note("%s was added to the hypotheses, which leave the range of a variable open.", kernel.Names(typeOK))
		p.Assume(typeOK)
		p.state = append(typeOK, p.state...)
	}
	return sized.Step{Guard: circuit.True, State: state}, err
}

func readsState(f model.Formula) bool { return ir.LevelOf(f.Expr) > ir.ConstantLevel }

// secondStates follows the hypotheses' action if that gives every variable a value, and else
// draws the second state from TypeOK.
func (p *implication) secondStates(first sized.State) (steps []sized.Step, undefined circuit.Lit, err error) {
	e := p.Encoder
	if len(p.actions) > 0 {
		if action := model.Conjoin(kernel.Exprs(p.actions)); e.Assigns(action, first) {
			steps, undefined = e.Instances(action, first)
			return steps, undefined, nil
		}
	}
	second, typeOK, err := p.Range(nil)
	if err != nil {
		return nil, circuit.False, err
	}
	p.Note("The second state was drawn from %s, since no hypothesis gives every variable its next value.", kernel.Names(typeOK))
	typed, taken := p.Conjunction(typeOK, second, nil), p.Conjunction(p.actions, first, second)
	p.drawn = second
	return []sized.Step{{Guard: e.And(typed.Holds, taken.Holds), State: second}}, e.Or(typed.Undefined, e.And(typed.Holds, taken.Undefined)), nil
}

// obligations also gives the literals that say that the hypotheses are satisfied.
func (p *implication) obligations(first sized.Step) (all []*kernel.Obligation, possible []circuit.Lit, err error) {
	e, one := p.Encoder, []sized.State{first.State}
	supposed := p.Conjunction(p.state, first.State, nil)
	assumed := []circuit.Lit{first.Guard, supposed.Holds}
	facts := p.Know(assumed...)
	defined := &kernel.Obligation{Undefined: true, Assumed: assumed[:1], Confirm: p.confirm(p.ProbeGoals(kernel.StateGoals(p.state)), nil)}
	defined.Add(supposed.Undefined, one)
	all = []*kernel.Obligation{defined}
	steps := []sized.Step{{Guard: circuit.True}}
	if p.pair {
		var undefined circuit.Lit
		if steps, undefined, err = p.secondStates(first.State); err != nil {
			return nil, nil, err
		}
		all = append(all, p.actionDefined(assumed, undefined, first.State))
		for i := range steps {
			steps[i].Guard = e.And(steps[i].Guard, undefined.Not())
		}
	}
	var guards []circuit.Lit
	for _, step := range steps {
		guards = append(guards, step.Guard)
	}
	for _, g := range p.goals {
		holds := &kernel.Obligation{Action: "Given", Conjunct: g.Name, Assumed: assumed, Confirm: p.confirm(nil, &g)}
		isDefined := &kernel.Obligation{Action: "Given", Conjunct: g.Name, Assumed: assumed, Undefined: true, Confirm: p.confirm(p.ProbeGoals([]kernel.Goal{g}), nil)}
		for _, step := range steps {
			states := one
			if p.pair {
				states = []sized.State{first.State, step.State}
			}
			isDefined.Add(e.And(step.Guard, p.Falsify(holds, g, facts, step, states).Undefined), states)
		}
		all = append(all, holds, isDefined)
	}
	return all, append(assumed, e.Any(guards...)), nil
}

func (p *implication) actionDefined(assumed []circuit.Lit, undefined circuit.Lit, first sized.State) *kernel.Obligation {
	o := &kernel.Obligation{Undefined: true, Assumed: assumed, Confirm: p.confirm(func([]value.State) error { return nil }, nil)}
	if p.drawn != nil {
		o.Add(undefined, []sized.State{first, p.drawn})
	} else {
		o.Confirm = p.confirm(p.ProbeAction(model.Conjoin(kernel.Exprs(p.actions))), nil)
		o.Add(undefined, []sized.State{first})
	}
	return o
}

// confirm replays the hypotheses, and then probes for an undefined value or refutes a goal.
func (p *implication) confirm(probe func([]value.State) error, goal *kernel.Goal) func([]value.State) (*tla.Trace, error) {
	return func(states []value.State) (*tla.Trace, error) {
		trace, err := p.trace(states)
		if err == nil {
			err = p.Require(p.state, states[0], nil)
		}
		if err == nil && len(states) > 1 {
			err = p.Require(p.actions, states[0], states[1])
		}
		switch {
		case err != nil:
			return trace, err
		case goal != nil:
			return trace, p.Refutes(trace, *goal)
		}
		return trace, probe(states)
	}
}

// trace names the step between two states if it is one of Next, which it need not be.
func (p *implication) trace(states []value.State) (*tla.Trace, error) {
	if p.Model.Next != nil {
		if trace, err := evidence.Trace(p.Eval, p.Model, states); err == nil {
			return trace, nil
		}
	}
	trace := &tla.Trace{}
	for _, v := range p.Model.Vars {
		trace.Vars = append(trace.Vars, v.Name)
	}
	for i, s := range states {
		state := tla.State{}
		if i > 0 {
			state.Action = "(any step)"
		}
		for _, v := range s {
			state.Values = append(state.Values, (*tla.Value)(v))
		}
		trace.States = append(trace.States, state)
	}
	return trace, p.Ctx.Err()
}
