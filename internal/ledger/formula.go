package ledger

import (
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

var formulaMethods = map[ir.Level]string{
	ir.ConstantLevel: "constant formula", ir.StateLevel: "every state", ir.ActionLevel: "every step",
}

// formula checks a claim about constants, one state or one step.
func (c *checker) formula(k *claim) Finding {
	if contains(k.expr(), model.MappedEnabled) {
		return unchecked(mappedEnabled)
	}
	if f, ok := c.inductiveStep(k); ok {
		return f
	}
	level := ir.LevelOf(k.expr())
	method := formulaMethods[level]
	proofs, typeOK := c.formulaProofs(k.open)
	here, everywhere := c.settle(c.implication(k), func(t *tla.Trace) bool { return c.standing(k.expr(), t) == certain }, proofs...)
	if everywhere != nil {
		f := c.proved(everywhere, method)
		f.Given = union(f.Given, typeOK...)
		return despite(here, f)
	}
	f := c.found(here, method)
	switch f.Status {
	case Holds:
		f.Given = here.Given
		if slices.ContainsFunc(here.Notes, func(note string) bool { return strings.Contains(note, "second state") }) {
			f.Given = union(f.Given, nameOf(typeInvariant(c.sized))+"'")
		}
	case Violated:
		f = c.refutation(k.expr(), f)
		if level == ir.ConstantLevel && f.Trace != nil {
			f.Trace.Vars, f.Trace.States = nil, []tla.State{{}} // the variables have no part in it
		}
	}
	return f
}

func (c *checker) implication(k *claim) attempt {
	return func(limit time.Duration) *tla.Result {
		q := ask(c.sized, c.sized.Behaviour)
		goal := q.text(model.Formula{Name: c.title, Expr: k.expr()})
		return c.result(invariants.Implies(c.ctx, q.model(), invariants.ImpliesOptions{Goal: goal, Solver: c.within(limit), Encode: c.Encode}))
	}
}

// typeInvariant is the module's TypeOK, or nil.
func typeInvariant(m *model.Model) *ir.Expr {
	f, _ := (&kernel.Check{Model: m}).TypeOK()
	return f.Expr
}

// formulaProofs recasts an open claim as one about a behaviour, which is what Prove takes: the
// behaviour that starts in any state of the hypotheses. It also names a TypeOK that it had to assume.
func (c *checker) formulaProofs(k *claim) (proofs []attempt, typeOK []string) {
	if k == nil {
		return nil, nil
	}
	state := upTo(ir.StateLevel, k.hypotheses)
	actions := without(k.hypotheses, state)
	q := ask(c.open, model.Behaviour{Init: and(state...), Next: truth(value.False)})
	level := ir.LevelOf(k.expr())
	if level == ir.StateLevel && slices.ContainsFunc(state, func(h *ir.Expr) bool { return same(h, c.open.Init) }) {
		return []attempt{c.prove(q, induction.ProveOptions{Invariants: q.texts([]*ir.Expr{k.goal})})}, nil
	}
	if level == ir.ConstantLevel {
		constants := *c.open
		constants.Vars, q.base = nil, &constants
	}
	if untyped, err := unsized.Untyped(q.base.Vars, named(state...)); err != nil || len(untyped) > 0 {
		types := typeInvariant(c.open)
		if types == nil {
			return nil, nil
		}
		state, typeOK = append([]*ir.Expr{types}, state...), []string{nameOf(types)}
	}
	q.behaviour.Init = and(state...)
	o := induction.ProveOptions{Invariants: q.texts([]*ir.Expr{q.behaviour.Init})}
	switch goal := k.goal.Unfold(); {
	case level < ir.ActionLevel:
		o.Goal = q.texts([]*ir.Expr{k.goal})[0]
	case len(actions) == 0:
		return nil, nil
	case goal.Op == ir.BoxAction:
		o.Property = q.texts([]*ir.Expr{ir.New(ir.Always, goal.Pos, goal)})[0]
	case goal.Op != ir.Prime || len(without(goal.Args[0].Conjuncts(), state)) > 0:
		return nil, nil
	}
	if len(actions) > 0 {
		q.behaviour.Next = k.withoutStutter(and(actions...))
	}
	return []attempt{c.prove(q, o)}, typeOK
}

// withoutStutter gives A for [A]_v, if v is all the claim's variables. A step that changes none
// keeps its invariants, and satisfies its every [B]_w.
func (k *claim) withoutStutter(action *ir.Expr) *ir.Expr {
	if box := action.Unfold(); box.Op == ir.BoxAction && leftOut(box, k.expr()) == "" {
		return box.Args[0]
	}
	return action
}

// stepOf reads a claim Inv /\ [Next]_vars => Inv'. It gives nil for any other.
func stepOf(k *claim) (invariant, action *ir.Expr) {
	if k == nil || len(k.hypotheses) != 2 || k.goal.Op != ir.Prime || ir.LevelOf(k.goal.Args[0]) != ir.StateLevel {
		return nil, nil
	}
	if rest := without(k.hypotheses, k.goal.Args); len(rest) == 1 {
		return k.goal.Args[0], rest[0]
	}
	return nil, nil
}

// inductiveStep settles Inv /\ [Next]_vars => Inv' by showing Inv inductive, which goes action by
// action and serves the theorems that follow. If that fails, it may be for the base case.
func (c *checker) inductiveStep(k *claim) (Finding, bool) {
	invariant, action := stepOf(k)
	if invariant == nil || !same(k.withoutStutter(action), c.sized.Next) {
		return Finding{}, false
	}
	s, candidate := system{Behaviour: c.sized.Behaviour}, candidate{sized: invariant}
	if open, next := stepOf(k.open); open != nil && same(k.open.withoutStutter(next), c.open.Next) && c.provable(s.Init) {
		s.open, candidate.open = &c.open.Behaviour, open
	}
	known := c.inductive(s, candidate)
	f := known.Finding
	f.Methods, f.Given = []string{formulaMethods[ir.ActionLevel]}, union(f.Given, known.added...)
	return f, f.Status == Holds
}
