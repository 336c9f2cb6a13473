---- MODULE SharedLimit ----
\* The steps commute, but only one order of them keeps within the constraint, and the last may pass it.
EXTENDS Integers
CONSTANT Proc
VARIABLES spent, earned, ticks
Init == spent = 0 /\ earned = 0 /\ ticks = [p \in Proc |-> 0]
Next == \/ spent' = spent + 1 /\ UNCHANGED <<earned, ticks>>
        \/ earned' = earned + 1 /\ UNCHANGED <<spent, ticks>>
        \/ \E p \in Proc : ticks' = [ticks EXCEPT ![p] = @ + 1] /\ UNCHANGED <<spent, earned>>
Limits == spent <= earned /\ earned <= spent + 1 /\ \A p \in Proc : ticks[p] <= 1
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next CONSTRAINT Limits
