package load

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// liftDepths moves each conjunct TLCGet("level") < n out of the constraints, since it speaks of
// the search and not of a state. An initial state has level 1, and the first state past the bound is still reached.
func liftDepths(m *model.Model) {
	var lift func(e *ir.Expr, name string, last int64) *ir.Expr
	lift = func(e *ir.Expr, name string, last int64) *ir.Expr {
		body := e.Unfold()
		if levels := levelsAllowed(body); levels != nil {
			steps := ir.New(ir.Add, e.Pos, levels, ir.Literal(e.Pos, value.NewInt(last)))
			m.Depths = append(m.Depths, model.Formula{Name: name, Expr: steps})
			return ir.Literal(e.Pos, value.True)
		}
		if body.Op != ir.And || !asksLevel(body) {
			return e
		}
		rest := ir.New(ir.And, body.Pos)
		for _, a := range body.Args {
			rest.Args = append(rest.Args, lift(a, name, last))
		}
		return rest
	}
	for i, f := range m.Constraints {
		m.Constraints[i].Expr = lift(f.Expr, f.Name, 0)
	}
	// An action has the level of the state that it leaves, so one more step is taken.
	for i, f := range m.ActionConstraints {
		m.ActionConstraints[i].Expr = lift(f.Expr, f.Name, 1)
	}
}

// levelsAllowed gives the highest level that e allows, or nil if it is no bound on the level.
func levelsAllowed(e *ir.Expr) *ir.Expr {
	if e.Op != ir.Lt && e.Op != ir.Le && e.Op != ir.Gt && e.Op != ir.Ge {
		return nil
	}
	level, limit := e.Args[0], e.Args[1]
	if e.Op == ir.Gt || e.Op == ir.Ge {
		level, limit = limit, level
	}
	if !isLevel(level.Unfold()) || ir.LevelOf(limit) > ir.ConstantLevel {
		return nil
	}
	if e.Op == ir.Le || e.Op == ir.Ge {
		return limit
	}
	return ir.New(ir.Sub, e.Pos, limit, ir.Literal(e.Pos, value.NewInt(1)))
}

func isLevel(e *ir.Expr) bool {
	return e.Op == ir.Opaque && e.Value.Text() == "TLCGet" && len(e.Args) == 1 &&
		e.Args[0].Op == ir.Lit && value.Equal(e.Args[0].Value, value.NewString("level"))
}

func asksLevel(e *ir.Expr) (asks bool) {
	ir.Walk(e, func(x *ir.Expr) { asks = asks || isLevel(x) })
	return asks
}
