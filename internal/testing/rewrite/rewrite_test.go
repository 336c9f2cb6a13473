package rewrite

import (
	"math/rand/v2"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

const turnstile = `---- MODULE Turnstile ----
EXTENDS Integers
CONSTANT Guest
VARIABLES inside, coins
Init == /\ inside = {}      \* nobody
        /\ coins \in 0..1
Pay == /\ coins < 3
       /\ \/ coins' = coins + 1
          \/ /\ coins = 0
             /\ coins' = 2
       /\ UNCHANGED inside
Enter(g) == coins > 0 /\ coins' = coins - 1 /\ inside' = inside \cup {g}
Next == Pay \/ \E g \in Guest \ inside : Enter(g)
Spec == Init /\ [][Next]_<<inside, coins>>
====
`

// A rewrite that changed nothing would test nothing, and one that changed the meaning would blame the checkers.
func TestEachKindChangesTheTextAndKeepsTheStates(t *testing.T) {
	m := fixture.Model{Root: "Turnstile", Modules: map[string]string{"Turnstile": turnstile}, Config: "CONSTANT Guest = {g1, g2} SPECIFICATION Spec"}
	kinds := map[string]bool{}
	for seed := range uint64(30) {
		steps, err := Steps(m, rand.New(rand.NewPCG(seed, 0)), 4)
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range steps {
			kinds[s.Kind] = true
			if i > 0 && s.String() == steps[i-1].String() {
				t.Errorf("%s changed nothing: %s", s.Kind, s.Change)
			}
			modules := s.Model
			modules.Config = ""
			reach, err := explicit.Search(t.Context(), fixture.Load(t, modules.String(), s.Config), nil, 20)
			if err != nil || reach.States != 16 || reach.Deadlock == nil || reach.Deadlock.Depth != 5 {
				t.Fatalf("%s: %s\n%+v, %v\n%s", s.Kind, s.Change, reach, err, s.Model)
			}
		}
	}
	for _, r := range rules {
		if !kinds[r.kind] {
			t.Errorf("no rewrite was of the kind %q", r.kind)
		}
	}
}
