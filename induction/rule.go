package induction

import (
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/tla"
)

// rule is k-induction: the base case, and the step.
type rule struct {
	*kernel.Check
	k                             int
	invariants, given, properties []model.Formula
	goals                         []kernel.Goal   // what the properties ask, beyond the invariants
	typeOK                        []model.Formula // if it had to be conjoined
	hunting                       time.Duration   // if only a counterexample is of use, the most work for one query
	allTraces                     bool
}

// prepare makes the step, and gives the reason if there is no state to take it from.
func (r *rule) prepare() (*kernel.Step, error) {
	r.Bound("k", r.k)
	r.Assume(r.given)
	if len(r.Model.Constraints)+len(r.Model.ActionConstraints) > 0 {
		r.Note("The configuration's constraints were ignored: they limit a search, not an induction.")
	}
	r.UseSymmetry(r.invariants, r.given, r.properties)
	from, typeOK, noRange := r.Range(slices.Concat(r.invariants, r.given))
	if typeOK != nil {
		r.Note("%s was conjoined to the invariant, which leaves the range of a variable open.", kernel.Names(typeOK))
	}
	r.typeOK = typeOK
	step := &kernel.Step{Check: r.Check, From: from, Given: r.given, Invariant: model.Conjuncts(slices.Concat(typeOK, r.invariants)...)}
	step.Goals = append(kernel.StateGoals(step.Invariant), r.goals...)
	return step, noRange
}

func (r *rule) apply() error {
	step, noRange := r.prepare()
	failed, err := r.base(step.Goals)
	if err != nil || r.Result.Verdict == tla.Vacuous {
		return err
	}
	if failed != nil && (noRange != nil || r.k > 1) {
		return r.ReportReachable(failed)
	}
	if noRange != nil {
		return noRange
	}
	obligations, err := r.step(step)
	switch {
	case failed != nil && (!failed.Undefined || kernel.FirstFailure(obligations) == nil):
		return r.ReportReachable(failed)
	case err != nil:
		return err
	case kernel.FirstFailure(obligations) != nil:
		return r.withProbe(step.Goals, func() error { return r.notInductive(obligations) })
	}
	if r.conclude(); r.hunting > 0 {
		return nil
	}
	if err := step.WarnOfDisabled(); err != nil {
		return err
	}
	return step.Challenge()
}

// base checks the first k states of every behaviour, and gives an obligation that fails.
func (r *rule) base(goals []kernel.Goal) (*kernel.Obligation, error) {
	path, err := r.Begin(r.given, false)
	if path == nil {
		return nil, err
	}
	initial := append(path.Claims(goals), path.Pending()...)
	if err := r.Discharge("base", initial); err != nil {
		return nil, err
	}
	r.Record(initial)
	if failed := kernel.FirstFailure(initial); failed != nil || r.k == 1 {
		return failed, r.traceEach(initial)
	}
	return path.Search("base", r.k-1, func() []*kernel.Obligation { return path.Claims(goals) })
}

// step checks each action against each goal. What one state of hypothesis proves, k do too,
// so only the obligations that fail with one are tried with k.
func (r *rule) step(step *kernel.Step) ([]*kernel.Obligation, error) {
	first, last := r.Discharge, r.Discharge
	if r.hunting > 0 {
		last = func(stage string, obligations []*kernel.Obligation) error {
			return r.Hunt(stage, obligations, r.hunting)
		}
	}
	if r.k == 1 {
		first = last
	}
	obligations := step.Obligations(1, nil)
	err := first("step", obligations)
	if err == nil && r.k > 1 && kernel.FirstFailure(obligations) != nil {
		open := slices.DeleteFunc(slices.Clone(obligations), func(o *kernel.Obligation) bool { return !o.Fails() })
		longer := step.Obligations(r.k, open)
		at := map[kernel.Claim]int{}
		for i, o := range obligations {
			at[o.Claim()] = i
		}
		for _, o := range longer {
			obligations[at[o.Claim()]] = o
		}
		err = last(fmt.Sprintf("step with k = %d", r.k), longer)
	}
	if err != nil {
		return nil, err
	}
	r.Record(obligations)
	return obligations, r.traceEach(obligations)
}

func (r *rule) traceEach(obligations []*kernel.Obligation) error {
	for _, o := range obligations {
		if r.allTraces && o.Fails() && !o.Undefined {
			trace, err := r.Counterexample(o)
			if err != nil {
				return err
			}
			r.Enter(tla.Obligation{Action: o.Action, Conjunct: o.Conjunct, Verdict: tla.Violated, Trace: trace})
		}
	}
	return nil
}

func (r *rule) inductive() string {
	if r.k == 1 {
		return "inductive"
	}
	return fmt.Sprintf("%d-inductive", r.k)
}

func (r *rule) conclude() {
	if r.properties == nil {
		r.Conclude(tla.Holds, "%s is %s", kernel.Names(r.invariants), r.inductive())
		return
	}
	r.Conclude(tla.Holds, "%s is inductive, and every step from it satisfies %s", kernel.Names(r.invariants), kernel.Names(r.properties))
}

func (r *rule) notInductive(obligations []*kernel.Obligation) error {
	first := kernel.FirstFailure(obligations)
	// A step that does not refine says more than one that breaks the invariant it was to rest on.
	for _, o := range slices.Backward(obligations) {
		if o.Fails() && !o.Undefined && slices.ContainsFunc(r.goals, func(g kernel.Goal) bool { return g.Name == o.Conjunct }) {
			first = o
		}
	}
	if err := r.Report(first); err != nil {
		return err
	}
	count := fmt.Sprintf("%d of %d obligations fail", len(r.Result.Failures()), len(r.Result.Obligations))
	if len(r.Result.Failures()) == 1 {
		count += "s"
	}
	blamed := kernel.Names(slices.Concat(r.typeOK, r.invariants))
	if r.properties == nil {
		r.Conclude(tla.Violated, "%s is not %s: %s", blamed, r.inductive(), count)
	} else {
		r.Conclude(tla.Violated, "%s does not follow from %s by induction: %s", kernel.Names(r.properties), blamed, count)
	}
	return nil
}
