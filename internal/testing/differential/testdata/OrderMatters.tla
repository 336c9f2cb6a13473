---- MODULE OrderMatters ----
\* The shortest violation takes its steps against the order in which they are written.
EXTENDS Integers
CONSTANT Node
VARIABLES level, seen
Init == level = [n \in Node |-> 0] /\ seen = {}
Look(n) == seen' = seen \cup {<<n, level[n]>>} /\ UNCHANGED level
Climb(n) == level[n] < 2 /\ level' = [level EXCEPT ![n] = @ + 1] /\ UNCHANGED seen
Next == \E n \in Node : Look(n) \/ Climb(n)
Inv == /\ level \in [Node -> 0..2] /\ seen \subseteq Node \X (0..2)
       /\ ~\E m, n \in Node : m # n /\ {<<m, 1>>, <<m, 2>>, <<n, 1>>} \subseteq seen
====
CONSTANT Node = {n1, n2} INIT Init NEXT Next INVARIANT Inv
