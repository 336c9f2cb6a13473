---- MODULE Extended ----
EXTENDS Naturals
CONSTANT C
E == 0
UseE == E
Small == 5 \in Nat
====
