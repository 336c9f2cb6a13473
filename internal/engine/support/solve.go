package support

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
)

// solve gives a counterexample, or else hypotheses that are enough to exclude the cases.
func (p *Prover) solve(ctx context.Context, cases []kernel.Case, hypotheses []*Conjunct) (*Counterexample, []*Conjunct, error) {
	defer func(start time.Time) { p.Result.Stats.Solve += time.Since(start) }(time.Now())
	e := p.Encoder
	var assumed, whens, blamed []circuit.Lit
	for _, h := range hypotheses {
		assumed = append(assumed, h.Holds)
	}
	for _, k := range cases {
		whens = append(whens, k.When)
	}
	// As in an induction, a wide count is best asked a case at a time.
	if !e.CountsWidely(whens...) {
		whens = []circuit.Lit{e.Any(whens...)}
	}
	for _, when := range whens {
		q := p.Query("", when)
		q.Hypotheses = assumed
		a, used, err := p.ask(ctx, q)
		if a != nil {
			a, err = p.Decider.Shrink(ctx, e.Circuit, q, a)
		}
		if err != nil {
			return nil, nil, err
		}
		if blamed = append(blamed, used...); a == nil {
			continue
		}
		k := cases[slices.IndexFunc(cases, func(k kernel.Case) bool { return a.Holds(k.When) })]
		x := &Counterexample{Before: e.Decode(k.States[0], a), model: a, gates: q.Graph.Size()}
		if len(k.States) > 1 {
			x.After = e.Decode(k.States[1], a)
		}
		return x, nil, nil
	}
	return nil, slices.DeleteFunc(slices.Clone(hypotheses), func(h *Conjunct) bool { return !slices.Contains(blamed, h.Holds) }), nil
}

// ask puts a query to the session, which keeps what it learns, unless it has a wide count: only a
// query of its own gets the lemmas about those.
func (p *Prover) ask(ctx context.Context, q decide.Query) (a *circuit.Assignment, blamed []circuit.Lit, err error) {
	if p.Encoder.PreferSlots {
		a, blamed, gaveUp, err := p.Decider.Blame(ctx, &p.session, q, budget(p.Encoder.Bound))
		if gaveUp {
			blamed = q.Hypotheses
		}
		return a, blamed, err
	}
	if p.Decider.Embeds() && !p.Encoder.CountsWidely(slices.Concat(q.Roots, q.Hypotheses)...) {
		a, blamed, _, err = p.Decider.Blame(ctx, &p.session, q, 0)
		return a, blamed, err
	}
	blamed, q.Roots, q.Hypotheses = q.Hypotheses, slices.Concat(q.Hypotheses, q.Roots), nil
	a, err = p.Decider.Solve(ctx, q)
	return a, blamed, err
}
