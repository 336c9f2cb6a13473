---- MODULE Quorum ----
\* The families of subsets of S that are closed upwards, and in which any two members meet.
\* In such a family, two members are disjoint only if it holds a set and its complement.
QuorumSystem(S) ==
  {family \in SUBSET SUBSET S :
     /\ S \in family
     /\ \A Q \in family : (S \ Q) \notin family /\ \A more \in SUBSET S : Q \cup more \in family}
====
