---- MODULE RangesThatDouble ----
\* Listed pair by pair, these sums would grow with every step; the true ranges do not.
EXTENDS Integers
VARIABLES a, b
Least(m, n) == IF m < n THEN m ELSE n
Init == a = 0 /\ b = 0
Fill == a' = 5 /\ b' = b
Spill == b' = 0 /\ a' = a
Pour == b' = Least(a + b, 3) /\ a' = a - (b' - b)
Back == a' = Least(a + b, 5) /\ b' = b - (a' - a)
Next == Fill \/ Spill \/ Pour \/ Back
Inv == a \in 0..5 /\ b \in 0..3 /\ a # 4
====
INIT Init NEXT Next INVARIANT Inv
