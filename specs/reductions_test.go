package specs_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

func sized(t *testing.T, name string, acceptors, values, ballots int, consts ...string) *tla.Model {
	t.Helper()
	m, err := tla.Load(name, tla.LoadOptions{
		Sizes: map[string]int{"acceptors": acceptors, "values": values, "ballots": ballots}, Consts: consts, IgnoreAssumptions: true,
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// gist is what two ways of asking one question must agree on.
func gist(t *testing.T) func(*tla.Result, error) []string {
	return func(r *tla.Result, err error) []string {
		t.Helper()
		if err != nil || r.Verdict != tla.Holds && r.Verdict != tla.Violated {
			t.Fatalf("no answer: %+v, %v", r, err)
		}
		lines := []string{string(r.Verdict)}
		if r.Trace != nil && r.Trace.Reachable {
			return append(lines, fmt.Sprint(len(r.Trace.States), " states"))
		}
		for _, f := range r.Failures() {
			lines = append(lines, f.Action+" x "+f.Conjunct)
		}
		slices.Sort(lines[1:])
		return lines
	}
}

var (
	quorumSystems = rapid.SampledFrom([]string{
		`{Q \in SUBSET Acceptor : Cardinality(Q) >= 3}`,
		`{Q \in SUBSET Acceptor : Cardinality(Q) = 3}`,
		`{Q \in SUBSET Acceptor : Cardinality(Q) >= 2}`,
		`{Q \in SUBSET Acceptor : Cardinality(Q) \in {2, 4}}`,
		`{Q \in SUBSET Acceptor : a5 \in Q /\ Cardinality(Q) >= 2}`,
		`{Q \ {a4} : Q \in {R \in SUBSET Acceptor : Cardinality(R) >= 3}}`,
		`{{a1, a2}, {a3, a4}, {a1, a3}, {a2, a4}}`,
		`{{a1, a2}, {a2, a5}, {a5, a1}}`,
	})
	candidates = rapid.SampledFrom([]string{
		"TRUE",
		"Agreement",
		`maxBal[a5] < 1`,
		`~VotedFor(a4, 1, v2)`,
		`\A a \in Acceptor : VotedFor(a, 1, v2) => a = (CHOOSE b \in Acceptor : TRUE)`,
		`\A a \in Acceptor, b \in Ballot : VotedFor(a, b, v2) => maxBal[a3] >= 0`,
		`(CHOOSE v \in Value : \E w \in Value : v # w) \in chosen \/ chosen = {}`,
		`\A Q \in Quorum : \E a \in Q : maxBal[a] < 1`,
	})
)

func TestReductionsChangeNoVerdict(t *testing.T) {
	seen := map[string]int{}
	for seed := range 8 {
		quorums, candidate := quorumSystems.Example(seed), candidates.Example(seed+100)
		m := sized(t, "voting", 5, 2, 2, "Quorum="+quorums)
		ask := func(plain bool) []string {
			e := encode.Options{NoReduce: plain}
			return slices.Concat(
				gist(t)(induction.Check(t.Context(), m, induction.Options{Invariants: []string{"VInv", candidate}, Encode: e})),
				gist(t)(bmc.Check(t.Context(), m, bmc.Options{Invariants: []string{candidate}, Depth: 5, Encode: e})))
		}
		reduced := ask(false)
		if diff := cmp.Diff(ask(true), reduced); diff != "" {
			t.Errorf("%s with quorums %s (-plain +reduced):\n%s", candidate, quorums, diff)
		}
		seen[reduced[0]]++
	}
	if len(seen) != 2 {
		t.Errorf("the cases all have the same verdict: %v", seen)
	}
}

func TestAllSolversAgree(t *testing.T) {
	m := sized(t, "pcon", 3, 2, 2)
	for _, invariant := range []string{"PInv", "PInvStrong"} {
		ask := func(s solver.Options) []string {
			return gist(t)(induction.Check(t.Context(), m, induction.Options{Invariants: []string{invariant}, Solver: s}))
		}
		want := ask(solver.Options{Name: solver.Z3, CrossCheck: true})
		for _, name := range []string{solver.Embedded, solver.CVC5, solver.CaDiCaL} {
			if !smt.Installed(name) {
				t.Logf("%s is not on PATH, and was not compared", name)
			} else if diff := cmp.Diff(want, ask(solver.Options{Name: name})); diff != "" {
				t.Errorf("%s (-z3 +%s):\n%s", invariant, name, diff)
			}
		}
	}
}

func TestExplicitSearchAgreesAtTinySizes(t *testing.T) {
	for _, c := range []struct {
		m         *tla.Model
		invariant string
		induct    bool
	}{
		{sized(t, "pcon", 1, 1, 1), "PInv", true},
		{sized(t, "pcon", 1, 1, 1), `TypeOK /\ P2aInv /\ chosen = {}`, true},
		{sized(t, "voting", 2, 2, 2), "VInv", true},
		{sized(t, "voting", 2, 2, 2), `TypeOK /\ VInv2 /\ Agreement`, true},
		{sized(t, "pcon", 2, 2, 2), "chosen = {}", false},
		{sized(t, "pcon", 2, 1, 2), "PInvStrong", false},
	} {
		core := (*model.Handle)(c.m).Core()
		formulas := []model.Formula{fixture.Formula(t, core, c.invariant)}
		reach, err := explicit.Search(t.Context(), core, formulas, 8)
		if err != nil {
			t.Fatal(err)
		}
		want := []string{"holds"}
		if reach.Violation != nil {
			want = []string{"violated", fmt.Sprint(reach.Violation.Depth+1, " states")}
		}
		if diff := cmp.Diff(want, gist(t)(bmc.Check(t.Context(), c.m, bmc.Options{Invariants: []string{c.invariant}, Depth: 8}))); diff != "" {
			t.Errorf("bmc of %s (-explicit +symbolic):\n%s", c.invariant, diff)
		}
		if c.induct {
			compareInduction(t, c.m, formulas)
		}
	}
}

func compareInduction(t *testing.T, m *tla.Model, formulas []model.Formula) {
	t.Helper()
	listed, err := explicit.Induct(t.Context(), (*model.Handle)(m).Core(), formulas, nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"holds"}
	for _, f := range listed.Failures {
		want = append(want, f.Action+" x "+f.Conjunct)
	}
	if len(want) > 1 {
		want[0] = "violated"
	}
	slices.Sort(want[1:])
	got := gist(t)(induction.Check(t.Context(), m, induction.Options{Invariants: []string{formulas[0].Expr.Pos.Text()}}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("induction of %s (-explicit +symbolic):\n%s", formulas[0].Name, diff)
	}
}

// No message can be dropped from the first state of a counterexample: without it, that state
// breaks the invariant, or the same action no longer breaks the conjunct.
func TestCounterexamplesAreShrunk(t *testing.T) {
	m := sized(t, "pcon", 3, 2, 3)
	r, err := induction.Check(t.Context(), m, induction.Options{AllTraces: true})
	if err != nil || len(r.Failures()) == 0 {
		t.Fatalf("%+v, %v", r, err)
	}
	core := (*model.Handle)(m).Core()
	ev, actions := eval.New(t.Context(), core), model.Actions(core.Next)
	holds := func(text string, s value.State) bool {
		ok, err := ev.Holds(fixture.Formula(t, core, text).Expr, s, nil)
		if err != nil {
			t.Fatal(err)
		}
		return ok
	}
	for _, f := range r.Failures() {
		first, at := evidence.States(f.Trace)[0], slices.Index(f.Trace.Vars, "msgs")
		action := actions[slices.IndexFunc(actions, func(a model.Formula) bool { return a.Name == f.Action })]
		for i, dropped := range first[at].Keys() {
			smaller := slices.Clone(first)
			smaller[at] = value.SortedSet(slices.Delete(slices.Clone(first[at].Keys()), i, i+1))
			if !holds("PInv", smaller) {
				continue
			}
			if err := ev.Successors(action.Expr, smaller, func(next value.State) bool {
				if !holds(f.Conjunct, next) {
					t.Errorf("%s x %s fails without %v too", f.Action, f.Conjunct, dropped)
				}
				return !t.Failed()
			}); err != nil {
				t.Fatal(err)
			}
		}
	}
}
