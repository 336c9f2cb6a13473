package sat

import "slices"

// Learnt clauses of up to coreGlue levels are kept for good, and those of up to usefulGlue for longer.
const (
	coreGlue   = 2
	usefulGlue = 6
)

type mark uint8

const (
	seen      mark = 1 << iota // in the clause, or resolved away
	removable                  // implied by the clause's other literals
	needed                     // not so implied
)

// analysis is the room in which a conflict is turned into a clause.
type analysis struct {
	marks   []mark  // by variable
	marked  []int32 // the variables that have a mark
	clause  []lit
	inLevel []int64 // by level: the last count of glue that met it
	stamp   int64
	pair    [2]lit
}

// antecedents gives the literals of the clause that forced l, with l among them.
func (s *Solver) antecedents(l lit, reason reference) []lit {
	if reason > 0 {
		return s.literals(reason)
	}
	s.analysis.pair = [2]lit{l, lit(-reason)}
	return s.analysis.pair[:]
}

func (a *analysis) mark(v int32, m mark) {
	if a.marks[v] == 0 {
		a.marked = append(a.marked, v)
	}
	a.marks[v] |= m
}

func (a *analysis) clear() {
	for _, v := range a.marked {
		a.marks[v] = 0
	}
	a.marked = a.marked[:0]
}

// glue counts the levels of the literals, and leaves them stamped.
func (s *Solver) glue(lits []lit) (count int32) {
	a := &s.analysis
	a.inLevel = extend(a.inLevel, max(0, len(s.levels)+1-len(a.inLevel)))
	a.stamp++
	for _, l := range lits {
		if level := s.vars[l>>1].level; a.inLevel[level] != a.stamp {
			a.inLevel[level] = a.stamp
			count++
		}
	}
	return count
}

// learn resolves a conflict back to its first unique implication point, and jumps to where the
// clause that results forces a literal.
func (s *Solver) learn(conflict watch) {
	s.Conflicts++
	if len(s.levels) == 0 {
		s.refuted = true
		return
	}
	a := &s.analysis
	s.resolve(conflict)
	s.order.bump(a.marked)
	s.glue(a.clause)
	a.clause = a.clause[:1+len(slices.DeleteFunc(a.clause[1:], func(l lit) bool { return s.redundant(l.variable(), 0) }))]
	a.clear()
	glue, level := s.glue(a.clause), int32(0)
	for i := 1; i < len(a.clause); i++ {
		if at := s.vars[a.clause[i]>>1].level; at > level {
			level, a.clause[1], a.clause[i] = at, a.clause[i], a.clause[1]
		}
	}
	s.schedule.observe(glue)
	s.order.aim(s.trail[:s.levels[len(s.levels)-1]])
	s.backtrack(int(level))
	reason := none
	if len(a.clause) > 1 {
		reason = s.attach(a.clause, max(1, glue-1))
	}
	s.assign(a.clause[0], reason)
}

func (s *Solver) resolve(conflict watch) {
	a, level := &s.analysis, int32(len(s.levels))
	a.clause = append(a.clause[:0], 0)
	pivot, reason, open := conflict.blocker, conflict.clause, 0
	for at := len(s.trail); ; {
		s.noteUse(reason)
		for _, l := range s.antecedents(pivot, reason) {
			v := l.variable()
			if a.marks[v] != 0 || s.vars[v].level == 0 {
				continue
			}
			if a.mark(v, seen); s.vars[v].level == level {
				open++
			} else {
				a.clause = append(a.clause, l)
			}
		}
		for at--; a.marks[s.trail[at]>>1] == 0; {
			at--
		}
		pivot = s.trail[at]
		if open--; open == 0 {
			a.clause[0] = pivot ^ 1
			return
		}
		reason = s.vars[pivot>>1].reason
	}
}

// noteUse keeps a learnt clause that took part in a conflict, and updates its glue.
func (s *Solver) noteUse(c reference) {
	if c <= 0 || s.arena[c+glueAt] <= coreGlue {
		return
	}
	glue := min(s.arena[c+glueAt], lit(max(1, s.glue(s.literals(c))-1)))
	if s.arena[c+glueAt], s.arena[c+usedAt] = glue, 1; glue <= usefulGlue {
		s.arena[c+usedAt] = 2
	}
}

// redundant reports whether the other literals of the learnt clause imply the variable's.
func (s *Solver) redundant(v int32, depth int) bool {
	const deepest = 200
	a, known := &s.analysis, s.vars[v]
	switch m := a.marks[v]; {
	case known.level == 0, m&removable != 0, depth > 0 && m&seen != 0:
		return true
	case known.reason == none, m&needed != 0, depth > deepest, a.inLevel[known.level] != a.stamp:
		return false
	}
	implied := true
	if known.reason < 0 {
		implied = s.redundant(lit(-known.reason).variable(), depth+1)
	} else {
		for _, l := range s.literals(known.reason) {
			if implied = l.variable() == v || s.redundant(l.variable(), depth+1); !implied {
				break
			}
		}
	}
	if implied {
		a.mark(v, removable)
	} else {
		a.mark(v, needed)
	}
	return implied
}

// blame finds the assumptions that, with the given one, cannot all hold.
func (s *Solver) blame(assumption lit) {
	s.failed = append(s.decisionsBehind(s.failed, assumption), assumption)
	slices.Sort(s.failed)
}

// decisionsBehind appends the decisions that have given the literals their values.
func (s *Solver) decisionsBehind(decisions []lit, lits ...lit) []lit {
	a := &s.analysis
	for _, l := range lits {
		a.mark(l.variable(), seen)
	}
	for i := 0; i < len(a.marked); i++ {
		v := a.marked[i]
		l := lit(2 * v)
		if s.values[l] < 0 {
			l ^= 1
		}
		switch known := s.vars[v]; {
		case known.level == 0:
		case known.reason == none:
			decisions = append(decisions, l)
		default:
			for _, x := range s.antecedents(l, known.reason) {
				a.mark(x.variable(), seen)
			}
		}
	}
	a.clear()
	return decisions
}
