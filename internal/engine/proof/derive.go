package proof

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// derive deals with the invariants that a quick effort did not show a step to keep. If the others imply one, it is true
// after any step that keeps them. Those that were derived before it are not among the others, so there is no circle.
func (p *Proof) derive() error {
	for {
		open := p.open()
		i := slices.IndexFunc(open, func(d *duty) bool { return d.role == unsized.Kept && d.resisted() && !p.derived[d.of] })
		if i < 0 {
			return nil
		}
		goal := model.Formula{Name: open[i].conjunct, Expr: open[i].of}
		others := slices.DeleteFunc(slices.Clone(p.Problem.Invariants), func(f model.Formula) bool { return f.Expr == goal.Expr || p.derived[f.Expr] })
		if proved, err := p.follows(slices.Concat(others, p.kept), goal); !proved {
			return err
		}
		p.derived[goal.Expr] = true
		p.explain("%s was shown to follow from the other conjuncts.", goal.Name)
		if err := p.discharge(tactic.Quick); err != nil {
			return err
		}
	}
}

func (p *Proof) follows(hypotheses []model.Formula, goal model.Formula) (bool, error) {
	if m := p.mappingOf(hypotheses); m != nil {
		return p.impliesThrough(m, hypotheses, p.summaries, goal)
	}
	return p.implies(p.Problem.Vars, hypotheses, goal)
}

func (p *Proof) isDerived(d *duty) bool { return d.role == unsized.Kept && p.derived[d.of] }

// closeDerived ends the duties of derived invariants in each action that has no other left.
func (p *Proof) closeDerived() {
	busy := map[string]bool{}
	for _, d := range p.open() {
		busy[d.action] = busy[d.action] || !p.isDerived(d) && d.role != unsized.Step
	}
	p.close(func(d *duty) bool { return p.isDerived(d) && !busy[""] && !busy[d.action] })
}
