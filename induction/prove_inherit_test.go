package induction

import (
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// settledAlone is the prover's verdict when no search for a counterexample comes before any of its efforts.
func settledAlone(t *testing.T, m *tla.Model, o ProveOptions) *tla.Result {
	t.Helper()
	sized := (*model.Handle)(m).Core()
	open, err := proof.Unsized(sized)
	if err != nil {
		t.Fatal(err)
	}
	r, err := proof.Run(t.Context(), open, sized, solver.Options{Jobs: 1}, o.Encode, func(p *proof.Proof) error {
		claim, err := (&search{Proof: p, options: o}).read()
		if err != nil {
			return err
		}
		return p.Settle(claim, nil)
	})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func hasNote(r *tla.Result, text string) bool {
	return slices.ContainsFunc(r.Notes, func(note string) bool { return strings.Contains(note, text) })
}

const summed = `VARIABLES x, y
total == x + y
Init == x = 0 /\ y = 0
Next == (x' = x + 2 /\ y' = y) \/ (x' = x - 1 /\ y' = y + 1)
Inv == x \in Int /\ y \in Int
Rises == total = 0 /\ [][total' = total + 2]_total`

func TestAnInvariantIsInheritedThroughARefinement(t *testing.T) {
	t.Parallel()
	r := mustProve(t, bodyModel(t, summed, ""), ProveOptions{Invariants: []string{"Inv", `total \in Nat`}, Goal: "x >= -y"}, tla.Holds)
	if !hasNote(r, "Each step was shown to satisfy Rises") {
		t.Errorf("the proof did not go through the mapping: %q", r.Notes)
	}
}

func TestNothingFalseIsInherited(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		old, wrong, goal string
		invariants       []string
	}{
		"the specification does not keep it": {invariants: []string{`total \in {0}`}},
		"an outer conjunct is not kept":      {invariants: []string{`total \in Nat`, "y = 0"}},
		"a conjunct reads both":              {invariants: []string{`total \in Nat`, "total = x"}},
		"an inner goal does not follow":      {invariants: []string{`total \in Nat`}, goal: "total < 5"},
		"an outer goal does not follow":      {invariants: []string{`total \in Nat`}, goal: "x >= 0"},
		"it is false at the start":           {invariants: []string{`total \in Nat \ {0}`}},
		"no refinement":                      {old: "total' = total + 2", wrong: "total' = total - 2", invariants: []string{`total \in Int`, "total <= 0"}},
		"an action is named like the start":  {old: "Next == (", wrong: "Invariant == x' = x /\\ y' = y\nNext == Invariant \\/ (", invariants: []string{`total \in Nat`}, goal: "x >= 0"},
		"the mapping loses its value":        {old: "x + y", wrong: `x + y + 0 * (1 \div (3 - y))`, invariants: []string{`total \in Nat`}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := bodyModel(t, strings.Replace(summed, c.old, c.wrong, 1), "")
			if r := settledAlone(t, m, ProveOptions{Invariants: append([]string{"Inv"}, c.invariants...), Goal: c.goal}); r.Verdict != tla.Unknown {
				t.Errorf("%s: %s", r.Verdict, r.Message)
			}
		})
	}
}

func TestByzantineAgreementIsInherited(t *testing.T) {
	t.Parallel()
	r := mustProve(t, protocolModel(t, "bpcon", tla.LoadOptions{}), ProveOptions{Invariants: []string{"Inv", "P!PInvStrong", "Agreement"}}, tla.Holds)
	if !hasNote(r, "The conclusion of P!InvImpliesAgreement") || !hasNote(r, "Agreement was shown to follow") {
		t.Errorf("the notes do not say how: %q", r.Notes)
	}
}

// Each of the last two conjuncts follows from the other, and a step breaks both.
func TestConjunctsAreNotDerivedInACircle(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, "VARIABLE x\nLow == x < 3\nSmall == x <= 2\nInit == x = 0\nNext == x' = x + 1\nInv == x \\in Int /\\ Low /\\ Small", "")
	r := settledAlone(t, m, ProveOptions{})
	if open := slices.DeleteFunc(r.Obligations, func(o tla.Obligation) bool { return o.Verdict == tla.Holds }); r.Verdict != tla.Unknown || len(open) != 2 {
		t.Errorf("%s, with these open: %v", r.Verdict, open)
	}
}

func TestTheLastMarkBelowANumberIsFound(t *testing.T) {
	t.Parallel()
	mustProve(t, bodyModel(t, `VARIABLES marked, n
Inv == marked \subseteq Nat /\ n \in Nat
Init == Inv
Next == UNCHANGED <<marked, n>>
Last == \E c \in -1..(n - 1) : (c # -1 => c \in marked) /\ \A d \in (c + 1)..(n - 1) : d \notin marked`, ""), ProveOptions{Goal: "Last"}, tla.Holds)
}

// The refinement step follows from Above', that from the instance's invariant, and that from the step.
func TestARefinementDoesNotRestOnWhatIsInheritedThroughIt(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, `VARIABLES x, y
---- MODULE Count ----
VARIABLE n
Natural == n \in Nat
Spec == Natural /\ [][n' \in Nat]_n
THEOREM NotNegative == Natural => n >= 0
====
C == INSTANCE Count WITH n <- x + y
Init == x = 9 /\ y = 0
Next == x' = x - 1 /\ y' = y
Above == x + y >= 0
Inv == x \in Int /\ y \in Int /\ Above /\ C!Natural`, "")
	if r := settledAlone(t, m, ProveOptions{}); r.Verdict != tla.Unknown {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}

func TestTheConditionsOfAGoalAreNotThoseOfAnAction(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, strings.Replace(summed, "Next == (", "Invariant == x' = x + 0 * (1 \\div (y * y + 1)) /\\ y' = y\nNext == Invariant \\/ (", 1), "")
	if r := settledAlone(t, m, ProveOptions{Invariants: []string{"Inv", `total \in Nat`}, Goal: `(CHOOSE n \in Nat : n = x) >= 0`}); r.Verdict != tla.Unknown {
		t.Errorf("%s: %s", r.Verdict, r.Message)
	}
}
