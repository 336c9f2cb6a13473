---- MODULE Supplied ----
\* Nothing may be added to a theorem's hypotheses, least of all what it claims.
EXTENDS Integers
CONSTANT Step
VARIABLES level, lamp
TypeOK == level \in 0..5 /\ lamp \in BOOLEAN
Init == level = 0 /\ lamp = FALSE
Fill == level < 5 /\ level' = level + 1
Switch == lamp' = ~lamp /\ UNCHANGED level
Next == (Fill /\ UNCHANGED lamp) \/ Switch
Dark == level < 4 \/ lamp = TRUE

\* is: violated by every state, 1 states
THEOREM level = 9 /\ lamp = TRUE => TypeOK
\* is: not checked: .*other states were not checked.*
THEOREM level = 1 => TypeOK
\* is: not checked: .*satisfies TypeOK'.*
THEOREM TypeOK /\ Fill => TypeOK'
\* is: holds .* by every step
THEOREM TypeOK /\ Fill => level' \in 1..5
\* is: not checked: .*other states were not checked.*
THEOREM level <= 5 /\ Next => (level \in 0..5)'
\* Only with TypeOK is this inductive.
\* is: not checked: .*other states were not checked.*
THEOREM level # -1 /\ Next => (level # -1)'
\* is: holds all sizes by constant formula, given Step \\in Int
THEOREM Counted == Step + 1 > Step
\* is: holds at this size by constant formula
THEOREM Step + 1 > Step /\ Step \in Int
====
