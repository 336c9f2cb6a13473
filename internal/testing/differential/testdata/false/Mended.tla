---- MODULE Mended ----
\* Every theorem is false, and was once proved.
EXTENDS Integers
CONSTANTS S, F(_)
VARIABLES x
Can(v) == \A i \in 1..2 : \E j \in 1..2 : ENABLED (v' = v + i + j)
Possible(A) == \A i \in 1..2 : \E j \in 1..2 : i = j /\ ENABLED A

\* A set or function that is an argument.
THEOREM x \in Nat /\ F({x}) = 0 => x = 7
THEOREM x \in [SUBSET S -> Nat] => \A a, b \in S : x[{a}] = x[{b}]
THEOREM x \in Nat /\ F([e \in S |-> x]) = 0 => S = {} \/ x = 7

\* An argument that is primed under ENABLED.
THEOREM x \in Nat => ~Can(x)
THEOREM x \in Nat /\ x' = x + 1 => ~Possible(x' = x)
====
