---- MODULE WellFoundedInduction ----
\* Stands in for the proof library of this name. Proofs are not checked, so its theorems are left out.
EXTENDS NaturalsInduction

\* Here a relation is a set of pairs.
OpToRel(Less(_, _), S)       == {<<a, b>> \in S \X S : Less(a, b)}
PreImage(F(_), S, R)         == {<<a, b>> \in S \X S : <<F(a), F(b)>> \in R}
SetLessThan(b, R, S)         == {a \in S : <<a, b>> \in R}
IsTransitivelyClosedOn(R, S) == \A b, c \in S : <<b, c>> \in R => SetLessThan(b, R, S) \subseteq SetLessThan(c, R, S)
IsWellFoundedOn(R, S)        == \A T \in SUBSET S : T = {} \/ \E least \in T : SetLessThan(least, R, T) = {}
LexPairOrdering(R1, R2, S1, S2) ==
  {<<a, b>> \in (S1 \X S2) \X (S1 \X S2) : <<a[1], b[1]>> \in R1 \/ (a[1] = b[1] /\ <<a[2], b[2]>> \in R2)}

WFInductiveDefines(f, S, Body(_, _)) == f = [a \in S |-> Body(f, a)]
OpDefinesFcn(f, S, Body(_, _))       == f = CHOOSE g : WFInductiveDefines(g, S, Body)
WFInductiveUnique(S, Body(_, _))     == \A f, g : WFInductiveDefines(f, S, Body) /\ WFInductiveDefines(g, S, Body) => f = g
WFDefOn(R, S, Body(_, _)) ==
  \A f, g : \A b \in S : (\A a \in SetLessThan(b, R, S) : f[a] = g[a]) => Body(f, b) = Body(g, b)

TransitiveClosureOn(R, S)   == OPAQUE
LexProductOrdering(R, S, n) == OPAQUE
====
