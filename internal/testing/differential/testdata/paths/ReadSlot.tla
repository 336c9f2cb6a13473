---- MODULE ReadSlot ----
\* Nothing but a slot links the step that sends to the step, written before it, that reads.
EXTENDS Integers
CONSTANT Proc
VARIABLES net, clock, read
Message(t) == [a |-> t, b |-> t, c |-> t, d |-> t, e |-> t, f |-> t, g |-> t]
Init == net = {} /\ clock = 0 /\ read = 0
Next == \/ (\E m \in net : m.a = read + 1) /\ read' = read + 1 /\ UNCHANGED <<net, clock>>
        \/ /\ net' = net \cup {Message(clock)}
           /\ UNCHANGED <<clock, read>>
        \/ clock < 2 /\ clock' = clock + 1 /\ UNCHANGED <<net, read>>
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next
