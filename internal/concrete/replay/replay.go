// Package replay checks a stored trace against a specification with the concrete evaluator
// alone. No encoder and no solver takes part, so it is a second opinion on them.
package replay

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// Finding is how far a trace fits.
type Finding struct {
	States int `json:"states"`
	// Initial says whether the first state satisfies Init.
	Initial bool `json:"initial"`
	// Misfit is the first state that does not follow from the one before it, or 0 for a
	// first state that should be initial and is not. It is nil if the whole trace fits.
	Misfit *int `json:"misfit,omitempty"`

	Fitting *tla.Trace   `json:"-"` // the whole trace, labelled, if it fits
	Reasons []tla.Misfit `json:"-"` // why each action does not make the step that does not fit
}

// Check replays t. The verdict is Holds if it fits, and otherwise Violated, with the trace
// cut after the first state that does not. A trace that says that it is not reachable, as
// a counterexample to induction does, may start anywhere.
func Check(ctx context.Context, m *model.Model, t *tla.Trace) (*tla.Result, *Finding, error) {
	if m.Init == nil || m.Next == nil {
		return nil, nil, diag.Errorf(diag.Config, diag.Pos{}, "%s has no behaviour to replay against; name one with --spec, or --init and --next", m.Name)
	}
	r := replayer{m: m, ev: eval.New(ctx, m), states: evidence.States(t), stored: t, finding: &Finding{States: len(t.States)}}
	result, err := r.run()
	if err != nil {
		return nil, nil, err
	}
	for _, s := range m.Sizes {
		result.Sizes = append(result.Sizes, tla.Setting(s))
	}
	result.Notes = append(result.Notes, m.Notes...)
	result.Warnings = append(result.Warnings, m.Warnings...)
	return result, r.finding, nil
}

type replayer struct {
	m       *model.Model
	ev      *eval.Evaluator
	stored  *tla.Trace
	states  []value.State
	finding *Finding
}

func (r *replayer) run() (*tla.Result, error) {
	initial, err := r.ev.Holds(r.m.Init, r.states[0], nil)
	if undecided(err) {
		return nil, err
	}
	r.finding.Initial = initial && err == nil
	t := &tla.Trace{Vars: r.stored.Vars, Reachable: r.finding.Initial, States: []tla.State{{Values: r.stored.States[0].Values}}}
	if r.stored.Reachable && !t.Reachable {
		t.Conjunct = "Init"
		t.Why, _ = r.ev.Why(r.m.Init, r.states[0], nil) // an undefined Init has no reason, and err says so
		return r.misfit(t, "state 0 of the trace is not an initial state", err), nil
	}
	for i := 1; i < len(r.states); i++ {
		state, err := r.step(i)
		if undecided(err) {
			return nil, err
		}
		if t.States = append(t.States, state); state.Action == "" {
			t.Conjunct = "Next"
			r.explain(i)
			return r.misfit(t, fmt.Sprintf("step %d of the trace, from state %d to state %d, is not a step of any action", i, i-1, i), err), nil
		}
	}
	t.Lasso, t.Loop = r.stored.Lasso, r.stored.Loop
	r.finding.Fitting = t
	return r.fit(t), nil
}

// undecided reports whether err leaves it open whether the trace fits. An undefined value
// does not: a state on which an action is undefined is no step of it.
func undecided(err error) bool { return err != nil && diag.KindOf(err) != diag.Undefined }

// step labels the step to state i. The Action is "" if none fits.
func (r *replayer) step(i int) (tla.State, error) {
	state := tla.State{Values: r.stored.States[i].Values}
	// The action that the trace names is tried first, since two may make the same step.
	labelled, err := evidence.TraceEndingWith(r.ev, r.m, r.states[i-1:i+1], r.stored.States[i].Action)
	if err != nil && r.stored.States[i].Action != "" {
		labelled, err = evidence.Trace(r.ev, r.m, r.states[i-1:i+1])
	}
	if err == nil {
		return labelled.States[1], nil
	}
	var fault *diag.Error
	if ok := errors.As(err, &fault); ok && fault.Kind == diag.System {
		_, err = r.ev.Holds(r.m.Next, r.states[i-1], r.states[i]) // to tell false from undefined
	} else if ok {
		// The step was checked as a trace of its own, in which it is the first.
		err = diag.Errorf(fault.Kind, fault.Pos, "%s", strings.Replace(fault.Msg, "step 1 ", fmt.Sprintf("step %d ", i), 1))
	}
	return state, err
}

// explain notes why each action does not make the step to state i, or only why the one that
// the trace names does not.
func (r *replayer) explain(i int) {
	for _, action := range model.Actions(r.m.Next) {
		why, err := r.ev.Why(action.Expr, r.states[i-1], r.states[i])
		if err != nil {
			continue
		}
		misfit := tla.Misfit{Action: action.Name, Why: why}
		if action.Name == r.stored.States[i].Action {
			r.finding.Reasons = []tla.Misfit{misfit}
			return
		}
		r.finding.Reasons = append(r.finding.Reasons, misfit)
	}
}

func (r *replayer) misfit(t *tla.Trace, message string, undefined error) *tla.Result {
	at := len(t.States) - 1
	r.finding.Misfit = &at
	result := &tla.Result{Verdict: tla.Violated, Message: message, Trace: t}
	if undefined != nil {
		result.Notes = append(result.Notes, "The specification is undefined there: "+undefined.Error())
	}
	return result
}

func (r *replayer) fit(t *tla.Trace) *tla.Result {
	steps := fmt.Sprintf("%d steps", len(t.States)-1)
	if len(t.States) == 2 {
		steps = "1 step"
	}
	result := &tla.Result{Verdict: tla.Holds, Message: fmt.Sprintf("the trace of %s fits %s", steps, r.m.Name)}
	if t.Reachable {
		result.Message += ", from an initial state"
	} else {
		result.Message += ", from a state that is not initial and is not claimed to be"
	}
	r.confirmViolation(result)
	return result
}

// confirmViolation checks the trace's own word for what it violates, if that is a state
// predicate of this module. Replay asks only whether the steps fit, so it is no verdict.
func (r *replayer) confirmViolation(result *tla.Result) {
	f, err := r.m.Parse("", r.stored.Conjunct)
	if err != nil || r.stored.Lasso || ir.LevelOf(f.Expr) > ir.StateLevel {
		return
	}
	switch holds, err := r.ev.Holds(f.Expr, r.states[len(r.states)-1], nil); {
	case err != nil:
	case holds:
		result.Warnings = append(result.Warnings, "The trace says that it violates "+f.Name+", but that is true in its last state.")
	default:
		result.Notes = append(result.Notes, f.Name+" is false in the last state, as the trace says.")
	}
}
