package kernel

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// Scope says what a Goal is claimed of.
type Scope uint8

// The scopes.
const (
	EveryState Scope = iota
	FirstState
	EveryStep
)

// Goal is a formula that is to be shown.
type Goal struct {
	model.Formula
	Scope Scope
}

// StateGoals claims each of the formulas of every state.
func StateGoals(formulas []model.Formula) []Goal {
	goals := make([]Goal, len(formulas))
	for i, f := range formulas {
		goals[i] = Goal{Formula: f}
	}
	return goals
}

// Split gives the conjuncts of a property that speak of one state or step at a time, and all its parts.
func Split(property model.Formula) (goals []Goal, parts model.Parts) {
	parts = model.Decompose(property.Expr)
	add := func(scope Scope, exprs ...*ir.Expr) {
		if len(exprs) > 0 {
			goals = append(goals, Goal{model.Formula{Name: property.Name, Expr: model.Conjoin(exprs)}, scope})
		}
	}
	add(FirstState, parts.Initial...)
	add(EveryState, parts.Always...)
	for _, step := range parts.Steps {
		add(EveryStep, step)
	}
	return goals, parts
}

// SafetyGoals gives the safety part of properties such as Init /\ [][Next]_vars /\ Fairness,
// and the properties that have one.
func (c *Check) SafetyGoals(properties []model.Formula) (goals []Goal, checked []model.Formula, err error) {
	var skipped []model.Formula
	for _, p := range properties {
		safety, parts := Split(p)
		if goals = append(goals, safety...); len(safety) == 0 {
			skipped = append(skipped, p)
			continue
		}
		if len(parts.Unplaced) > 0 {
			return nil, nil, diag.Errorf(diag.Unsupported, parts.Unplaced[0].Pos,
				"%s has safety that is not of the form Init, []P or [][Next]_vars; check it with `live`", p.Name)
		}
		if checked = append(checked, p); len(parts.Rest) > 0 {
			c.Warn("Only the safety part of %s was checked; `live` checks its fairness and liveness.", p.Name)
		}
	}
	if len(goals) == 0 {
		return nil, nil, diag.Errorf(diag.Unsupported, properties[0].Expr.Pos,
			"%s has no safety part of the form Init, []P or [][Next]_vars; check it with `live`", Names(properties))
	}
	if skipped != nil {
		c.Warn("%s has no safety part, and was not checked; `live` checks it.", Names(skipped))
	}
	return goals, checked, nil
}

// AppliesAfter reports whether the goal says anything of the end of a trace of so many steps.
func (g Goal) AppliesAfter(steps int) bool {
	return g.Scope == EveryState || (g.Scope == FirstState) == (steps == 0)
}

// Ends gives the states that the goal is read in, at the end of a trace.
func Ends[S ~[]V, V any](g Goal, states []S) (cur, next S) {
	last := len(states) - 1
	if g.Scope == EveryStep {
		return states[last-1], states[last]
	}
	return states[last], nil
}
