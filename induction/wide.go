package induction

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/tla"
)

// slotWork is the work that one number of slots may take. To show that so many are too few can be
// a pigeonhole argument, and nothing rests on it.
var slotWork = 8 * time.Second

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
	if noRange != nil || !narrow.Encoder.Bounded {
		return r.apply()
	}
	// The base case and the proof go on with r's own encoder, which cuts nothing off.
	w := &wide{rule: r, before: *r.Result}
	r.Result, r.typeOK, step.Check = narrow.Result, narrow.typeOK, r.Check
	return w.closeIn(step)
}

// withSlots is the same rule on a check of its own, where each wide collection has up to n elements.
func (r *rule) withSlots(ctx context.Context, n int, from *tla.Result) *rule {
	narrow := *r
	narrow.Check = r.ForkWithin(ctx)
	narrow.Result.Notes, narrow.Result.Warnings = slices.Clone(from.Notes), slices.Clone(from.Warnings)
	narrow.Encode.Bound, narrow.Encoder.Bound, narrow.Encoder.PreferSlots = n, n, true
	return &narrow
}

func (w *wide) closeIn(step *kernel.Step) error {
	switch failed, err := w.base(step.Goals); {
	case err != nil || w.Result.Verdict == tla.Vacuous:
		return err
	case failed != nil:
		return w.ReportReachable(failed)
	}
	if w.general, w.noProof = proof.Generalise(step); w.noProof != nil {
		w.general = nil
	}
	prove := func(effort tactic.Effort) func() (bool, error) {
		return func() (bool, error) { return w.prove(effort, step) }
	}
	refute := func(n int) func() (bool, error) { return func() (bool, error) { return w.refute(n) } }
	for _, try := range []func() (bool, error){prove(tactic.Quick), refute(2), refute(4), prove(tactic.Thorough), w.enumerate, refute(8), refute(16)} {
		if settled, err := try(); settled || err != nil {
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

func (w *wide) prove(effort tactic.Effort, step *kernel.Step) (bool, error) {
	if w.general == nil {
		return false, nil
	}
	if proved, err := w.general.Try(effort); !proved {
		return false, err
	}
	w.conclude()
	w.Note("The state has collections too large to list, so the step was proved for sets of any size, from the assumptions.")
	if n := w.general.Unconfirmed(); n > 0 {
		w.Warn("Queries on which the second solver gave up, and which rest on the first alone: %d.", n)
	}
	step.RecordProved()
	return true, w.Challenge(kernel.Challenge{Goals: step.Goals, Depth: kernel.MaxSteps, Given: w.given, Spent: w.Elapsed()})
}

// refute reports whether there is a counterexample with n slots.
func (w *wide) refute(n int) (bool, error) {
	ctx, stop := work.Within(w.Ctx, slotWork)
	defer stop()
	narrow := w.withSlots(ctx, n, &w.before)
	narrow.refuting = true
	err := narrow.attempt()
	if w.passesOver(err) || err == nil && (narrow.Result.Verdict == tla.Holds || narrow.Result.Verdict == tla.Vacuous) {
		return false, context.Cause(w.Ctx)
	}
	w.Adopt(narrow.Check)
	return true, err
}

// enumerate gives each element a bit after all, and reports whether that was possible.
func (w *wide) enumerate() (bool, error) {
	whole := w.withSlots(w.Ctx, 0, &w.before)
	whole.Encoder.PreferSlots = false
	err := whole.attempt()
	if w.passesOver(err) {
		return false, context.Cause(w.Ctx)
	}
	w.Adopt(whole.Check)
	return true, err
}

func (r *rule) attempt() (err error) {
	defer diag.Catch(&err)
	return r.apply()
}

// passesOver reports whether an error is of one representation, and leaves the others to be tried.
func (w *wide) passesOver(err error) bool {
	kind := diag.KindOf(err)
	return err != nil && !kernel.IsImprecise(err) && (kind == diag.Limit || kind == diag.Unsupported)
}
