---- MODULE FunctionTheorems ----
\* Stands in for the proof library of this name. Proofs are not checked, so its theorems are left out.
EXTENDS Functions, Integers, FiniteSets
====
