package proof

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// quickly makes a quick effort. An assumption that is not shown to be defined is left out.
func (p *Proof) quickly() error {
	for {
		if err := p.inherit(); err != nil {
			return err
		}
		if err := p.discharge(tactic.Quick); err != nil {
			return err
		}
		skipped := len(p.Problem.Skipped)
		for _, d := range p.open() {
			if d.assumption != nil && d.resisted() {
				p.Problem.Skipped = append(p.Problem.Skipped, d.assumption)
				p.Note("The assumption %s was not used, since %s.", d.assumption.Pos.Brief(), d.why)
			}
		}
		if len(p.Problem.Skipped) == skipped && !p.narrowTypeOK() {
			return nil
		}
		if err := p.encode(); err != nil {
			return err
		}
	}
}

// narrowTypeOK keeps only the types of a TypeOK that was conjoined and is not proved. It reports
// whether that dropped anything.
func (p *Proof) narrowTypeOK() (dropped bool) {
	conjoined := p.typeOK
	if p.typeOK = nil; !slices.ContainsFunc(p.open(), func(d *duty) bool {
		return d.resisted() && slices.ContainsFunc(conjoined, func(f model.Formula) bool { return f.Name == d.conjunct })
	}) {
		return false
	}
	var kept []model.Formula
	for _, f := range p.Problem.Invariants {
		if slices.ContainsFunc(conjoined, func(g model.Formula) bool { return g.Expr == f.Expr }) {
			parts := f.Expr.Unfold().Conjuncts()
			types := slices.DeleteFunc(slices.Clone(parts), func(part *ir.Expr) bool {
				untyped, _ := unsized.Untyped(p.Model.Vars, []model.Formula{{Expr: part}})
				return len(untyped) == len(p.Model.Vars)
			})
			if dropped = dropped || len(types) < len(parts); len(types) == 0 {
				continue
			}
			f.Expr = model.Conjoin(types)
		}
		kept = append(kept, f)
	}
	if dropped {
		p.Problem.Invariants = kept
		p.Note("Only the conjuncts of the type invariant that give a variable a type were kept, since the whole was not proved.")
	}
	return dropped
}
