package portfolio

import (
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// Kind says what sort of thing is claimed.
type Kind uint8

// The kinds.
const (
	Invariant Kind = iota
	Property
	// Deadlock claims that a step can be taken from each state within the constraints.
	Deadlock
	// Defined claims that Init, Next and the constraints have a value wherever they are read,
	// and so that no Assert in them fails.
	Defined
)

// Claim is something that is said of all behaviours. As in TLC, a state or step outside the
// constraints is reached, and must satisfy the claim, but is not left.
type Claim struct {
	model.Formula // Expr is nil for Defined, and ENABLED Next for Deadlock
	Kind          Kind
	// Index is its place among the Claims, which is the same at other sizes.
	Index int
	// Goals are its safety part, conjunct by conjunct.
	Goals []kernel.Goal
	// Live is set if it says more than its Goals, so that no invariant proves it.
	Live bool
}

// Claims gives the claims of a model with a behaviour. The last is Defined.
func Claims(m *model.Model) (claims []*Claim) {
	for _, f := range m.Invariants {
		claims = append(claims, &Claim{Formula: f, Kind: Invariant, Goals: kernel.StateGoals(model.Conjuncts(f))})
	}
	for _, f := range m.Properties {
		goals, parts := kernel.Split(f)
		claims = append(claims, &Claim{Formula: f, Kind: Property, Goals: goals, Live: len(parts.Rest) > 0})
	}
	if m.DeadlockFree {
		f := model.Formula{Name: kernel.NoDeadlock, Expr: ir.New(ir.Enabled, m.Next.Pos, m.Next)}
		goal := f
		for _, limit := range m.Constraints {
			goal.Expr = ir.New(ir.Implies, f.Expr.Pos, limit.Expr, goal.Expr)
		}
		claims = append(claims, &Claim{Formula: f, Kind: Deadlock, Goals: []kernel.Goal{{Formula: goal}}})
	}
	claims = append(claims, &Claim{Formula: model.Formula{Name: "Init and Next"}, Kind: Defined})
	for i, c := range claims {
		c.Index = i
	}
	return claims
}

// Always gives the predicates that a property claims of every state, each named by its text.
func (c *Claim) Always() (predicates []model.Formula) {
	for _, e := range model.Decompose(c.Expr).Always {
		predicates = append(predicates, model.Formula{Name: Text(e), Expr: e})
	}
	return predicates
}

// Text gives the source of e, with its later lines moved left as far as its first has been.
func Text(e *ir.Expr) string {
	lines := strings.Split(e.Pos.Text(), "\n")
	for i := 1; i < len(lines); i++ {
		blank := len(lines[i]) - len(strings.TrimLeft(lines[i], " "))
		lines[i] = lines[i][min(blank, e.Pos.Indent()):]
	}
	return strings.Join(lines, "\n")
}

// Limits gives the model's constraints, as what is read of each state and step.
func Limits(m *model.Model) []kernel.Goal {
	limits := kernel.StateGoals(m.Constraints)
	for _, f := range m.ActionConstraints {
		limits = append(limits, kernel.Goal{Formula: f, Scope: kernel.EveryStep})
	}
	return limits
}
