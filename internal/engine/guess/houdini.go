package guess

import (
	"context"
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// A candidate is a lemma, or a part of a claim.
type candidate struct {
	kernel.Goal
	claim *portfolio.Claim // nil for a lemma
}

var errUndefined = diag.Errorf(diag.Limit, diag.Pos{}, "no invariant was found that keeps every step defined")

// houdini gives the greatest part of the claims and the lemmas that is inductive at this size. It
// drops what a step breaks, until nothing is broken (Flanagan and Leino). The claims are the task's.
func (s *size) houdini(ctx context.Context, claims []*portfolio.Claim, lemmas []model.Formula) (p portfolio.Proof, err error) {
	var all []candidate
	for _, l := range lemmas {
		all = append(all, candidate{Goal: kernel.Goal{Formula: l}})
	}
	for _, c := range claims {
		for _, g := range s.claims[c.Index].Goals {
			all = append(all, candidate{g, c})
		}
	}
	var left []candidate
	m := *s.model
	p.Constrained = s.constrained
	m.Next = p.Next(s.model)
	err = s.task.Check(ctx, &m, func(c *kernel.Check) (err error) {
		left, err = initially(c, all)
		for before := -1; err == nil && len(left) != before && c.Result.Verdict != tla.Vacuous; {
			before = len(left)
			left, err = preserved(c.Fork(), left)
		}
		return err
	})
	if err != nil {
		return p, err
	}
	for _, c := range claims {
		if !slices.ContainsFunc(all, func(k candidate) bool { return k.claim == c && !slices.Contains(left, k) }) {
			p.Claims = append(p.Claims, c)
		}
	}
	for _, k := range left {
		// What is left of a claim that fails may still hold up the others.
		if k.Scope == kernel.EveryState && (k.claim == nil || k.claim.Kind == portfolio.Invariant && !slices.Contains(p.Claims, k.claim)) {
			p.Lemmas = append(p.Lemmas, k.Formula)
		}
	}
	return p, nil
}

// goals names each candidate by its index, since the obligations go by name.
func goals(candidates []candidate) (all []kernel.Goal, invariant []model.Formula) {
	for i, k := range candidates {
		k.Name = strconv.Itoa(i)
		if all = append(all, k.Goal); k.Scope == kernel.EveryState {
			invariant = append(invariant, k.Formula)
		}
	}
	return all, invariant
}

// without drops the candidates whose obligations fail.
func without(candidates []candidate, obligations []*kernel.Obligation) (left []candidate) {
	failed := map[string]bool{}
	for _, o := range obligations {
		failed[o.Conjunct] = failed[o.Conjunct] || o.Fails()
	}
	for i, k := range candidates {
		if !failed[strconv.Itoa(i)] {
			left = append(left, k)
		}
	}
	return left
}

// encodes reports whether encode ends without a refusal.
func encodes(encode func()) bool {
	return func() (err error) {
		defer diag.Catch(&err)
		encode()
		return nil
	}() == nil
}

func initially(c *kernel.Check, candidates []candidate) ([]candidate, error) {
	path, err := c.Begin(nil, false)
	if path == nil {
		return nil, err
	}
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(k candidate) bool {
		return !encodes(func() { path.Claims([]kernel.Goal{k.Goal}) })
	})
	var obligations []*kernel.Obligation
	all, _ := goals(candidates)
	for _, g := range all {
		obligations = append(obligations, path.Claims([]kernel.Goal{g})...)
	}
	err = c.Discharge("guesses", obligations)
	return without(candidates, obligations), err
}

// preserved takes one step from the states that satisfy all the candidates.
func preserved(c *kernel.Check, candidates []candidate) ([]candidate, error) {
	all, invariant := goals(candidates)
	formulas := make([]model.Formula, len(all))
	for i, g := range all {
		formulas[i] = g.Formula
	}
	c.UseSymmetry(formulas)
	from, open := c.Encoder.Range(kernel.Exprs(invariant))
	if open != nil {
		return nil, open
	}
	if left := slices.DeleteFunc(slices.Clone(candidates), func(k candidate) bool {
		return k.Scope == kernel.EveryState && !encodes(func() { c.Encoder.Formula(k.Expr, from, nil) })
	}); len(left) < len(candidates) {
		return left, c.Ctx.Err()
	}
	obligations := (&kernel.Step{Check: c, From: from, Invariant: invariant, Goals: all}).Obligations(1, nil)
	if err := c.Discharge("guesses", obligations); err != nil {
		return nil, err
	}
	if hypotheses := obligations[0]; hypotheses.Fails() {
		return defined(c, candidates, hypotheses)
	}
	if slices.ContainsFunc(obligations, func(o *kernel.Obligation) bool { return o.Fails() && o.Conjunct == "" }) {
		return nil, errUndefined // and it stays so with fewer hypotheses
	}
	return without(candidates, obligations), nil
}

// defined drops the candidates that have no value in a state that the others allow.
func defined(c *kernel.Check, candidates []candidate, failed *kernel.Obligation) ([]candidate, error) {
	states, err := c.Witness(failed)
	if err != nil {
		return nil, err
	}
	left := slices.DeleteFunc(slices.Clone(candidates), func(k candidate) bool {
		if k.Scope != kernel.EveryState {
			return false
		}
		_, err := c.Eval.Holds(k.Expr, states[0], nil)
		return err != nil
	})
	if len(left) == len(candidates) {
		return nil, errUndefined
	}
	return left, nil
}
