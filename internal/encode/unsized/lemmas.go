package unsized

import (
	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// establish claims each lemma of the facts so far, and only then makes it one of them.
func (e *encoder) establish(lemmas, known []model.Formula, sc scope) {
	for _, l := range lemmas {
		claim := Claim{Name: l.Name, Role: Lemma, Of: l.Expr, Formula: e.formula(l.Expr, sc)}
		e.conclude([]Claim{claim}, e.known(known, sc))
		e.assume("the lemma "+l.Name, claim.Formula)
	}
}

// known encodes those of the lemmas that speak of no more states than sc has. They were proved to
// be defined, so that is not asked again. But an opaque value is read as a set without a condition:
// a lemma is left out where its variables have more structure, by which it may so read what is no set.
// So is one with a recursion whose result is guessed from that structure.
func (e *encoder) known(lemmas []model.Formula, sc scope) (facts []fol.Fact) {
	level := ir.ConstantLevel
	if sc.next != nil {
		level = ir.ActionLevel
	} else if sc.now != nil {
		level = ir.StateLevel
	}
	for _, l := range lemmas {
		if e.survey(l.Expr).level <= level {
			// One that cannot be encoded here is of no use here.
			_ = e.try(func() {
				doubtful := e.doubts
				if f := under(e, nil, fol.False, func() *fol.Term { return e.formula(l.Expr, sc) }); e.doubts == doubtful {
					facts = append(facts, fol.Fact{Label: l.Name, Formula: f})
				}
			})
		}
	}
	return facts
}
