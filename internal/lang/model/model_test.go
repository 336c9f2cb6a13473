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
---- MODULE Switch ----
VARIABLE on
Flip == on' = ~on
Fair == WF_on(Flip)
====
---- MODULE Pair ----
VARIABLES p, q
Fair == WF_p(p' = 1 /\ q' = 2)
====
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
Mapped == INSTANCE Switch WITH on <- x > 0
Apart == INSTANCE Pair WITH p <- x, q <- y
Merged == INSTANCE Pair WITH p <- x, q <- x
Renamed == INSTANCE Switch WITH on <- y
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

func TestAVariableOutsideTheSubscriptIsNoted(t *testing.T) {
	m := fixture.Load(t, lamp, "SPECIFICATION Spec")
	if len(m.Temporal) != 1 || len(m.Notes) != 1 || !strings.Contains(m.Notes[0], "leaves out y") {
		t.Errorf("%d temporal conjuncts, notes %q", len(m.Temporal), m.Notes)
	}
}

func TestMappedEnabled(t *testing.T) {
	m := fixture.Load(t, lamp, "SPECIFICATION Spec")
	for text, want := range map[string]bool{"Mapped!Fair": true, "Renamed!Fair": false, "ENABLED Down": false, "Apart!Fair": false, "Merged!Fair": true} {
		if got := model.MappedEnabled(fixture.Formula(t, m, text).Expr.Unfold()); got != want {
			t.Errorf("%s: %v", text, got)
		}
	}
}
