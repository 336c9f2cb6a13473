package proof

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// WhereDefined reports whether hypotheses imply a goal whatever the variables hold, so long as
// every partial operator is used where it is defined. That they are is for the caller to show.
func WhereDefined(c *kernel.Check, hypotheses []model.Formula, goal model.Formula) (bool, error) {
	p, o := opened(c)
	if err := p.Imply(o.formulas(hypotheses), o.formulas([]model.Formula{goal})[0]); err != nil {
		return false, err
	}
	g, err := o.pose(p)
	if err != nil {
		return false, err
	}
	if !p.plan.Guesses {
		p.duties = slices.DeleteFunc(p.duties, func(d *duty) bool { return d.conjunct == "" })
	}
	return g.Try(c.Ctx, tactic.Quick)
}
