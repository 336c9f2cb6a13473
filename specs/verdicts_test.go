package specs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

func load(t *testing.T, spec string, opts tla.LoadOptions) *tla.Model {
	t.Helper()
	m, err := tla.Load(spec, opts)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// expect gives a function that takes a check's two results, and requires the verdict.
func expect(t *testing.T, want tla.Verdict) func(*tla.Result, error) *tla.Result {
	return func(r *tla.Result, err error) *tla.Result {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		if r.Verdict != want {
			t.Fatalf("got %s, want %s: %s", r.Verdict, want, r.Message)
		}
		return r
	}
}

func failures(r *tla.Result) []string {
	var names []string
	for _, o := range r.Failures() {
		names = append(names, o.Action+" breaks "+o.Conjunct)
	}
	slices.Sort(names)
	return names
}

func TestPInvIsNotInductive(t *testing.T) {
	m := load(t, "pcon", tla.LoadOptions{})
	want := []string{"Phase1b breaks P1bInv", "Phase1b breaks PAccInv", "Phase1c breaks P1cInv"}
	for k := 1; k <= 2; k++ {
		r := expect(t, tla.Violated)(induction.Check(t.Context(), m, induction.Options{K: k}))
		if diff := cmp.Diff(want, failures(r)); diff != "" {
			t.Errorf("k = %d: (-want +got)\n%s", k, diff)
		}
	}
}

func TestEachAddedConjunctIsNeeded(t *testing.T) {
	m := load(t, "pcon", tla.LoadOptions{})
	added := []string{"VotesBelowMax", "ReportsAreVotes", "VotesAreProposed", "OneProposal"}
	for i, left := range added {
		t.Run(left, func(t *testing.T) {
			rest := slices.Concat([]string{"PInv"}, added[:i], added[i+1:])
			expect(t, tla.Violated)(induction.Check(t.Context(), m, induction.Options{Invariants: rest}))
		})
	}
}

func TestImplications(t *testing.T) {
	for _, c := range []struct {
		name        string
		sizes       sizes
		given, goal string
		want        tla.Verdict
	}{
		{"consensus", nil, "Inv", "Agreement", tla.Holds},
		{"voting", nil, "VInv", "Agreement", tla.Holds},
		{"pcon", nil, "TypeOK", "NextDef", tla.Holds},
		{"pcon", nil, "PInv", "PT1", tla.Violated},
		{"pcon", sizes{"values": 1}, "TypeOK", "PT1", tla.Holds},
		{"pcon", nil, "PInv", "Agreement", tla.Violated},
		{"pcon", nil, "PInvStrong", `ShowsSafe /\ Agreement /\ chosen = V!chosen`, tla.Holds},
		{"bpcon", sizes{"ballots": 1}, `Inv /\ P!PInvStrong`, "Agreement", tla.Holds},
		{"paxos", nil, "Inv", "Agreement", tla.Holds},
		{"multipaxos", sizes{"ballots": 2}, "Inv", "Agreement", tla.Holds},
	} {
		t.Run(fmt.Sprint(c.name, " ", c.given, " => ", c.goal), func(t *testing.T) {
			m := load(t, c.name, tla.LoadOptions{Sizes: c.sizes})
			expect(t, c.want)(invariants.Implies(t.Context(), m, invariants.ImpliesOptions{Given: []string{c.given}, Goal: c.goal}))
		})
	}
}

// Refine shows the invariant inductive as well.
func TestInductiveInvariantsGiveRefinement(t *testing.T) {
	for _, c := range []struct {
		name      string
		sizes     sizes
		invariant string
		want      tla.Verdict
	}{
		{"voting", nil, "VInv", tla.Holds},
		{"pcon", nil, "PInvStrong", tla.Holds},
		{"pcon", nil, "PInv", tla.Violated},
		{"bpcon", sizes{"ballots": 2, "values": 1}, "Inv", tla.Holds},
		{"bpcon", sizes{"ballots": 1}, "Inv", tla.Holds},
		{"paxos", nil, "Inv", tla.Holds},
		{"multipaxos", sizes{"ballots": 2}, "Inv", tla.Holds},
	} {
		t.Run(c.name+" "+c.invariant, func(t *testing.T) {
			m := load(t, c.name, tla.LoadOptions{Sizes: c.sizes})
			expect(t, c.want)(induction.Refine(t.Context(), m, induction.RefineOptions{Invariants: []string{c.invariant}}))
		})
	}
}

func TestConsensusNeedsFairness(t *testing.T) {
	fair := load(t, "consensus", tla.LoadOptions{})
	expect(t, tla.Holds)(induction.Check(t.Context(), fair, induction.Options{}))
	expect(t, tla.Holds)(bmc.Live(t.Context(), fair, bmc.LiveOptions{Depth: 4}))
	unfair := load(t, "consensus", tla.LoadOptions{Spec: "Spec"})
	expect(t, tla.Violated)(bmc.Live(t.Context(), unfair, bmc.LiveOptions{Depth: 4}))
}

// No invariant may hold for want of progress. The lengths count the messages that a run needs.
func TestAValueIsChosen(t *testing.T) {
	for _, c := range []struct {
		name  string
		sizes sizes
		never string
		steps int
	}{
		{"consensus", nil, "chosen = {}", 1},
		{"voting", nil, "chosen = {}", 2},
		{"pcon", nil, "chosen = {}", 7},
		{"bpcon", sizes{"ballots": 1, "values": 1, "acceptors": 2, "faulty": 0}, "chosen = {}", 10},
		{"paxos", nil, "chosen = {}", 6},
		{"multipaxos", sizes{"ballots": 1}, `\E s \in Slot : chosen[s] = {}`, 6},
		// After preemption: 1a, 1b, Reject and Preempt, then a whole ballot.
		{"multipaxos", sizes{"ballots": 2, "acceptors": 1}, `\A m \in msgs : m.type = "2b" => m.bal = 0`, 8},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := load(t, c.name, tla.LoadOptions{Sizes: c.sizes})
			r := expect(t, tla.Violated)(bmc.Check(t.Context(), m, bmc.Options{Invariants: []string{c.never}, Depth: c.steps}))
			if got := len(r.Trace.States) - 1; got != c.steps {
				t.Errorf("a run of %d steps, want %d", got, c.steps)
			}
		})
	}
}

func TestSmallQuorumsBreakAnAssumption(t *testing.T) {
	for name, assumption := range map[string]string{"voting": "QA", "pcon": "QA", "bpcon": "BQA", "paxos": "QA", "multipaxos": "QA"} {
		m := load(t, name, tla.LoadOptions{Sizes: sizes{"acceptors": 4, "quorum-size": 2, "ballots": 1}})
		r := expect(t, tla.Assumption)(induction.Check(t.Context(), m, induction.Options{}))
		if !strings.Contains(r.Message, assumption) {
			t.Errorf("%s: %q does not name %s", name, r.Message, assumption)
		}
	}
}
