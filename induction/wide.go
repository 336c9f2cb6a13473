package induction

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/tla"
)

// turn is the unit of work that an attempt gets. One that is bound to fail takes longest: to show
// that some number of slots is too few can be a pigeonhole argument, and nothing rests on it.
var turn = 8 * time.Second

// headStart is how long a proof has the processors to itself.
const headStart = 6 * time.Second

// attempt is one way to settle the step, and the most work that it may take, or 0 for any.
type attempt struct {
	most   time.Duration
	settle func(context.Context) (bool, error)
}

func (a attempt) run(ctx context.Context) (settled bool, err error) {
	within := ctx
	if a.most > 0 {
		var stop context.CancelFunc
		within, stop = work.Within(ctx, a.most)
		defer stop()
	}
	if settled, err = a.settle(within); !settled && within.Err() != nil {
		err = context.Cause(ctx)
	}
	return settled, err
}

// wide is the rule for a state with a collection that may hold too many elements to give each a bit.
// Two one-sided checks close in on the answer. A counterexample in which such a collection has a few
// slots is a real one, and a proof in which it is any set at all covers this one.
type wide struct {
	*rule
	before  tla.Result     // as it was before the rule was applied
	general *proof.General // nil if there is no such proof to try
	noProof error          // why not
}

// decide chooses the representation of the state, and applies the rule.
func (r *rule) decide() error {
	if err := r.NeedBehaviour(); err != nil {
		return err
	}
	if r.Encode.Bound > 0 || r.Encode.NoReduce {
		return r.apply()
	}
	narrow := r.withSlots(r.Ctx, 1, r.Result)
	step, noRange := narrow.prepare()
	if noRange != nil || !narrow.Encoder.Bounded && narrow.Encoder.Widest <= tuning.CostlyBits {
		return r.apply()
	}
	// The base case and the proof go on with r's own encoder, which cuts nothing off.
	w := &wide{rule: r, before: *r.Result}
	r.Result, r.typeOK, step.Check = narrow.Result, narrow.typeOK, r.Check
	return w.closeIn(step, !narrow.Encoder.Bounded)
}

// withSlots is the same rule on a check of its own, where each wide collection has up to n elements.
func (r *rule) withSlots(ctx context.Context, n int, from *tla.Result) *rule {
	narrow := *r
	narrow.Check = r.ForkWithin(ctx)
	narrow.Result.Notes, narrow.Result.Warnings = slices.Clone(from.Notes), slices.Clone(from.Warnings)
	narrow.Encode.Bound, narrow.Encoder.Bound, narrow.Encoder.PreferSlots = n, n, true
	return &narrow
}

func (w *wide) withBits(ctx context.Context) *rule {
	whole := w.withSlots(ctx, 0, &w.before)
	whole.Encoder.PreferSlots = false
	return whole
}

func (w *wide) closeIn(step *kernel.Step, listable bool) error {
	switch failed, err := w.base(step.Goals); {
	case err != nil || w.Result.Verdict == tla.Vacuous:
		return err
	case failed != nil:
		return w.ReportReachable(failed)
	}
	if w.general, w.noProof = proof.Generalise(step); w.noProof != nil {
		w.general = nil
	}
	if listable {
		return w.race(step)
	}
	quick := attempt{4 * turn, func(ctx context.Context) (bool, error) { return w.proveOrGlance(ctx, step) }}
	thorough := attempt{8 * turn, func(ctx context.Context) (bool, error) { return w.prove(ctx, tactic.Thorough, step) }}
	refute := func(n int) attempt {
		return attempt{turn, func(ctx context.Context) (bool, error) { return w.adopt(w.refute(ctx, n, turn)) }}
	}
	for _, a := range []attempt{quick, refute(2), refute(4), {2 * turn, w.enumerate}, refute(8), thorough, refute(16), {0, w.enumerate}} {
		if settled, err := a.run(w.Ctx); settled || err != nil {
			return err
		}
	}
	why := "no proof was found for collections of any size"
	if w.noProof != nil {
		why += " (" + w.noProof.Error() + ")"
	}
	w.Conclude(tla.Unknown, "no counterexample was found with a few elements in each large collection, and %s; give --bound N for a verdict on those of up to N", why)
	return nil
}

