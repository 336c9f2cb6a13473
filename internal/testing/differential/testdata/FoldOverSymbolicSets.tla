---- MODULE FoldOverSymbolicSets ----
\* An accumulator with hundreds of possible values must not be split into cases at each call.
EXTENDS Integers, FiniteSets, Sequences
VARIABLE y
RECURSIVE Fold(_, _, _)
Fold(F(_, _), v, s) == IF s = <<>> THEN v ELSE Fold(F, F(v, Head(s)), Tail(s))
Most == {q \in SUBSET y : 2 * Cardinality(q) > Cardinality(y)}
Init == y = 0..2
Next == y' \in Fold(LAMBDA v, item : Most, {y}, <<1, 2, 3, 4>>)
Inv == y \subseteq 0..2 /\ y # {}
====
INIT Init NEXT Next INVARIANT Inv
