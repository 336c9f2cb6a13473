---- MODULE FiniteSetTheorems ----
\* Stands in for the proof library of this name. Proofs are not checked, so its theorems are left out.
EXTENDS FiniteSets, Functions, WellFoundedInduction

FiniteSubsetsOf(S)      == {part \in SUBSET S : IsFiniteSet(part)}
StrictSubsetOrdering(S) == OpToRel(LAMBDA A, B : A # B /\ A \subseteq B, SUBSET S)
====
