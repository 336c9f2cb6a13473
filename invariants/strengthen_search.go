package invariants

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/infer"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/support"
	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// slots are the numbers of elements that wide collections get, in one stage of a search after another.
var slots = [][]int{{2, 4}, {8}, {16}}

// pose states the problem in a check that has encoded nothing yet. It gives TypeOK if it conjoined that.
func (s *strengthener) pose(c *kernel.Check) (p infer.Problem, typeOK []model.Formula, err error) {
	invariants, err := c.Invariants(s.invariant)
	if err != nil {
		return p, nil, err
	}
	goals, err := s.propertyGoals(c)
	if err != nil {
		return p, nil, err
	}
	words := vocabulary.Formulas(c.Model)
	for _, g := range goals {
		if g.Scope != kernel.FirstState {
			p.Goals = append(p.Goals, g)
		}
		words = append(words, g.Formula)
	}
	c.UseSymmetry(invariants, words)
	if p.From, typeOK, err = c.Range(invariants); err != nil {
		return p, nil, err
	}
	p.Invariant, p.Banned = model.Conjuncts(slices.Concat(typeOK, invariants)...), s.banned
	p.Guesses, p.Reserve = slices.Concat(guesses(c.Model, s.earlier), s.candidates.guesses(c.Model)), guesses(c.Model, predicates(s.model))
	if c.Encoder.PreferSlots { // the vocabulary of such a state is slow to search
		p.Guesses, p.Reserve = slices.Concat(p.Guesses, p.Reserve), nil
	}
	return p, typeOK, nil
}

func (s *strengthener) propertyGoals(c *kernel.Check) ([]kernel.Goal, error) {
	if s.property == "" {
		return nil, nil
	}
	properties, err := c.Properties(s.property)
	if err != nil {
		return nil, err
	}
	goals, _ := kernel.Split(properties[0])
	return goals, nil
}

// guesses reads those of the texts that are predicates of m's state.
func guesses(m *model.Model, texts []string) (lemmas []*infer.Lemma) {
	for _, text := range texts {
		if f, err := m.Parse("a guess", text); err == nil && ir.LevelOf(f.Expr) == ir.StateLevel {
			lemmas = append(lemmas, infer.Guess(model.Formula{Name: text, Expr: f.Expr}))
		}
	}
	return lemmas
}

// predicates names the module's own, the shortest first.
func predicates(m *model.Model) (names []string) {
	sizes := map[string]int{}
	for _, d := range m.Definitions() {
		if len(d.Params) == 0 && d.Body != nil && ir.LevelOf(d.Body) == ir.StateLevel {
			names = append(names, d.Name)
			ir.Walk(d.Body, func(*ir.Expr) { sizes[d.Name]++ })
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return sizes[a] - sizes[b] })
	return names
}

func texts(lemmas []*infer.Lemma) (all []string) {
	for _, l := range lemmas {
		all = append(all, l.Text)
	}
	return all
}

// searchIn runs one search in a check that has encoded nothing yet, with the lemmas of the last as guesses.
func (s *strengthener) searchIn(ctx context.Context, c *kernel.Check, doubt func() bool) (outcome infer.Outcome, err error) {
	problem, typeOK, err := s.pose(c)
	if err != nil {
		return outcome, err
	}
	if s.invariant = slices.Concat(names(typeOK), s.invariant); typeOK != nil {
		s.typeOK = typeOK
	}
	if problem.Doubt = doubt; s.asItIs {
		return infer.Outcome{Inductive: true}, nil
	}
	if outcome, err = infer.Search(ctx, c, problem); outcome.Inductive {
		s.earlier = texts(outcome.Lemmas)
	}
	return outcome, err
}

// search looks for lemmas, and has confirm judge them, unless the invariant is false. Where the state is
// wide, it looks at small collections only, and at larger ones for as long as confirm finds a counterexample.
func (s *strengthener) search(ctx context.Context, c *kernel.Check, doubt func() bool, confirm func(infer.Outcome) (*tla.Result, error),
) (outcome infer.Outcome, r *tla.Result, err error) {
	invariants, err := c.Invariants(s.invariant)
	if err != nil {
		return outcome, nil, err
	}
	stages := [][]int{{0}}
	if support.IsWide(c, invariants) {
		stages = slots
	}
	for _, stage := range stages {
		for _, n := range stage {
			within := c
			if n > 0 {
				within = support.WithSlots(c, n)
			}
			if outcome, err = s.searchIn(ctx, within, doubt); err != nil || !outcome.Inductive {
				break
			}
		}
		if err != nil || outcome.Violation != nil || s.violation != nil {
			return outcome, nil, err
		}
		if r, err = confirm(outcome); err != nil || !outcome.Inductive || r.Trace == nil || r.Trace.Reachable {
			break
		}
	}
	return outcome, r, err
}
