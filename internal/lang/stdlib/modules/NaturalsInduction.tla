---- MODULE NaturalsInduction ----
\* Stands in for the proof library of this name. Proofs are not checked, so its theorems are left out.
EXTENDS Integers, TLAPS

LOCAL Unfolds(f, low, indices, first, Step(_, _)) == f = [n \in indices |-> IF n = low THEN first ELSE Step(f[n - 1], n)]
LOCAL IsChosen(f, low, indices, first, Step(_, _)) == f = CHOOSE g : Unfolds(g, low, indices, first, Step)

NatInductiveDefHypothesis(f, first, Step(_, _))                  == IsChosen(f, 0, Nat, first, Step)
NatInductiveDefConclusion(f, first, Step(_, _))                  == Unfolds(f, 0, Nat, first, Step)
FiniteNatInductiveDefHypothesis(f, first, Step(_, _), low, high) == IsChosen(f, low, low..high, first, Step)
FiniteNatInductiveDefConclusion(f, first, Step(_, _), low, high) == Unfolds(f, low, low..high, first, Step)
====
