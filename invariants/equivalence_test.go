package invariants

import (
	"testing"

	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const shelf = `---- MODULE Shelf ----
EXTENDS Integers, Sequences
CONSTANT Clerk
VARIABLES stock, last
TypeOK == stock \in 0..3 /\ last \in Clerk
Init == stock = 0 /\ last \in Clerk
Put(c) == stock < 3 /\ stock' = stock + 1 /\ last' = c
Clear == stock' = 0 /\ UNCHANGED last
Next == Clear \/ \E c \in Clerk : Put(c)
Swap(a, b) == last = a /\ last' = b /\ UNCHANGED stock
RECURSIVE Odd(_)
Odd(s) == IF s = <<>> THEN {} ELSE IF s[1] > 3 THEN {-1} ELSE Odd(Tail(s))
====`

// None of these has a counterexample within TypeOK, and the false ones have one outside it.
func TestTheTypeMakesNoActionsEquivalent(t *testing.T) {
	m := public(fixture.Load(t, shelf, "INIT Init NEXT Next CONSTANT Clerk = {c1, c2}"))
	for _, c := range []struct {
		goal   string
		solver solver.Options
		want   tla.Verdict
	}{
		{`Next <=> (\E d \in Clerk : last' = d /\ stock < 3 /\ stock' = stock + 1) \/ (last' = last /\ stock' = 0)`, embedded, tla.Holds},
		{`Clear <=> stock' = 1 - 1 /\ UNCHANGED last`, solver.Options{}, tla.Holds},
		{`Clear <=> Clear /\ stock >= 0`, solver.Options{}, tla.Unsupported},
		{`Clear <=> Clear /\ stock >= 0`, embedded, tla.Unsupported},
		{`Clear <=> Clear /\ Odd(<<stock>>) \subseteq {stock}`, solver.Options{}, tla.Unsupported},
		{`(Clear /\ stock < 50) = (Clear /\ stock < 60)`, solver.Options{}, tla.Unsupported},
		{`Clear <=> Clear /\ \E c \in Clerk : last = c`, solver.Options{}, tla.Unsupported},
		{`(\E a, b \in Clerk : Swap(a, b)) <=> \E b \in Clerk : Swap(last, b)`, solver.Options{}, tla.Unsupported},
		{`Clear <=> Clear /\ stock' \in Int /\ (stock = 9 => stock + 1 > 0) /\ stock \in Int`, solver.Options{}, tla.Unsupported},
	} {
		if r, err := Implies(t.Context(), m, ImpliesOptions{Goal: c.goal, Solver: c.solver}); err != nil || r.Verdict != c.want {
			t.Errorf("%s: %+v, %v; want %s", c.goal, r, err, c.want)
		}
	}
}
