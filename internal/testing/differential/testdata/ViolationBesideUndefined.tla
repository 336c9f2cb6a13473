---- MODULE ViolationBesideUndefined ----
\* After one step, one state breaks Inv and no step from the others is defined.
EXTENDS Integers
VARIABLE x
Init == x = 0
Next == x' \in 1..3 /\ <<TRUE>>[x + 1]
Inv == x \in 0..3 /\ x # 2
====
INIT Init NEXT Next INVARIANT Inv
