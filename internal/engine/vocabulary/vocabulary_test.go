package vocabulary_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/walk"
	"github.com/paxsmt/paxsmt/internal/engine/vocabulary"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// The module has one of each shape, and takes the names n and m that bound variables would get.
const post = `---- MODULE Post ----
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS Node, Nobody
VARIABLES mail, seen, queue, n, desk
m == 2
Heard(x, k) == \E p \in seen[x] : p[2] = k
Init == /\ mail = {} /\ seen = [x \in Node |-> {}] /\ queue = <<>> /\ n = 0
        /\ desk = [open |-> FALSE, clerk |-> Nobody]
Ask(x) == /\ n < m /\ n' = n + 1 /\ queue' = Append(queue, x)
          /\ mail' = mail \cup {[kind |-> "ask", from |-> x, no |-> n]}
          /\ UNCHANGED <<seen, desk>>
Read(x) == \E l \in mail :
             /\ l.kind = "ask" /\ ~Heard(x, l.no)
             /\ seen' = [seen EXCEPT ![x] = @ \cup {<<l.from, l.no>>}]
             /\ mail' = mail \cup {[kind |-> "tell", all |-> seen'[x]]}
             /\ UNCHANGED <<queue, n, desk>>
Serve(x) == /\ \A y \in Node \ {x} : seen[y] # {}
            /\ queue # <<>> /\ queue' = Tail(queue)
            /\ desk' = [open |-> TRUE, clerk |-> x]
            /\ UNCHANGED <<mail, seen, n>>
Next == \E x \in Node : Ask(x) \/ Read(x) \/ Serve(x)
Secret == n <= m
====`

func study(t *testing.T) (*model.Model, *vocabulary.Vocabulary, []value.State) {
	t.Helper()
	m := fixture.Load(t, post, "CONSTANTS Node = {n1, n2} Nobody = Nobody")
	var states []value.State
	var seen eval.StateSet
	walk.Walks{Seed: 1, States: 240, Length: 8}.Take(eval.New(t.Context(), m), m, func(path []value.State, _ string) bool {
		if last := path[len(path)-1]; seen.Add(last) {
			states = append(states, last)
		}
		return true
	})
	return m, vocabulary.New(m, eval.New(t.Context(), m), nil, states), states
}

func TestEveryShapeHasItsAtoms(t *testing.T) {
	_, v, _ := study(t)
	var all strings.Builder
	for _, f := range v.Frames(1, true) {
		for atom := range f.Costs {
			all.WriteString(strings.Join(strings.Fields(f.Write([]vocabulary.Literal{{Atom: atom}})), " ") + "\n")
		}
	}
	for _, want := range []string{
		`desk.open`,
		`desk.clerk = Nobody`,
		`\A mm \in mail : mm.kind = "ask" => Heard(mm.from, mm.no)`,
		`\A mm \in mail : mm.kind = "tell" => \A p \in mm.all : p \in seen[p[1]]`,
		`\A nn \in Node : \A p \in seen[nn] : [kind |-> "ask", from |-> p[1], no |-> p[2]] \in mail`,
		`\A i \in DOMAIN queue : (\E x \in mail : x.kind = "ask" /\ x.from = queue[i])`,
		`\A nn \in Node : (\A y \in Node \ {nn} : seen[y] # {})`,
		`n < Len(queue)`,
	} {
		if !strings.Contains("\n"+all.String(), "\n"+want+"\n") {
			t.Errorf("there is no clause %s", want)
		}
	}
	if strings.Contains(all.String(), "Secret") {
		t.Error("a predicate that no action tests is in the vocabulary")
	}
}

// The evaluator reads the text, and shares nothing with the rows but the operators.
func TestRowsAgreeWithTheText(t *testing.T) {
	m, v, states := study(t)
	ev, random := eval.New(t.Context(), m), rand.New(rand.NewPCG(3, 4)) //nolint:gosec // the test must be repeatable
	truths := map[bool]int{}
	for _, f := range v.Frames(2, true) {
		for range 60 {
			state := states[random.IntN(len(states))]
			rows := f.Rows(vocabulary.Observe(state, func(e *ir.Expr) (bool, error) { return ev.Holds(e, state, nil) }))
			var clause []vocabulary.Literal
			for range random.IntN(4) {
				if atom := random.IntN(len(f.Costs)); f.Usable.Has(atom) {
					clause = append(clause, vocabulary.Literal{Atom: atom, Negated: random.IntN(2) == 0})
				}
			}
			want := !slices.ContainsFunc(rows, func(row vocabulary.Row) bool {
				return !slices.ContainsFunc(clause, func(l vocabulary.Literal) bool { return row.Has(l.Atom) != l.Negated })
			})
			text := f.Write(clause)
			if got, err := ev.Holds(fixture.Formula(t, m, text).Expr, state, nil); err != nil || got != want {
				t.Fatalf("%s\nis %v (%v) in %v, but the rows say %v", text, got, err, state, want)
			}
			truths[want]++
		}
	}
	if truths[true] < 100 || truths[false] < 100 {
		t.Errorf("the clauses were lopsided: %v", truths)
	}
}
