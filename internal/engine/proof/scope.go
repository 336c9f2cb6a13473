package proof

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// assumptions are the module's. One that the user has chosen to break is not among them.
func (p *Proof) assumptions() []model.Formula {
	if !p.Sized.IgnoreAssumptions {
		return p.Model.Assumptions
	}
	var kept []model.Formula
	ev := eval.New(p.Ctx, p.Sized)
	for i, a := range p.Model.Assumptions {
		if i < len(p.Sized.Assumptions) { // axioms follow
			if holds, err := ev.Holds(p.Sized.Assumptions[i].Expr, nil, nil); !holds || err != nil {
				p.Warn("The assumption %s was not used: it is not known to hold at the configured sizes, and --ignore-assumptions was given.", a.Name)
				continue
			}
		}
		kept = append(kept, a)
	}
	return kept
}

func (p *Proof) configured(constant string, kind value.Kind) bool {
	def := p.Sized.Lookup(constant)
	if def == nil || def.Body == nil {
		return false
	}
	v, err := eval.New(p.Ctx, p.Sized).Value(def.Body, nil, nil)
	return err == nil && v.Kind() == kind
}

// stateScope says in the Result what a proof of the plan rests on.
func (p *Proof) stateScope() {
	if p.plan == nil {
		return
	}
	p.Result.Given = slices.Clone(p.plan.Assumed)
	for _, label := range kernel.Union(p.plan.Presumed, p.presumed...) {
		p.Result.Given = append(p.Result.Given, label)
		p.Note("No ASSUME says %s. The configuration does, so it is taken to hold wherever the constant is used that way.", label)
	}
	for _, text := range p.plan.Dropped {
		p.Note("The assumption %s cannot be encoded, and was not used.", text)
	}
	if p.plan.Counts || p.counts {
		p.Note("Cardinality is read as counting elements, so an infinite set is larger than any number.")
	}
}

// Axioms gives those of a sized model's AXIOMs that are false, and those that speak of its constants and
// cannot be evaluated. TLC passes over them, but a claim for all sizes is made only of those that they allow.
func Axioms(ctx context.Context, m *model.Model) (broken, unknown []model.Formula) {
	ev := eval.New(ctx, m)
	for _, a := range m.Axioms {
		sized := false
		ir.Walk(a.Expr, func(e *ir.Expr) { sized = sized || e.Def != nil && e.Def.Constant })
		if holds, err := ev.Holds(a.Expr, nil, nil); err == nil && !holds {
			broken = append(broken, a)
		} else if err != nil && sized {
			unknown = append(unknown, a)
		}
	}
	return broken, unknown
}

// coversConfiguration refuses a configuration that puts something which reads the state for a
// constant. No value of the constant is that, so a proof would say nothing of the user's model.
func (p *Proof) coversConfiguration() error {
	for _, c := range p.Sized.Constants {
		if c.Body != nil && ir.LevelOf(c.Body) > ir.ConstantLevel {
			return diag.Errorf(diag.Unsupported, c.Pos, "the configuration replaces the constant %s by an expression that reads variables, "+
				"which a proof for all values of the constants would not cover; make it a definition, or use induct", c.Name)
		}
	}
	return nil
}

// Unsized loads a model again with its constants open.
func Unsized(sized *model.Model) (open *model.Model, err error) {
	defer diag.Guard(&err)
	return sized.Reload(model.Variant{Unsized: true})
}
