package induction

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// provedAlone is the grid that the prover fills in with no help from the sized engine, working on
// one obligation and what it rests on, or on all if action is "". It is nil if the model cannot be encoded.
func provedAlone(t *testing.T, m *tla.Model, o ProveOptions, action, conjunct string) []tla.Obligation {
	t.Helper()
	sized := (*model.Handle)(m).Core()
	open, err := sized.Reload(model.Variant{Unsized: true})
	if err != nil {
		t.Fatal(err)
	}
	r, err := proof.Run(t.Context(), open, sized, solver.Options{Jobs: 1}, o.Encode, func(p *proof.Proof) error {
		if _, err := (&search{Proof: p, options: o}).read(); err != nil {
			return err
		}
		return p.Survey(action, conjunct)
	})
	if err != nil || r.Verdict != "" && r.Verdict != tla.Unsupported {
		t.Fatal(r, err)
	}
	return r.Obligations
}

// mustStayOpen has the prover try one obligation, and all that it rests on.
func mustStayOpen(t *testing.T, m *tla.Model, o ProveOptions, action, conjunct string) {
	t.Helper()
	grid := provedAlone(t, m, o, action, conjunct)
	i := slices.IndexFunc(grid, func(o tla.Obligation) bool { return o.Action == action && o.Conjunct == conjunct })
	if i < 0 || grid[i].Verdict != tla.Unknown {
		t.Errorf("%s after %s is false, and was not left open: %v", conjunct, action, grid)
	}
}

// The sized engine says which obligation each bug breaks.
func TestNoSeededBugIsProved(t *testing.T) {
	t.Parallel()
	for i, c := range []struct{ protocol, old, replacement string }{
		{"consensus", `/\ chosen = {}` + "\n  /\\ chosen' = {v}", `chosen' = chosen \cup {v}`},
		{"voting", `/\ b >= maxBal[a]`, `/\ TRUE`},
		{"voting", `/\ SafeAt(b, v)` + "\n  /\\ votes'", `/\ votes'`},
		{"pcon", `m.mbal = n.bal => m.mval = v`, `TRUE`},
		{"pcon", `/\ sentMsgs("2a", b) = {}`, `/\ TRUE`},
		{"pcon", `PInvStrong == PInv /\ VotesBelowMax`, `PInvStrong == PInv`},
		{"pcon", `/\ ReportsAreVotes /\`, `/\`},
		{"pcon", `/\ VotesAreProposed /\`, `/\`},
		{"pcon", `VotesAreProposed /\ OneProposal`, `VotesAreProposed`},
		{"paxos", `m.maxVBal = c /\ m.maxVal = v`, `m.maxVBal = c`},
		{"multipaxos", `/\ b >= accMaxBal[a]`, `/\ TRUE`},
		{"bpcon", `/\ KnowsSafeAt(a, b, m.val)`, `/\ TRUE`},
	} {
		t.Run(fmt.Sprint(c.protocol, i), func(t *testing.T) {
			m := editedModel(t, c.protocol, smallSizes[c.protocol], c.old, c.replacement)
			var invariants []string
			if c.protocol == "pcon" {
				invariants = []string{"PInvStrong"}
			}
			r, err := Check(t.Context(), m, Options{Invariants: invariants})
			if err != nil || r.Verdict != tla.Violated {
				t.Fatalf("the bug is none: %v, %v", r, err)
			}
			broken := r.Failures()[0]
			mustStayOpen(t, m, ProveOptions{Invariants: invariants}, broken.Action, broken.Conjunct)
		})
	}
}

var smallSizes = map[string]map[string]int{
	"multipaxos": {"acceptors": 1, "values": 1, "ballots": 2, "slots": 1, "proposers": 1},
	"bpcon":      {"acceptors": 1, "values": 1, "ballots": 1, "faulty": 0},
}

func TestAgreementNeedsQuorumsThatMeet(t *testing.T) {
	t.Parallel()
	o := ProveOptions{Goal: "Agreement"}
	mustStayOpen(t, editedModel(t, "voting", nil, `Q1 \cap Q2 # {}`, `Q1 # {}`), o, "Invariant", "Agreement")
	mustProve(t, protocolModel(t, "voting", tla.LoadOptions{Sizes: map[string]int{"quorum-size": 1}, IgnoreAssumptions: true}), o, tla.Violated)
}

var generated = flag.Uint64("prove.modules", 20, "how many generated modules to compare with the sized engine")

// Obligation by obligation, what is proved for all sizes must not fail at any.
func TestWhatIsProvedHoldsAtEachSize(t *testing.T) {
	t.Parallel()
	compared := 0
	for seed := range *generated {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		grid := provedAlone(t, (*tla.Model)(model.Wrap(m)), ProveOptions{}, "", "")
		proved := slices.DeleteFunc(grid, func(o tla.Obligation) bool { return o.Verdict != tla.Holds })
		for _, procs := range []string{"{p1}", "{p1, p2}", "{p1, p2, p3}"} {
			if len(proved) == 0 {
				break
			}
			resized, err := m.Reload(model.Variant{Consts: []string{"Proc=" + procs}})
			if err != nil {
				t.Fatal(err)
			}
			r, err := Check(t.Context(), (*tla.Model)(model.Wrap(resized)), Options{Solver: solver.Options{Name: solver.Embedded}})
			if err != nil {
				t.Fatal(err)
			}
			for _, sized := range r.Obligations {
				if !slices.ContainsFunc(proved, func(o tla.Obligation) bool { return o.Action == sized.Action && o.Conjunct == sized.Conjunct }) {
					continue
				}
				if compared++; sized.Verdict == tla.Violated || sized.Verdict == tla.Undefined {
					t.Errorf("seed %d: %s after %s was proved, but is %s at %s\n%s", seed, sized.Conjunct, sized.Action, sized.Verdict, procs, spec.Text)
				}
			}
		}
	}
	if t.Logf("%d obligations compared", compared); compared < 50 {
		t.Errorf("only %d obligations were compared", compared)
	}
}
