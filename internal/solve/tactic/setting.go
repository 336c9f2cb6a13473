package tactic

import (
	"context"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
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

// Goal is a formula to prove.
type Goal struct {
	Name    string
	Formula *fol.Term
	Granted []fol.Fact // may be used too, though the proof is first tried without them
	After   []fol.Fact // like Granted, but larger and seldom needed
	Using   []fol.Fact // are used in every attempt
	// Witnesses are terms to try for the variables of an existential goal.
	Witnesses []*fol.Term
}

// Prove reports whether the goal was shown to follow from the facts.
func (s *Setting) Prove(ctx context.Context, g Goal, effort Effort) (proved bool, err error) {
	defer diag.Catch(&err)
	return s.attempt(ctx, task{Goal: g}, effort)
}

// Glance is like Prove, but makes one brief attempt with no lemma. It suits the conjunction of many
// easy pieces, since a query costs more than an easy proof does.
func (s *Setting) Glance(ctx context.Context, g Goal) (proved bool, err error) {
	defer diag.Catch(&err)
	return s.try(ctx, g.Name, []query{{facts: s.facts, denial: fol.Skolemize(fol.Not(g.Formula))}}, []strategy{glance})
}

// Skim is like Glance, with every axiom and all that is granted.
func (s *Setting) Skim(ctx context.Context, g Goal) (proved bool, err error) {
	defer diag.Catch(&err)
	how := glance
	how.families = fol.AllFamilies
	return s.try(ctx, g.Name, []query{{facts: slices.Concat(s.facts, skolemized(g.Granted)), denial: fol.Skolemize(fol.Not(g.Formula))}}, []strategy{how})
}

// A task is a goal, with what a frame lemma adds to it.
type task struct {
	Goal
	induction []fol.Fact
	framing   *fol.Symbol // the one of the lemma's symbols that belongs after the step
}

func (s *Setting) attempt(ctx context.Context, t task, effort Effort) (bool, error) {
	q := query{facts: slices.Concat(s.facts, t.induction, skolemized(t.Using)), own: []string{s.name, t.Name}, goal: t.Formula, denial: fol.Skolemize(fol.Not(t.Formula))}
	frames := s.framesFor(t)
	if len(frames) > 0 && effort == Quick {
		if proved, err := s.try(ctx, t.Name, []query{q}, []strategy{glance}); proved || err != nil {
			return proved, err
		}
	}
	var err error
	if q.lemmas, err = s.frameLemmas(ctx, frames, t.Witnesses, effort); err != nil {
		return false, err
	}
	queries := []query{q}
	if len(t.Granted)+len(t.After) > 0 {
		q.facts = slices.Concat(q.facts, skolemized(t.Granted), skolemized(t.After))
		queries = append(queries, q)
	}
	return s.try(ctx, t.Name, queries, strategiesFor(effort, len(q.lemmas) > 0))
}

func skolemized(facts []fol.Fact) (out []fol.Fact) {
	for _, f := range facts {
		out = append(out, fol.Fact{Label: f.Label, Formula: fol.Skolemize(f.Formula)})
	}
	return out
}

// try puts each query in each way, until one is refuted.
func (s *Setting) try(ctx context.Context, name string, queries []query, ways []strategy) (bool, error) {
	for i, q := range queries {
		if q.denial == fol.False {
			return true, nil
		}
		queries[i].founded = map[*fol.Symbol]bool{}
		for _, f := range q.uses().symbols {
			founded, err := s.WellFounded(ctx, f)
			if err != nil {
				return false, err
			}
			queries[i].founded[f] = founded
		}
	}
	satisfiable := map[string]bool{} // lists of facts, by their labels: no other solver or limit will refute them
	for _, how := range ways {
		for _, q := range how.selected(queries) {
			facts := q.assemble(how)
			script := fol.Script(facts, how.hints, how.families)
			if how.families != 0 && how.families != fol.AllFamilies && script == fol.Script(facts, how.hints, 0) ||
				(how.hints == fol.Conclusions || how.hints == fol.Witnesses) && script == fol.Script(facts, fol.GroundTerms, how.families) {
				continue
			}
			var labels strings.Builder
			for _, f := range facts {
				labels.WriteString(f.Label + "\n")
			}
			if labels.WriteByte(byte(how.families)); satisfiable[labels.String()] {
				continue
			}
			status, err := s.refute(ctx, s.name+"."+name, script, how)
			if err != nil || status == smt.Unsat {
				return err == nil, err
			}
			satisfiable[labels.String()] = status == smt.Sat
		}
	}
	return false, nil
}
