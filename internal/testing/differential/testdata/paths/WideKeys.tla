---- MODULE WideKeys ----
\* The fields of a message seem to have too many values to list, so it takes a slot. It may equal
\* another slot, or the known message that is there from the start.
EXTENDS Integers, TLC
CONSTANT Proc
VARIABLES net, clock, got
Message(p, t) == [by |-> p, a |-> t, b |-> t, c |-> t, d |-> t, e |-> t, f |-> t, log |-> <<t>>]
Init == clock = 0 /\ got = {} /\ net = [m \in {Message(p, 0) : p \in Proc} |-> 1]
Put(m) == IF m \in DOMAIN net THEN [net EXCEPT ![m] = @ + 1] ELSE net @@ (m :> 1)
Take(m) == IF net[m] = 1 THEN [k \in DOMAIN net \ {m} |-> net[k]] ELSE [net EXCEPT ![m] = @ - 1]
Next == \/ \E m \in DOMAIN net : net' = Take(m) /\ got' = got \cup {m} /\ UNCHANGED clock
        \/ \E p \in Proc : net' = Put(Message(p, clock)) /\ UNCHANGED <<clock, got>>
        \/ clock = 0 /\ clock' = 1 /\ UNCHANGED <<net, got>>
Limits == \A m \in DOMAIN net : net[m] <= 2
====
CONSTANT Proc = {p1, p2} INIT Init NEXT Next CONSTRAINT Limits
