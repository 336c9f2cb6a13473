package theorems

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A claim says that its hypotheses imply its goal. A theorem is the conjunction of its claims.
type claim struct {
	hypotheses []*ir.Expr
	goal       *ir.Expr
	open       *claim // the same claim with open constants; nil if no proof is to be tried
}

// claimsOf reads a theorem. A temporal equivalence is two claims, since each side is in turn
// the behaviour.
func claimsOf(theorem *ir.Expr) []*claim {
	hypotheses, goal := sequent(theorem)
	body := goal.Unfold()
	var parts []*ir.Expr
	switch {
	case ir.LevelOf(goal) < ir.TemporalLevel:
	case body.Op == ir.Equiv:
		parts = []*ir.Expr{implies(body.Args[:1], body.Args[1]), implies(body.Args[1:], body.Args[0])}
	case body.Op == ir.And && len(upTo(ir.ActionLevel, hypotheses)) == len(hypotheses):
		parts = body.Args
	}
	if parts == nil {
		return []*claim{{hypotheses: hypotheses, goal: goal}}
	}
	var claims []*claim
	for _, part := range parts {
		claims = append(claims, claimsOf(implies(hypotheses, part))...)
	}
	return claims
}

// sequent parts a formula into hypotheses and a goal. ASSUME NEW x \in S, P PROVE Q has its
// hypotheses under a quantifier: those that do not mention x move out.
func sequent(e *ir.Expr) (hypotheses []*ir.Expr, goal *ir.Expr) {
	body := e.Unfold()
	for body.CanOpen() && ir.LevelOf(body) == ir.TemporalLevel {
		body = ir.Inline(body)
	}
	switch body.Op {
	case ir.Implies:
		hypotheses, goal = sequent(body.Args[1])
		return append(body.Args[0].Conjuncts(), hypotheses...), goal
	case ir.Forall:
		inner, goal := sequent(body.Args[1])
		if len(inner) == 0 {
			break
		}
		quantified, over := *body, body.Args[0]
		var kept []*ir.Expr
		for _, h := range inner {
			switch {
			case !mentions(h, body.Bound):
				hypotheses = append(hypotheses, h)
			case over.Op == ir.Universe && isRangeOf(body.Bound, h):
				over = h.Args[1]
			default:
				kept = append(kept, h)
			}
		}
		quantified.Args = []*ir.Expr{over, implies(kept, goal)}
		return hypotheses, &quantified
	}
	return nil, e
}

// isRangeOf reports whether h is x \in S, for an S that a quantifier could range over.
func isRangeOf(x *ir.Bound, h *ir.Expr) bool {
	return h.Op == ir.In && h.Args[0].Op == ir.Ref && h.Args[0].Bound == x && !mentions(h.Args[1], x)
}

func mentions(e *ir.Expr, x *ir.Bound) bool {
	return contains(e, func(part *ir.Expr) bool { return part.Bound == x })
}

func contains(e *ir.Expr, match func(*ir.Expr) bool) (found bool) {
	ir.Walk(e, func(part *ir.Expr) { found = found || match(part) })
	return found
}

func (k *claim) expr() *ir.Expr { return implies(k.hypotheses, k.goal) }

func (k *claim) temporal() bool { return ir.LevelOf(k.expr()) == ir.TemporalLevel }

// upTo gives the formulas that are of at most the given level.
func upTo(level ir.Level, es []*ir.Expr) []*ir.Expr {
	return slices.DeleteFunc(slices.Clone(es), func(e *ir.Expr) bool { return ir.LevelOf(e) > level })
}

// same reports whether two formulas are one piece of text in one instance, or name it.
func same(a, b *ir.Expr) bool { return a != nil && b != nil && unfolded(a) == unfolded(b) }

// unfolded is Unfold, up to the first replacement. Two names that the configuration gives one value
// differ at other sizes.
func unfolded(e *ir.Expr) *ir.Expr {
	for replaced := false; !replaced && e.CanOpen() && len(e.Args) == 0; {
		e, replaced = e.Def.Body, e.Def.Replaced
	}
	return e
}

// without gives those of es that are not among known.
func without(es, known []*ir.Expr) []*ir.Expr {
	return slices.DeleteFunc(slices.Clone(es), func(e *ir.Expr) bool {
		return slices.ContainsFunc(known, func(k *ir.Expr) bool { return same(e, k) })
	})
}

func truth(v *value.Value) *ir.Expr { return ir.Literal(diag.Pos{}, v) }

func and(es ...*ir.Expr) *ir.Expr {
	if len(es) == 0 {
		return truth(value.True)
	}
	return model.Conjoin(es)
}

func implies(hypotheses []*ir.Expr, goal *ir.Expr) *ir.Expr {
	if len(hypotheses) == 0 {
		return goal
	}
	return ir.New(ir.Implies, goal.Pos, and(hypotheses...), goal)
}

// nameOf is what a user would call e.
func nameOf(e *ir.Expr) string {
	switch {
	case e.Op == ir.Call && len(e.Args) == 0 && !e.Def.Hidden:
		return e.Def.Name
	case e.Op == ir.Lit:
		return e.Value.String()
	}
	return e.Pos.Brief()
}

func named(es ...*ir.Expr) []model.Formula {
	formulas := make([]model.Formula, len(es))
	for i, e := range es {
		formulas[i] = model.Formula{Name: nameOf(e), Expr: e}
	}
	return formulas
}
