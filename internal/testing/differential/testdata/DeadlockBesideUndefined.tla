---- MODULE DeadlockBesideUndefined ----
\* The invariant is read before a step is tried, so this is an undefined value and no deadlock.
EXTENDS Integers
VARIABLE x
Init == x = 0
Next == x > 0 /\ x' = x
Inv == x \in 0..1 /\ 1 \div x = 1
====
INIT Init NEXT Next INVARIANT Inv
