package proof

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// Sequent is a claim about the states that satisfy Given, which is not assumed of any later state.
type Sequent struct {
	Given     []model.Formula
	Actions   []model.Formula // each is defined, and
	Preserved []model.Formula // keeps these true together
	Implied   []model.Formula // each is defined and true
}

// Follows reports whether a quick effort proves the sequent at c's sizes, in the way of a General.
func Follows(ctx context.Context, c *kernel.Check, s Sequent) (bool, error) {
	p, o := opened(c)
	q := &p.Problem
	q.Given, q.Actions, q.Invariants, q.Goals = o.formulas(s.Given), o.formulas(s.Actions), o.formulas(s.Preserved), o.formulas(s.Implied)
	p.Ctx = ctx
	g, err := o.pose(p)
	proved := false
	if err == nil {
		proved, err = g.Try(ctx, tactic.Quick)
	}
	if kind := diag.KindOf(err); err != nil && (kind == diag.Unsupported || kind == diag.Limit) {
		return false, context.Cause(c.Ctx)
	}
	return proved, err
}
