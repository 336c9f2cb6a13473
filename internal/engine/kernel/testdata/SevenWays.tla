---- MODULE SevenWays ----
\* Inv is inductive whether or not one of the seven steps is lost.
EXTENDS Integers
VARIABLE day
Init == day = 1
Next == \E d \in 1..7 : day' = d
Inv == day \in 1..7
====
