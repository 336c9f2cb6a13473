---- MODULE Slow ----
\* The pigeonhole principle is beyond any solver that works by resolution.
EXTENDS Integers
VARIABLE sits
Pigeon == 1..21
Hole == 1..20
THEOREM
  (sits \in [Pigeon -> SUBSET Hole] /\ \A p \in Pigeon : sits[p] # {})
    => \E p, q \in Pigeon : p < q /\ sits[p] \cap sits[q] # {}
THEOREM 1 + 1 = 2
====
