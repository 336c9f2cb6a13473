package infer

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
)

// level is how much of the vocabulary is in use.
type level struct {
	literals []int // the most in a clause, by the number of its sources
	rich     bool
	// budgets are the limits on a clause's cost, which are tried in turn. A lemma that is false in
	// a state that no walk has reached is given up only when nothing within the budget supports it.
	budgets []int
}

var (
	plain = level{literals: []int{4, 4, 4}, budgets: []int{6, 8, 10, 12}}
	rich  = level{literals: []int{6, 6, 5, 4}, budgets: []int{12, 14, 17, 20}, rich: true}
)

// learner finds the clause that excludes a state. Its tables have the rows of only those good
// states that have refuted a proposal; each new proposal is tried on all the others.
type learner struct {
	*search
	level
	budget    int
	tables    []*table
	witnesses []*vocabulary.State
	refuted   map[string]bool // the texts of guesses and clauses that are of no use
	last      clause          // that was proposed
}

// clause is a disjunction in a table's frame.
type clause struct {
	*table
	literals []vocabulary.Literal
	cost     int
}

func newLearner(s *search, l level, frames []*vocabulary.Frame, budget int) *learner {
	n := &learner{search: s, level: l, budget: budget, refuted: map[string]bool{}}
	for _, frame := range frames {
		n.tables = append(n.tables, &table{Frame: frame, seen: map[uint64]bool{}})
	}
	return n
}

func (l *learner) witness(good state) {
	l.witnesses = append(l.witnesses, l.samples.observe(good))
}

// reject makes sure that the lemma that was just proposed is not proposed again.
func (l *learner) reject(lemma *Lemma) {
	if l.refuted[lemma.Text] = true; !lemma.Guess {
		l.last.forbid(l.last.literals)
	}
}

// exclude gives the cheapest lemma that is false in the state and true in the good ones, or nil.
func (l *learner) exclude(bad state) (*Lemma, error) {
	for _, guess := range l.Guesses {
		if !l.refuted[guess.Text] && !l.samples.satisfies(bad, guess.expr.Expr) {
			if l.samples.breaking(guess.expr.Expr) == nil {
				return guess, nil
			}
			l.refuted[guess.Text] = true
		}
	}
	for _, t := range l.tables {
		t.bad, t.floor = nil, 0
	}
	observed := l.samples.observe(bad)
	for {
		if l.last = l.cheapest(observed); l.ctx.Err() != nil || l.last.table == nil {
			return nil, context.Cause(l.ctx)
		}
		if lemma := l.verify(bad); lemma != nil {
			return lemma, nil
		}
	}
}

func (l *learner) cheapest(bad *vocabulary.State) clause {
	best := clause{cost: l.budget + 1}
	for _, t := range l.tables {
		if max(t.Cost, t.floor) >= best.cost || t.closed || l.ctx.Err() != nil {
			continue
		}
		if t.bad == nil {
			t.aim(bad)
		}
		if len(t.bad) > 0 {
			t.catchUp(l.witnesses)
			t.improve(l.ctx, &best, l.literals[t.Sources])
		}
		t.floor = best.cost
	}
	return best
}

// verify gives the last proposal as a lemma, if its text does what the rows promise.
func (l *learner) verify(bad state) *Lemma {
	lemma := &Lemma{Text: l.last.Write(l.last.literals), cost: l.last.cost}
	var err error
	if lemma.expr, err = l.Model.Parse("lemma", lemma.Text); err != nil || l.refuted[lemma.Text] || l.samples.satisfies(bad, lemma.expr.Expr) {
		l.reject(lemma)
		return nil
	}
	if good := l.samples.breaking(lemma.expr.Expr); good != nil {
		l.refuted[lemma.Text] = true
		l.witness(good)
		return nil
	}
	return lemma
}

// forbid takes a clause out of the table's language, along with its costliest atom.
func (t *table) forbid(literals []vocabulary.Literal) {
	if len(literals) == 0 {
		t.closed = true
		return
	}
	t.Usable.Clear(slices.MaxFunc(literals, func(a, b vocabulary.Literal) int { return a.Atom - b.Atom }).Atom)
}
