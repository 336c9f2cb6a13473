package invariants

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/concrete/walk"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// A lock that a server lends to one client at a time.
const lock = `---- MODULE Lock ----
CONSTANT Client
VARIABLES free, holds, net
TypeOK == /\ free \in BOOLEAN /\ holds \in [Client -> BOOLEAN]
          /\ net \subseteq [kind : {"grant", "release"}, who : Client]
Init == free = TRUE /\ holds = [c \in Client |-> FALSE] /\ net = {}
Grant(c) == free /\ free' = FALSE /\ net' = net \cup {[kind |-> "grant", who |-> c]} /\ UNCHANGED holds
Enter(c) == \E m \in net : /\ m = [kind |-> "grant", who |-> c] /\ net' = net \ {m}
                           /\ holds' = [holds EXCEPT ![c] = TRUE] /\ UNCHANGED free
Leave(c) == /\ holds[c] /\ holds' = [holds EXCEPT ![c] = FALSE]
            /\ net' = net \cup {[kind |-> "release", who |-> c]} /\ UNCHANGED free
Return == \E m \in net : m.kind = "release" /\ net' = net \ {m} /\ free' = TRUE /\ UNCHANGED holds
Next == Return \/ \E c \in Client : Grant(c) \/ Enter(c) \/ Leave(c)
Mutex == \A c, d \in Client : holds[c] /\ holds[d] => c = d
Lemma1 == TRUE
====`

// Only parity keeps x from 7, and no clause speaks of that.
const parity = `---- MODULE Parity ----
EXTENDS Integers
VARIABLES x, y
TypeOK == x \in 0..19 /\ y \in 0..19
Init == x = 0 /\ y = 0
Next == x' = (x + 2) % 20 /\ y' = x'
Safe == y # 7
====`

var embedded = solver.Options{Name: solver.Embedded, Jobs: 1}

func strengthen(t *testing.T, m *model.Model, o StrengthenOptions) *Strengthening {
	t.Helper()
	s, err := Strengthen(t.Context(), public(m), o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// listsAsInductive has the explicit checker, which uses no solver, decide on a formula.
func listsAsInductive(t *testing.T, m *model.Model, definitions, formula string) bool {
	t.Helper()
	m, err := m.Reload(model.Variant{DefsText: definitions})
	if err != nil {
		t.Fatal(err)
	}
	r, err := explicit.Induct(t.Context(), m, []model.Formula{fixture.Formula(t, m, formula)}, nil, 1)
	return err == nil && r.Holds()
}

func TestLemmasAreEnoughAndEachIsNeeded(t *testing.T) {
	m := fixture.Load(t, lock, "CONSTANT Client = {c1, c2}")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{"Mutex"}, Solver: embedded})
	if s.Verdict != tla.Holds || !listsAsInductive(t, m, s.Definitions, s.Name) {
		t.Fatalf("%s: %s\n%s", s.Verdict, s.Message, s.Definitions)
	}
	for _, l := range s.Lemmas {
		if l.Name == "Lemma1" {
			t.Error("a lemma took a name of the module's")
		}
		if listsAsInductive(t, m, strings.Replace(s.Definitions, `  /\ `+l.Name+"\n", "", 1), s.Name) {
			t.Errorf("%s is not needed in\n%s", l.Name, s.Definitions)
		}
	}
}

// With one client the lock needs few lemmas, and they say too little for two.
func TestASmallSizeDoesNotDecideTheLemmas(t *testing.T) {
	m := fixture.Load(t, lock, "CONSTANT Client = {c1}")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{`\A c \in Client : holds[c] => ~free`}, Solver: embedded})
	larger := fixture.Load(t, lock, "CONSTANT Client = {c1, c2}")
	if s.Verdict != tla.Holds || !listsAsInductive(t, larger, s.Definitions, s.Name) {
		t.Errorf("%s: %s %v\n%s", s.Verdict, s.Message, s.Warnings, s.Definitions)
	}
}

func TestGivingUpLeavesACounterexample(t *testing.T) {
	s := strengthen(t, fixture.Load(t, parity, ""), StrengthenOptions{Invariants: []string{"Safe"}, Solver: embedded})
	if s.Verdict != tla.Unknown || s.Trace == nil || s.Trace.Reachable || s.Trace.Conjunct != "Safe" {
		t.Errorf("%+v", s.Result)
	}
}

