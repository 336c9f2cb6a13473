// Package evidence turns the states that a solver proposes into traces that a user can trust:
// the evaluator confirms each step, and says which action makes it.
package evidence

import (
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// Stuttering is the Action of a step that changes nothing, and that no action makes.
const Stuttering = "(stuttering)"

// Trace labels each step with the first of the model's actions that makes it, and with that
// action's arguments. A step that none makes is a System error, unless a limit or an
// unsupported construct kept the evaluator from telling: then that is the error.
// The first state is not checked against Init, and Reachable is left to the caller.
func Trace(ev *eval.Evaluator, m *model.Model, states []value.State) (*tla.Trace, error) {
	return TraceEndingWith(ev, m, states, "")
}

// TraceEndingWith is Trace for states whose last step must be one of lastAction, unless that is "".
func TraceEndingWith(ev *eval.Evaluator, m *model.Model, states []value.State, lastAction string) (*tla.Trace, error) {
	t := &tla.Trace{}
	for _, v := range m.Vars {
		t.Vars = append(t.Vars, v.Name)
	}
	var actions []model.Formula
	if m.Next != nil {
		actions = model.Actions(m.Next)
	}
	for i, state := range states {
		if len(state) != len(m.Vars) || slices.Contains(state, nil) {
			return nil, diag.Errorf(diag.System, diag.Pos{}, "state %d of the trace does not give each variable a value", i)
		}
		labelled := tla.State{Values: public(state)}
		if i > 0 {
			s := step{number: i, cur: states[i-1], next: state}
			if i == len(states)-1 {
				s.required = lastAction
			}
			if err := s.label(ev, actions, &labelled); err != nil {
				return nil, err
			}
		}
		t.States = append(t.States, labelled)
	}
	return t, nil
}

type step struct {
	number    int
	cur, next value.State
	required  string
}

func (s step) label(ev *eval.Evaluator, actions []model.Formula, state *tla.State) error {
	var undecided, undefined *diag.Error
	for _, action := range actions {
		if s.required != "" && action.Name != s.required {
			continue
		}
		args, ok, err := ev.Step(action, s.cur, s.next)
		var fault *diag.Error
		switch {
		case ok:
			state.Action, state.Args = action.Name, public(args)
			return nil
		case err == nil:
		case !errors.As(diag.OverflowAsLimit(err), &fault): // a solver's integers have no end
			return err
		case fault.Kind == diag.Undefined:
			undefined = fault
		default:
			undecided = fault
		}
	}
	if (s.required == "" || s.required == Stuttering) && eval.SameState(s.cur, s.next) {
		state.Action = Stuttering
		return nil
	}
	if undecided != nil {
		return diag.Errorf(undecided.Kind, undecided.Pos, "step %d of the trace cannot be checked: %s", s.number, undecided.Msg)
	}
	return s.misfit(undefined)
}

func (s step) misfit(undefined *diag.Error) error {
	wanted := "any action"
	if s.required != "" {
		wanted = s.required
	}
	err := diag.Errorf(diag.System, diag.Pos{}, "step %d of the trace is not a step of %s", s.number, wanted)
	if undefined != nil {
		err.Pos, err.Msg = undefined.Pos, err.Msg+"; "+undefined.Msg
	}
	return err
}

func public(vs []*value.Value) (out []*tla.Value) {
	for _, v := range vs {
		out = append(out, (*tla.Value)(v))
	}
	return out
}

// States gives the states of a trace, as the evaluator takes them.
func States(t *tla.Trace) []value.State {
	states := make([]value.State, len(t.States))
	for i, s := range t.States {
		states[i] = make(value.State, len(s.Values))
		for j, v := range s.Values {
			states[i][j] = (*value.Value)(v)
		}
	}
	return states
}

// Place is pos as results state it.
func Place(pos diag.Pos) tla.Place { return eval.Place(pos) }
