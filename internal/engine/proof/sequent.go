package proof

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Imply poses the problem that hypotheses imply a goal, in every state or pair of states. Nothing is
// added to them: a variable that they give no type may hold anything.
func (p *Proof) Imply(hypotheses []model.Formula, goal model.Formula) error {
	var state []model.Formula
	var assumed, actions []*ir.Expr
	for _, h := range hypotheses {
		if ir.LevelOf(h.Expr) < ir.ActionLevel {
			state, assumed = append(state, h), append(assumed, h.Expr)
		} else {
			actions = append(actions, h.Expr)
		}
	}
	q := &p.Problem
	if actions != nil || ir.LevelOf(goal.Expr) == ir.ActionLevel {
		if actions == nil {
			actions = []*ir.Expr{ir.Literal(goal.Expr.Pos, value.True)}
		}
		q.Given, q.Actions, q.Steps = state, model.Actions(model.Conjoin(actions)), []model.Formula{goal}
		return nil
	}
	untyped, err := unsized.Untyped(p.Model.Vars, state)
	read := false
	for _, h := range assumed {
		ir.Walk(h, func(e *ir.Expr) { read = read || slices.Contains(untyped, e.Var) })
	}
	if read { // run as an initial predicate, x = e gives x its structure
		q.Init, q.Initially = model.Conjoin(assumed), model.Conjuncts(goal)
	} else {
		q.Given, q.Goals = state, model.Conjuncts(goal)
	}
	return err
}