func TestCandidates(t *testing.T) {
	path := filepath.Join(t.TempDir(), "guesses.tla")
	guesses := "Wrong == x < 10\nIsEven(n) == n % 2 = 0\n\\* the one\nEven == (IsEven(x))\nIdle == y < 19\nNumber == x + 1\n"
	if err := os.WriteFile(path, []byte(guesses), 0o600); err != nil {
		t.Fatal(err)
	}
	m := fixture.Load(t, parity, "")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{"Safe"}, Candidates: path, Solver: embedded})
	if s.Verdict != tla.Holds || !slices.Equal(s.Lemmas, []Lemma{{"Even", "Even"}}) || strings.Contains(s.Definitions, "Wrong") {
		t.Fatalf("%s: %s\n%s", s.Verdict, s.Message, s.Definitions)
	}
	if !listsAsInductive(t, m, s.Definitions, s.Name) {
		t.Errorf("it does not stand without the file:\n%s", s.Definitions)
	}
}

func TestAnInvariantTooWeakToKeepAnActionDefined(t *testing.T) {
	m := fixture.Load(t, `---- MODULE Ratio ----
EXTENDS Integers
VARIABLES d, q
TypeOK == d \in 0..3 /\ q \in 0..6
Init == d = 1 /\ q = 0
Next == d' = (d % 3) + 1 /\ q' = 6 \div d
====`, "")
	s := strengthen(t, m, StrengthenOptions{Invariants: []string{"TypeOK"}, Solver: embedded})
	if s.Verdict != tla.Holds || len(s.Lemmas) != 1 || !listsAsInductive(t, m, s.Definitions, s.Name) {
		t.Errorf("%s: %s\n%s", s.Verdict, s.Message, s.Definitions)
	}
}

func TestRunningOutOfTime(t *testing.T) {
	m, err := tla.Load("multipaxos", tla.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	o := StrengthenOptions{Invariants: []string{"Agreement"}, Solver: solver.Options{Timeout: time.Second}}
	if s, err := Strengthen(t.Context(), m, o); err != nil || s.Verdict != tla.Unknown {
		t.Errorf("%+v, %v", s.Result, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	o.Solver = solver.Options{Progress: func(string, int, int) { cancel() }}
	if s, err := Strengthen(ctx, m, o); s != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("%+v, %v", s, err)
	}
}

// Whatever the module, the verdict agrees with a search of all reachable states.
func TestGeneratedModules(t *testing.T) {
	found := map[tla.Verdict]int{}
	for seed := range uint64(100) {
		spec := generate.Module(seed)
		m := fixture.Load(t, spec.Text, spec.Config)
		reach, err := explicit.Search(t.Context(), m, m.Invariants, 1000)
		if err != nil || reach.Undefined != nil {
			continue
		}
		s := strengthen(t, m, StrengthenOptions{Solver: embedded})
		if len(s.Lemmas) > 0 || s.Verdict != tla.Holds {
			found[s.Verdict]++
		}
		ok := reach.Violation == nil
		switch s.Verdict {
		case tla.Holds:
			ok = ok && listsAsInductive(t, m, s.Definitions, s.Name)
		case tla.Violated:
			ok = !ok && s.Trace.Reachable
		case tla.Vacuous:
			ok = reach.States == 0
		default:
			ok = ok && s.Verdict == tla.Unknown && s.Trace != nil
		}
		if !ok {
			t.Errorf("seed %d: %s: %s\n%s\n%s", seed, s.Verdict, s.Message, spec.Text, s.Definitions)
		}
	}
	if t.Log(found); found[tla.Holds] < 3 || found[tla.Violated] < 3 {
		t.Errorf("too few cases of some kind: %v", found)
	}
}

// With no time left for a bounded search, the walk that found the violation is the trace.
func TestAWalkServesAsTheTrace(t *testing.T) {
	m := fixture.Load(t, parity, "")
	var path []value.State
	walk.Walks{States: 5, Length: 4}.Take(eval.New(t.Context(), m), m, func(states []value.State, _ string) bool {
		path = states
		return len(states) < 5
	})
	r, err := kernel.Run(t.Context(), public(m), embedded, encode.Options{}, func(c *kernel.Check) error {
		spent, cancel := context.WithCancel(c.Ctx)
		cancel()
		s := &strengthener{Check: c, allowed: spent, invariant: []string{"TypeOK", "y < 8"}}
		return s.reportViolation(path)
	})
	if err != nil || r.Verdict != tla.Violated || !r.Trace.Reachable || len(r.Trace.States) != 5 || r.Trace.Conjunct != "y < 8" {
		t.Errorf("%+v, %v", r, err)
	}
}
