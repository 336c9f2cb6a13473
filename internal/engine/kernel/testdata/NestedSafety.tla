---- MODULE NestedSafety ----
\* Every fair behaviour that climbs is far longer than the search, and a short fair one stays put.
EXTENDS Integers
VARIABLE n
Next == (n = 0 /\ n' = -1) \/ (n \in 0..40 /\ n' = n + 1)
Safe == n = 0 /\ [][Next]_n
Spec == Safe /\ WF_n(Next)
Restricted == Safe /\ <>(n = -1)
Low == [](n < 3)
LowAndEnds == Low /\ <>(n \in {-1, 41})
Sticky == [](n = 1 => [](n < 3))
NeverJumps == ~<><<n' = 3>>_n
Answered == [](n = 1 => <>(n = 41)) /\ (n = 2 ~> n = 40)
Either == <>[](n = -1) \/ <><<n' = 30>>_n
====
