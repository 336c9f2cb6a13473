package stdlib_test

import (
	"testing"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

const folding = `---- MODULE Folding ----
EXTENDS SequencesExt, BagsExt, Combinatorics
CONSTANT Node
VARIABLES S, x, y
Sets == S \in SUBSET (1..4) /\ x \in 0..6 /\ y \in 0..4
Unbounded == S \in SUBSET {2, 5} /\ x \in Int /\ y \in Int
Nodes == S = {} /\ x = 0 /\ y = 0
Join == \E n \in Node : S' = S \cup {n} /\ UNCHANGED <<x, y>>

Digits(T) == FoldSet(LAMBDA n, total : 10 * total + n, 0, T)
RECURSIVE SlowDigits(_), Pascal(_, _)
SlowDigits(T) == IF T = {} THEN 0 ELSE 10 * SlowDigits(T \ {Max(T)}) + Max(T)
Pascal(n, k) == IF k = 0 THEN 1 ELSE IF n = 0 THEN 0 ELSE Pascal(n - 1, k - 1) + Pascal(n - 1, k)
Rises(s) == \A n \in 2..Len(s) : s[n - 1] < s[n]
Mixed == S \cup {x, y}
Weight(n) == IF n \in S THEN n ELSE 0
====`

// The encoder must give the native operators their meaning where the operands are not known. Each
// claim is checked in all the states that init allows; one that fails is replayed by the evaluator.
func TestNativeOperatorsOnUnknownValues(t *testing.T) {
	for _, c := range []struct {
		init, claim string
		want        tla.Verdict
	}{
		{"Sets", `Digits(S) = SlowDigits(S)`, tla.Holds},
		{"Sets", `Digits(S) # 134`, tla.Violated},
		{"Sets", `SumSet(S) = Weight(1) + Weight(2) + Weight(3) + Weight(4)`, tla.Holds},
		{"Sets", `FoldLeft(LAMBDA total, n : 10 * total + n, 0, SetToSeq(S)) = Digits(S)`, tla.Holds},
		{"Sets", `FoldRight(LAMBDA n, s : <<n>> \o s, SetToSeq(S), <<>>) = SetToSeq(S)`, tla.Holds},
		{"Sets", `FoldBag(LAMBDA total, n : total + 1, 0, 7 :> (y + 1)) = y + 1`, tla.Holds},
		{"Sets", `MapThenSumSet(LAMBDA n : 12 \div (n - 1), S \ {1}) <= 22`, tla.Holds},
		{"Sets", `MapThenSumSet(LAMBDA n : 12 \div (n - 1), S) <= 22`, tla.Undefined},
		{"Sets", `FoldSet(LAMBDA n, total : 1 \div (n - 4), 0, S) <= 0`, tla.Undefined},
		{"Sets", `choose(x, y) = Pascal(x, y)`, tla.Holds},
		{"Sets", `choose(x, y - 1) >= 0`, tla.Undefined},
		{"Sets", `choose(x + 61, 33) > 0`, tla.Undefined},
		{"Unbounded", `LET s == SetToSeq(Mixed) IN Rises(s) /\ Len(s) = Cardinality(Mixed) /\ Range(s) = Mixed`, tla.Holds},
		{"Unbounded", `SetToSeq(Mixed) # <<-70, 2, 3, 5>>`, tla.Violated},
		{"Unbounded", `SumSet(Mixed) = SumSet(S) + (IF x \in S THEN 0 ELSE x) + (IF y \in S \cup {x} THEN 0 ELSE y)`, tla.Holds},
		{"Unbounded", `x >= 0 => choose(x, 1) = x`, tla.Holds},
		{"Unbounded", `x \in 0..1000 => choose(x, 2) # 4950`, tla.Violated},
		{"Unbounded", `choose(x, 1) = x`, tla.Undefined},
		// Only some of the nodes break these, so no node may stand for the others.
		{"Nodes", `\A n \in S : SetToSeq(Node)[1] = n`, tla.Violated},
		{"Nodes", `\A n \in S : SetToSeq(Node)[3] # n`, tla.Violated},
	} {
		m := (*tla.Model)(model.Wrap(fixture.Load(t, folding, "CONSTANT Node = {a, b, c} NEXT Join INIT "+c.init)))
		depth := 0
		if c.init == "Nodes" {
			depth = 1
		}
		result, err := bmc.Check(t.Context(), m, bmc.Options{Invariants: []string{c.claim}, Depth: depth})
		if err != nil {
			t.Fatal(err)
		}
		if result.Verdict != c.want {
			t.Errorf("%s: %s (%s), want %s", c.claim, result.Verdict, result.Message, c.want)
		}
	}
}
