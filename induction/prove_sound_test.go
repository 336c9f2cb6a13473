package induction

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// provedAlone is the grid that the prover fills in with no help from the sized engine, working on
// the duties that are wanted. It is nil if the model cannot be encoded.
func provedAlone(t *testing.T, m *tla.Model, o ProveOptions, wanted func(*duty) bool) []tla.Obligation {
	t.Helper()
	ctx, pool, err := smt.Open(t.Context(), solver.Options{Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer pool.Close()
	p := &proof{Check: &kernel.Check{Ctx: ctx, Result: &tla.Result{}}, options: o, sized: (*model.Handle)(m).Core(), pool: pool}
	if err := p.prepare(); diag.KindOf(err) == diag.Unsupported {
		return nil
	} else if err != nil {
		t.Fatal(err)
	}
	for _, d := range p.duties {
		if !wanted(d) {
			continue
		}
		if err := d.advance(ctx, tactic.Quick); err != nil {
			t.Fatal(err)
		}
	}
	p.record()
	return p.Result.Obligations
}

// mustStayOpen has the prover try one obligation, and all that it rests on.
func mustStayOpen(t *testing.T, m *tla.Model, o ProveOptions, action, conjunct string) {
	t.Helper()
	grid := provedAlone(t, m, o, func(d *duty) bool { return d.bears(action, conjunct) })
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
		grid := provedAlone(t, (*tla.Model)(model.Wrap(m)), ProveOptions{}, func(*duty) bool { return true })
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
