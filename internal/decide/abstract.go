package decide

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/circuit"
)

// Clause learning is poor at counting, and a proof about quorums seldom needs to count: it
// needs that two large sets meet. So a wide AtLeast starts out as a free variable. Where a
// model abuses that, it gets the lemmas that the model breaks, and failing those, a counter.
const (
	maxRounds = 200 // after these, every gate gets its counter
)

type refinement struct {
	*translation
	counted map[circuit.Lit]bool
	related map[[2]circuit.Lit]bool
}

func (d *Decider) refine(ctx context.Context, name string, t *translation, q Query) (*circuit.Assignment, error) {
	r := &refinement{t, map[circuit.Lit]bool{}, map[[2]circuit.Lit]bool{}}
	for round := 0; round < maxRounds && !t.hasArithmetic(); round++ {
		model, err := d.solveClauses(ctx, name, t.cnf, q.Repeatable)
		if model == nil {
			return nil, err
		}
		if a := t.assignment(model); a.HoldsAll(q.Roots) {
			return a, nil
		}
		if !r.mend(model, q.Roots) {
			break
		}
	}
	return d.solveExact(ctx, name, exact(q), q.Repeatable)
}

// mend adds clauses that rule the model out, and reports whether it found any.
func (r *refinement) mend(model []bool, roots []circuit.Lit) bool {
	a := r.assignment(model)
	for _, l := range r.abstract {
		if v := r.peek(l); model[max(v, -v)] == (v > 0) {
			a.Set(l, true)
		}
	}
	if !a.HoldsAll(roots) {
		return false
	}
	var relied, wrong []circuit.Lit
	for _, l := range a.Justify(roots) {
		if r.graph.Kind(l) == circuit.AtLeast {
			relied = append(relied, l)
			if !a.Computed(l) {
				wrong = append(wrong, l)
			}
		}
	}
	before := len(r.cnf.Lits)
	for _, l := range wrong {
		for _, other := range relied {
			r.relate(a, l, other)
		}
	}
	if len(r.cnf.Lits) == before {
		for _, l := range wrong {
			if !r.counted[l] {
				r.counted[l] = true
				r.count(l)
			}
		}
	}
	r.flush()
	return len(r.cnf.Lits) > before
}

// relate adds the pigeonhole lemma for two thresholds, if the assignment breaks it: when they
// need more members between them than there are, some member satisfies both. For opposite
// signs this is monotonicity, and for equal signs quorum intersection.
func (r *refinement) relate(a *circuit.Assignment, x, y circuit.Lit) {
	key := [2]circuit.Lit{min(x, y), max(x, y)}
	needX, xs := threshold(r.graph, x)
	needY, ys := threshold(r.graph, y)
	if len(xs) != len(ys) || needX+needY <= len(xs) || r.related[key] {
		return
	}
	for i := range xs {
		if a.Holds(xs[i]) && a.Holds(ys[i]) {
			return
		}
	}
	r.related[key] = true
	lemma := []int32{-r.lit(x), -r.lit(y)}
	for i := range xs {
		if xs[i] == ys[i].Not() || xs[i] == circuit.False || ys[i] == circuit.False {
			continue
		}
		both := r.fresh()
		r.clause(-both, r.lit(xs[i]))
		r.clause(-both, r.lit(ys[i]))
		lemma = append(lemma, both)
	}
	r.clause(lemma...)
}
