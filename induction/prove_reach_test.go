package induction

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Each module is proved, and with one piece of text replaced, the obligation that then fails stays open.
func TestEachRuleProvesAClaimAndNotItsNeighbour(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		body, old, wrong, conjunct string
		options                    ProveOptions
	}{
		"a log": {old: "Tail(log)", wrong: `Tail(log) \o <<0>>`, body: `VARIABLES log, clock
Init == log = <<>> /\ clock = 0
Next == \/ clock' = clock + 1 /\ log' = Append(log, clock')
        \/ Len(log) > 0 /\ log' = Tail(log) /\ UNCHANGED clock
Inv == log \in Seq(Nat) /\ clock \in Nat /\ \A i, j \in DOMAIN log : log[i] <= clock /\ (i < j => log[i] < log[j])`},
		"a count of processes": {old: `at[s] = "out" /\ `, body: `VARIABLES at, n
Init == at = [s \in S |-> "out"] /\ n = 0
Next == \E s \in S : at[s] = "out" /\ at' = [at EXCEPT ![s] = "in"] /\ n' = n + 1
Inv == at \in [S -> {"in", "out"}] /\ n \in Nat /\ n = Cardinality({s \in S : at[s] = "in"})`},
		"a bag": {old: "(+) SetToBag({s})", wrong: `(+) [t \in {s} |-> 0]`, body: `VARIABLE bag
INSTANCE Bags
Init == bag = EmptyBag
Next == \E s \in S : bag' = bag (+) SetToBag({s}) \/ bag' = bag (-) SetToBag({s})
Inv == DOMAIN bag \subseteq S /\ IsABag(bag)`},
		"ENABLED": {old: `n < x /\`, wrong: `n + 1 < x /\`, body: `VARIABLES x, done
Lower == \E n \in Nat : n < x /\ x' = n /\ UNCHANGED done
Init == x \in Nat /\ done = FALSE
Next == Lower \/ (~ENABLED Lower /\ done' = TRUE /\ UNCHANGED x)
Inv == x \in Nat /\ done \in BOOLEAN /\ (done => x = 0)`},
		"a step that must move": {old: `s \in open /\ `, conjunct: "Grows", options: ProveOptions{Property: "Grows"}, body: `VARIABLES open, seen
Init == open \subseteq S /\ seen = {}
Next == \E s \in S : s \in open /\ seen' = seen \cup {s} /\ UNCHANGED open
Grows == [][\E T \in SUBSET (open \ seen) : seen' = seen \cup T]_seen
Inv == open \subseteq S /\ seen \subseteq S`},
	} {
		t.Run(name, func(t *testing.T) {
			const head, config = "CONSTANT S\nASSUME IsFiniteSet(S)\n", "CONSTANT S = {s1, s2}"
			mustProve(t, bodyModel(t, head+c.body, config), c.options, tla.Holds)
			if !strings.Contains(c.body, c.old) {
				t.Fatalf("there is no text %s", c.old)
			}
			mustStayOpen(t, bodyModel(t, head+strings.Replace(c.body, c.old, c.wrong, 1), config), c.options, "Next", cmp.Or(c.conjunct, "Inv"))
		})
	}
}

// Far takes two unfoldings of f, and prove makes only one.
const halves = `VARIABLE x
f[n \in Nat] == IF n = 0 THEN 0 ELSE f[n - 1] + 2
Init == x = 0
Next == x' = x + 1
Inv == x \in Nat
Far == f[x + 2] = f[x] + 4
`

func TestLemmas(t *testing.T) {
	t.Parallel()
	const one = `f[x + 1] = f[x] + 2`
	for name, c := range map[string]struct {
		theorems string
		lemmas   []string
		want     tla.Verdict
		used     string
	}{
		"a lemma":           {lemmas: []string{one}, want: tla.Holds, used: one},
		"a false lemma":     {lemmas: []string{"x < 0"}, want: tla.Unknown},
		"the goal as lemma": {lemmas: []string{"Far", "Far"}, want: tla.Unknown},
		"a theorem":         {theorems: "LEMMA Idle == Inv => x + 1 > 0\nLEMMA Once == Inv => " + one, want: tla.Holds, used: "Once"},
		"false theorems":    {theorems: "LEMMA No == FALSE\nTHEOREM Claim == Inv => Far\nTHEOREM Low == x < 0", want: tla.Unknown},
	} {
		t.Run(name, func(t *testing.T) {
			r := mustProve(t, bodyModel(t, halves+c.theorems, ""), ProveOptions{Goal: "Far", Lemmas: c.lemmas}, c.want)
			if c.used != "" && !slices.Contains(r.Notes, "Lemmas that were proved, and then used: "+c.used+".") {
				t.Errorf("notes %q", r.Notes)
			}
		})
	}
}

func TestAnActionLemmaRestsOnNoClaim(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, "VARIABLE x\nInit == x = 0\nNext == x' = x - 1\nInv == x \\in Nat", "")
	mustStayOpen(t, m, ProveOptions{Lemmas: []string{"x' >= x"}}, "Next", "Inv")
}

func TestOnlyTheTypesOfAFalseTypeOKAreKept(t *testing.T) {
	t.Parallel()
	mustProve(t, bodyModel(t, "VARIABLE x\nInit == x = 0\nNext == x' = x + 1\nTypeOK == x \\in Int /\\ x < 9\nInv == x >= 0", ""), ProveOptions{}, tla.Holds)
}

// The lemma is proved of an x that may be anything. After the step x is a number, of which it says nothing.
func TestALemmaIsNotReadOfWhatIsNoSet(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, `VARIABLES x, n
Init == x = 0 /\ n = 0
Next == x' = 1 /\ n' = n + 1
Inv == n \in Nat
Small == [][n' <= 3]_n
LEMMA Empty == x \subseteq {} => x = {}`, "")
	if r, err := Prove(t.Context(), m, ProveOptions{Property: "Small"}); err != nil || r.Verdict == tla.Holds {
		t.Errorf("%v, %v", r, err)
	}
}

// The proof gives up after a few failures, and there is no size at which to look for a counterexample.
func TestAnOpenProofShowsWhatHolds(t *testing.T) {
	t.Parallel()
	m := bodyModel(t, "CONSTANT N\nASSUME N \\in Nat\nVARIABLE x\nInit == x = 0\nNext == x' = x + N\nInv == x \\in Int", "CONSTANT N = 0")
	o := ProveOptions{Invariants: []string{"Inv"}, Solver: solver.Options{Jobs: 1}}
	for _, far := range []string{"1001", "1002", "1003", "1004", "1005"} {
		o.Invariants = append(o.Invariants, "N > 1000 => x # "+far)
	}
	o.Invariants = append(o.Invariants, "x >= 0")
	r := mustProve(t, m, o, tla.Unknown)
	if !slices.ContainsFunc(r.Obligations, func(o tla.Obligation) bool {
		return o.Action == "Next" && o.Conjunct == "x >= 0" && o.Verdict == tla.Holds
	}) {
		t.Errorf("the last conjunct was not tried: %v", r.Obligations)
	}
}
