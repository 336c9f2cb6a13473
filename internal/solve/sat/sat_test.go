package sat_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

func randomClause(r *rand.Rand, vars, size int) []int32 {
	clause := make([]int32, size)
	for i := range clause {
		clause[i] = int32(1+r.IntN(vars)) * int32(1-2*r.IntN(2))
	}
	return clause
}

func satisfied(clauses [][]int32, holds func(int32) bool) bool {
	return !slices.ContainsFunc(clauses, func(c []int32) bool { return !slices.ContainsFunc(c, holds) })
}

func tryAll(clauses [][]int32, vars int) bool {
	for bits := range 1 << vars {
		if satisfied(clauses, func(l int32) bool { return bits>>(max(l, -l)-1)&1 == 1 == (l > 0) }) {
			return true
		}
	}
	return false
}

func withUnits(clauses [][]int32, units []int32) [][]int32 {
	all := slices.Clone(clauses)
	for _, l := range units {
		all = append(all, []int32{l})
	}
	return all
}

func TestIncrementalAnswersAgreeWithTryingAll(t *testing.T) {
	const vars = 9
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		var s sat.Solver
		var clauses [][]int32
		var assumptions []int32
		for range 60 {
			if r.IntN(3) > 0 {
				clauses = append(clauses, randomClause(r, vars, 2+r.IntN(3)))
				s.Add(clauses[len(clauses)-1]...)
			}
			assumptions = append(assumptions[:r.IntN(len(assumptions)+1)], randomClause(r, vars, r.IntN(3))...)
			if s.Solve(t.Context(), 0, assumptions...) == sat.Sat {
				if !satisfied(withUnits(clauses, assumptions), s.Holds) {
					t.Fatalf("seed %d: the model is none", seed)
				}
				continue
			}
			core := slices.DeleteFunc(slices.Clone(assumptions), func(l int32) bool { return !s.Failed(l) })
			if tryAll(withUnits(clauses, core), vars) {
				t.Fatalf("seed %d: %v of %v is said to be impossible, and is not", seed, core, assumptions)
			}
		}
	}
}

// These take enough conflicts for every part of the schedule to run. A hidden model shows an
// unsound learnt clause, which would rule it out.
func TestHardFormulasKeepTheirHiddenModel(t *testing.T) {
	const vars = 230
	conflicts := int64(0)
	for seed := range uint64(3) {
		r := rand.New(rand.NewPCG(seed, 1))
		hidden := make([]int32, vars)
		for i := range hidden {
			hidden[i] = int32(i+1) * int32(1-2*r.IntN(2))
		}
		var s sat.Solver
		for n := 0; n < vars*9/2; {
			c := randomClause(r, vars, 3)
			if agree := len(slices.DeleteFunc(slices.Clone(c), func(l int32) bool { return hidden[max(l, -l)-1] != l })); agree == 1 || agree == 3 || agree == 2 && r.IntN(3) == 0 {
				s.Add(c...)
				n++
			}
		}
		for _, l := range hidden[:4] {
			s.Solve(t.Context(), 0, -l, -hidden[5], -hidden[6])
		}
		if s.Solve(t.Context(), 0, hidden...) != sat.Sat {
			t.Errorf("seed %d: the hidden model was lost", seed)
		}
		conflicts += s.Conflicts
	}
	if conflicts < 8000 {
		t.Errorf("only %d conflicts: the formulas are too easy to test anything", conflicts)
	}
}

func pigeons(holes int32) *sat.Solver {
	s := &sat.Solver{}
	for p := range holes + 1 {
		var somewhere []int32
		for h := range holes {
			somewhere = append(somewhere, 1+p*holes+h)
			for q := range p {
				s.Add(-(1 + p*holes + h), -(1 + q*holes + h))
			}
		}
		s.Add(somewhere...)
	}
	return s
}

func TestGivesUpAndGoesOn(t *testing.T) {
	s := pigeons(7)
	if got := s.Solve(t.Context(), 1); got != sat.Unknown {
		t.Fatalf("with no budget: %v", got)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if got := s.Solve(stopped, 0); got != sat.Unknown {
		t.Fatalf("when cancelled: %v", got)
	}
	if got := s.Solve(t.Context(), 0); got != sat.Unsat {
		t.Fatalf("in the end: %v", got)
	}
}
