package invariants

import (
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// The hare is never behind. Low is true up to a Top of 3, where the next size does not show otherwise.
const race = `---- MODULE Race ----
EXTENDS Integers
CONSTANT Top
ASSUME Top \in Nat
VARIABLES hare, tortoise, seen
vars == <<hare, tortoise, seen>>
TypeOK == hare \in 0..Top /\ tortoise \in 0..Top /\ seen \in 0..Top
Init == hare = 0 /\ tortoise = 0 /\ seen = 0
Next == \/ hare < Top /\ hare' = hare + 1 /\ UNCHANGED <<tortoise, seen>>
        \/ seen' = hare /\ UNCHANGED <<hare, tortoise>>
        \/ tortoise' = seen /\ UNCHANGED <<hare, seen>>
Ahead == tortoise <= hare
Low == tortoise < 4
Onward == [][tortoise' >= tortoise]_vars
Steady == [][tortoise' <= tortoise + 2]_vars
====`

func prove(t *testing.T, m *model.Model, o ProveOptions) *Strengthening {
	t.Helper()
	if !smt.Installed(solver.Z3) {
		t.Skip("a proof takes Z3")
	}
	s, err := Prove(t.Context(), public(m), o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWhatIsProvedIsInductiveAtOtherSizes(t *testing.T) {
	m := fixture.Load(t, race, "CONSTANT Top = 2")
	for _, o := range []ProveOptions{{Invariants: []string{"Ahead"}}, {Invariants: []string{"TypeOK"}, Property: "Onward"}} {
		s := prove(t, m, o)
		if s.Verdict != tla.Holds || len(s.Lemmas) == 0 || len(s.Sizes) > 0 {
			t.Fatalf("%s: %s\n%s", s.Verdict, s.Message, s.Definitions)
		}
		for _, top := range []string{"0", "1", "7"} {
			if !listsAsInductive(t, fixture.Load(t, race, "CONSTANT Top = "+top), s.Definitions, s.Name) {
				t.Errorf("with Top = %s, this is not inductive:\n%s", top, s.Definitions)
			}
		}
	}
}

func TestAClaimOfSmallSizesAloneGetsABehaviour(t *testing.T) {
	m := fixture.Load(t, race, "CONSTANT Top = 2")
	for _, o := range []ProveOptions{
		{Invariants: []string{"Low"}}, {Invariants: []string{"Ahead"}, Goal: "Low"}, {Invariants: []string{"TypeOK"}, Property: "Steady"},
	} {
		var at *tla.Model
		o.Refuted = func(m *tla.Model) { at = m }
		s := prove(t, m, o)
		if s.Verdict != tla.Violated || !s.Trace.Reachable || s.Definitions != "" || at == nil {
			t.Fatalf("%s: %s", s.Verdict, s.Message)
		}
		if slices.Contains(s.Sizes, tla.Setting{Name: "Top", Value: "2"}) || !slices.Equal(s.Sizes, sizesOf((*model.Handle)(at).Core())) {
			t.Errorf("the sizes are %v", s.Sizes)
		}
	}
}

func TestNoInvariantIsNoVerdict(t *testing.T) {
	s := prove(t, fixture.Load(t, parity, ""), ProveOptions{Invariants: []string{"Safe"}})
	if s.Verdict != tla.Unknown {
		t.Errorf("%s: %s", s.Verdict, s.Message)
	}
	s = prove(t, fixture.Load(t, race, "CONSTANT Top = 2"), ProveOptions{Invariants: []string{"Ahead"}, Guesses: "Wrong == seen = 0\nRight == seen <= hare"})
	if s.Verdict != tla.Holds || !strings.Contains(s.Definitions, "Right == seen <= hare") || strings.Contains(s.Definitions, "Wrong") {
		t.Errorf("%s: %s\n%s", s.Verdict, s.Message, s.Definitions)
	}
}

func TestAPredicateThatNobodyAskedAboutGivesNoVerdict(t *testing.T) {
	m := fixture.Load(t, `---- MODULE Greater ----
EXTENDS Integers
CONSTANT N
ASSUME N \in Nat
VARIABLE x
RECURSIVE Max(_)
Max(S) == IF S = {} THEN 0 ELSE LET e == CHOOSE e \in S : TRUE IN IF e > Max(S \ {e}) THEN e ELSE Max(S \ {e})
Init == x \in 1..N
Next == x' \in 1..N
Inv == x \in 1..N /\ Max({x, 1}) = x
Unsupported == 2^x > 0
====`, "CONSTANT N = 3")
	if s := prove(t, m, ProveOptions{Invariants: []string{"Inv"}}); s.Verdict != tla.Unknown {
		t.Errorf("%s: %s", s.Verdict, s.Message)
	}
}
