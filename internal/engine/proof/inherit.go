package proof

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// inherit goes by way of a mapping, if some of the hypotheses are about one. Where that fails, the duties stay as they were.
func (p *Proof) inherit() error {
	q := p.Problem
	hypotheses := model.Conjuncts(slices.Concat(q.Given, q.Invariants)...)
	m := p.mappingOf(hypotheses)
	if m == nil {
		return nil
	}
	summaries, err := p.inheritSteps(m)
	if err != nil {
		return err
	}
	for _, goal := range slices.Concat(model.OfLevel(ir.StateLevel, q.Lemmas), q.Goals) {
		isGoal := func(d *duty) bool { return d.of == goal.Expr && (d.role == unsized.Implied || d.role == unsized.Lemma) }
		if !slices.ContainsFunc(p.open(), isGoal) {
			continue
		}
		proved, err := p.impliesThrough(m, hypotheses, summaries, goal)
		if err != nil {
			return err
		}
		if proved {
			p.close(isGoal)
		}
		if proved && m.isInner(goal) {
			summaries = append(summaries, goal)
		}
	}
	return nil
}

// inheritSteps shows that each step keeps the invariants, in two parts: the specification's own steps keep the inner
// ones, whatever its variables hold; and each step is one of those, and keeps the outer ones. Those type every
// variable, so the state after a step is one of those in which the plan's conditions show the invariants to be defined.
// It gives the inner invariants that follow from the others.
func (p *Proof) inheritSteps(m *mapping) (summaries []model.Formula, err error) {
	q, b := p.Problem, m.behaviour
	inner, outer := m.split(q.Invariants)
	if untyped, err := unsized.Untyped(q.Vars, outer); q.Actions == nil || inner == nil || err != nil || len(untyped) > 0 {
		return nil, nil //nolint:nilerr // the plan has met any fault
	}
	stuttering := model.Formula{Name: "stuttering", Expr: ir.New(ir.Unchanged, b.Subscript.Pos, m.Apply(b.Subscript))}
	abstract := p.aside(unsized.Problem{
		Vars: m.vars, Given: m.hide(slices.Concat(q.Given, outer)), Invariants: m.hide(inner),
		Actions: append(model.Actions(m.Apply(b.Next)), stuttering),
	})
	if proved, err := abstract.attempt(); !proved {
		return nil, err
	}
	summaries = slices.DeleteFunc(slices.Clone(inner), func(f model.Formula) bool { return !abstract.derived[m.Apply(f.Expr)] })

	refines := model.Formula{Name: m.name, Expr: ir.New(ir.BoxAction, b.Next.Pos, b.Next, b.Subscript)}
	asked := func(e *ir.Expr) bool { return ir.Same(e, refines.Expr) }
	concrete := p.aside(unsized.Problem{
		Vars: q.Vars, Given: q.Given, Invariants: outer, Actions: q.Actions, Eager: q.Eager, Lemmas: model.OfLevel(ir.ActionLevel, q.Lemmas),
		Steps: append(slices.DeleteFunc(slices.Clone(q.Steps), func(f model.Formula) bool { return asked(f.Expr) }), refines),
	})
	concrete.kept, concrete.summaries = inner, summaries
	if proved, err := concrete.attempt(); !proved {
		return summaries, err
	}
	p.restOn(abstract)
	p.restOn(concrete)
	p.close(func(d *duty) bool { return d.inStep })
	p.explain("Each step was shown to satisfy %s, and that to preserve %s.", m.name, kernel.Names(inner))
	return summaries, nil
}

// impliesThrough reports whether the hypotheses imply a goal. An inner goal is proved with the mapping hidden. For
// another, the inner hypotheses would be in a solver's way, so what follows from them takes their place: the
// summaries, or else the conclusion of one of the instance's theorems.
func (p *Proof) impliesThrough(m *mapping, hypotheses, summaries []model.Formula, goal model.Formula) (bool, error) {
	if m.isInner(goal) {
		return p.implies(m.vars, m.hide(hypotheses), m.hide([]model.Formula{goal})[0])
	}
	_, outer := m.split(hypotheses)
	if proved, err := p.implies(p.Problem.Vars, slices.Concat(outer, summaries), goal); proved || err != nil {
		return proved, err
	}
	whole := p.Ctx
	defer func() { p.Ctx = whole }()
	ctx, stop := work.Within(whole, theoremsWork)
	defer stop()
	p.Ctx = ctx
	for _, summary := range p.conclusions(m, hypotheses) {
		proved, err := p.impliesThrough(m, hypotheses, nil, summary)
		if proved {
			proved, err = p.implies(p.Problem.Vars, slices.Concat(outer, summaries, []model.Formula{summary}), goal)
		}
		if proved {
			p.explain("The conclusion of %s was proved, and then used.", summary.Name)
		}
		if proved || err != nil && ctx.Err() == nil {
			return proved, err
		}
	}
	return false, context.Cause(whole)
}

// conclusions gives what the theorems of instances say of each state of the specification, the last first.
func (p *Proof) conclusions(m *mapping, hypotheses []model.Formula) (all []model.Formula) {
	for _, name := range slices.Backward(p.Model.InstanceTheorems()) {
		theorem, err := p.Model.Parse("a theorem", name)
		if err != nil {
			continue
		}
		theorem, ok := steppingStone(theorem)
		if !ok {
			continue
		}
		for theorem.Expr.Unfold().Op == ir.Implies {
			theorem.Expr = theorem.Expr.Unfold().Args[1]
		}
		theorem.Expr = p.read(theorem.Expr)
		if ir.LevelOf(theorem.Expr) == ir.StateLevel && m.isInner(theorem) && len(news(theorem.Expr, slices.Concat(hypotheses, all))) > 0 {
			all = append(all, theorem)
		}
	}
	return all
}
