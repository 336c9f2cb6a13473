package theorems

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

var formulaMethods = map[ir.Level]string{
	ir.ConstantLevel: "constant formula", ir.StateLevel: "every state", ir.ActionLevel: "every step",
}

// formula checks a claim about constants, one state or one step.
func (c *checker) formula(k *claim) Finding {
	if f, ok := c.inductiveStep(k); ok {
		return f
	}
	level := ir.LevelOf(k.expr())
	method := formulaMethods[level]
	var proofs []attempt
	if k.open != nil {
		proofs = append(proofs, c.proveFormula(k.open))
	}
	here, everywhere := c.settle(c.implication(k), func(t *tla.Trace) bool { return c.standing(k.expr(), t) == certain }, proofs...)
	if everywhere != nil {
		return despite(here, c.proved(everywhere, method))
	}
	f := c.found(here, method)
	switch f.Status {
	case Holds:
		if f.Given = here.Given; f.Given != nil && k.open != nil {
			if wider := c.equivalence(k.open); wider.Status == Holds {
				return wider
			}
		}
	case Violated:
		f = c.refutation(k.expr(), f)
		if level == ir.ConstantLevel && f.Trace != nil {
			f.Trace.Vars, f.Trace.States = nil, []tla.State{{}} // the variables have no part in it
		}
	}
	return f
}

// equivalence proves two actions the same for all sizes, where Implies has compared them: on the
// states of the type invariant, which is shown inductive first.
func (c *checker) equivalence(k *claim) Finding {
	types, goal := typeInvariant(c.open), k.goal.Unfold()
	if types == nil || c.open.Init == nil || goal.Op != ir.Equiv || !c.provable(and(typeInvariant(c.sized), c.sized.Written())) {
		return Finding{}
	}
	oneWay := func(from, to int) attempt {
		return c.proveFormula(&claim{hypotheses: slices.Concat(k.hypotheses, []*ir.Expr{types, goal.Args[from]}), goal: goal.Args[to]})
	}
	f := Finding{Status: Holds, Reach: AllSizes, Given: []string{nameOf(types)}}
	for _, try := range []attempt{c.proveInductive(system{Behaviour: c.sized.Behaviour}, types), oneWay(0, 1), oneWay(1, 0)} {
		r := c.within(c.limit/proofShare, try)
		if r.Verdict != tla.Holds {
			return Finding{}
		}
		f.include(c.proved(r, formulaMethods[ir.ActionLevel]))
	}
	return f
}

func (c *checker) implication(k *claim) attempt {
	return func(ctx context.Context, limits solver.Options) (*tla.Result, error) {
		q := ask(c.sized, c.sized.Behaviour)
		goal := q.text(model.Formula{Name: c.title, Expr: k.expr()})
		return invariants.Implies(ctx, q.model(), invariants.ImpliesOptions{Goal: goal, Solver: limits, Encode: c.Encode})
	}
}

// typeInvariant is the module's TypeOK, or nil.
func typeInvariant(m *model.Model) *ir.Expr {
	f, _ := (&kernel.Check{Model: m}).TypeOK()
	return f.Expr
}

// withoutStutter gives A for [A]_v, if v is all the claim's variables. A step that changes none
// keeps its invariants, and satisfies its every [B]_w.
func (k *claim) withoutStutter(action *ir.Expr) *ir.Expr {
	if box := action.Unfold(); box.Op == ir.BoxAction && leftOut(box.Args[1], k.expr()) == "" {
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
	if open, next := stepOf(k.open); open != nil && same(k.open.withoutStutter(next), c.open.Next) && c.provable(c.sized.Written()) {
		s.open, candidate.open = &c.open.Behaviour, open
	}
	known := c.inductive(s, candidate)
	f := known.Finding
	f.Methods = []string{formulaMethods[ir.ActionLevel]}
	return f, f.Status == Holds && known.added == nil // the claim does not suppose what had to be conjoined
}
