---- MODULE StepLimit ----
\* The steps commute, but the constraint on each reads what the other writes.
EXTENDS Integers
CONSTANT Proc
VARIABLES out, gate
Init == out = 0 /\ gate = 0
Next == \/ out' = out + 1 /\ UNCHANGED gate
        \/ gate' = gate + 1 /\ UNCHANGED out
Limits == out' > out => gate % 3 = 2
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next ACTION_CONSTRAINT Limits
