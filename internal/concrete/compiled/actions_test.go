package compiled

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

var actionCount = flag.Uint64("actions", 150, "how many generated actions are compared with the evaluator")

// These pass actions, operators and variables about, which is where a memo or an early evaluation can go wrong.
const operators = `---- MODULE M ----
EXTENDS Integers, FiniteSets, Sequences, TLC
VARIABLES x, y, s
vars == <<x, y, s>>
Can(A) == \E i \in 1..2 : ENABLED A
Both(A, B) == A /\ B
Either(A, B) == A \/ B
Any2(P(_)) == \E i \in 0..2 : P(i)
All2(P(_)) == \A i \in 0..1 : P(i)
Set(v, e) == v' = e
Keep(v) == UNCHANGED v
Later(e) == e'
Grows(e) == \E i \in 1..2 : e' = e + i
Most(S, d) == IF S = {} THEN d ELSE CHOOSE i \in S : \A j \in S : j <= i
Pick(c, a, b) == CHOOSE i \in 0..2 : i = (IF c THEN a ELSE b) % 3
RECURSIVE Total(_), Times(_, _, _), Chain(_, _), Peek(_, _), Plus(_)
Total(S) == IF S = {} THEN 0 ELSE LET i == Most(S, 0) IN i + Total(S \ {i})
Times(F(_), n, v) == IF n <= 0 THEN v ELSE Times(F, n - 1, F(v))
Chain(n, A) == IF n <= 0 THEN A ELSE Chain(n - 1, A)
Peek(n, e) == IF n <= 0 THEN e' ELSE Peek(n - 1, e)
Plus(n) == IF n <= 0 THEN y ELSE 1 + Plus(n - 1)
Sum == x + y
Big == {i \in s : i > x}
`

// In a form, a capital after $ stands for an integer, a set, a predicate, or an action that may give
// values. $@ is a new name, and is in scope to its right.
var forms = map[byte][]string{
	'I': {"x", "y", "1", "0", "2", "Sum", "$v", "$v", "$p", "", "($I + $I)", "($I % 2)", `(2 \div $I)`, "Cardinality($S)", "(IF $P THEN $I ELSE $I)",
		"Most($S, $I)", "Pick($P, $I, $I)", "Total($S)", "Plus($I)", "Times(LAMBDA $n : ($n + $I) % 3, $I, $I)", "(LET $n == $I IN $@ + $I + $@)",
		`[$@ \in 0..3 |-> $I][1]`, `[[i \in 0..1 |-> x] EXCEPT ![$I] = @ + $I][1]`, "<<$I, $I>>[1 + (y % 2)]", "Len(SelectSeq(<<$I, $I>>, LAMBDA $@ : $P))",
		`(LET $f[$@ \in 0..2] == IF $@ = 0 THEN $I ELSE $f[$@ - 1] + $I IN $f[y])`, "(CASE $P -> $I [] $P -> $I [] OTHER -> $I)"},
	'S': {"s", "Big", "(0..2)", "{}", "", "{$I, $I}", "($I..2)", `($S \cup $S)`, `($S \ $S)`, `($S \cap $S)`, `{$n \in $S : $@ > 0 /\ $P}`,
		"(IF $P THEN $S ELSE $S)", "(UNION {$S, $S})", `(DOMAIN [$n \in $S |-> $@ + $I])`},
	'P': {"(x = y)", "(x < 2)", `(y \in s)`, "($v = x)", "($v > 0)", "TRUE", "", "($I = $I)", "($I < $I)", `($I \in $S)`, `($S \subseteq $S)`, `($S \in SUBSET $S)`,
		`($P /\ $P)`, `($P \/ $P)`, "($P => $P)", "(~$P)", `(\E $n \in $S : $@ >= 0 /\ $P)`, `(\A $n \in $S : $@ < 0 \/ $P)`, "(ENABLED $E)", "Can($E)",
		"(ENABLED <<$E>>_<<x, y>>)", "Any2(LAMBDA $@ : $P)", "Chain($I, $P)", `(<<$I, $I>> \in $S \X $S)`, "Either($P, $P)"},
	'A': {"(x' = $I % 3)", "(y' = $I % 3)", `(x' \in $S)`, "(s' = $S)", "(UNCHANGED y)", "(UNCHANGED <<x, s>>)", "Keep(s)", "Set(y, $I)", "$P", "",
		`($A /\ $A)`, `($A \/ $A)`, `(\E $n \in $S : $@ > 0 /\ $A)`, `(\E $n \in $S : x' = $@ /\ $A)`, `(\A $n \in $S : $@ = 0 \/ $A)`, "(IF $P THEN $A ELSE $A)",
		"($P => $A)", "Both($A, $A)", "Either($A, $A)", "Any2(LAMBDA $@ : $A)", "All2(LAMBDA $@ : $A)", "Chain($I, $A)", "[$A]_x", "<<$A>>_y",
		`(s' \subseteq $S)`, `(LET $b == $A IN $b \/ ($P /\ $b))`, `(x \in 0..1)'`},
}

