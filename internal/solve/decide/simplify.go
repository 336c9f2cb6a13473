package decide

import "github.com/paxsmt/paxsmt/internal/solve/smt"

// simplifier propagates unit clauses and drops pure literals. A query holds a whole invariant
// but turns on a small part of it, and this removes most of the rest before a solver must read it.
type simplifier struct {
	lits    []int32
	starts  []int32 // by clause, and one more
	open    []int32 // by clause: its literals that are not false; -1 once it is satisfied
	occurs  []int32 // clauses, grouped by literal
	offsets []int32 // by literal index: where its group starts
	live    []int32 // by literal index: its occurrences in unsatisfied clauses
	values  []int8  // by variable
	units   []int32
	pure    []int32 // variables that may have become pure
}

func index(l int32) int32 {
	if l < 0 {
		return -2*l + 1
	}
	return 2 * l
}

func newSimplifier(cnf smt.CNF) *simplifier {
	s := &simplifier{lits: cnf.Lits, starts: []int32{0}, live: make([]int32, 2*cnf.Vars+2), values: make([]int8, cnf.Vars+1)}
	for i, l := range cnf.Lits {
		if l == 0 {
			s.open = append(s.open, int32(i)-s.starts[len(s.starts)-1])
			s.starts = append(s.starts, int32(i+1))
		} else {
			s.live[index(l)]++
		}
	}
	s.offsets = make([]int32, len(s.live)+1)
	total := int32(0)
	for i, n := range s.live {
		total += n
		s.offsets[i] = total
	}
	s.offsets[len(s.live)], s.occurs = total, make([]int32, total)
	for c := range s.open {
		for _, l := range s.clause(int32(c)) {
			s.offsets[index(l)]--
			s.occurs[s.offsets[index(l)]] = int32(c)
		}
		if s.open[c] <= 1 {
			s.units = append(s.units, int32(c))
		}
	}
	for v := range cnf.Vars {
		s.pure = append(s.pure, int32(v+1))
	}
	return s
}

func (s *simplifier) clause(c int32) []int32 { return s.lits[s.starts[c] : s.starts[c+1]-1] }

func (s *simplifier) clausesWith(l int32) []int32 {
	return s.occurs[s.offsets[index(l)]:s.offsets[index(l)+1]]
}

func (s *simplifier) assign(l int32) {
	s.values[max(l, -l)] = int8(l / max(l, -l))
	for _, c := range s.clausesWith(l) {
		if s.open[c] < 0 {
			continue
		}
		s.open[c] = -1
		for _, m := range s.clause(c) {
			if s.live[index(m)]--; s.live[index(m)] == 0 {
				s.pure = append(s.pure, max(m, -m))
			}
		}
	}
	for _, c := range s.clausesWith(-l) {
		if s.open[c] > 0 {
			if s.open[c]--; s.open[c] <= 1 {
				s.units = append(s.units, c)
			}
		}
	}
}

// run reports false if the clauses contradict each other.
func (s *simplifier) run() bool {
	for len(s.units) > 0 || len(s.pure) > 0 {
		if n := len(s.units); n > 0 {
			c := s.units[n-1]
			s.units = s.units[:n-1]
			if s.open[c] == 0 {
				return false
			}
			for _, l := range s.clause(c) {
				if s.open[c] > 0 && s.values[max(l, -l)] == 0 {
					s.assign(l)
				}
			}
			continue
		}
		v := s.pure[len(s.pure)-1]
		s.pure = s.pure[:len(s.pure)-1]
		switch {
		case s.values[v] != 0:
		case s.live[index(v)] == 0:
			s.assign(-v)
		case s.live[index(-v)] == 0:
			s.assign(v)
		}
	}
	return true
}

// rest gives the clauses that are left, over new variables, and the old variable of each.
func (s *simplifier) rest() (smt.CNF, []int32) {
	var cnf smt.CNF
	old, renamed := []int32{0}, make([]int32, len(s.values))
	for v := 1; v < len(s.values); v++ {
		if s.values[v] == 0 {
			renamed[v] = int32(len(old))
			old = append(old, int32(v))
		}
	}
	cnf.Vars = len(old) - 1
	for c, open := range s.open {
		if open < 0 {
			continue
		}
		for _, l := range s.clause(int32(c)) {
			if v := renamed[max(l, -l)]; v != 0 {
				cnf.Lits = append(cnf.Lits, v*(l/max(l, -l)))
			}
		}
		cnf.Lits = append(cnf.Lits, 0)
	}
	return cnf, old
}
