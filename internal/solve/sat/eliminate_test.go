package sat_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

// randomGates defines most variables as a conjunction of others, some in one direction only. The other
// clauses may be units, repeat a literal or be always true.
func randomGates(r *rand.Rand, vars int) (clauses [][]int32) {
	for v := range int32(vars) {
		if r.IntN(4) == 0 {
			continue
		}
		gate := (v + 1) * int32(1-2*r.IntN(2))
		whole := []int32{gate}
		for _, l := range randomClause(r, max(int(v), 1), 1+r.IntN(3)) {
			clauses, whole = append(clauses, []int32{-gate, l}), append(whole, -l)
		}
		if r.IntN(4) > 0 {
			clauses = append(clauses, whole)
		}
	}
	for range r.IntN(8) {
		clauses = append(clauses, randomClause(r, vars, 1+r.IntN(4)))
	}
	return clauses
}

func TestProjectionsAndTheirClonesAgreeWithTryingAll(t *testing.T) {
	const vars = 10
	removed, answers := 0, map[bool]int{}
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 2))
		clauses, kept := randomGates(r, vars), 1+r.IntN(5)
		var flat []int32
		for _, c := range clauses {
			flat = append(append(flat, c...), 0)
		}
		s := sat.Project(flat, kept)
		removed += vars - s.Vars()
		for range 12 {
			if r.IntN(3) == 0 { // what the original is then told must not reach its clone
				original := s
				s = original.Clone()
				original.Add(randomClause(r, kept, 2)...)
				original.Add(randomClause(r, kept, 3)...)
				original.Solve(t.Context(), 0, randomClause(r, kept, 2)...)
			}
			if r.IntN(4) == 0 {
				clauses = append(clauses, randomClause(r, kept, 2+r.IntN(2)))
				s.Add(clauses[len(clauses)-1]...)
			}
			units := randomClause(r, kept, r.IntN(kept+1))
			possible := s.Solve(t.Context(), 0, units...) == sat.Sat
			if !possible {
				units = slices.DeleteFunc(units, func(l int32) bool { return !s.Failed(l) })
			}
			for v := int32(1); possible && int(v) <= kept; v++ {
				if units = append(units, v); !s.Holds(v) {
					units[len(units)-1] = -v
				}
			}
			if answers[possible]++; tryAll(withUnits(clauses, units), vars) != possible {
				t.Fatalf("seed %d: that %v is possible is said to be %v", seed, units, possible)
			}
		}
	}
	if removed < 600 || min(answers[true], answers[false]) < 1000 {
		t.Errorf("too little was tested: %d variables removed, answers %v", removed, answers)
	}
}
