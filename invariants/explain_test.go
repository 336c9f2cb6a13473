package invariants

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

// A value is passed from x to y to z. XLow is written as a range, which must not hide the need for it.
const relay = `---- MODULE Relay ----
EXTENDS Integers
VARIABLES x, y, z, d
TypeOK == x \in 0..3 /\ y \in 0..3 /\ z \in 0..3 /\ d \in 0..2
Init == x = 0 /\ y = 0 /\ z = 0 /\ d = 1
Flip == x' = (1 \div d) % 2 /\ UNCHANGED <<y, z, d>>
Pass == y' = x /\ UNCHANGED <<x, z, d>>
Last == z' = y /\ UNCHANGED <<x, y, d>>
Next == Flip \/ Pass \/ Last
XLow == x \in 0..1
YLow == y < 2
ZLow == z < 2
ZNotTop == z # 3
Divisor == d > 0
====`

func explain(t *testing.T, m *model.Model, invariants ...string) *Explanation {
	t.Helper()
	e, err := Explain(t.Context(), public(m), ExplainOptions{Invariants: invariants, Solver: embedded})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestExplanation(t *testing.T) {
	e := explain(t, fixture.Load(t, relay, ""), "TypeOK", "XLow", "YLow", "ZLow", "ZNotTop", "Divisor")
	got := map[string][]string{"ranges": e.Ranges, "unneeded": e.Unneeded, "implied": e.Implied}
	for _, o := range e.Obligations {
		if o.Conjunct == "YLow" {
			got[o.Action] = o.Needs
		}
	}
	want := map[string][]string{
		"ranges": {"TypeOK"}, "unneeded": {"ZLow", "ZNotTop"}, "implied": {"ZNotTop"},
		"Init": {}, "Flip": {"TypeOK", "YLow"}, "Pass": {"TypeOK", "XLow"}, "Last": {"TypeOK", "YLow"},
	}
	if diff := cmp.Diff(want, got); diff != "" || e.Verdict != tla.Holds {
		t.Errorf("%s: %s\n%s", e.Verdict, e.Message, diff)
	}
}

func TestWhatHoldsOfAFailingInvariantIsExplained(t *testing.T) {
	e := explain(t, fixture.Load(t, relay, ""), "TypeOK", "YLow", "ZLow", "Divisor")
	if e.Verdict != tla.Violated || e.Trace == nil || e.Unneeded != nil {
		t.Fatalf("%+v", e)
	}
	for _, o := range e.Obligations {
		if (o.Needs != nil) != (o.Verdict == tla.Holds) {
			t.Errorf("%+v", o)
		}
	}
}

// The oracle lists every state of the hypotheses, and takes every step from it.
func TestNeedsAreEnoughAndMinimal(t *testing.T) {
	m := fixture.Load(t, lock, "CONSTANT Client = {c1, c2}")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{"Mutex"}, Solver: embedded})
	m, err := m.Reload(model.Variant{DefsText: s.Definitions})
	if err != nil {
		t.Fatal(err)
	}
	follows := func(o tla.Obligation, hypotheses []string) bool {
		one := *m
		one.Init = fixture.Formula(t, m, strings.Join(hypotheses, ` /\ `)).Expr
		actions := model.Actions(m.Next)
		one.Next = actions[slices.IndexFunc(actions, func(a model.Formula) bool { return a.Name == o.Action })].Expr
		return preserves(t, &one, fixture.Formula(t, m, o.Conjunct))
	}
	for _, o := range explain(t, m, s.Name).Obligations {
		if o.Action == "Init" {
			continue
		}
		if !follows(o, o.Needs) {
			t.Errorf("%s x %s does not follow from %v", o.Action, o.Conjunct, o.Needs)
		}
		for i := 1; i < len(o.Needs); i++ {
			if follows(o, slices.Concat(o.Needs[:i], o.Needs[i+1:])) {
				t.Errorf("%s x %s does not need %s", o.Action, o.Conjunct, o.Needs[i])
			}
		}
	}
}

// preserves reports whether the goal holds after each step of m from each of its initial states.
func preserves(t *testing.T, m *model.Model, goal model.Formula) bool {
	t.Helper()
	ev, ok := eval.New(t.Context(), m), true
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	must(ev.Initial(m.Init, func(s value.State) bool {
		must(ev.Successors(m.Next, s, func(next value.State) bool {
			var err error
			ok, err = ev.Holds(goal.Expr, next, nil)
			must(err)
			return ok
		}))
		return ok
	}))
	return ok
}
