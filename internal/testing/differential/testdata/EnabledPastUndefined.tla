---- MODULE EnabledPastUndefined ----
\* ENABLED stops at the first open way, so the undefined second one is not reached by Inv.
EXTENDS Integers
VARIABLE x
Risky == (x' = x + 1 \/ x' = [kind |-> "stop"].n) /\ x' \in 0..2
Init == x = 0
Next == x' = 1 - x
Inv == x \in 0..1 /\ ENABLED Risky
====
INIT Init NEXT Next INVARIANT Inv
