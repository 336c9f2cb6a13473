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

// No list holds all tickets. Only five of them at once can ring the bell, so a few slots show nothing of it.
const tickets = `---- MODULE Tickets ----
EXTENDS Integers
VARIABLES sold, used, bell, armed
TypeOK == sold \subseteq Nat /\ used \subseteq Nat /\ bell \in BOOLEAN /\ armed \in BOOLEAN
Init == sold = {} /\ used = {} /\ bell = FALSE /\ armed = FALSE
Sell == \E n \in 1..9 : sold' = sold \cup {n} /\ UNCHANGED <<used, bell, armed>>
Use == \E n \in sold : used' = used \cup {n} /\ UNCHANGED <<sold, bell, armed>>
Ring == armed /\ {1, 2, 3, 4, 5} \subseteq sold /\ bell' = TRUE /\ UNCHANGED <<sold, used, armed>>
Next == Sell \/ Use \/ Ring
====`

func loadTickets(t *testing.T, definitions string) *model.Model {
	t.Helper()
	if !smt.Installed(solver.Z3) {
		t.Skip("a general proof takes Z3")
	}
	return fixture.Load(t, strings.Replace(tickets, "====", definitions+"\n====", 1), "")
}

func TestALemmaThatFewSlotsDoNotCallForIsFound(t *testing.T) {
	m := loadTickets(t, "")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{`0 \notin used`, "~bell"}})
	if s.Verdict != tla.Holds || len(s.Bounds) != 1 {
		t.Fatalf("%s: %s, within %v", s.Verdict, s.Message, s.Bounds)
	}
	// The same lemmas must do where the tickets can be listed.
	few := strings.NewReplacer("1..9", "1..5", `used \subseteq Nat`, `used \subseteq {0, 1}`, "Nat", "0..5", `\E n \in sold`, `\E n \in sold \cap {0, 1}`)
	if !listsAsInductive(t, fixture.Load(t, few.Replace(tickets), ""), s.Definitions, s.Name) {
		t.Errorf("this is not inductive:\n%s", s.Definitions)
	}
}

func TestANeedThatFewSlotsDoNotShowIsExplained(t *testing.T) {
	m := loadTickets(t, `Real == 0 \notin sold  Valid == 0 \notin used  Idle == ~armed  Quiet == ~bell
Paid == used \subseteq sold`)
	e, err := Explain(t.Context(), public(m), ExplainOptions{Invariants: []string{"TypeOK", "Real", "Valid", "Idle", "Quiet", "Paid"}})
	if err != nil || e.Verdict != tla.Holds {
		t.Fatal(e, err)
	}
	want := map[[2]string][]string{{"Use", "Valid"}: {"Real"}, {"Ring", "Quiet"}: {"Idle"}}
	for _, o := range e.Obligations {
		got := slices.DeleteFunc(o.Needs, func(name string) bool { return name == o.Conjunct || slices.Contains(e.Ranges, name) })
		if !slices.Equal(got, want[[2]string{o.Action, o.Conjunct}]) {
			t.Errorf("%s after %s needs %v", o.Conjunct, o.Action, got)
		}
	}
	if !slices.Equal(e.Unneeded, []string{"Valid", "Quiet", "Paid"}) || !slices.Equal(e.Implied, []string{"Valid"}) {
		t.Errorf("unneeded: %v; implied: %v", e.Unneeded, e.Implied)
	}
}

func TestWhatFewSlotsCannotBreakIsNotTakenForImplied(t *testing.T) {
	m := loadTickets(t, `Short == ~({10, 11, 12, 13} \subseteq sold)`)
	e, err := Explain(t.Context(), public(m), ExplainOptions{Invariants: []string{"TypeOK", "Short"}})
	if err != nil || e.Verdict != tla.Holds || len(e.Implied) > 0 {
		t.Fatal(e.Result, e.Implied, err)
	}
}
