// Package guess has the two engines that look for an inductive invariant among formulas of TLA+.
// Induction guesses what the module has, and Inference writes lemmas of its own. Both work at the
// smallest sizes first, where a wrong guess is cheap, and then lift what is left by its text.
package guess

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

var errNotInductive = diag.Errorf(diag.Limit, diag.Pos{}, "it is not inductive, even with the module's other predicates")

// A source gives lemmas for one size.
type source func(*size, context.Context) []model.Formula

// stages add ever more guesses. Every guess that survives has to be certified, so the fewer the better.
var stages = []source{
	func(s *size, _ context.Context) []model.Formula { return s.typeOK() },
	func(s *size, ctx context.Context) []model.Formula { return s.predicates(ctx, 0) },
	func(s *size, ctx context.Context) []model.Formula { return s.predicates(ctx, 1) },
	(*size).ranges,
	func(s *size, ctx context.Context) []model.Formula { return s.predicates(ctx, anyDepth) },
}

// Induction tries the claims as they stand, then with the module's other predicates, those of its
// instances, and guessed ranges. It leans on the constraints last, since induct does not read them.
func Induction(ctx context.Context, t *portfolio.Task) error {
	l := newLadder(ctx, t)
	_, small := l.bottom(ctx)
	err := l.guess(ctx, small)
	if err != nil && len(t.Model.Constraints) > 0 {
		small.constrained, l.full.constrained = true, true
		return l.guess(ctx, small)
	}
	return err
}

func (l *ladder) guess(ctx context.Context, small *size) error {
	t := l.task
	var cause error
	guessed := -1
	for i := range stages {
		if len(t.Provable()) == 0 || ctx.Err() != nil {
			return nil
		}
		t.Status("guess %d of %d", i+1, len(stages))
		sources, before := stages[:i+1], guessed
		if guessed = len(gather(ctx, small, sources)); guessed == before {
			continue
		}
		if cause = l.induct(ctx, small, sources); diag.KindOf(cause) == diag.Unsupported && len(sources) == 1 {
			// The rule itself has more ways to represent a state, and may do without a list of its bits.
			_, _ = t.Prove(ctx, portfolio.Proof{Claims: t.Provable(), Constrained: small.constrained})
		}
	}
	return unless(t, cmp.Or(cause, error(errNotInductive)))
}

// unless gives the reason for giving up, unless nothing is left that an invariant could prove.
func unless(t *portfolio.Task, reason error) error {
	if len(t.Provable()) == 0 {
		return nil
	}
	return reason
}

func gather(ctx context.Context, s *size, sources []source) (lemmas []model.Formula) {
	lemmas = s.adopt(s.task.Known())
	for _, source := range sources {
		lemmas = union(lemmas, source(s, ctx))
	}
	return lemmas
}

func (l *ladder) induct(ctx context.Context, small *size, sources []source) error {
	p, err := small.houdini(ctx, l.task.Provable(), gather(ctx, small, sources))
	switch {
	case errors.Is(err, portfolio.ErrUnfitSize):
		return l.induct(ctx, l.full, sources)
	case err != nil || !isWorthProving(p, l.task.Provable()):
		return err
	}
	if proved, err := l.lift(ctx, small, p); proved || small.isFull() || ctx.Err() != nil {
		return err
	}
	// A range, or a guess, was true of the small size alone.
	if p, err = l.full.houdini(ctx, p.Claims, gather(ctx, l.full, sources)); err == nil && isWorthProving(p, l.task.Provable()) {
		_, err = l.task.Prove(ctx, p)
	}
	return err
}

// isWorthProving reports whether p settles something that was asked. That the steps are defined comes with any proof.
func isWorthProving(p portfolio.Proof, open []*portfolio.Claim) bool {
	return slices.ContainsFunc(p.Claims, func(c *portfolio.Claim) bool {
		return slices.Contains(open, c) && (c.Kind != portfolio.Defined || len(open) == 1)
	})
}

// lift offers a proof that was found at some size as one for the task's.
func (l *ladder) lift(ctx context.Context, from *size, p portfolio.Proof) (bool, error) {
	l.task.Status("confirming")
	if !from.isFull() {
		p.Lemmas = l.full.adopt(p.Lemmas)
	}
	return l.task.Prove(ctx, p)
}
