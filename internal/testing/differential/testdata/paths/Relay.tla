---- MODULE Relay ----
\* Witnesses come from a set that changes, a message can be taken again to no effect, and a second
\* conjunct of the action keeps a history.
EXTENDS Integers
CONSTANT Proc
VARIABLES net, heard, ever
Init == net = {[to |-> p, hops |-> 0] : p \in Proc} /\ heard = [p \in Proc |-> 0] /\ ever = {}
Forward(m) == /\ m.hops < 2 /\ UNCHANGED heard
              /\ \E q \in Proc \ {m.to} : net' = (net \ {m}) \cup {[to |-> q, hops |-> m.hops + 1]}
Hear(m) == heard' = [heard EXCEPT ![m.to] = m.hops] /\ UNCHANGED net
Next == /\ \E m \in net : Forward(m) \/ Hear(m)
        /\ ever' = ever \cup {heard[p] : p \in Proc}
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next
