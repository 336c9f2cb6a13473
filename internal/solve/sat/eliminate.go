package sat

import (
	"cmp"
	"slices"
)

// A variable stays if it has more pairs of clauses to resolve than this, or a longer clause or resolvent.
const (
	mostPairs     = 400
	longestClause = 13
)

// eliminator is clauses in which each literal's places are known.
type eliminator struct {
	clauses [][]lit   // nil once removed
	occurs  [][]int32 // by literal: its clauses, and some that have been removed
	marked  []bool    // by literal
	made    []lit     // clauses that may be added, each ending in 0
}

// Project gives a solver whose models give the variables up to kept just the values that models of the
// clauses do. Each clause ends in 0. The other variables are renumbered, or resolved away where that
// makes no more clauses (Eén and Biere), so that each later question has fewer to assign.
func Project(clauses []int32, kept int) *Solver {
	s := &Solver{}
	s.Reserve(kept)
	s.AddAll(clauses)
	if _, conflict := s.propagate(); conflict || s.refuted {
		s.refuted = true
		return s
	}
	e := &eliminator{occurs: make([][]int32, len(s.values)), marked: make([]bool, len(s.values))}
	e.made = s.unsettled()
	e.addMade()
	var candidates []lit
	for v := kept + 1; v <= s.Vars(); v++ {
		candidates = append(candidates, lit(2*v))
	}
	for range 2 {
		slices.SortStableFunc(candidates, func(a, b lit) int { return cmp.Compare(e.pairs(a), e.pairs(b)) })
		candidates = slices.DeleteFunc(candidates, e.eliminate)
	}
	return e.solver(kept, s.trail)
}

// unsettled lists the clauses that are not yet true, less their false literals, each ending in 0.
// It is called at level 0, with everything propagated.
func (s *Solver) unsettled() (all []lit) {
	s.compact()
	for l, list := range s.watches {
		for _, w := range list {
			if w.clause < 0 && lit(l) < w.blocker {
				all = append(all, lit(l), w.blocker, 0)
			} else if w.clause > 0 && s.literals(w.clause)[0] == lit(l) {
				all = append(append(all, s.literals(w.clause)...), 0)
			}
		}
	}
	return all
}

func (e *eliminator) solver(kept int, units []lit) *Solver {
	s, numbers := &Solver{}, make([]int32, len(e.occurs)/2)
	count := int32(0)
	for v := 1; v < len(numbers); v++ {
		if v <= kept || len(e.with(lit(2*v)))+len(e.with(lit(2*v+1))) > 0 {
			count++
			numbers[v] = count
		}
	}
	s.Reserve(int(count))
	var clause []int32
	add := func(lits ...lit) {
		clause = clause[:0]
		for _, l := range lits {
			clause = append(clause, numbers[l>>1]*(1-2*int32(l&1)))
		}
		s.Add(clause...)
	}
	for _, l := range units {
		if int(l>>1) <= kept {
			add(l)
		}
	}
	for _, c := range e.clauses {
		if c != nil {
			add(c...)
		}
	}
	return s
}

func (e *eliminator) addMade() {
	for rest := slices.Clone(e.made); len(rest) > 0; {
		end := slices.Index(rest, 0)
		for _, l := range rest[:end] {
			e.occurs[l] = append(e.occurs[l], int32(len(e.clauses)))
		}
		e.clauses, rest = append(e.clauses, rest[:end]), rest[end+1:]
	}
}

func (e *eliminator) with(l lit) []int32 {
	e.occurs[l] = slices.DeleteFunc(e.occurs[l], func(c int32) bool { return e.clauses[c] == nil })
	return e.occurs[l]
}

func (e *eliminator) pairs(l lit) int { return len(e.occurs[l]) * len(e.occurs[l^1]) }

func (e *eliminator) mark(lits []lit, to bool) {
	for _, l := range lits {
		e.marked[l] = to
	}
}

// gate finds a clause (l, -a, -b, ...) for which (-l, a), (-l, b) and so on are clauses too, so that l is
// the conjunction of a, b and so on. It gives -1 if there is none.
func (e *eliminator) gate(l lit) int32 {
	allowed := []lit{l}
	for _, at := range e.occurs[l^1] {
		if c := e.clauses[at]; len(c) == 2 {
			allowed = append(allowed, c[0]^c[1]^l)
		}
	}
	e.mark(allowed, true)
	defer e.mark(allowed, false)
	for _, at := range e.occurs[l] {
		if !slices.ContainsFunc(e.clauses[at], func(x lit) bool { return !e.marked[x] }) {
			return at
		}
	}
	return -1
}

// eliminate puts the resolvents on l in place of the clauses that have it, if they are no more.
// A resolvent follows from its clauses, so no model is lost. None is gained either: if l is a gate, resolving
// its definition with the other clauses only substitutes it there; if not, every pair is resolved.
func (e *eliminator) eliminate(l lit) bool {
	room := len(e.with(l)) + len(e.with(l^1))
	long := func(at int32) bool { return len(e.clauses[at]) > longestClause }
	if e.pairs(l) > mostPairs || slices.ContainsFunc(e.occurs[l], long) || slices.ContainsFunc(e.occurs[l^1], long) {
		return false
	}
	gate := e.gate(l)
	if gate < 0 {
		l ^= 1
		gate = e.gate(l)
	}
	e.made = e.made[:0]
	for _, other := range e.occurs[l^1] {
		d := e.clauses[other]
		defines := gate >= 0 && len(d) == 2 && slices.Contains(e.clauses[gate], d[0]^d[1]^l)
		for _, at := range e.occurs[l] {
			if gate >= 0 && defines == (at == gate) {
				continue
			}
			if size, needed := e.resolve(e.clauses[at], d, l); needed {
				if room--; room < 0 || size > longestClause {
					return false
				}
			}
		}
	}
	for _, at := range slices.Concat(e.occurs[l], e.occurs[l^1]) {
		e.clauses[at] = nil
	}
	e.addMade()
	return true
}

// resolve makes the resolvent of c, which has l, and d, which has its negation, unless that is always true.
func (e *eliminator) resolve(c, d []lit, l lit) (size int, needed bool) {
	e.mark(c, true)
	defer e.mark(c, false)
	start := len(e.made)
	for _, x := range d {
		switch {
		case x == l^1 || e.marked[x]:
		case e.marked[x^1]:
			e.made = e.made[:start]
			return 0, false
		default:
			e.made = append(e.made, x)
		}
	}
	at := slices.Index(c, l)
	e.made = append(append(append(e.made, c[:at]...), c[at+1:]...), 0)
	return len(e.made) - start - 1, true
}
