package induction_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func TestCollectionsTooLargeToList(t *testing.T) {
	apart := tla.LoadOptions{Consts: []string{"Panel={{h1}, {h2}}"}, IgnoreAssumptions: true}
	for _, c := range []struct {
		why, inv string
		load     tla.LoadOptions
		want     string // the verdict, its bounds, and the size of the set in a counterexample
	}{
		{"a proof covers sets of any size", "Sound", tla.LoadOptions{}, "holds [{k 1}]"},
		{"it may use a true assumption", "Overlap", tla.LoadOptions{}, "holds [{k 1}]"},
		{"but not a false one", "Overlap", apart, "violated [{k 1} {bound 2}] 1"},
		{"overrides stay in force", "TypeOK", tla.LoadOptions{Next: "Count"}, "violated [{k 1} {bound 2}] 0"},
		{"a counterexample is small", "Stale", tla.LoadOptions{}, "violated [{k 1} {bound 2}] 1"},
		{"the slots grow", "UpToThree", tla.LoadOptions{}, "violated [{k 1} {bound 4}] 3"},
		{"no counterexample in the slots is no proof", "UpToForty", tla.LoadOptions{}, "unknown [{k 1}]"},
		{"the initial states are not cut off", "Sound", tla.LoadOptions{Init: "AnyRumours"}, "unknown [{k 1}]"},
	} {
		t.Run(c.why, func(t *testing.T) {
			if strings.HasPrefix(c.want, "unknown") { // every attempt runs to its end
				defer induction.SetTurn(150 * time.Millisecond)()
			}
			m, err := tla.Load("testdata/Gossip.tla", c.load)
			if err != nil {
				t.Fatal(err)
			}
			r, err := induction.Check(t.Context(), m, induction.Options{Invariants: []string{c.inv}})
			if err != nil {
				t.Fatal(err)
			}
			got := fmt.Sprint(r.Verdict, " ", r.Bounds)
			if r.Trace != nil {
				got += fmt.Sprint(" ", len(r.Trace.States[0].Values[0].Elements()))
			}
			if got != c.want {
				t.Errorf("%s (%s), want %s", got, r.Message, c.want)
			}
		})
	}
}

func TestAProofForLargeCollectionsReadsWhatAnEvaluatorDoes(t *testing.T) {
	defer induction.SetTurn(500 * time.Millisecond)()
	for next, holds := range map[string]bool{"Next": true, "Last": true, "Guarded": true, "First": false, "Nested": false, "Early": false, "Stay": false} {
		m, err := tla.Load("testdata/Tally.tla", tla.LoadOptions{Init: "Init", Next: next})
		if err != nil {
			t.Fatal(err)
		}
		r, err := induction.Refine(t.Context(), m, induction.RefineOptions{Invariants: []string{"TypeOK"}, Property: "Grows"})
		if err != nil || holds != (r.Verdict == tla.Holds) {
			t.Errorf("%s: %+v, %v", next, r, err)
		}
	}
}
