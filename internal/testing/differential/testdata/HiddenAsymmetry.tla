---- MODULE HiddenAsymmetry ----
\* No constant names a node, but CHOOSE tells them apart: only the last one breaks Inv.
EXTENDS FiniteSets
CONSTANT Node
VARIABLE up
First(S) == CHOOSE n \in S : TRUE
Last == First((Node \ {First(Node)}) \ {First(Node \ {First(Node)})})
Init == up = {}
Next == \E n \in Node : up' = up \cup {n}
Inv == up \subseteq Node /\ Last \notin up
====
CONSTANT Node = {n1, n2, n3} INIT Init NEXT Next INVARIANT Inv
