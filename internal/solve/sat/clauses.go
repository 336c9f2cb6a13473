package sat

import (
	"cmp"
	"slices"
)

// reference names a clause. One of two literals is not stored: as a reason or a watch it is the
// negative of its other literal. A longer one is the place of its header in the arena.
type reference int32

const none reference = 0

// The header of a stored clause, which its literals follow.
const (
	sizeAt = iota
	glueAt // 0 for a clause that was given, and dropped once it is to be removed
	usedAt // how many reductions a learnt clause will survive unused
	header
)

const dropped = -1

// watch is a clause to visit when a literal becomes false, unless its blocker is true.
type watch struct {
	blocker lit
	clause  reference
}

type store struct {
	arena   []lit
	watches [][]watch // by literal
	learnt  []reference
	spare   []watch // room for the first watches of literals that have none
}

func (s *store) literals(c reference) []lit {
	return s.arena[c+header : c+header+reference(s.arena[c+sizeAt])]
}

func (s *store) watch(l lit, w watch) {
	const room = 4
	if cap(s.watches[l]) == 0 {
		if len(s.spare) < room {
			s.spare = make([]watch, max(room*64, len(s.watches)))
		}
		s.watches[l], s.spare = s.spare[:0:room], s.spare[room:]
	}
	s.watches[l] = append(s.watches[l], w)
}

// attach adds a clause of two or more literals, and gives it as a reason for its first.
func (s *store) attach(lits []lit, glue int32) reference {
	if len(lits) == 2 {
		s.watch(lits[0], watch{lits[1], -reference(lits[0])})
		s.watch(lits[1], watch{lits[0], -reference(lits[1])})
		return -reference(lits[1])
	}
	if len(s.arena) == 0 {
		s.arena = append(s.arena, 0) // no clause is at none
	}
	c := reference(len(s.arena))
	s.arena = append(append(s.arena, lit(len(lits)), lit(glue), 1), lits...)
	s.watch(lits[0], watch{lits[1], c})
	s.watch(lits[1], watch{lits[0], c})
	if glue > 0 {
		s.learnt = append(s.learnt, c)
	}
	return c
}

// propagate assigns what the clauses force, and gives the first clause that becomes false.
func (s *Solver) propagate() (conflict watch, found bool) {
	values, arena, ticks := s.values, s.arena, int64(0)
	for s.head < len(s.trail) && !found {
		falsified := s.trail[s.head] ^ 1
		s.head++
		list := s.watches[falsified]
		ticks += 1 + int64(len(list))>>3
		kept := 0
	visits:
		for i := 0; i < len(list); i++ {
			w := list[i]
			if values[w.blocker] <= 0 && w.clause > 0 {
				ticks++
				lits := arena[w.clause+header : w.clause+header+reference(arena[w.clause])]
				if w.blocker = lits[0] ^ lits[1] ^ falsified; values[w.blocker] <= 0 {
					lits[0] = w.blocker
					for k := 2; k < len(lits); k++ {
						if l := lits[k]; values[l] >= 0 {
							lits[1], lits[k] = l, falsified
							s.watch(l, w)
							continue visits
						}
					}
					lits[1] = falsified
				}
			}
			list[kept] = w
			kept++
			if value := values[w.blocker]; value == 0 {
				s.assign(w.blocker, w.clause)
			} else if value < 0 {
				conflict, found = w, true
				kept += copy(list[kept:], list[i+1:])
				break
			}
		}
		s.watches[falsified] = list[:kept]
	}
	s.Ticks += ticks
	return conflict, found
}

// reduce drops the less useful half of the learnt clauses that have not been used of late.
func (s *Solver) reduce() {
	var idle []reference
	for _, c := range s.learnt {
		if s.arena[c+usedAt] > 0 {
			s.arena[c+usedAt]--
		} else if s.arena[c+glueAt] > coreGlue {
			idle = append(idle, c)
		}
	}
	slices.SortFunc(idle, func(a, b reference) int {
		return cmp.Or(cmp.Compare(s.arena[b+glueAt], s.arena[a+glueAt]), cmp.Compare(s.arena[b+sizeAt], s.arena[a+sizeAt]), cmp.Compare(a, b))
	})
	for _, c := range idle[:len(idle)*3/4] {
		s.arena[c+glueAt] = dropped
	}
	s.compact()
}

// compact stores the clauses afresh, less those that are dropped or satisfied for good. It is
// called at level 0, with everything propagated.
func (s *Solver) compact() {
	for l, list := range s.watches {
		s.watches[l] = slices.DeleteFunc(list, func(w watch) bool { return w.clause > 0 || s.values[l] > 0 || s.values[w.blocker] > 0 })
	}
	for _, l := range s.trail {
		s.vars[l>>1].reason = none
	}
	old := store{arena: s.arena}
	s.arena, s.learnt = make([]lit, 0, len(s.arena)), s.learnt[:0]
	var next reference
	for c := reference(1); int(c) < len(old.arena); c = next {
		lits := old.literals(c)
		next = c + header + reference(len(lits))
		if old.arena[c+glueAt] == dropped || slices.ContainsFunc(lits, func(l lit) bool { return s.values[l] > 0 }) {
			continue
		}
		if moved := s.attach(slices.DeleteFunc(lits, func(l lit) bool { return s.values[l] < 0 }), int32(old.arena[c+glueAt])); moved > 0 {
			s.arena[moved+usedAt] = old.arena[c+usedAt]
		}
	}
}
