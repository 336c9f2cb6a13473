package induction

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

func mustProve(t *testing.T, m *tla.Model, o ProveOptions, want tla.Verdict) *tla.Result {
	t.Helper()
	r, err := Prove(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	if r.Verdict != want {
		t.Fatalf("%s: %s; want %s", r.Verdict, r.Message, want)
	}
	return r
}

func protocolModel(t *testing.T, name string, o tla.LoadOptions) *tla.Model {
	t.Helper()
	m, err := tla.Load(name, o)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// bodyModel loads the body of a module.
func bodyModel(t *testing.T, body, config string) *tla.Model {
	t.Helper()
	text := "---- MODULE M ----\nEXTENDS Integers, FiniteSets, Sequences\n" + body + "\n===="
	return (*tla.Model)(model.Wrap(fixture.Load(t, text, config+" INIT Init NEXT Next INVARIANT Inv")))
}

// editedModel loads a built-in protocol, with one piece of its text replaced.
func editedModel(t *testing.T, name string, sizes map[string]int, old, replacement string) *tla.Model {
	t.Helper()
	p, _ := specs.Lookup(name)
	dir := t.TempDir()
	if err := os.CopyFS(dir, specs.Files()); err != nil {
		t.Fatal(err)
	}
	text, err := fs.ReadFile(specs.Files(), p.Module+".tla")
	if err != nil || !strings.Contains(string(text), old) {
		t.Fatalf("%s does not have the text %s: %v", name, old, err)
	}
	setup, err := p.Configure(sizes)
	config := filepath.Join(dir, "sizes.cfg")
	edited := strings.Replace(string(text), old, replacement, 1)
	if err := errors.Join(err, os.WriteFile(config, []byte(setup.Config), 0o600), os.WriteFile(filepath.Join(dir, p.Module+".tla"), []byte(edited), 0o600)); err != nil {
		t.Fatal(err)
	}
	return protocolModel(t, filepath.Join(dir, setup.Root), tla.LoadOptions{Config: config})
}

func TestProveTheProtocols(t *testing.T) {
	t.Parallel()
	for name, o := range map[string]ProveOptions{
		"consensus":  {Goal: "Agreement"},
		"voting":     {Goal: "Agreement", Property: "Refines"},
		"pcon":       {Invariants: []string{"PInvStrong"}, Goal: `Agreement /\ ShowsSafe`, Property: "Refines"},
		"bpcon":      {Property: "Refines"},
		"paxos":      {Goal: "Agreement", Property: "Refines"},
		"multipaxos": {Goal: "Agreement", Property: "Refines"},
	} {
		t.Run(name, func(t *testing.T) {
			r := mustProve(t, protocolModel(t, name, tla.LoadOptions{}), o, tla.Holds)
			unchecked := len(r.Warnings) == 1 && strings.Contains(r.Warnings[0], "PROPERTY Success was not checked")
			if len(r.Given) == 0 || len(r.Sizes) > 0 || len(r.Warnings) > 0 && !unchecked || unchecked != (name == "consensus") {
				t.Errorf("given %v, sizes %v, warnings %v", r.Given, r.Sizes, r.Warnings)
			}
			if len(r.Obligations) == 0 || slices.ContainsFunc(r.Obligations, func(o tla.Obligation) bool { return o.Verdict != tla.Holds }) {
				t.Errorf("obligations %v", r.Obligations)
			}
		})
	}
}

func TestProveGrowsTheSizes(t *testing.T) {
	t.Parallel()
	const body = `CONSTANT Node
VARIABLE seen
Init == seen = {}
Next == \E n \in Node : seen' = seen \cup {n}
Inv == seen \subseteq Node /\ Cardinality(seen) <= 3`
	var refuted *tla.Model
	r := mustProve(t, bodyModel(t, body, "CONSTANT Node = {n1, n2}"), ProveOptions{Refuted: func(m *tla.Model) { refuted = m }}, tla.Violated)
	if want := []tla.Setting{{Name: "Node", Value: "{n1, n2, n3, n4}"}}; !slices.Equal(r.Sizes, want) || r.Trace == nil {
		t.Errorf("sizes %v, trace %v", r.Sizes, r.Trace)
	}
	if again, err := Check(t.Context(), refuted, Options{}); err != nil || again.Verdict != tla.Violated {
		t.Errorf("the model that was handed back gives %v, %v", again, err)
	}
}

func TestProveVerdicts(t *testing.T) {
	t.Parallel()
	const counter = "VARIABLE x\nInit == x = 0\nNext == x' = x + 1\n"
	const capped = "CONSTANT Cap\nVARIABLE x\nInit == x = 0\nNext == (Cap # \"off\" => x < Cap /\\ x < 2) /\\ x' = x + 1\nInv == x \\in 0..2"
	for _, c := range []struct {
		name, body, config string
		options            ProveOptions
		want               tla.Verdict
		says               string // in the message, the notes, the warnings or what is given
	}{
		{name: "an empty set", want: tla.Violated, config: "CONSTANT S = {s1}",
			body: "CONSTANT S\nVARIABLE x\nInit == x = S\nNext == UNCHANGED x\nInv == x \\subseteq S /\\ x # {}"},
		{name: "the type is proved", want: tla.Violated, body: counter + "Inv == x \\in 0..3"},
		{name: "the kind is proved", want: tla.Violated, body: "VARIABLE x\nInit == x = 0\nNext == x' = {}\nInv == x \\in 0..1"},
		{name: "the domain is proved", want: tla.Violated,
			body: "VARIABLE f\nInit == f = <<0, 0>>\nNext == f' = <<0>>\nInv == f \\in [1..2 -> {0}]"},
		{name: "the base case", want: tla.Violated, body: "VARIABLE x\nInit == x = 1\nNext == UNCHANGED x\nInv == x \\in {0}"},
		{name: "the goal", want: tla.Violated, options: ProveOptions{Goal: "x = 0"},
			body: "VARIABLE x\nInit == x = 0\nNext == UNCHANGED x\nInv == x \\in 0..1"},
		{name: "the property", want: tla.Violated, options: ProveOptions{Property: "x = 0 /\\ [][x' > x]_x"},
			body: "VARIABLE x\nInit == x = 0\nNext == x' = 1 - x\nInv == x \\in 0..1"},
		{name: "outside the domain", want: tla.Undefined,
			body: "VARIABLE x\nf == [i \\in 0..1 |-> i + 1]\nInit == x = 0\nNext == f[x] > 0 /\\ x' = x\nInv == x \\in 0..2"},
		{name: "a variable left unset", want: tla.Unknown, says: "Inv after Next",
			body: "VARIABLES x, y\nInit == x = 0 /\\ y = 0\nNext == x' = x\nInv == x \\in Nat /\\ y \\in Nat"},
		{name: "true only because of an override", want: tla.Unknown, says: "It holds at Limit = 0..3", config: "CONSTANT Limit <- Few",
			body: "Limit == Nat\nFew == 0..3\nVARIABLE x\nInit == x = 0\nNext == x' \\in Limit\nInv == x \\in 0..99"},
		{name: "false only because of an override", want: tla.Holds, says: "were ignored", config: "CONSTANT Limit <- Few",
			body: "Limit == Nat\nFew == 0..3\n" + counter + "Inv == x \\in Limit"},
		{name: "contradictory assumptions", want: tla.Vacuous, config: "CONSTANT Limit <- Few",
			body: "Limit == Nat\nFew == 0..3\nASSUME \\A n \\in Limit : n < 9\n" + counter + "Inv == x \\in {7}"},
		{name: "no initial state", want: tla.Vacuous, body: "VARIABLE x\nInit == x \\in Nat /\\ x < 0\nNext == UNCHANGED x\nInv == x \\in {7}"},
		{name: "a false assumption at these sizes", want: tla.Holds, says: "may be vacuous", config: "CONSTANT N = 0",
			body: "CONSTANT N\nASSUME N \\in Nat /\\ N > 0\n" + counter + "Inv == x \\in Nat"},
		{name: "a type taken from use", want: tla.Holds, says: `N \in Int`, config: "CONSTANT N = 2",
			body: "CONSTANT N\nVARIABLE x\nInit == x = N\nNext == x' = x + 1\nInv == x \\in Int /\\ x >= N"},
		{name: "majorities", want: tla.Holds, says: "IsFiniteSet(Node)", config: "CONSTANT Node = {n1, n2, n3}",
			options: ProveOptions{Goal: `\A c, d \in won : c = d`}, body: `CONSTANT Node
VARIABLES votes, won
Majority(S) == 2 * Cardinality(S) > Cardinality(Node)
Init == votes = [c \in Node |-> {}] /\ won = {}
Vote(n, c) == (\A d \in Node : n \notin votes[d]) /\ votes' = [votes EXCEPT ![c] = @ \cup {n}] /\ UNCHANGED won
Win(c) == Majority(votes[c]) /\ won' = won \cup {c} /\ UNCHANGED votes
Next == \E n, c \in Node : Vote(n, c) \/ Win(c)
Inv == /\ votes \in [Node -> SUBSET Node] /\ won \subseteq Node
       /\ \A c, d \in Node : c # d => votes[c] \cap votes[d] = {}
       /\ \A c \in won : Majority(votes[c])`},
		{name: "an assumption left out", want: tla.Holds, says: "was not used", config: "CONSTANT S = {s1}",
			body: "CONSTANT S\nASSUME 2 ^ Cardinality(S) > 0\n" + counter + "Inv == x \\in Nat"},
		{name: "TypeOK is conjoined", want: tla.Holds, says: "TypeOK was conjoined", body: counter + "TypeOK == x \\in Int\nInv == x >= 0"},
		{name: "a guard keeps a constant from its use", want: tla.Violated, config: `CONSTANT Cap = "off"`, body: capped},
		{name: "the guarded value is not the configured one", want: tla.Unknown, config: "CONSTANT Cap = 2", body: capped},
		{name: "a size that an axiom forbids", want: tla.Unknown, config: "CONSTANT N = 3",
			body: "CONSTANT N\nAXIOM N \\in Nat /\\ N > 2\n" + counter + "f[n \\in Nat] == IF n = 0 THEN 0 ELSE f[n - 1] + 1\nInv == x \\in Nat /\\ f[N] > 2"},
		{name: "a constant that reads the state", want: tla.Unsupported, says: "replaces the constant Ok", config: "CONSTANT Ok <- Low",
			body: "CONSTANT Ok(_)\n" + counter + "Low(n) == x < n\nInv == x \\in Nat /\\ Ok(1) = Ok(1)"},
		{name: "a type that is asked about", want: tla.Unknown, says: "no ASSUME makes the constant N", config: "CONSTANT N = 2",
			options: ProveOptions{Goal: `N \in Int`}, body: "CONSTANT N\n" + counter + "Inv == x \\in Nat /\\ x + N >= N"},
		{name: "finiteness that is asked about", want: tla.Unknown, config: "CONSTANT S = {s1}", options: ProveOptions{Goal: "IsFiniteSet(S)"},
			body: "CONSTANT S\n" + counter + "Inv == x \\in Nat /\\ x + Cardinality(S) >= 0"},
		{name: "an undefined set that nothing reads", want: tla.Unknown, says: "the divisor",
			body: "VARIABLES x, y\nInit == x = 0 /\\ y = <<{8 \\div n : n \\in 0..1}>>\nNext == UNCHANGED <<x, y>>\nInv == x \\in {0}"},
		{name: "a filter is asked only for one member", want: tla.Holds,
			body: "VARIABLE x\nInit == x = 1\nNext == x' = 3 - x\nInv == x \\in 1..2 /\\ x \\in {n \\in 0..9 : 8 \\div n > 1}"},
		{name: "a function is asked only for one result", want: tla.Holds,
			body: "VARIABLE x\nf[n \\in 0..2] == 8 \\div n\nInit == x = 1\nNext == x' = 3 - x\nInv == x \\in 1..2 /\\ f[x] > 1"},
		{name: "a predicate of a string alone", want: tla.Holds, config: "CONSTANT S = {s1}", body: `CONSTANT S
VARIABLE f
Twinned(colour) == \A s \in S : \E u \in S : f[s] = colour => f[u] # "grey"
Init == f = [s \in S |-> "grey"]
Next == \E s \in S : f' = [f EXCEPT ![s] = "red"]
Inv == f \in [S -> {"grey", "red"}] /\ Twinned("red")`},
		{name: "a conjoined TypeOK is proved, and not blamed on the invariant", want: tla.Unknown, says: "TypeOK after Next", body: counter + "TypeOK == x \\in 0..5\nInv == x >= 0"},
		{name: "not well-founded", want: tla.Unknown, says: "recursion of f",
			body: counter + "f[n \\in Nat] == ~f[n]\nInv == x \\in Nat /\\ (f[x] \\/ ~f[x])"},
		{name: "outside the fragment", want: tla.Unsupported, says: "2 ^ x", body: counter + "Inv == x \\in Nat /\\ 2 ^ x > 0"},
		{name: "an action as the goal", want: tla.Syntax, options: ProveOptions{Goal: "x' = x"}, body: counter + "Inv == x \\in Nat"},
		{name: "a solver without quantifiers", want: tla.System, options: ProveOptions{Solver: solver.Options{Name: solver.Embedded}},
			body: counter + "Inv == x \\in Nat"},
		{name: "actions of every form", want: tla.Holds, config: "CONSTANT S = {s1}", body: `CONSTANT S
VARIABLES x, y
Set(v, e) == v' = e
Both(A, B) == A /\ B
Init == x \in [S -> {0, 1}] /\ y \subseteq S
Next == \/ Both(Set(y, {}), \E s \in S : x' = [x EXCEPT ![s] = 1 - @])
        \/ IF y = {} THEN y' \in SUBSET S /\ UNCHANGED x ELSE UNCHANGED <<x, y>>
        \/ CASE y = S -> x' \in [S -> {1}] /\ y' = {s \in S : x'[s] = 1} [] OTHER -> [FALSE]_<<x, y>>
Inv == x \in [S -> 0..1] /\ y \subseteq S`},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := mustProve(t, bodyModel(t, c.body, c.config), c.options, c.want)
			if said := strings.Join(slices.Concat([]string{r.Message}, r.Notes, r.Warnings, r.Given), "\n"); !strings.Contains(said, c.says) {
				t.Errorf("want %q in\n%s", c.says, said)
			}
		})
	}
}

