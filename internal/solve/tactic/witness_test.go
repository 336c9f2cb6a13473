package tactic

import (
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
)

// The goal is that some marked number, or -1, has none marked above it. It is false where all are marked, unless they are bounded.
func TestAGreatestWitnessNeedsABound(t *testing.T) {
	ctx, pool, err := smt.Open(t.Context(), solver.Options{Name: solver.Z3})
	if err != nil {
		t.Fatal(err)
	}
	defer pool.Close()
	p, err := New(pool)
	if err != nil {
		t.Fatal(err)
	}
	marked := fol.NewSymbol("marked", []*fol.Sort{fol.Int}, fol.Bool)
	n, c, d := fol.NewConst("n", fol.Int), fol.NewVar("c", fol.Int), fol.NewVar("d", fol.Int)
	greatest := slices.DeleteFunc(slices.Clone(strategies), func(how strategy) bool { return !how.greatest })
	for name, row := range map[string]struct {
		bound  *fol.Term
		proved bool
	}{"above": {fol.Lt(d, n), true}, "below": {fol.Lt(n, d), false}, "none": {fol.True, false}} {
		last := fol.Forall([]*fol.Term{d}, fol.Not(fol.And(fol.Lt(c, d), row.bound, fol.App(marked, d))))
		goal := fol.Exists([]*fol.Term{c}, fol.And(fol.Or(fol.Eq(c, fol.Num(-1)), fol.App(marked, c)), last))
		s, err := p.Assume("test", nil)
		if err != nil {
			t.Fatal(err)
		}
		if proved, err := s.try(ctx, name, []query{{goal: goal, denial: fol.Skolemize(fol.Not(goal))}}, greatest); proved != row.proved || err != nil {
			t.Errorf("bounded %s: proved is %t, %v", name, proved, err)
		}
	}
}
