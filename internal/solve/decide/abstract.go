package decide

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/solver"
)

// refinement solves a weaker query than the one asked, and strengthens it where a model shows
// the need. With no model of the weaker query, there is none of the real one.
//
// Clause learning is poor at counting, and a proof about quorums seldom needs to count: it
// needs that two large sets meet. So a wide AtLeast starts out as a free variable, and gets
// lemmas, and failing those a counter. Hypotheses too are left out until a model breaks them.
type refinement struct {
	*translation
	asserted, waiting []circuit.Lit
	counted           map[circuit.Lit]bool
	related           map[[2]circuit.Lit]bool
	paired            int // how many of the abstract literals relatePlain has seen
	focus             int // how many of them come from the query's Roots
	outlines          outlines
	embedded          feed
	lemmaRounds       int
	countRounds       int
}

func (d *Decider) refine(ctx context.Context, name string, q Query, how reading) (*circuit.Assignment, error) {
	r := &refinement{
		translation: newTranslation(q.Graph, how), waiting: slices.Clone(q.Hypotheses),
		counted: map[circuit.Lit]bool{}, related: map[[2]circuit.Lit]bool{},
	}
	r.require(q.Roots)
	r.focus = len(r.abstract)
	r.require(q.Premises)
	for !r.hasArithmetic() {
		r.relatePlain()
		model, err := d.round(ctx, name, q, r)
		if model == nil {
			return nil, err
		}
		a := r.assignment(model)
		if !a.HoldsAll(r.asserted) {
			if a, err := d.guess(ctx, name, q, r); a != nil || err != nil {
				return a, err
			}
			if !r.mend(model) {
				break
			}
			continue
		}
		if a = prune(q.Graph, r.asserted, a); !r.requireBroken(a) {
			return a, nil
		}
	}
	return d.solveExact(ctx, name, exact(q), q.Repeatable)
}

// round solves the clauses so far. The embedded solver keeps what it has learnt in earlier rounds.
func (d *Decider) round(ctx context.Context, name string, q Query, r *refinement) ([]bool, error) {
	if d.solverFor(q) != solver.Embedded {
		return d.solveClauses(ctx, name, r.cnf, q.Repeatable)
	}
	model, err := d.solveEmbedded(ctx, &r.embedded, r.translation)
	if model == nil {
		d.noteRefutation(q)
	}
	return model, err
}

// guess looks for a real model once lemmas have not ended the matter, by fixing the quorums.
// A counterexample seldom cares which they are.
func (d *Decider) guess(ctx context.Context, name string, q Query, r *refinement) (*circuit.Assignment, error) {
	switch {
	case r.reading == free && r.lemmaRounds == 1:
		return d.refine(ctx, name, q, firstMembers)
	case r.reading == free && r.lemmaRounds == 3:
		return d.refine(ctx, name, q, lastMembers)
	}
	return nil, nil
}

func (r *refinement) require(roots []circuit.Lit) {
	r.asserted = append(r.asserted, roots...)
	r.assert(roots)
}

// requireBroken asserts the waiting hypotheses that a breaks, and reports whether there were any.
func (r *refinement) requireBroken(a *circuit.Assignment) bool {
	broken := slices.DeleteFunc(slices.Clone(r.waiting), a.Holds)
	r.waiting = slices.DeleteFunc(r.waiting, func(l circuit.Lit) bool { return !a.Holds(l) })
	r.require(broken)
	return len(broken) > 0
}

// mend adds clauses that rule out a model that abuses an AtLeast, and reports whether it could.
func (r *refinement) mend(model []bool) bool {
	a := r.assignment(model)
	for _, l := range r.abstract {
		if v := r.peek(l); model[max(v, -v)] == (v > 0) {
			a.Set(l, true)
		}
	}
	if !a.HoldsAll(r.asserted) {
		return false
	}
	relied := slices.DeleteFunc(a.Justify(r.asserted), func(l circuit.Lit) bool { return r.graph.Kind(l) != circuit.AtLeast })
	before := len(r.cnf.Lits)
	r.relateBroken(a, relied)
	// Only a real model can tell which hypotheses matter.
	r.require(r.waiting)
	if r.waiting = nil; len(r.cnf.Lits) == before {
		// The lemmas hold, so this is likely near a real model, which takes counting.
		if r.countRounds++; r.countRounds > 2 {
			relied = r.abstract
		}
		for _, l := range relied {
			if !r.counted[l] {
				r.counted[l] = true
				r.count(l)
			}
		}
	}
	r.flush()
	return len(r.cnf.Lits) > before
}
