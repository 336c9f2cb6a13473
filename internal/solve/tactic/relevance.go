package tactic

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

// A selection says which of a query's facts a solver gets. It gives one list for each attempt.
// A strategy with a selection is skipped where that leaves nothing out.
type selection func(q query) [][]fol.Fact

// withoutLoops leaves out the facts that can be instantiated without end.
func withoutLoops(q query) [][]fol.Fact { return [][]fol.Fact{fol.WithoutLoops(q.facts)} }

// ownWitnesses leaves out the facts whose instances make new terms, except for the action's and for
// the goal itself as it held before the step.
func ownWitnesses(q query) [][]fol.Fact { return [][]fol.Fact{q.withWitnessesOf(q.own...)} }

// oneMoreWitness is like ownWitnesses, and puts back one of the others at a time.
func oneMoreWitness(q query) (lists [][]fol.Fact) {
	const most = 12
	seen := slices.Clone(q.own)
	for _, f := range q.facts {
		if fol.MakesTerms(f.Formula) && !slices.Contains(seen, f.Label) && len(lists) < most {
			seen, lists = append(seen, f.Label), append(lists, q.withWitnessesOf(append(slices.Clip(q.own), f.Label)...))
		}
	}
	return lists
}

func (q query) withWitnessesOf(labels ...string) []fol.Fact {
	return slices.DeleteFunc(slices.Clone(q.facts), func(f fol.Fact) bool { return fol.MakesTerms(f.Formula) && !slices.Contains(labels, f.Label) })
}

// near gives the facts whose definitions read no function or relation that the goal does not.
func near(q query) [][]fol.Fact {
	readBy := func(f *fol.Term) map[*fol.Symbol]bool {
		var used uses
		used.through(f, asserted)
		read := map[*fol.Symbol]bool{}
		for _, defined := range used.symbols {
			defined.Def.Body.Walk(func(t *fol.Term) {
				if t.Sym != nil && t.Sym.Def == nil && len(t.Args) > 0 && !t.Sym.Polymorphic() {
					read[t.Sym] = true
				}
			})
		}
		return read
	}
	wanted := readBy(q.denial)
	q.denial.Walk(func(t *fol.Term) { wanted[t.Sym] = true })
	return [][]fol.Fact{slices.DeleteFunc(slices.Clone(q.facts), func(f fol.Fact) bool {
		return slices.ContainsFunc(slices.Collect(maps.Keys(readBy(f.Formula))), func(s *fol.Symbol) bool { return !wanted[s] })
	})}
}

// selected gives the queries as the strategy puts them.
func (how strategy) selected(queries []query) (out []query) {
	if how.greatest {
		for _, q := range queries {
			if q, named := q.withGreatest(); named {
				out = append(out, q)
			}
		}
		return out
	}
	if how.facts == nil {
		return queries
	}
	for _, q := range queries {
		all := len(q.facts)
		for _, q.facts = range how.facts(q) {
			if len(q.facts) < all {
				out = append(out, q)
			}
		}
	}
	return out
}
