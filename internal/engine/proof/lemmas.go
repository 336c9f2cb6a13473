package proof

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/tla"
)

// lemmaWork is what may go into one of the module's theorems, and theoremsWork into them all.
const (
	lemmaWork    = 3 * time.Second
	theoremsWork = 20 * time.Second
)

// AddLemma makes a formula a stepping stone. Of []P, or Spec => []P, it takes P.
func (p *Proof) AddLemma(f model.Formula) error {
	lemma, ok := steppingStone(f)
	if !ok {
		return diag.Errorf(diag.Syntax, f.Expr.Pos, "%s is a temporal formula, and not of the form []P or [][A]_v, so it cannot be a lemma", f.Name)
	}
	p.Problem.Lemmas = append(p.Problem.Lemmas, lemma)
	return nil
}

// steppingStone gives what a formula says of each state or step. That is proved afresh, so a
// temporal hypothesis that is left out can only make the proof fail.
func steppingStone(f model.Formula) (model.Formula, bool) {
	body := f.Expr.Unfold()
	if ir.LevelOf(body) < ir.TemporalLevel {
		return f, true
	}
	if body.Op == ir.Implies {
		body = body.Args[1]
	}
	parts := model.Decompose(body)
	if len(parts.Initial)+len(parts.Rest) > 0 || len(parts.Always)+len(parts.Steps) == 0 {
		return f, false
	}
	return model.Formula{Name: f.Name, Expr: model.Conjoin(slices.Concat(parts.Always, parts.Steps))}, true
}

// borrowTheorems tries the module's theorems as lemmas, in order, each from those before it. If any is
// proved, the open duties are tried again with them.
func (p *Proof) borrowTheorems() error {
	if !slices.ContainsFunc(p.open(), func(d *duty) bool { return d.conjunct != "" }) {
		return nil // a side condition takes no lemma
	}
	all, stop := work.Within(p.Ctx, theoremsWork)
	defer stop()
	for i, t := range p.Model.Theorems {
		if t.Expr == nil || all.Err() != nil {
			continue
		}
		p.Progress("trying the module's theorems", i, len(p.Model.Theorems))
		if t.Name == "" || strings.Contains(t.Name, " ") {
			t.Name = fmt.Sprintf("%s:%d", t.Module, t.Pos.Line)
		}
		if lemma, ok := steppingStone(t.Formula); ok {
			if lemma.Expr = p.trimmed(lemma.Expr); lemma.Expr != nil && p.proves(all, lemma) {
				p.Problem.Known = append(p.Problem.Known, lemma)
			}
		}
	}
	if p.Problem.Known == nil || p.Ctx.Err() != nil {
		return context.Cause(p.Ctx)
	}
	before := p.duties
	if err := p.encode(); err != nil {
		return err
	}
	// Known lemmas add no duty, so what is proved stays so.
	if slices.EqualFunc(before, p.duties, func(a, b *duty) bool {
		return a.action == b.action && a.conjunct == b.conjunct && a.pos == b.pos && a.why == b.why
	}) {
		for i, d := range before {
			if len(d.left) == 0 {
				p.duties[i] = d
			}
		}
	}
	return p.discharge(tactic.Quick)
}

// trimmed drops those of a lemma's hypotheses that the problem has anyway. It gives nil if the lemma
// concludes nothing but those, before a step or after.
func (p *Proof) trimmed(lemma *ir.Expr) *ir.Expr {
	assumed := slices.Concat(p.Problem.Given, p.Problem.Invariants)
	var hypotheses []*ir.Expr
	goal := lemma.Unfold()
	for ; goal.Op == ir.Implies; goal = goal.Args[1].Unfold() {
		hypotheses = append(hypotheses, news(goal.Args[0], assumed)...)
	}
	switch {
	case len(news(goal, assumed)) == 0, goal.Op == ir.Prime && len(news(goal.Args[0], assumed)) == 0:
		return nil
	case len(hypotheses) == 0:
		return goal
	}
	return ir.New(ir.Implies, lemma.Pos, model.Conjoin(hypotheses), goal)
}

// news gives the conjuncts of e that are not among those of the formulas.
func news(e *ir.Expr, known []model.Formula) []*ir.Expr {
	known = model.Conjuncts(known...)
	return slices.DeleteFunc(kernel.Exprs(model.Conjuncts(model.Formula{Expr: e})), func(part *ir.Expr) bool {
		return slices.ContainsFunc(known, func(f model.Formula) bool { return f.Expr.Unfold() == part.Unfold() })
	})
}

// proves reports whether a quick effort shows a lemma, and presumes nothing. It has the problem's
// hypotheses, and none of its claims.
func (p *Proof) proves(ctx context.Context, lemma model.Formula) bool {
	ctx, stop := work.Within(ctx, lemmaWork)
	defer stop()
	q := p.Problem
	side := &Proof{Check: &kernel.Check{Ctx: ctx, Result: &tla.Result{}}, pool: p.pool, prover: p.prover, Problem: unsized.Problem{
		Vars: q.Vars, Assumptions: q.Assumptions, Skipped: q.Skipped, Lemmas: []model.Formula{lemma}, Known: q.Known,
	}}
	level := ir.LevelOf(lemma.Expr)
	if level > ir.ConstantLevel {
		side.Problem.Given = slices.Concat(q.Given, q.Invariants)
	}
	if level == ir.ActionLevel {
		side.Problem.Actions = q.Actions
	}
	if side.encode() != nil {
		return false
	}
	for _, d := range slices.Backward(side.duties) { // the claim is likelier to fail than its conditions
		if d.advance(ctx, tactic.Quick) != nil || len(d.left) > 0 {
			return false
		}
	}
	p.restsOn[lemma.Name] = side.lemmasUsed()
	return true
}

// prove tries a goal on its own, and then with known lemmas, of which it keeps as few as it can.
func (p *Proof) prove(ctx context.Context, s *tactic.Setting, g tactic.Goal, known []fol.Fact, effort tactic.Effort) (bool, error) {
	proved, err := s.Prove(ctx, g, effort)
	if proved || err != nil || len(known) == 0 {
		return proved, err
	}
	var names []string
	for _, f := range known {
		if !slices.Contains(names, f.Label) {
			names = append(names, f.Label)
		}
	}
	with := func(names []string, effort tactic.Effort) (bool, error) {
		g.Using = slices.DeleteFunc(slices.Clone(known), func(f fol.Fact) bool { return !slices.Contains(names, f.Label) })
		return s.Prove(ctx, g, effort)
	}
	if proved, err = with(names, effort); !proved {
		return false, err
	}
	for i := len(names) - 1; i >= 0 && len(names) > 1; i-- {
		fewer := slices.Concat(names[:i], names[i+1:])
		if proved, err := with(fewer, tactic.Quick); err != nil {
			return false, err
		} else if proved {
			names = fewer
		}
	}
	for _, name := range names {
		p.used.Store(name, true)
	}
	return true, nil
}

// lemmasUsed names the user's lemmas, and those of the module's theorems that the proof rests on.
func (p *Proof) lemmasUsed() (names []string) {
	for _, l := range slices.Backward(p.Problem.Known) {
		if _, used := p.used.Load(l.Name); used {
			names = slices.Insert(names, 0, l.Name)
			for _, earlier := range p.restsOn[l.Name] {
				p.used.Store(earlier, true)
			}
		}
	}
	for _, l := range p.Problem.Lemmas {
		names = append(names, l.Name)
	}
	return names
}
