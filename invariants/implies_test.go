package invariants

import (
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

const tank = `---- MODULE Tank ----
EXTENDS Integers
VARIABLES level, open
TypeOK == level \in 0..4 /\ open \in BOOLEAN
Init == level = 0 /\ open = FALSE
Fill(n) == level + n <= 4 /\ level' = level + n /\ UNCHANGED open
Turn == open' = ~open /\ UNCHANGED level
Next == Turn \/ \E n \in 1..2 : Fill(n)
Spill == level' = level + 1 /\ UNCHANGED open
Shut == open' = FALSE
Same(v) == v' = v
====`

func TestImpliesAddsNoHypothesis(t *testing.T) {
	m := public(fixture.Load(t, tank, "INIT Init NEXT Next"))
	for goal, want := range map[string]tla.Verdict{
		`TypeOK`:                      tla.Unsupported,
		`level < 5`:                   tla.Unsupported,
		`level < 4`:                   tla.Violated,
		`level = 2 => TypeOK`:         tla.Unsupported,
		`level = 2 => level < 5`:      tla.Holds,
		`level = 7 => level < 5`:      tla.Violated,
		`level \in 0..9 => level < 5`: tla.Violated,
		`Next => TypeOK'`:             tla.Unsupported,

		`TypeOK /\ Next => TypeOK'`:                    tla.Holds,
		`TypeOK /\ Shut => TypeOK'`:                    tla.Unsupported,
		`TypeOK /\ (Spill \/ Shut) => TypeOK'`:         tla.Unsupported,
		`TypeOK /\ Shut => ~open'`:                     tla.Holds,
		`TypeOK /\ Shut => Same(level)`:                tla.Violated,
		`TypeOK /\ Shut /\ TypeOK' => level' < 5`:      tla.Holds,
		`TypeOK => \A n \in 1..2 : Fill(n) => TypeOK'`: tla.Holds,
		`TypeOK => \A n \in 1..2 : Spill => TypeOK'`:   tla.Violated,

		`Next <=> Turn \/ Fill(1) \/ Fill(2)`: tla.Holds,
		`Next <=> Turn \/ Fill(1)`:            tla.Violated,
		`Spill <=> Fill(1)`:                   tla.Violated,
		`Turn <=> Turn /\ TypeOK`:             tla.Unsupported,
	} {
		if r, err := Implies(t.Context(), m, ImpliesOptions{Goal: goal, Solver: embedded}); err != nil || r.Verdict != want {
			t.Errorf("%s: %+v, %v; want %s", goal, r, err, want)
		}
	}
}

func TestActionsAreComparedOnlyOnAnInductiveType(t *testing.T) {
	m := public(fixture.Load(t, tank, "INIT Init NEXT Spill"))
	r, err := Implies(t.Context(), m, ImpliesOptions{Goal: `Spill <=> Spill /\ level < 5`, Solver: embedded})
	if err != nil || r.Verdict != tla.Unsupported || !strings.Contains(r.Message, "not inductive") {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestStrengthenDoesNotBlameTheInvariantForItsType(t *testing.T) {
	m := public(fixture.Load(t, tank, "INIT Init NEXT Spill"))
	for invariant, want := range map[string]tla.Verdict{"~open": tla.Unknown, "level # 7": tla.Violated} {
		s, err := Strengthen(t.Context(), m, StrengthenOptions{Invariants: []string{invariant}, Solver: embedded})
		if err != nil || s.Verdict != want || want == tla.Violated && len(s.Trace.States) != 8 {
			t.Errorf("%s: %+v, %v", invariant, s.Result, err)
		}
	}
}
