// Package implication decides whether hypotheses imply a goal, in every state or pair of states
// at the model's sizes.
//
// Where the hypotheses leave a variable's range open, the module's TypeOK says where to look for a
// counterexample. To find none there shows nothing of the other states.
package implication

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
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
		return newImplication(c, hypotheses, goals[0]).decide()
	}
}

type implication struct {
	*kernel.Check
	name           string
	whole          []model.Formula // all that the question says
	state, actions []model.Formula // the hypotheses, by level
	goal           *ir.Expr
	goals          []kernel.Goal // its conjuncts
	pair           bool          // it is about two states
}

func newImplication(c *kernel.Check, given []model.Formula, goal model.Formula) implication {
	p := implication{Check: c, name: goal.Name, whole: append(slices.Clip(given), goal)}
	for _, f := range given {
		p.suppose(f)
	}
	for body := goal.Expr.Unfold(); body.Op == ir.Implies; body = body.Args[1].Unfold() {
		p.suppose(model.Formula{Name: body.Args[0].Pos.Brief(), Expr: body.Args[0]})
		goal.Expr = body.Args[1]
	}
	p.pair = len(p.actions) > 0 || ir.LevelOf(goal.Expr) == ir.ActionLevel
	p.goal, p.goals = goal.Expr, kernel.StateGoals(model.Conjuncts(goal))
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

// An attempt decides the implication over one choice of states.
type attempt struct {
	implication
	typed bool // TypeOK may fill in the ranges that are open

	// What TypeOK filled in, of the first state and of the second.
	before, after []model.Formula
	open          *diag.Error // says which range was open

	action  *ir.Expr    // gives the second state
	premise *ir.Expr    // the part of action that comes from the goal
	drawn   sized.State // the second state, if no action gives it

	all      []*kernel.Obligation
	possible []circuit.Lit // the hypotheses are satisfied
}

func (p implication) decide() error {
	typed, err := p.try(true)
	switch {
	case typed.open == nil && err != nil:
		return err
	case err == nil && (typed.open == nil || typed.failed() != nil):
		return typed.conclude()
	}
	p.renew()
	exact, exactErr := p.try(false)
	switch {
	case exactErr == nil:
		return exact.conclude()
	case err != nil:
		return err
	case exact.open == nil:
		return exactErr
	case typed.after == nil && p.comparesActions():
		return p.concludeOnType(typed.before)
	}
	hint := kernel.Names(typed.before)
	if typed.before == nil {
		hint = kernel.Names(typed.after) + "'"
	}
	return diag.Errorf(diag.Unsupported, exact.open.Pos, "%s has no counterexample that satisfies %s, but its hypotheses leave the range "+
		"of %s open, so other states were not checked; make %[2]s a hypothesis if they do not matter", p.name, hint, exact.open.Pos.Brief())
}

// renew gives the check a circuit with nothing in it.
func (p implication) renew() {
	fresh := p.Fork()
	fresh.Encoder.Exact = p.Encoder.Exact
	p.Encoder, p.Decider = fresh.Encoder, fresh.Decider
}

func (p implication) try(typed bool) (a *attempt, err error) {
	a = &attempt{implication: p, typed: typed}
	p.UseSymmetry(p.whole)
	first, err := a.firstState()
	if err == nil {
		p.Symmetrically(func() { a.all, a.possible, err = a.obligations(first) })
	}
	if err == nil {
		err = p.Discharge("goal", a.all)
	}
	return a, err
}

func (p *attempt) failed() *kernel.Obligation { return kernel.FirstFailure(p.all) }

func (p *attempt) conclude() error {
	p.Record(p.all)
	if failed := p.failed(); failed != nil {
		p.Conclude(tla.Violated, "%s does not follow from the hypotheses", p.name)
		return p.Report(failed)
	}
	some, err := p.Possible(p.possible...)
	if p.Conclude(tla.Holds, "%s follows from the hypotheses", p.name); !some {
		p.Conclude(tla.Vacuous, "no state satisfies the hypotheses %s", kernel.Names(slices.Concat(p.state, p.actions)))
	}
	if err != nil || !some || p.NeedBehaviour() != nil {
		return err
	}
	claim := kernel.Goal{Formula: model.Formula{Name: p.name, Expr: p.goal}, Scope: p.goals[0].Scope}
	if hypotheses := kernel.Exprs(slices.Concat(p.state, p.actions)); len(hypotheses) > 0 {
		claim.Expr = ir.New(ir.Implies, p.goal.Pos, model.Conjoin(hypotheses), p.goal)
	}
	return p.Challenge(kernel.Challenge{Goals: []kernel.Goal{claim}, Depth: kernel.MaxSteps, Spent: p.Result.Stats.Solve})
}

// comparesActions reports whether the goal says that two actions are the same. Outside the
// variables' types an action has no value to compare.
func (p implication) comparesActions() bool {
	goal := p.goal.Unfold()
	return equates(goal) && ir.LevelOf(goal.Args[0]) == ir.ActionLevel && ir.LevelOf(goal.Args[1]) == ir.ActionLevel
}

// concludeOnType compares two actions on the states of the type invariant, once that is shown to
// be inductive, and to be needed only to give the actions a value.
func (p implication) concludeOnType(types []model.Formula) error {
	typeOK, parts := types[0], kernel.Exprs(model.Conjuncts(types...))
	refused := func(why string) error {
		return diag.Errorf(diag.Unsupported, p.goal.Pos, "%s has no counterexample that satisfies %s, but %s; make %[2]s a hypothesis if other states do not matter",
			p.name, typeOK.Name, why)
	}
	overlaps := false
	ir.Walk(p.goal, func(e *ir.Expr) {
		overlaps = overlaps || slices.ContainsFunc(parts, func(part *ir.Expr) bool { return part.Unfold() == e })
	})
	if overlaps {
		return refused("it speaks of " + typeOK.Name + " itself")
	}
	if p.NeedBehaviour() != nil {
		return refused("there is no behaviour that keeps to it")
	}
	kept := model.Formula{Name: typeOK.Name + "'", Expr: ir.New(ir.Prime, typeOK.Expr.Pos, typeOK.Expr)}
	for _, lemma := range []implication{
		newImplication(p.Check, []model.Formula{{Name: "Init", Expr: p.Model.Init}}, typeOK),
		newImplication(p.Check, []model.Formula{typeOK, {Name: "Next", Expr: p.Model.Next}}, kept),
	} {
		p.renew()
		if a, err := lemma.try(false); err != nil && a.open == nil {
			return err
		} else if err != nil || a.failed() != nil {
			return refused(typeOK.Name + " is not inductive")
		}
	}
	switch same, err := p.sameWithoutTypes(); {
	case p.Ctx.Err() != nil:
		return context.Cause(p.Ctx)
	case err != nil:
		return refused("other states could not be checked (" + err.Error() + ")")
	case !same:
		return refused("the two actions may differ in other states")
	}
	p.renew()
	p.state = slices.Concat(types, p.state)
	a, err := p.try(false)
	if err != nil {
		return err
	}
	p.Assume(types)
	if err = a.conclude(); p.Result.Verdict == tla.Holds {
		p.Conclude(tla.Holds, "%s holds of every step from a state of %s, which is inductive", p.name, typeOK.Name)
	}
	return err
}

// sameWithoutTypes reports whether the two actions agree wherever they have values. Each is proved
// from the other, since the prover takes a hypothesis apart case by case, and names its witnesses.
func (p implication) sameWithoutTypes() (bool, error) {
	sides := p.goal.Unfold().Args
	if writtenAlike(sides[0], sides[1]) {
		return true, nil
	}
	for i, side := range sides {
		hypotheses := slices.Concat(p.state, p.actions, []model.Formula{{Name: p.name, Expr: side}})
		if proved, err := proof.WhereDefined(p.Check, hypotheses, model.Formula{Name: p.name, Expr: sides[1-i]}); !proved {
			return false, err
		}
	}
	return true, nil
}
