package sized_test

import (
	"math/rand/v2"
	"testing"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
)

// A key has too many values to be listed, and far too many for two of them to be multiplied out.
const slotsModule = `---- MODULE Slots ----
EXTENDS Integers, FiniteSets, Sequences, Bags, BagsExt, FiniteSetsExt, TLC
VARIABLES x, y, z, on, n
Key == [tag : 0..1, set : SUBSET (1..20)]
Ranges == x \in Key /\ y \in Key /\ z \in Key /\ on \in BOOLEAN /\ n \in 1..30
Least == [tag |-> 0, set |-> {}]
Put(m, bag) == IF m \in DOMAIN bag THEN [bag EXCEPT ![m] = @ + 1] ELSE bag @@ (m :> 1)
Take(m, bag) == IF bag[m] = 1 THEN [k \in DOMAIN bag \ {m} |-> bag[k]] ELSE [bag EXCEPT ![m] = @ - 1]
F == Put(z, Put(Least, Put(y, Put(x, <<>>))))
G == IF on THEN Put(x, Put(z, <<>>)) ELSE Put(y, Least :> 2)
====`

var slotsExpressions = []string{
	`F`, `G`, `F @@ G`, `G @@ F`, `F = G`, `Put(x, y :> 1) = Put(y, x :> 1)`, `G = (Least :> 3)`,
	`G[x]`, `G[Least]`, `[G EXCEPT ![y] = @ + 5, ![Least] = 9]`, `Take(y, F)`, `Take(x, Take(z, F))`,
	`[k \in {x, y, Least} |-> k.set]`, `[k \in DOMAIN F |-> IF k \in DOMAIN G THEN G[k] ELSE F[k] + 7]`,
	`F (+) G`, `F (-) G`, `(G (+) SetToBag({x, y})) (-) SetToBag({z})`, `G \sqsubseteq F`, `BagCardinality(F (+) G)`,
	`BagOfAll(LAMBDA k : k.tag, F)`, `FoldBag(LAMBDA all, k : Append(all, k.tag), <<>>, G)`,
	`Cardinality(DOMAIN F \cup DOMAIN G \cup {x})`, `Cardinality({k.set : k \in DOMAIN F})`,
	`<<Cardinality(DOMAIN F) <= 2, 1 < Cardinality(x.set), Cardinality(x.set) >= n, Cardinality(x.set) < Cardinality(y.set)>>`,
	`CHOOSE k \in DOMAIN F : F[k] = 1`, `CHOOSE f \in {F, G, Take(x, F), F @@ G} : TRUE`,
	`CHOOSE s \in {{x, y}, {z, Least}, DOMAIN G} : TRUE`,
	`\A j, k \in DOMAIN F : j.set = k.set => j = k`, `\E j \in DOMAIN F, k \in DOMAIN G : j = k /\ F[j] # G[k]`,
	`{Take(k, F) : k \in DOMAIN F}`, `UNION {DOMAIN Take(k, G) : k \in DOMAIN G}`,
	`<<G \in [{x, z} -> 1..1], G \in [DOMAIN F -> Nat], G \in [tag : Nat]>>`,
	`SUBSET DOMAIN G`, `\E s \in SUBSET DOMAIN F : Cardinality(s) = 3 /\ x \notin s`,
	`{x, y} \in {s \in SUBSET {x, y, z, Least} : Cardinality(s) = 2}`,
	`SUBSET {n, 2, x.tag}`, `Cardinality({n, n + 1, 2})`, `[a : {n}, b : {x.tag, 1}, c : {k \in {n} : on}]`, `{x} \X {n} \X {on}`,
}

// Most inputs are false, so that keys are often equal to each other and to the known one.
func TestSlotsAgreeWithTheEvaluator(t *testing.T) {
	m := fixture.Load(t, slotsModule, "")
	for _, text := range slotsExpressions {
		t.Run(text, func(t *testing.T) {
			x, random := fixture.Formula(t, m, text).Expr, rand.New(rand.NewPCG(1, 2))
			e := sized.New(t.Context(), m, encode.Options{})
			state, refusal := e.Range([]*ir.Expr{fixture.Formula(t, m, "Ranges").Expr})
			if refusal != nil {
				t.Fatal(refusal)
			}
			drawn := e.Size()
			for trial := range 45 {
				odds := []int{4, 20, 60}[trial%3]
				var chosen []circuit.Lit
				for gate := range drawn {
					if l := circuit.Of(gate); e.Kind(l) == circuit.Input && random.IntN(odds) == 0 {
						chosen = append(chosen, l)
					}
				}
				assignment := func() *circuit.Assignment {
					a := circuit.NewAssignment(e.Snapshot())
					for _, l := range chosen {
						a.Set(l, true)
					}
					return a
				}
				at := e.Decode(state, assignment())
				want, err := eval.New(t.Context(), m).Value(x, at, nil)
				other := x
				if err == nil {
					other = ir.Literal(x.Pos, want)
				} else if diag.KindOf(err) != diag.Undefined {
					t.Fatal(err)
				}
				got := e.Formula(ir.New(ir.Eq, x.Pos, x, other), state, nil)
				if a := assignment(); a.Holds(got.Undefined) != (err != nil) || err == nil && !a.Holds(got.Holds) {
					t.Fatalf("at %v, the evaluator gives %v, %v; the circuit disagrees", at, want, err)
				}
			}
		})
	}
}
