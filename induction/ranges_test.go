package induction_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const dial = `---- MODULE Dial ----
EXTENDS Integers
VARIABLES x, y
Init == x = 0 /\ y = 0
Next == x' = (IF x = 3 THEN 4 ELSE x) /\ y' = y
Marks(unread) == 0..3
UpTo(v) == IF ENABLED (v = 1) THEN 0..3 ELSE {0}
Either(b, v) == IF b THEN 0..(3 * v) ELSE {0}
====`

// A variable that is only passed to an operator does not keep a range waiting. One that is read does.
func TestRangesWaitOnlyForWhatTheyRead(t *testing.T) {
	m := (*tla.Model)(model.Wrap(fixture.Load(t, dial, "INIT Init NEXT Next")))
	for invariant, want := range map[string]tla.Verdict{
		`x \in Marks(x) \ {3} /\ y \in Marks(y)`:                       tla.Holds,
		`x \in Marks(x) /\ y \in Marks(x)`:                             tla.Violated,
		`x \in UpTo(y) /\ y \in 0..1`:                                  tla.Violated,
		`x \in Either(y >= 0, y) /\ y \in 0..1`:                        tla.Violated,
		`x \in {n \in 0..2000 : n \in Either(n > 0, y)} /\ y \in 0..1`: tla.Violated,
	} {
		r, err := induction.Check(t.Context(), m, induction.Options{Invariants: []string{invariant}, Solver: solver.Options{Name: solver.Embedded}})
		if err != nil || r.Verdict != want || len(r.Warnings) > 0 {
			t.Errorf("%s: %+v, %v; want %s", invariant, r, err, want)
		}
	}
}
