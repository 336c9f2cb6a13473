---- MODULE Crowded ----
\* One step might add any of hundreds of known records, so they come to share a slot.
EXTENDS Integers
CONSTANT Proc
VARIABLES box, turn
Init == box = {} /\ turn = 1
Next == \/ \E a \in 1..13, b \in 1..13 :
             /\ a = turn /\ b \in {turn, 1} /\ UNCHANGED turn
             /\ box' = box \cup {[n |-> a, seen |-> {b}], [n |-> b, seen |-> {a, 0}]}
        \/ \E m \in box : m.n = turn /\ box' = box \ {m} /\ UNCHANGED turn
        \/ turn = 1 /\ box = {} /\ turn' \in {t \in 1..13 : t > 1} /\ UNCHANGED box
        \/ turn > 1 /\ turn' = 1 /\ UNCHANGED box
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next