func TestProveHonoursLimits(t *testing.T) {
	t.Parallel()
	m := protocolModel(t, "bpcon", tla.LoadOptions{})
	mustProve(t, m, ProveOptions{Solver: solver.Options{Timeout: time.Millisecond}}, tla.Unknown)
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Prove(ctx, m, ProveOptions{Solver: solver.Options{Progress: func(string, int, int) { cancel() }}}); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gives %v", err)
	}
	cancel()
}

// What a reader checks is what was proved: each dumped query that a proof rests on is unsat on its own.
func TestProveDumpsStandaloneQueries(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	mustProve(t, protocolModel(t, "voting", tla.LoadOptions{}), ProveOptions{Goal: "Agreement", Solver: solver.Options{Dump: dir}}, tla.Holds)
	for _, pattern := range []string{"well_founded.*", "VoteFor.frame_of_*", "Invariant.Agreement*", "VoteFor.VInv2*"} {
		files, _ := filepath.Glob(filepath.Join(dir, pattern))
		if files = slices.DeleteFunc(files, func(f string) bool { return strings.Contains(filepath.Base(f), ".open") }); len(files) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		if out, err := exec.CommandContext(t.Context(), "z3", files[0]).Output(); err != nil || string(out) != "unsat\n" {
			t.Errorf("%s: %s, %v", files[0], out, err)
		}
	}
}

func TestProveTrustsOnlyUnsat(t *testing.T) {
	const body = "VARIABLE x\nInit == x = 0\nNext == x' = x + 1\nInv == x \\in Nat"
	for reply, want := range map[string]tla.Verdict{
		"unknown": tla.Unknown, "sat": tla.Unknown, `(error "no") unsat`: tla.System, "unsatisfied": tla.System,
		`(error "max. resource limit exceeded") unsat`: tla.Unknown,
	} {
		dir := t.TempDir()
		script := `#!/bin/sh
[ "$1" = --version ] && exit
while read -r line; do
  case "$line" in "(check-sat)") echo '` + reply + `' ;; "(echo"*) echo ready ;; "(get-value"*) exit ;; esac
done
`
		if err := os.WriteFile(filepath.Join(dir, "z3"), []byte(script), 0o700); err != nil {
			t.Fatal(err)
		}
		t.Setenv("PATH", dir)
		mustProve(t, bodyModel(t, body, ""), ProveOptions{}, want)
	}
}
