// Package sat is an incremental SAT solver, for the many small questions that would cost more to
// send to another process than to answer. It learns clauses from conflicts as MiniSat does (Eén
// and Sörensson), keeps those of low glue (Audemard and Simon), and alternates between a focused
// and a stable search as CaDiCaL does (Biere). The same calls always give the same answers.
//
// Literals are those of DIMACS: a variable from 1, or its negative.
package sat

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// tickTime is the nominal time of a tick.
const tickTime = 25 * time.Nanosecond

// Status is the answer to a question.
type Status uint8

// The answers.
const (
	Unknown Status = iota // the budget or the context ran out
	Sat
	Unsat
)

// lit is twice a variable, plus one if it is negated.
type lit int32

func internal(l int32) lit {
	if l < 0 {
		return lit(-2*l + 1)
	}
	return lit(2 * l)
}

func (l lit) variable() int32 { return int32(l >> 1) }

// variable is what is known of an assigned variable.
type variable struct {
	level  int32
	reason reference
}

// Solver holds clauses, and what it has learnt from them. The zero Solver has none.
// It is not safe for concurrent use.
type Solver struct {
	// Conflicts and Ticks count the work done so far; a tick is about one visit to a clause.
	Conflicts, Ticks int64

	charged int64 // the ticks that the context has been told of

	store
	values  []int8 // by literal: 1, -1, or 0 if unassigned
	vars    []variable
	trail   []lit
	levels  []int32 // where each decision level starts on the trail
	head    int     // the first literal of the trail that is not yet propagated
	refuted bool    // with no assumptions

	assumptions []lit
	failed      []lit
	order       order
	analysis    analysis
	schedule    schedule
	scratch     []lit
}

// Vars is the greatest variable that the solver has met.
func (s *Solver) Vars() int { return max(0, len(s.vars)-1) }

// Reserve makes the variables up to n known.
func (s *Solver) Reserve(n int) {
	more := n + 1 - len(s.vars)
	if more <= 0 {
		return
	}
	s.vars, s.values = extend(s.vars, more), extend(s.values, 2*more)
	s.watches, s.analysis.marks = extend(s.watches, 2*more), extend(s.analysis.marks, more)
	s.order.grow(n)
}

func extend[T any](list []T, more int) []T { return append(list, make([]T, more)...) }

// Add adds a clause. It ends the last answer: Holds and Failed say nothing until the next.
func (s *Solver) Add(clause ...int32) {
	s.backtrack(0)
	lits := s.scratch[:0]
	for _, l := range clause {
		s.Reserve(int(max(l, -l)))
		switch x := internal(l); s.values[x] {
		case 1:
			return
		case 0:
			lits = append(lits, x)
		}
	}
	slices.Sort(lits)
	lits = slices.Compact(lits)
	s.scratch = lits
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1]^1 {
			return
		}
	}
	switch len(lits) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(lits[0], none)
	default:
		s.attach(lits, 0)
	}
}

// AddAll adds clauses that each end in 0.
func (s *Solver) AddAll(clauses []int32) {
	for len(clauses) > 0 {
		end := slices.Index(clauses, 0)
		s.Add(clauses[:end]...)
		clauses = clauses[end+1:]
	}
}

// Solve looks for a model in which the assumptions hold. It gives up once ctx is done, or after
// about budget ticks if that is above 0.
func (s *Solver) Solve(ctx context.Context, budget int64, assumptions ...int32) Status {
	kept := 0 // the levels that the last question's assumptions share with these
	for kept < min(len(assumptions), len(s.assumptions), len(s.levels)) && s.assumptions[kept] == internal(assumptions[kept]) {
		kept++
	}
	s.backtrack(kept)
	s.assumptions, s.failed = s.assumptions[:0], s.failed[:0]
	for _, l := range assumptions {
		s.Reserve(int(max(l, -l)))
		s.assumptions = append(s.assumptions, internal(l))
	}
	for start, poll := s.Ticks, s.Ticks; !s.refuted; {
		if conflict, found := s.propagate(); found {
			s.learn(conflict)
			continue
		}
		if s.Ticks >= poll {
			work.Spend(ctx, time.Duration(s.Ticks-s.charged)*tickTime)
			if s.charged = s.Ticks; ctx.Err() != nil || budget > 0 && s.Ticks-start > budget {
				return Unknown
			}
			poll = s.Ticks + 1<<14
		}
		if s.maintain() {
			continue
		}
		if status := s.decide(); status != Unknown {
			return status
		}
	}
	return Unsat
}

// Holds is the value of a literal in the model, after Sat.
func (s *Solver) Holds(l int32) bool {
	if int(max(l, -l)) >= len(s.vars) {
		return l < 0
	}
	return s.values[internal(l)] > 0
}

// Model is the value of each variable, after Sat.
func (s *Solver) Model() []bool {
	model := make([]bool, s.Vars()+1)
	for v := range s.vars {
		model[v] = s.values[2*v] > 0
	}
	return model
}

// Failed reports, after Unsat, whether the refutation used an assumption.
func (s *Solver) Failed(assumption int32) bool {
	_, found := slices.BinarySearch(s.failed, internal(assumption))
	return found
}

// decide opens a level with the next assumption or a free variable, unless there is an answer.
func (s *Solver) decide() Status {
	var next lit
	if level := len(s.levels); level < len(s.assumptions) {
		if next = s.assumptions[level]; s.values[next] < 0 {
			s.blame(next)
			return Unsat
		}
	} else if next = s.order.next(s.values); next == 0 {
		return Sat
	}
	s.levels = append(s.levels, int32(len(s.trail)))
	if s.values[next] == 0 {
		s.assign(next, none)
	}
	return Unknown
}

func (s *Solver) assign(l lit, reason reference) {
	s.values[l], s.values[l^1] = 1, -1
	s.vars[l>>1] = variable{int32(len(s.levels)), reason}
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	start := int(s.levels[level])
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l^1] = 0, 0
		s.order.release(l)
	}
	s.trail, s.levels, s.head = s.trail[:start], s.levels[:level], min(s.head, start)
}