func (w *wide) prove(ctx context.Context, effort tactic.Effort, step *kernel.Step) (bool, error) {
	if w.general == nil {
		return false, nil
	}
	if proved, err := w.general.Try(ctx, effort); !proved {
		return false, err
	}
	return true, w.concludeProved(step)
}

// proveOrGlance tries a quick proof. One that is bound to fail takes longest, so if it is slow, a
// glance at two slots goes on beside it.
func (w *wide) proveOrGlance(ctx context.Context, step *kernel.Step) (bool, error) {
	if w.general == nil {
		return false, nil
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var refuted *rule
	var fault error
	glanced := make(chan struct{})
	go func() {
		defer close(glanced)
		defer diag.Guard(&fault)
		select {
		case <-ctx.Done():
		case <-time.After(headStart):
			if refuted, fault = w.refute(ctx, 2, kernel.Glance); refuted != nil && fault == nil {
				stop()
			}
		}
	}()
	proved, err := w.general.Try(ctx, tactic.Quick)
	stop()
	switch <-glanced; {
	case refuted != nil && fault == nil:
		return w.adopt(refuted, nil)
	case proved:
		return true, w.concludeProved(step)
	}
	return false, err
}

// race tries a quick proof beside the bits, whose encoding keeps only one core busy.
func (w *wide) race(step *kernel.Step) error {
	ctx, stop := context.WithCancel(w.Ctx)
	defer stop()
	proved := make(chan bool, 1)
	go func() {
		done := false
		if w.general != nil {
			done, _ = w.general.Try(ctx, tactic.Quick) // the bits will meet any fault that matters
		}
		if proved <- done; done {
			stop()
		}
	}()
	whole := w.withBits(ctx)
	err := whole.tryToApply()
	if stop(); <-proved && err != nil {
		return w.concludeProved(step)
	}
	w.Adopt(whole.Check)
	return err
}

func (w *wide) concludeProved(step *kernel.Step) error {
	w.conclude()
	w.Note("The state has large collections, so the step was proved for sets of any size, from the assumptions.")
	if n := w.general.Unconfirmed(); n > 0 {
		w.Warn("Queries on which the second solver gave up, and which rest on the first alone: %d.", n)
	}
	step.RecordProved()
	return w.Challenge(kernel.Challenge{Goals: step.Goals, Depth: kernel.MaxSteps, Given: w.given, Spent: w.Elapsed()})
}

// refute looks for a counterexample with n slots, with so much work for each query. It gives the
// rule that found one, or that met a fault, and else nil.
func (w *wide) refute(ctx context.Context, n int, each time.Duration) (*rule, error) {
	narrow := w.withSlots(ctx, n, &w.before)
	narrow.hunting = each
	err := narrow.tryToApply()
	if passesOver(err) || err == nil && (narrow.Result.Verdict == tla.Holds || narrow.Result.Verdict == tla.Vacuous) {
		return nil, nil
	}
	return narrow, err
}

// adopt takes what refute gives for the result, and reports whether there was any.
func (w *wide) adopt(narrow *rule, err error) (bool, error) {
	if narrow == nil {
		return false, nil
	}
	w.Adopt(narrow.Check)
	for i, cell := range w.Result.Obligations { // no counterexample in the slots is no proof
		if cell.Verdict == tla.Holds && cell.Action != "Init" && (w.general == nil || !w.general.Proved(cell.Action, cell.Conjunct)) {
			w.Result.Obligations[i].Verdict = tla.Unknown
		}
	}
	return true, err
}

// enumerate gives each element a bit after all, and reports whether that was possible.
func (w *wide) enumerate(ctx context.Context) (bool, error) {
	whole := w.withBits(ctx)
	err := whole.tryToApply()
	if passesOver(err) {
		return false, nil
	}
	w.Adopt(whole.Check)
	return true, err
}

func (r *rule) tryToApply() (err error) {
	defer diag.Catch(&err)
	return r.apply()
}

// passesOver reports whether an error is of one representation, and leaves the others to be tried.
func passesOver(err error) bool {
	kind := diag.KindOf(err)
	return err != nil && !kernel.IsImprecise(err) && (kind == diag.Limit || kind == diag.Unsupported)
}
