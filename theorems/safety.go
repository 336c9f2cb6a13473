package theorems

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// safety checks that a behaviour satisfies initial predicates, invariants and [][A]_v: by
// induction, then by induction with the support of other invariants, and then to a depth.
func (c *checker) safety(k *claim, r reading) Finding {
	s, own := system{Behaviour: r.behaviour}, candidate{}
	open, provable := readTemporal(k.open)
	if provable = provable && census(open.asked) == census(r.asked); provable {
		s.open = &open.behaviour
	}
	var tried Finding
	if len(r.asked.Always) > 0 {
		if own.sized = and(r.asked.Always...); provable {
			own.open = and(open.asked.Always...)
		}
	}
	invariance := len(r.asked.Initial)+len(r.asked.Steps) == 0
	if invariance {
		known := c.inductive(s, own)
		if tried = known.Finding; tried.Status == Holds {
			tried.Methods = []string{byInduction(known.added)}
			return tried
		}
	}
	if support := c.support(s); len(support) > 0 || !invariance {
		f := c.supported(s, r, open, support)
		if f.Status == Holds {
			if invariance {
				c.learn(s, own, f)
			}
			return f
		}
		tried = f
	}
	f := c.bounded(r)
	switch {
	case f.Cause == tla.Config:
		return tried
	case f.Status != Holds || f.Reach != ToDepth:
	case tried.Status == Violated:
		f.Notes = append(f.Notes, "Induction fails, which does not make it false: "+failures(tried)+".")
	default:
		f.Notes = append(f.Notes, "Induction gave no answer: "+tried.Message+".")
	}
	return f
}

// census counts the parts of each kind. A constant's value can change it: P ~> FALSE is []~P, but
// P ~> C is no safety formula, and a proof would leave it out.
func census(p model.Parts) [4]int {
	return [4]int{len(p.Initial), len(p.Always), len(p.Steps), len(p.Rest)}
}

func failures(f Finding) string {
	last := f.Trace.States[len(f.Trace.States)-1]
	if last.Action == "" {
		return f.Message
	}
	return fmt.Sprintf("%s breaks %s from a state that may be unreachable", last.Action, f.Trace.Conjunct)
}

func byInduction(support []string) string {
	if len(support) == 0 {
		return "induction"
	}
	return "induction with " + strings.Join(support, ", ")
}

// supported checks a safety claim by induction, resting on invariants of the same behaviour.
func (c *checker) supported(s system, r, open reading, support []*fact) Finding {
	var names []string
	var assumed, unsettled, proved []*ir.Expr
	var provedNames []string
	var inherited Finding // from the support
	for _, f := range support {
		names = append(names, f.name)
		if f.here != nil {
			assumed = append(assumed, f.sized)
			inherited.Bounds = kernel.Union(inherited.Bounds, f.here.Bounds...)
		} else {
			unsettled = append(unsettled, f.sized) // true of the module, but perhaps not under its overrides
		}
		if f.Reach == AllSizes && s.open != nil {
			proved, provedNames = append(proved, f.open), append(provedNames, f.name)
			inherited.Given = kernel.Union(inherited.Given, f.Given...)
		}
	}
	goals := r.asked
	goals.Always = nil
	invariant := slices.Concat(unsettled, r.asked.Always)
	sized := func(ctx context.Context, limits solver.Options) (*tla.Result, error) {
		q := ask(c.sized, s.Behaviour)
		o := induction.RefineOptions{
			Invariants: q.texts([]*ir.Expr{and(invariant...)}), Given: q.texts(assumed), Solver: limits, Encode: c.Encode,
			Property: q.text(model.Formula{Name: c.title, Expr: and(safetyOf(goals)...)}),
		}
		return induction.Refine(ctx, q.model(), o)
	}
	here, everywhere := c.settle(sized, c.stepStands(s, slices.Concat(assumed, invariant), r.asked), c.supportedProofs(s, open, proved)...)
	if everywhere != nil {
		f := c.proved(everywhere, byInduction(provedNames))
		f.Given = kernel.Union(f.Given, inherited.Given...)
		return despite(here, f)
	}
	f := c.found(here, byInduction(names))
	f.Bounds = kernel.Union(f.Bounds, inherited.Bounds...)
	return f
}

// supportedProofs are the ways to prove a safety claim from invariants that hold at all sizes.
func (c *checker) supportedProofs(s system, open reading, support []*ir.Expr) []attempt {
	if s.open == nil {
		return nil
	}
	goals := open.asked
	goals.Always = nil
	invariant := and(slices.Concat(support, open.asked.Always)...)
	switch rest := safetyOf(goals); {
	case len(rest) > 0:
		return []attempt{c.proveInductive(s, invariant, model.Formula{Name: c.title, Expr: and(rest...)})}
	case len(support) == 0:
		return nil
	}
	// That the support implies the invariant is less to prove, if it is so.
	return []attempt{c.proveFormula(&claim{hypotheses: support, goal: and(open.asked.Always...)}), c.proveInductive(s, invariant)}
}

// stepStands tells whether a counterexample to induction is one without the overrides too.
func (c *checker) stepStands(s system, invariant []*ir.Expr, asked model.Parts) func(*tla.Trace) bool {
	return func(t *tla.Trace) bool {
		kept := and(slices.Concat(invariant, asked.Always)...)
		if len(t.States) == 1 {
			return c.standing(implies([]*ir.Expr{s.Init}, and(append(slices.Clone(asked.Initial), kept)...)), t) != fallen
		}
		after := append(slices.Clone(asked.Steps), ir.New(ir.Prime, kept.Pos, kept))
		return c.standing(implies([]*ir.Expr{kept, s.Next}, and(after...)), t) != fallen
	}
}

// added names what a checker conjoined to an invariant to give its variables a range.
func added(m *model.Model, invariant *ir.Expr, r *tla.Result) []string {
	own := model.Conjuncts(named(invariant)...)
	if typeOK := typeInvariant(m); typeOK != nil && slices.ContainsFunc(r.Obligations, func(o tla.Obligation) bool {
		return !slices.ContainsFunc(own, func(f model.Formula) bool { return f.Name == o.Conjunct })
	}) {
		return []string{nameOf(typeOK)}
	}
	return nil
}
