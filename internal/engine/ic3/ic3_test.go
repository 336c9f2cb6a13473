package ic3_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/engine/ic3"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const tickets = `---- MODULE Tickets ----
\* A server hands one token to the clients that queue for it. With Leak it keeps a copy.
EXTENDS Integers, Sequences
CONSTANTS Client, Leak, Nobody
VARIABLES free, mail, inside, queue, last, served
TypeOK == /\ free \in BOOLEAN /\ mail \subseteq [kind : {"grant", "back"}, who : Client] /\ inside \subseteq Client
          /\ queue \in UNION {[1..n -> Client] : n \in 0..2} /\ last \in Client \cup {Nobody} /\ served \in 0..3
Init == free = TRUE /\ mail = {} /\ inside = {} /\ queue = <<>> /\ last \in Client \cup {Nobody} /\ served = 0
Ask(c) == Len(queue) < 2 /\ queue' = Append(queue, c) /\ UNCHANGED <<free, mail, inside, last, served>>
Grant == /\ free /\ queue # <<>> /\ free' = (Leak /\ served = 2) /\ queue' = Tail(queue) /\ last' = Head(queue)
         /\ mail' = mail \cup {[kind |-> "grant", who |-> Head(queue)]} /\ UNCHANGED <<inside, served>>
Take(m) == /\ mail' = mail \ {m} /\ UNCHANGED <<queue, last, served>>
           /\ IF m.kind = "grant" THEN inside' = inside \cup {m.who} /\ free' = free ELSE free' = TRUE /\ inside' = inside
Leave(c) == /\ inside' = inside \ {c} /\ mail' = mail \cup {[kind |-> "back", who |-> c]}
            /\ served' = (served + 1) % 4 /\ UNCHANGED <<free, queue, last>>
Next == Grant \/ (\E c \in Client : Ask(c)) \/ (\E m \in mail : Take(m)) \/ (\E c \in inside : Leave(c))
Alone == \A c \in inside : c = last
Stays == [][Alone']_<<inside, last>>
Counts == [][served' # served => served' = (served + 1) % 4]_served
Grows == [][served' >= served]_served
====`

func load(t *testing.T, leak, claims string) *model.Model {
	t.Helper()
	return fixture.Load(t, tickets, "CONSTANTS Client = {c1, c2, c3} Nobody = Nobody Leak = "+leak+" INIT Init NEXT Next "+claims)
}

func run(ctx context.Context, m *model.Model) portfolio.Answer {
	return portfolio.Run(ctx, portfolio.Options{
		Model: m, Engines: []portfolio.Engine{{Name: "ic3", Run: ic3.Run, Share: 1}}, Continue: true,
		Induct: func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
			return induction.Check(ctx, m, induction.Options{Solver: s, Encode: e})
		},
	})
}

func TestProvesAndRefutes(t *testing.T) {
	for _, c := range [][3]string{
		{"FALSE", "INVARIANT Alone", "[holds holds holds]"},
		{"TRUE", "INVARIANT Alone", "[violated holds holds]"},
		{"FALSE", "INVARIANT Alone PROPERTY Grows CHECK_DEADLOCK FALSE", "[holds violated holds]"},
	} {
		var verdicts []tla.Verdict
		answer := run(t.Context(), load(t, c[0], c[1]))
		for _, o := range answer.Outcomes {
			verdicts = append(verdicts, o.Verdict)
		}
		if got := fmt.Sprint(verdicts); got != c[2] {
			t.Errorf("Leak = %s, %s: %s, want %s; %v", c[0], c[1], got, c[2], answer.Outcomes[0].Causes)
		}
	}
}

func TestLemmasRangeOverWhatIsAlike(t *testing.T) {
	text := fmt.Sprint(run(t.Context(), load(t, "FALSE", "INVARIANT Alone")).Proof.Lemmas)
	if !strings.Contains(text, `\A c1 \in Client : `) || strings.Contains(text, "ToString") {
		t.Error(text)
	}
}

func TestABCAgreesOnTheAIGER(t *testing.T) {
	abc, err := exec.LookPath("berkeley-abc")
	if err != nil {
		t.Skip("there is no berkeley-abc on PATH")
	}
	for leak, want := range map[string]string{"FALSE": "Property proved", "TRUE": "was asserted in frame"} {
		m := load(t, leak, "INVARIANT Alone PROPERTY Counts")
		var file bytes.Buffer
		if err := ic3.WriteAIGER(t.Context(), &file, m, portfolio.Claims(m), solver.Options{}); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(abc, "-c", "read model.aig; pdr")
		cmd.Dir = t.TempDir()
		if err := os.WriteFile(filepath.Join(cmd.Dir, "model.aig"), file.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
			t.Errorf("Leak = %s: %v\n%s", leak, err, out)
		}
	}
}

func TestNoLemmaCanBeSpared(t *testing.T) {
	m := load(t, "FALSE", "INVARIANT TypeOK PROPERTY Stays CHECK_DEADLOCK FALSE")
	var all []string
	for _, l := range run(t.Context(), m).Proof.Lemmas {
		all = append(all, l.Name)
	}
	if len(all) < 5 {
		t.Fatalf("too few lemmas to test anything: %q", all)
	}
	for i, spared := range all {
		if spared == "TypeOK" {
			continue
		}
		r, err := induction.Refine(t.Context(), portfolio.Public(m), induction.RefineOptions{
			Invariants: slices.Delete(slices.Clone(all), i, i+1), Solver: solver.Options{Name: solver.Embedded},
		})
		if err != nil {
			t.Fatal(err)
		}
		if r.Verdict != tla.Violated {
			t.Errorf("without %s: %s", spared, r.Verdict)
		}
	}
}
