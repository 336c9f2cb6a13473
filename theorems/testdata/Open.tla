---- MODULE Open ----
\* There is no configuration, so only a proof for all sizes can say anything.
CONSTANTS Node, Root
ASSUME Root \in Node
VARIABLE seen
TypeOK == seen \subseteq Node
Init == seen = {Root}
Next == \E n \in Node : seen' = seen \cup {n}
Inv == TypeOK /\ Root \in seen

\* is: holds all sizes by constant formula
THEOREM Node # {}
\* is: holds all sizes by every state
THEOREM Init => Inv
\* is: holds all sizes by every step
THEOREM Inv /\ [Next]_seen => Inv'
\* is: not checked: no proof for all sizes .*
THEOREM seen \cap Node = seen
\* is: holds all sizes by induction with Inv
THEOREM Init /\ [][Next]_seen => [][seen \subseteq seen']_seen
\* is: not checked: no proof for all sizes .*
THEOREM TypeOK => Root \in seen
\* is: not checked: no proof for all sizes .*
THEOREM Inv /\ Next => [seen' = Node]_seen
====
