package sat

import (
	"math"
	"math/bits"
)

// schedule says when to restart, to reduce the learnt clauses and to change the kind of search.
type schedule struct {
	recent, usual       float64 // moving averages of glue
	observed, restarted int64   // conflicts so far, and at the last restart
	restarts            uint64  // in the stable search
	reductions, reduced int64
	toggles, toggled    int64
	vivified            int64 // ticks at the end of the last vivification
}

func (c *schedule) observe(glue int32) {
	c.observed++
	c.recent += (float64(glue) - c.recent) / float64(min(c.observed, 33))
	c.usual += (float64(glue) - c.usual) / float64(min(c.observed, 10_000))
}

// luby gives the i-th term, from 1, of 1 1 2 1 1 2 4 ...
func luby(i uint64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(i)-1) - 1
	}
	return int64(i+1) / 2
}

// maintain does what is due between two decisions, and reports whether it did anything.
func (s *Solver) maintain() bool {
	c := &s.schedule
	since := s.Conflicts - c.restarted
	switch {
	case since < 2:
		return false
	case float64(s.Conflicts-c.reduced) > 1000*math.Sqrt(float64(c.reductions+1)):
		c.reductions, c.reduced = c.reductions+1, s.Conflicts
		s.backtrack(0)
		s.vivify((s.Ticks - c.vivified) / 5)
		if c.vivified = s.Ticks; !s.refuted {
			s.reduce()
		}
	case s.Conflicts-c.toggled > 1000*(c.toggles/2+1)*(c.toggles/2+1):
		c.toggles, c.toggled, c.restarts = c.toggles+1, s.Conflicts, 0
		s.order.toggle()
	case s.order.stable && since > 256*luby(c.restarts+1):
		c.restarts, s.order.best = c.restarts+1, 0
	case s.order.stable || c.recent <= 1.1*c.usual:
		return false
	}
	c.restarted = s.Conflicts
	s.backtrack(len(s.assumptions))
	return true
}
