---- MODULE OwnerChosenFirst ----
\* Init's \E and Next's \/ each take turns. Those of Init must not order the steps of Next.
EXTENDS Integers
CONSTANT Host
VARIABLES owner, lease, expired
Init == \E h \in Host : owner = h /\ lease = 6 /\ expired = FALSE
Expire == lease = 0 /\ expired' = TRUE /\ UNCHANGED <<owner, lease>>
Wait == lease > 0 /\ lease' = lease - 1 /\ UNCHANGED <<owner, expired>>
Next == Expire \/ Wait
Inv == ~expired
====
