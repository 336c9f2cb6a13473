---- MODULE SymmetryLostAtTwoSteps ----
\* One step is encoded under a symmetry that the encoding of two steps gives up. The steps that were
\* left out as mirror images must not then be taken for lost.
EXTENDS Integers, Sequences
CONSTANT Proc
VARIABLES mode, stack
TypeOK == mode \in 0..3 /\ stack \in UNION {[1..k -> Proc] : k \in 0..2}
Init == mode = 0 /\ stack = <<>>
Push(p) == Len(stack) < 2 /\ stack' = <<p>> \o stack /\ UNCHANGED mode
Drop(p) == (\E i \in DOMAIN stack : stack[i] = p) /\ stack # <<>> /\ stack' = SubSeq(stack, 1, Len(stack) - 1) /\ UNCHANGED mode
Next == (\E p \in Proc : Push(p)) \/ (\E p \in Proc : Drop(p))
Safe == \A p \in Proc : ~(mode \in 1..2 /\ stack # <<>> /\ Head(stack) = p)
Inv == TypeOK /\ Safe
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next INVARIANT Inv
