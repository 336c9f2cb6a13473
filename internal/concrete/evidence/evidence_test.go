package evidence_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const counter = `---- MODULE Counter ----
EXTENDS Integers
VARIABLE x
---- MODULE Clock ----
VARIABLES hour, late
vars == <<hour, late>>
Tick == hour' = hour + 1 /\ late' = late
Reset == hour' = 0 /\ late' = FALSE
Next == Tick \/ Reset
Spec == hour = 0 /\ [][Next]_vars
====
C(k) == INSTANCE Clock WITH hour <- k * x, late <- x > 5
Refines == \A k \in 1..2 : C(k)!Spec
Init == x = 0
Add(n) == x' = x + n
Double == x > 0 /\ x' = 2 * x
Next == Double \/ \E n \in 1..3 : Add(n)
====`

func states(xs ...int64) (states []value.State) {
	for _, x := range xs {
		states = append(states, value.State{value.NewInt(x)})
	}
	return states
}

func TestTrace(t *testing.T) {
	m := fixture.Load(t, counter, "INIT Init NEXT Next")
	for _, c := range []struct {
		states     []value.State
		last, want string
	}{
		{states(0, 3, 3, 6), "", "[] Add[3] (stuttering)[] Double[] "},
		{states(0, 3, 6), "Add", "[] Add[3] Add[3] "},
		{states(0, 1, 9), "", "step 2 of the trace is not a step of any action"},
		{states(0, 0), "Double", "step 1 of the trace is not a step of Double"},
		{[]value.State{{nil}}, "", "state 0 of the trace does not give each variable a value"},
	} {
		trace, err := evidence.TraceEndingWith(eval.New(t.Context(), m), m, c.states, c.last)
		if err != nil {
			if err.Error() != c.want || diag.KindOf(err) != diag.System {
				t.Errorf("%v: got %v, want %s", c.states, err, c.want)
			}
			continue
		}
		var got strings.Builder
		for _, s := range trace.States {
			fmt.Fprintf(&got, "%s%v ", s.Action, s.Args)
		}
		if got.String() != c.want || !cmp.Equal(evidence.States(trace), c.states, cmp.Comparer(value.Equal)) {
			t.Errorf("got %s through %v, want %s through %v", &got, evidence.States(trace), c.want, c.states)
		}
	}
}

func TestAbstraction(t *testing.T) {
	m := fixture.Load(t, counter, "INIT Init NEXT Next")
	step, s := model.Decompose(fixture.Formula(t, m, "Refines").Expr).Steps[0], states(1, 2)
	a, err := evidence.Abstraction(eval.New(t.Context(), m), step, s[0], s[1])
	if err != nil {
		t.Fatal(err)
	}
	got := []string{fmt.Sprint(a.Before), fmt.Sprint(a.After)}
	for _, misfit := range a.Misfits {
		atom := misfit.Why
		for len(atom.Because) > 0 {
			atom = atom.Because[0]
		}
		got = append(got, fmt.Sprint(misfit.Action, ": ", atom.Formula, " ", atom.Bindings, " at ", atom.Place.Line))
	}
	want := []string{
		"[{hour 2} {late FALSE}]",
		"[{hour 4} {late FALSE}]",
		"C!Tick: hour' = hour + 1 [{hour' 4} {hour + 1 3}] at 7",
		"C!Reset: hour' = 0 [{hour' 4}] at 8",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
