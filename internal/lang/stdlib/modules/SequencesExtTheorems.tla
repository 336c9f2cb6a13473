---- MODULE SequencesExtTheorems ----
\* Stands in for the proof library of this name. Proofs are not checked, so its theorems are left out.
EXTENDS SequenceTheorems, Integers
====
