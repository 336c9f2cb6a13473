package guess

import (
	"context"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/infer"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

var (
	errTooPoor  = diag.Errorf(diag.Limit, diag.Pos{}, "no lemmas in its vocabulary make it inductive")
	errViolated = diag.Errorf(diag.Limit, diag.Pos{}, "a walk breaks the invariant")
)

// Inference searches for lemmas at the smallest size. It goes up a size whenever they prove too weak there.
func Inference(ctx context.Context, t *portfolio.Task) error {
	l := newLadder(ctx, t)
	for before := -1; len(t.Provable()) > 0 && len(t.Provable()) != before; {
		before = len(t.Provable())
		if err := l.climb(ctx); err != nil {
			return err
		}
	}
	return unless(t, errTooPoor)
}

// aims gives the claims that lemmas are searched for. A deadlock or a step may well be settled by
// the lemmas of the invariants, and so waits for them.
func aims(open []*portfolio.Claim) []*portfolio.Claim {
	if first := slices.DeleteFunc(slices.Clone(open), func(c *portfolio.Claim) bool {
		return c.Kind == portfolio.Deadlock || !slices.ContainsFunc(c.Goals, func(g kernel.Goal) bool { return g.Scope == kernel.EveryState })
	}); len(first) > 0 {
		return first
	}
	return open
}

func (l *ladder) climb(ctx context.Context) error {
	r, s := l.bottom(ctx)
	claims := aims(l.task.Provable())
	var lemmas []model.Formula
	for ctx.Err() == nil {
		l.task.Status("searching at %s", l.describe(r))
		found, err := s.infer(ctx, claims, s.adopt(lemmas))
		switch {
		case !s.isFull() && errors.Is(err, errViolated), errors.Is(err, portfolio.ErrUnfitSize):
			r, s = l.from(ctx, l.raise(r, l.every()...))
			continue
		case errors.Is(err, errViolated) && !slices.Equal(claims, aims(l.task.Provable())):
			return nil
		case err != nil:
			return err
		}
		lemmas = found
		if higher, there := l.weakAt(ctx, r, claims, lemmas); there != nil {
			r, s = higher, there
			continue
		}
		p, err := s.houdini(ctx, l.task.Provable(), union(s.typing(ctx), lemmas))
		if err != nil || !isWorthProving(p, l.task.Provable()) {
			return err
		}
		if proved, err := l.lift(ctx, s, p); proved || s.isFull() {
			return err
		}
		if p, err = l.full.houdini(ctx, p.Claims, union(l.full.typing(ctx), l.full.adopt(lemmas))); err == nil && isWorthProving(p, l.task.Provable()) {
			_, err = l.task.Prove(ctx, p)
			return err
		}
		r, s = l.from(ctx, l.raise(r, l.every()...))
	}
	return nil
}

// weakAt gives a size, one greater in one dimension, at which the lemmas do not prove the claims, or nil.
func (l *ladder) weakAt(ctx context.Context, r rung, claims []*portfolio.Claim, lemmas []model.Formula) (rung, *size) {
	l.task.Status("lifting")
	for i := range r {
		higher := l.raise(r, i)
		if higher[i] == r[i] {
			continue
		}
		if s := l.at(ctx, higher); s != nil {
			if p, err := s.houdini(ctx, claims, union(s.typing(ctx), s.adopt(lemmas))); err != nil || len(p.Claims) < len(claims) {
				return higher, s
			}
		}
	}
	return nil, nil
}

// typing gives lemmas that give each variable a range: the module's own if they will do.
func (s *size) typing(ctx context.Context) []model.Formula {
	if s.types != nil {
		return s.types
	}
	s.types = union(s.adopt(s.task.Known()), s.plausible(ctx, s.typeOK()))
	if s.task.Check(ctx, s.model, func(c *kernel.Check) error {
		if _, open := c.Encoder.Range(kernel.Exprs(s.types)); open != nil {
			return open
		}
		return nil
	}) == nil {
		return s.types
	}
	// Which of the ranges are inductive may turn on lemmas that are yet to be found.
	s.types = union(s.types, s.ranges(ctx))
	if p, err := s.houdini(ctx, nil, s.types); err == nil {
		s.types = p.Lemmas
	}
	return s.types
}

// infer gives lemmas that make the claims inductive at this size. Those of a smaller one are guesses.
func (s *size) infer(ctx context.Context, claims []*portfolio.Claim, earlier []model.Formula) (lemmas []model.Formula, err error) {
	invariant := slices.Clone(s.typing(ctx))
	var steps []model.Formula
	for _, c := range claims {
		for _, g := range s.claims[c.Index].Goals {
			switch g.Scope {
			case kernel.EveryState:
				invariant = append(invariant, g.Formula)
			case kernel.EveryStep:
				steps = append(steps, g.Formula)
			case kernel.FirstState: // no lemma bears on it
			}
		}
	}
	if len(invariant) == 0 {
		return nil, errTooPoor
	}
	problem := infer.Problem{Invariant: model.Conjuncts(invariant...), Steps: steps}
	for _, g := range union(s.plausible(ctx, earlier), s.predicates(ctx, anyDepth)) {
		problem.Guesses = append(problem.Guesses, infer.Guess(g))
	}
	var outcome infer.Outcome
	err = s.task.Check(ctx, s.model, func(c *kernel.Check) (err error) {
		if path, err := c.Fork().Begin(nil, false); path == nil {
			c.Conclude(tla.Vacuous, "there is no initial state to learn from")
			return err
		}
		c.UseSymmetry(problem.Invariant, steps, vocabulary.Formulas(c.Model))
		if problem.From, _, err = c.Range(problem.Invariant); err == nil {
			outcome, err = infer.Search(c.Ctx, c, problem)
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case outcome.Violation != nil:
		s.offer(ctx, claims, outcome.Violation)
		return nil, errViolated
	case !outcome.Inductive:
		return nil, errTooPoor
	}
	for _, l := range outcome.Lemmas {
		lemmas = append(lemmas, model.Formula{Name: l.Text})
	}
	return s.adopt(lemmas), nil
}

// offer hands over a walk that ends badly. It may be only a guessed range that it breaks.
func (s *size) offer(ctx context.Context, claims []*portfolio.Claim, states []value.State) {
	for _, c := range claims {
		if s.isFull() && c.Kind != portfolio.Defined {
			_ = s.task.Refute(ctx, portfolio.Witness{Claim: c, States: states})
		}
	}
}
