package tactic

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/diag"
	"github.com/paxsmt/paxsmt/internal/fol"
)

// Setting is facts from which to prove goals, and the lemmas that have followed from them.
type Setting struct {
	*Prover
	name    string
	facts   []fol.Fact
	stated  map[string]bool // the keys of the facts' conjuncts
	defined []*fol.Symbol   // those that the facts use
	frames  memo[frameAttempt]
}

// Assume makes a setting. Its name goes into the names of dumped queries.
func (p *Prover) Assume(name string, facts []fol.Fact) (s *Setting, err error) {
	defer diag.Catch(&err)
	s = &Setting{Prover: p, name: name, stated: map[string]bool{}}
	var used uses
	for _, f := range facts {
		for _, piece := range fol.Split(f.Formula) {
			s.stated[fol.Key(nil, piece)] = true
		}
		s.facts = append(s.facts, fol.Fact{Label: f.Label, Formula: fol.Skolemize(f.Formula)})
		used.through(f.Formula, asserted)
	}
	s.defined = used.symbols
	return s, nil
}

// Pieces splits a goal into those of its conjuncts that are not facts already.
func (s *Setting) Pieces(goal *fol.Term) []*fol.Term {
	return slices.DeleteFunc(fol.Split(goal), func(piece *fol.Term) bool { return s.stated[fol.Key(nil, piece)] })
}

// Prove reports whether the goal was shown to follow from the facts.
func (s *Setting) Prove(ctx context.Context, name string, goal *fol.Term, effort Effort) (proved bool, err error) {
	defer diag.Catch(&err)
	return s.attempt(ctx, task{name: name, goal: goal}, effort)
}

// A task is a goal, with what may be assumed for it alone.
type task struct {
	name    string
	goal    *fol.Term
	extra   []fol.Fact
	framing []*fol.Symbol // if the goal is a frame lemma, the symbols that it relates
}

func (s *Setting) attempt(ctx context.Context, t task, effort Effort) (bool, error) {
	lemmas, err := s.frameLemmas(ctx, t, effort)
	if err != nil {
		return false, err
	}
	q := query{
		facts: slices.Concat(s.facts, t.extra), lemmas: lemmas,
		denial: fol.Skolemize(fol.Not(t.goal)), founded: map[*fol.Symbol]bool{},
	}
	for _, f := range q.uses().symbols {
		if q.founded[f], err = s.WellFounded(ctx, f); err != nil {
			return false, err
		}
	}
	type put struct {
		script, solver string
		work           int
	}
	tried := map[put]bool{}
	for _, how := range s.strategies {
		// A lemma that took more effort may be all that a quick strategy lacked.
		if how.effort > effort || how.effort < effort && len(lemmas) == 0 {
			continue
		}
		script := fol.Script(q.assemble(how), how.patterns)
		if key := (put{script, how.solver, how.work}); !tried[key] {
			tried[key] = true
			if proved, err := s.refute(ctx, s.name+"."+t.name, script, how); proved || err != nil {
				return proved && err == nil, err
			}
		}
	}
	return false, nil
}
