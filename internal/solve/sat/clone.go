package sat

import "slices"

// Clone gives a solver with the same clauses, at less cost than adding them again.
func (s *Solver) Clone() *Solver {
	s.backtrack(0)
	c := &Solver{refuted: s.refuted}
	c.Reserve(s.Vars())
	for _, l := range s.trail {
		c.assign(l, none)
	}
	c.arena, c.learnt = slices.Clone(s.arena), slices.Clone(s.learnt)
	const slack = 2 // watches that a list has room for
	size := 0
	for _, list := range s.watches {
		size += len(list) + slack
	}
	room := make([]watch, size)
	for l, list := range s.watches {
		n := copy(room, list)
		c.watches[l], room = room[:n:n+slack], room[n+slack:]
	}
	return c
}
