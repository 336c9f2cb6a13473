package proof

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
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
	o := &opener{ev: c.Eval, exprs: map[*ir.Expr]*ir.Expr{}, defs: map[*ir.Def]*ir.Def{}}
	open, sized := *c.Model, *c.Model
	open.Assumptions, sized.IgnoreAssumptions = o.formulas(c.Assumptions), false
	p := &Proof{Check: c.ForkWithin(ctx), Sized: &sized, pool: c.Decider.Pool}
	p.Model = &open
	q := &p.Problem
	q.Given, q.Actions, q.Invariants, q.Goals = o.formulas(s.Given), o.formulas(s.Actions), o.formulas(s.Preserved), o.formulas(s.Implied)
	open.Assumptions = append(open.Assumptions, o.facts()...)
	err := p.run(func(p *Proof) error {
		if err := p.prepare(); err != nil {
			return err
		}
		return p.discharge(tactic.Quick)
	})
	if kind := diag.KindOf(err); err != nil && (kind == diag.Unsupported || kind == diag.Limit) {
		return false, context.Cause(c.Ctx)
	}
	return err == nil && len(p.open()) == 0, err
}