var primed = []string{"x'", "y'", "Sum'", "Later(x)", "Peek(y, Sum)", "Plus(1)'", "Cardinality(Big')", "(IF Grows(Sum) THEN 1 ELSE 0)", "(IF Keep(Big) THEN 1 ELSE 0)"}

type writer struct {
	*rand.Rand
	names int
}

// write gives an expression of a sort, in which names are bound. It reads the next state only if ahead is set.
func (w *writer) write(sort byte, depth int, names []string, ahead bool) string {
	if sort == 'E' {
		sort, ahead = 'A', false
	}
	all := forms[sort]
	if leaves := slices.Index(all, ""); depth <= 0 {
		all = all[:leaves]
	} else if w.IntN(4) > 0 {
		all = all[leaves+1:]
	}
	form := all[w.IntN(len(all))]
	if form == "" {
		form = all[0]
	}
	w.names++
	var text strings.Builder
	own, parts := fmt.Sprint("n", w.names), strings.Split(form, "$")
	text.WriteString(parts[0])
	for _, part := range parts[1:] {
		switch c := part[0]; {
		case c == '@':
			names = append(slices.Clip(names), own)
			text.WriteString(own)
		case c == 'n':
			text.WriteString(own)
		case c == 'f' || c == 'b':
			text.WriteString(string(c) + own)
		case c == 'v' && len(names) > 0:
			text.WriteString(names[w.IntN(len(names))])
		case c == 'p' && ahead:
			text.WriteString(primed[w.IntN(len(primed))])
		case c == 'v' || c == 'p':
			text.WriteString("y")
		default:
			text.WriteString(w.write(c, depth-1, names, ahead))
		}
		text.WriteString(part[1:])
	}
	return text.String()
}

func (w *writer) action() string {
	rest := []string{`x' \in 0..2 /\ y' \in 0..2 /\ s' \in {s, {1}}`, "UNCHANGED s /\\ x' \\in 0..1 /\\ y' \\in {y, 1}", `UNCHANGED <<s, y>> /\ x' \in 0..2`}[w.IntN(3)]
	return w.write('A', 1+w.IntN(3), nil, false) + ` /\ ` + rest + ` /\ ` + w.write('P', w.IntN(4), nil, true)
}

func everyState() (states []value.State) {
	n := value.NewInt
	for i := range int64(27) {
		states = append(states, value.State{n(i % 3), n(i / 3 % 3), []*value.Value{value.NewSet(), value.NewSet(n(1)), value.NewSet(n(0), n(2))}[i/9]})
	}
	return states
}

func TestActionsAgreeWithTheEvaluator(t *testing.T) {
	states, stepped := everyState(), 0
	for seed := range *actionCount {
		text := (&writer{Rand: rand.New(rand.NewPCG(seed, 0))}).action()
		spec := fixture.Load(t, operators+"Init == x = 0 /\\ y = 0 /\\ s = {}\nNext == "+text+"\n====", "INIT Init NEXT Next")
		m, ev := New(t.Context(), spec, intern.NewPool(nil), 1<<20), eval.New(t.Context(), spec)
		successors, holds := m.Successors([]*ir.Expr{spec.Next}, 1<<20), m.Predicate(spec.Next, true)
		for i, cur := range slices.Concat(states, states) {
			copy(m.Cur, m.ImportAll(cur))
			before := m.Deferred
			found, gotErr := successors(nil)
			var got []string
			for state := range slices.Chunk(found, len(cur)) {
				got = append(got, fmt.Sprint(m.ExportAll(state)))
			}
			if len(got) > 0 && m.Deferred == before {
				stepped++
			}
			want, wantErr := successorsOf(ev, spec, cur)
			if slices.Sort(got); (gotErr == nil) != (wantErr == nil) || gotErr == nil && !slices.Equal(slices.Compact(got), want) {
				t.Errorf("seed %d: %s from %v\ngot  %v, %v\nwant %v, %v", seed, text, cur, got, gotErr, want, wantErr)
				break
			}
			next := states[(i*7+int(seed))%len(states)]
			copy(m.Next, m.ImportAll(next))
			is, gotErr := holds()
			if should, wantErr := ev.Holds(spec.Next, cur, next); is != should || diag.KindOf(gotErr) != diag.KindOf(wantErr) {
				t.Errorf("seed %d: %s from %v to %v\ngot  %v, %v\nwant %v, %v", seed, text, cur, next, is, gotErr, should, wantErr)
				break
			}
		}
	}
	if stepped < 10*int(*actionCount) {
		t.Errorf("compiled code found steps from only %d states", stepped)
	}
}

func successorsOf(ev *eval.Evaluator, m *model.Model, cur value.State) (states []string, err error) {
	err = ev.Successors(m.Next, cur, func(s value.State) bool {
		states = append(states, fmt.Sprint([]*value.Value(s)))
		return true
	})
	slices.Sort(states)
	return states, err
}
