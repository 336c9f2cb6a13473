---- MODULE UndefinedStep ----
\* The state after an undefined step is arbitrary, and must not be taken for a violation.
EXTENDS Integers
VARIABLE x
Init == x = 0
Leap == (CHOOSE b \in {TRUE} : x > 0) /\ x' = x + 2
Inv == x \in 0..1
====
INIT Init NEXT Leap INVARIANT Inv
