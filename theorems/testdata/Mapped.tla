---- MODULE Mapped ----
\* ENABLED in an instance is about the instance's own variable.
EXTENDS Integers
VARIABLE x
TypeOK == x \in 0..2
Next == x < 2 /\ x' = x + 1
Spec == x = 0 /\ [][Next]_x
---- MODULE Flag ----
VARIABLE up
Raise == ~up /\ up' = TRUE
Fair == ~up /\ [][Raise]_up /\ WF_up(Raise)
====
Two == INSTANCE Flag WITH up <- x = 2
Never == INSTANCE Flag WITH up <- FALSE

\* is: holds at this size by induction.* and search of all states
THEOREM Spec /\ WF_x(Next) => Two!Fair
\* is: violated by lasso search, 1 states
THEOREM Spec => Two!Fair
\* False, though no step of x can make FALSE true.
\* is: violated by lasso search, 3 states
THEOREM Spec /\ WF_x(Next) => Never!Fair
====
