---- MODULE FiniteSets ----
Cardinality(S) == PRIMITIVE
IsFiniteSet(S) == PRIMITIVE
====
