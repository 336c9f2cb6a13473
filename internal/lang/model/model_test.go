package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const lamp = `---- MODULE Lamp ----
EXTENDS Integers
VARIABLES x, y
Set(n) == x' = n /\ y' = y
Reset == Set(0)
Up(n) == x < n /\ Set(n)
Down == x > 0 /\ Set(x - 1)
Move == Down \/ \E n \in 1..2 : Up(n)
Next == Reset \/ Move \/ (x = 2 /\ Set(1))
Init == x = 0 /\ y = 0
Spec == Init /\ [][Next]_x /\ WF_x(Down)
TypeOK == x \in 0..2 /\ y \in 0..1
Low == x < 3
Weak == TypeOK /\ Low
Inv == Weak /\ y = 0 /\ Low
====`

func names(formulas []model.Formula) (all []string) {
	for _, f := range formulas {
		all = append(all, f.Name)
	}
	return all
}

func TestActionsAndConjunctsHaveTheUsersNames(t *testing.T) {
	m := fixture.Load(t, lamp, "SPECIFICATION Spec")
	if got, want := names(model.Actions(m.Next)), []string{"Reset", "Down", "Up", "Next"}; !slices.Equal(got, want) {
		t.Errorf("actions %v, want %v", got, want)
	}
	if got, want := names(model.Conjuncts(fixture.Formula(t, m, "Inv"))), []string{"TypeOK", "Low", "Inv!2"}; !slices.Equal(got, want) {
		t.Errorf("conjuncts %v, want %v", got, want)
	}
}

func TestAVariableOutsideTheSubscriptIsWarnedOf(t *testing.T) {
	m := fixture.Load(t, lamp, "SPECIFICATION Spec")
	if len(m.Temporal) != 1 || len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], "leaves out y") {
		t.Errorf("%d temporal conjuncts, warnings %q", len(m.Temporal), m.Warnings)
	}
}
