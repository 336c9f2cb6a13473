package proof

import (
	"context"
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/tla"
)

// grounds is what a verdict has to say of the proofs on the side that it rests on.
type grounds struct {
	presumed, notes []string
	counts          bool
}

// aside makes a proof of another problem under the same assumptions. It is given the lemmas about the
// constants to prove again, and no others, since those rest on all of this problem's hypotheses.
func (p *Proof) aside(q unsized.Problem) *Proof {
	q.Assumptions, q.Skipped, q.Configured = p.Problem.Assumptions, p.Problem.Skipped, p.Problem.Configured
	q.Lemmas = slices.Concat(model.OfLevel(ir.ConstantLevel, p.Problem.Lemmas), q.Lemmas)
	return &Proof{
		Check: &kernel.Check{Ctx: p.Ctx, Model: p.Model, Result: &tla.Result{}}, Problem: q,
		pool: p.pool, prover: p.prover, read: p.read, derived: map[*ir.Expr]bool{},
	}
}

// attempt reports whether a quick effort proves the problem. One that cannot be encoded is not proved.
func (p *Proof) attempt() (bool, error) {
	err := p.encode()
	if kind := diag.KindOf(err); err != nil && (kind == diag.Unsupported || kind == diag.Limit) {
		return false, context.Cause(p.Ctx)
	}
	if err == nil {
		err = p.discharge(tactic.Quick)
	}
	if err == nil {
		err = p.derive()
	}
	if err != nil || len(p.open()) > 0 {
		return false, err
	}
	for _, assign := range p.deferred {
		if err := assign(); err != nil {
			return false, err
		}
	}
	err = p.discharge(tactic.Quick)
	return err == nil && len(p.open()) == 0, err
}

// implies reports whether a quick effort shows that hypotheses imply a goal in every state.
func (p *Proof) implies(vars []*ir.Variable, hypotheses []model.Formula, goal model.Formula) (bool, error) {
	side := p.aside(unsized.Problem{Vars: vars, Given: hypotheses, Goals: []model.Formula{goal}})
	proved, err := side.attempt()
	if proved {
		p.restOn(side)
	}
	return proved, err
}

func (p *Proof) restOn(side *Proof) {
	p.presumed, p.notes = kernel.Union(p.presumed, slices.Concat(side.plan.Presumed, side.presumed)...), kernel.Union(p.notes, side.notes...)
	p.counts = p.counts || side.plan.Counts || side.counts
}

func (p *Proof) explain(format string, args ...any) {
	p.notes = kernel.Union(p.notes, fmt.Sprintf(format, args...))
}
