---- MODULE Twins ----
\* What only the configuration makes the same, or makes a safety formula, is so at this size only.
EXTENDS Integers
CONSTANTS A, B, No
VARIABLE n
Yes == TRUE
Spec == n = 0 /\ [][n' = 1 - n]_n
Bit == n \in 0..1
Bounded == \A m \in Nat : m <= n

\* is: holds at this size .*
THEOREM A /\ Spec => B /\ []Bit
\* is: holds all sizes .*
THEOREM Spec => []Bit
\* is: holds at this size .*
THEOREM Spec => []Bounded
\* is: holds at this size .*
THEOREM Spec => []Bit /\ (~A ~> No)
====
