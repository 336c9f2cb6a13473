package sat

import "slices"

// vivify shortens the newest learnt clauses of low glue, for about so many ticks (Luo, Li, Xiao,
// Manyà and Lü): it makes a clause's literals false in turn, and keeps those that lead to a conflict.
// It starts and ends at level 0, with everything propagated.
func (s *Solver) vivify(budget int64) {
	phases, end := slices.Clone(s.order.phase), s.Ticks+budget
	for _, c := range slices.Backward(s.learnt) {
		if s.Ticks > end || s.refuted {
			break
		}
		if s.arena[c+glueAt] <= usefulGlue && s.arena[c+usedAt] > 0 {
			s.shorten(c)
		}
	}
	s.order.phase = phases
}

func (s *Solver) shorten(c reference) {
	lits := slices.Clone(s.literals(c))
	var kept []lit
	for _, l := range lits {
		if s.values[l] > 0 {
			kept = append(negated(s.decisionsBehind(nil, l)), l)
			break
		}
		if s.values[l] < 0 {
			continue
		}
		s.levels = append(s.levels, int32(len(s.trail)))
		s.assign(l^1, none)
		if conflict, found := s.propagate(); found {
			kept = negated(s.decisionsBehind(nil, s.antecedents(conflict.blocker, conflict.clause)...))
			break
		}
	}
	s.backtrack(0)
	if kept == nil || len(kept) == len(lits) {
		return
	}
	glue := min(int32(s.arena[c+glueAt]), int32(len(kept)-1))
	s.arena[c+glueAt] = dropped
	if len(kept) > 1 {
		s.attach(kept, glue)
	} else if s.values[kept[0]] == 0 {
		s.assign(kept[0], none)
		_, s.refuted = s.propagate()
	}
}

func negated(lits []lit) []lit {
	for i := range lits {
		lits[i] ^= 1
	}
	return lits
}
