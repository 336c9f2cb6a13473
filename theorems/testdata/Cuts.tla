---- MODULE Cuts ----
\* The configuration cuts Count to 0..2.
EXTENDS Integers
VARIABLE x
Count == Nat
TypeOK == x \in Count
Init == x = 0
Next == x' = x + 1
Spec == Init /\ [][Next]_x

\* is: holds all sizes by induction
THEOREM Typed == Spec => []TypeOK
\* is: holds all sizes by every state
THEOREM Room == TypeOK => \E n \in Count : n > x
\* is: holds all sizes by constant formula
THEOREM Endless == \A n \in Count : n + 1 \in Count
\* is: holds all sizes by induction.*
THEOREM Grows == Spec => [](x >= 0)
\* is: violated by every state, 1 states
THEOREM TypeOK => x < 2
\* It holds within the cut alone, so it must not be said to hold for all sizes.
\* is: holds at this size by every state
THEOREM TypeOK => x < 3
====
