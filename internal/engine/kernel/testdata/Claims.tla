---- MODULE Claims ----
EXTENDS Integers
VARIABLE bit
Spec == bit = 0 /\ [][bit' = 1 - bit]_bit
Small == bit \in 0..1
Flips == [][bit' # bit]_bit
Afterwards == TRUE
====
