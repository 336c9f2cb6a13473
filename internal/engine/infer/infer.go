// Package infer searches for lemmas that make an invariant inductive.
//
// It is Houdini (Flanagan and Leino) made lazy: the clauses of the vocabulary are never listed.
// For each counterexample to induction, it asks for the cheapest clause that excludes the first
// state and holds in every state known to be good, which at first are those of random walks.
// If there is none, no invariant in the vocabulary excludes that state, so its successor is good
// too, and the lemmas that are false there go. If the successor breaks the invariant itself,
// the vocabulary is too poor, and costlier clauses are let in.
package infer

import (
	"context"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/support"
	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// Lemma is a formula that may be conjoined to the invariant.
type Lemma struct {
	Text  string
	Guess bool // it is the user's
	expr  model.Formula
	cost  int
}

// Guess makes a Lemma of a user's formula, whose name is TLA+ for it.
func Guess(f model.Formula) *Lemma { return &Lemma{Text: f.Name, Guess: true, expr: f} }

// Problem is an invariant to strengthen.
type Problem struct {
	From      sized.State     // can be any state that satisfies Invariant
	Invariant []model.Formula // its conjuncts, which hold in the initial states
	Guesses   []*Lemma        // are preferred to any clause
	Reserve   []*Lemma        // guesses for when the plain vocabulary proves too poor
	Banned    []string        // the texts of lemmas that are not to be used
	Steps     []model.Formula // actions that the lemmas must make true of every step
	Goals     []kernel.Goal   // likewise, of every step or of the state after it
	// Unpolished leaves in the lemmas that are not needed.
	Unpolished bool
	// Doubt, if set, is called if the plain vocabulary proves too poor. It reports
	// whether the invariant is false after all.
	Doubt func() bool
}

// Outcome is how a search ended.
type Outcome struct {
	// Lemmas hold initially, and every step preserves them if the invariant holds before it.
	Lemmas []*Lemma
	// Inductive is set if they and the invariant are preserved together.
	Inductive bool
	// Violation is a behaviour that ends in a state where the invariant is false or undefined.
	Violation []value.State
	Sampled   int // the reachable states that were looked at
}

// fact is a conjunct of the invariant or a lemma, with the claims that make it inductive.
type fact struct {
	*support.Conjunct
	lemma  *Lemma
	claims []*support.Claim
}

type search struct {
	*support.Prover
	Problem
	ctx     context.Context
	words   *vocabulary.Vocabulary
	samples *samples

	given   []*support.Conjunct
	goals   []*support.Claim // that the invariant is preserved, and nothing is undefined
	defined *support.Claim   // that the invariant is; it may not assume the invariant
	facts   map[string]*fact // every lemma so far, by its text
	lemmas  []*fact          // those in use
	settled []*fact          // the most lemmas that were preserved together
}

var (
	errTooPoor  = errors.New("no clause of the vocabulary will do")
	errViolated = errors.New("the invariant is false")
)

// Search looks for lemmas until ctx is done, and then gives what it has. The check's own
// context must last longer, and its encoder know the symmetry of vocabulary.Formulas.
func Search(ctx context.Context, c *kernel.Check, p Problem) (Outcome, error) {
	ctx, stop := work.Metered(ctx)
	defer stop()
	s := &search{Problem: p, ctx: ctx, facts: map[string]*fact{}}
	s.samples = newSamples(ctx, c, p.Invariant)
	inductive, err := s.run(c)
	o := Outcome{Inductive: inductive, Violation: s.samples.violation, Sampled: s.samples.reachable}
	for _, f := range s.settled {
		o.Lemmas = append(o.Lemmas, f.lemma)
	}
	if ctx.Err() != nil || errors.Is(err, errViolated) || errors.Is(err, errTooPoor) {
		err = nil
	}
	return o, err
}

func (s *search) run(c *kernel.Check) (inductive bool, err error) {
	defer diag.Guard(&err)
	s.state(c)
	if err = s.guess(); errors.Is(err, errTooPoor) {
		err = s.learn()
	}
	if err != nil || s.Unpolished {
		return err == nil, err
	}
	return true, s.minimise()
}

// guess tries the guesses alone, which takes neither samples nor a vocabulary.
func (s *search) guess() error {
	err := s.houdini(newLearner(s, level{}, nil, 0))
	if errors.Is(err, errTooPoor) {
		s.lemmas, s.settled = nil, nil
		s.samples.forgetUnreachable()
	}
	return err
}

// learn lets in more of the vocabulary for as long as it proves too poor.
func (s *search) learn() error {
	s.Progress("sampling states", 0, 0)
	if !s.samples.explore() {
		return errViolated
	}
	s.words = vocabulary.New(s.Model, eval.New(s.ctx, s.Model), kernel.Exprs(s.Invariant), s.samples.examples(s.Encoder, s.Problem.From))
	err := s.deepen(plain)
	if errors.Is(err, errTooPoor) && len(s.Reserve) > 0 {
		s.Guesses = slices.Concat(s.Guesses, s.Reserve)
		err = s.deepen(plain)
	}
	switch {
	case !errors.Is(err, errTooPoor):
		return err
	case s.Doubt != nil && s.Doubt():
		return errViolated
	}
	return s.deepen(rich)
}

// deepen tries each budget of a level, so that the cheapest invariant is found first.
func (s *search) deepen(l level) (err error) {
	frames := s.words.Frames(len(l.literals)-1, l.rich)
	for _, budget := range l.budgets {
		if err = s.houdini(newLearner(s, l, frames, budget)); !errors.Is(err, errTooPoor) {
			break
		}
		s.samples.forgetUnreachable()
	}
	return err
}

// state encodes the invariant's own claims.
func (s *search) state(c *kernel.Check) {
	s.Prover = support.New(c, s.Problem.From)
	for _, f := range s.Invariant {
		s.given = append(s.given, s.Conjunct(f))
	}
	s.defined = s.Never(s.Conjunction(s.Invariant, s.Problem.From, nil).Undefined)
	for action := range s.Actions {
		s.goals = append(s.goals, s.Defined(action))
		for _, goal := range s.given {
			s.goals = append(s.goals, s.Preserves(action, goal, s.given...))
		}
		for _, goal := range s.Goals {
			s.goals = append(s.goals, s.Meets(action, goal, s.given...))
		}
		for _, step := range s.Steps {
			s.goals = append(s.goals, s.Meets(action, kernel.Goal{Formula: step, Scope: kernel.EveryStep}, s.given...))
		}
	}
}

func (s *search) factOf(l *Lemma) *fact {
	if s.facts[l.Text] == nil {
		f := &fact{Conjunct: s.Conjunct(l.expr), lemma: l}
		for action := range s.Actions {
			f.claims = append(f.claims, s.Preserves(action, f.Conjunct, append(slices.Clip(s.given), f.Conjunct)...))
		}
		s.facts[l.Text] = f
	}
	return s.facts[l.Text]
}

func conjuncts(facts []*fact) []*support.Conjunct {
	all := make([]*support.Conjunct, len(facts))
	for i, f := range facts {
		all[i] = f.Conjunct
	}
	return all
}

// refute gives a counterexample to the first of the claims that does not follow from the
// invariant and the lemmas.
func (s *search) refute(claims []*support.Claim, lemmas []*fact) (*support.Counterexample, error) {
	hypotheses := slices.Concat(s.given, conjuncts(lemmas))
	for _, claim := range claims {
		if x, err := s.Refute(s.ctx, claim, hypotheses); x != nil || err != nil {
			return x, err
		}
	}
	return nil, nil
}

// unproved gives a counterexample to what the lemmas are for.
func (s *search) unproved(lemmas []*fact) (*support.Counterexample, error) {
	if x, err := s.refute(s.goals, lemmas); x != nil || err != nil {
		return x, err
	}
	return s.Refute(s.ctx, s.defined, conjuncts(lemmas))
}

// next gives a counterexample to induction. The lemmas come first, the newest ahead, so that
// a wrong one goes before anything is built on it.
func (s *search) next() (*support.Counterexample, error) {
	for _, f := range slices.Backward(s.lemmas) {
		if x, err := s.refute(f.claims, s.lemmas); x != nil || err != nil {
			return x, err
		}
	}
	s.settled = slices.Clone(s.lemmas)
	return s.unproved(s.lemmas)
}

// houdini gives nil once the lemmas in use and the invariant are inductive.
func (s *search) houdini(l *learner) error {
	for {
		s.Progress("lemmas", len(s.lemmas), 0)
		x, err := s.next()
		if x == nil || err != nil {
			return err
		}
		lemma, err := l.exclude(s.samples.ImportAll(x.Before))
		switch {
		case err != nil:
		case lemma != nil:
			err = s.adopt(lemma, l)
		case x.After == nil:
			err = errTooPoor
		default:
			// The successor breaks a lemma or the invariant, unless the evaluator cannot tell.
			before := len(s.lemmas)
			if err = s.concede(x.After, l); err == nil && len(s.lemmas) == before {
				err = errTooPoor
			}
		}
		if err != nil {
			return err
		}
	}
}

// adopt puts a lemma to use, unless an initial state breaks it or it can be undefined.
func (s *search) adopt(lemma *Lemma, l *learner) error {
	f, initially, err := s.encode(lemma)
	if err != nil || slices.Contains(s.lemmas, f) || slices.Contains(s.Banned, lemma.Text) {
		l.reject(lemma)
		return s.ctx.Err()
	}
	if x, err := s.Refute(s.ctx, initially, nil); x != nil || err != nil {
		if err != nil {
			return err
		}
		return s.concede(x.Before, l)
	}
	// The user's guess may rest on another for its definedness; the last check will tell.
	if f.Undefined != circuit.False && !lemma.Guess {
		if x, err := s.Refute(s.ctx, s.Never(f.Undefined), s.given); x != nil || err != nil {
			l.reject(lemma)
			return err
		}
	}
	s.lemmas = append(s.lemmas, f)
	return nil
}

func (s *search) encode(lemma *Lemma) (f *fact, initially *support.Claim, err error) {
	defer diag.Catch(&err)
	f = s.factOf(lemma)
	return f, s.Initially(f.Conjunct), nil
}

// concede takes a state, and some that follow it, for good ones, and drops the lemmas that they break.
func (s *search) concede(good value.State, l *learner) error {
	added, ok := s.samples.assume(s.samples.ImportAll(good))
	if !ok {
		return errTooPoor
	}
	l.witness(added[0])
	s.lemmas = slices.DeleteFunc(s.lemmas, func(f *fact) bool {
		return slices.ContainsFunc(added, func(at state) bool { return !s.samples.satisfies(at, f.Expr) })
	})
	return s.ctx.Err()
}
