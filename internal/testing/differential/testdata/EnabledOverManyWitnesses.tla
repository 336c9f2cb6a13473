---- MODULE EnabledOverManyWitnesses ----
\* Narrowing a large set must not read x' before the action has given it a value.
EXTENDS Integers
VARIABLE x
Up == \E n \in {[k |-> i] : i \in 1..20} : x' = x + 1 /\ x' < 4
Init == x = 0
Next == Up
Inv == x \in 0..3 /\ ENABLED Up
====
INIT Init NEXT Next INVARIANT Inv
