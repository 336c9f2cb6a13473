package specs_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

// A bug is an edit to one definition of a module.
type bug struct{ definition, from, to string }

func dropped(action, guard string) bug { return bug{action, guard, "TRUE"} }

// seeded loads a copy of a built-in that has the bug, as a user's files.
func seeded(t *testing.T, name string, given sizes, b bug) *tla.Model {
	t.Helper()
	p := protocol(t, name)
	setup, err := p.Configure(given)
	if err != nil {
		t.Fatal(err)
	}
	head := "\n" + b.definition + "("
	before, rest, _ := strings.Cut(p.Text(), head)
	body, after, _ := strings.Cut(rest, "\n\n")
	if strings.Count(body, b.from) != 1 {
		t.Fatalf("%s does not have exactly one %q", b.definition, b.from)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, specs.Files()); err != nil {
		t.Fatal(err)
	}
	for file, text := range map[string]string{
		p.Module + ".tla": before + head + strings.Replace(body, b.from, b.to, 1) + "\n\n" + after,
		"sizes.cfg":       setup.Config,
	} {
		if err := os.WriteFile(filepath.Join(dir, file), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return load(t, filepath.Join(dir, setup.Root), tla.LoadOptions{Config: filepath.Join(dir, "sizes.cfg")})
}

// Each bug must lead from Init to two chosen values, at sizes and a depth at which the protocol
// itself does not. A lone acceptor keeps the runs short.
func TestSeededBugsBreakAgreement(t *testing.T) {
	for _, c := range []struct {
		name  string
		sizes sizes
		depth int
		bugs  []bug
	}{
		{"voting", sizes{"acceptors": 1, "ballots": 2}, 4, []bug{
			dropped("IncreaseMaxBal", "b > maxBal[a]"),
			dropped("VoteFor", "b >= maxBal[a]"),
			dropped("VoteFor", "DidNotVoteIn(a, b)"),
			dropped("VoteFor", "SafeAt(b, v)"),
		}},
		{"pcon", sizes{"acceptors": 1, "ballots": 2}, 11, []bug{
			dropped("Phase1b", "b > maxBal[a]"),
			dropped("Phase1c", "ShowsSafeAt(Q, b, v)"),
			dropped("Phase2a", `sentMsgs("2a", b) = {}`),
			dropped("Phase2a", `[type |-> "1c", bal |-> b, val |-> v] \in msgs`),
			dropped("Phase2b", "b >= maxBal[a]"),
			{"Phase2b", `sentMsgs("2a", b)`, `sentMsgs("1c", b)`},
			dropped("ShowsSafeAt", "(m.mbal = n.bal => m.mval = v)"),
		}},
		{"bpcon", sizes{"acceptors": 1, "faulty": 0, "ballots": 2}, 13, []bug{
			dropped("Phase1b", "b > maxBal[a]"),
			{"LearnsSent", `sentMsgs("1b", b)`, `{m \in 1bMessage : m.bal = b /\ m.m2av = {}}`},
			dropped("Phase2av", `\A r \in 2avSent[a] : r.bal < b`),
			dropped("Phase2av", "KnowsSafeAt(a, b, m.val)"),
			dropped("Phase2b", "b >= maxBal[a]"),
			dropped("Phase2b", `Sent("2av", s, b, v)`),
		}},
		{"bpcon", sizes{"ballots": 1}, 6, []bug{
			dropped("FakingAcceptor", "m.acc = f"),
		}},
		{"paxos", sizes{"acceptors": 1, "ballots": 2}, 9, []bug{
			dropped("Phase1b", "b > maxBal[a]"),
			dropped("Phase2a", `sentMsgs("2a", b) = {}`),
			dropped("Phase2a", "ShowsSafeAt(Q, b, v)"),
			dropped("Phase2b", "b >= maxBal[a]"),
			dropped("ShowsSafeAt", "m.maxVal = v"),
		}},
		{"multipaxos", sizes{"acceptors": 1, "ballots": 2, "slots": 1}, 11, []bug{
			dropped("Phase1b", "b > accMaxBal[a]"),
			{"Phase1b", "LastVote(a, s)", "NoVote"},
			dropped("Phase2a", `sentMsgs("2a", proBallot[p]) = {}`),
			dropped("Phase2a", "ShowsSafeAt(Q, proBallot[p], s, decrees[s])"),
			dropped("Phase2b", "b >= accMaxBal[a]"),
		}},
	} {
		options := bmc.Options{Invariants: []string{"Agreement"}, Depth: c.depth}
		t.Run(c.name+" as it is", func(t *testing.T) {
			expect(t, tla.Holds)(bmc.Check(t.Context(), load(t, c.name, tla.LoadOptions{Sizes: c.sizes}), options))
		})
		for _, b := range c.bugs {
			t.Run(c.name+" "+b.definition, func(t *testing.T) {
				expect(t, tla.Violated)(bmc.Check(t.Context(), seeded(t, c.name, c.sizes, b), options))
			})
		}
	}
}

// These bugs break the invariant or the refinement long before they break agreement, if they ever do.
func TestSeededBugsBreakRefinement(t *testing.T) {
	for _, c := range []struct {
		name      string
		sizes     sizes
		invariant string
		bug       bug
	}{
		{"voting", nil, "VInv", dropped("VoteFor", "VotedOnlyFor(other, b, v)")},
		{"pcon", nil, "PInvStrong", dropped("ShowsSafeAt", "m.mbal <= n.bal")},
		{"bpcon", sizes{"ballots": 2, "values": 1}, "Inv", dropped("Phase2av", "b >= maxBal[a]")},
		{"bpcon", sizes{"ballots": 2, "values": 1}, "Inv", dropped("KnowsSafeAt", `\E r \in m.m2av : r.val = v /\ r.bal >= c`)},
		{"multipaxos", sizes{"ballots": 2}, "Inv", bug{"Phase2b", `{r \in @ : m.decrees[r.slot] = None}`, "{}"}},
	} {
		t.Run(c.name+" "+c.bug.definition, func(t *testing.T) {
			m := seeded(t, c.name, c.sizes, c.bug)
			expect(t, tla.Violated)(induction.Refine(t.Context(), m, induction.RefineOptions{Invariants: []string{c.invariant}}))
		})
	}
}

func TestConsensusKeepsItsChoiceOnlyWithItsGuard(t *testing.T) {
	kept := invariants.ImpliesOptions{Given: []string{"Inv", "Next"}, Goal: `chosen \subseteq chosen'`}
	expect(t, tla.Holds)(invariants.Implies(t.Context(), load(t, "consensus", tla.LoadOptions{}), kept))
	expect(t, tla.Violated)(invariants.Implies(t.Context(), seeded(t, "consensus", nil, dropped("Choose", "chosen = {}")), kept))
}
