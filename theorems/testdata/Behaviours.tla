---- MODULE Behaviours ----
\* Temporal theorems. The module's Spec is not the behaviour of them all.
EXTENDS Integers
VARIABLES x, y
vars == <<x, y>>
TypeOK == x \in 0..3 /\ y \in 0..3
Init == x = 0 /\ y = 0
Up == x < 2 /\ x' = x + 1 /\ y' = y + 1
Jump == x = 0 /\ x' = 3 /\ y' = y
Spec == Init /\ [][Up]_vars
Fair == Spec /\ WF_vars(Up)
Wild == Init /\ [][Up \/ Jump]_vars
Inv == TypeOK /\ x = y

\* Its support is stated only further down.
\* is: holds at this size by induction with Inv
THEOREM Spec => [](y < 3)
\* is: holds at this size by every step
THEOREM Inv /\ [Up]_vars => Inv'
\* is: holds at this size by induction
THEOREM Spec => []Inv
\* What was shown with support is support in its turn.
\* is: holds at this size by induction with Inv, y < 3
THEOREM Spec => [](x < 3)
\* is: violated by bounded search, 2 states
THEOREM Wild => []Inv
\* is: holds at this size by search of all states
THEOREM Wild => [](y < 3)
\* is: holds at this size by induction with .*
THEOREM Spec => [][x' = y']_vars
\* is: violated by bounded search, 2 states
THEOREM Wild => Spec
\* is: violated by bounded search, 3 states
THEOREM Fair => [](x < 2)
\* is: holds at this size by search of all states
THEOREM Fair => <>(x = 2)
\* is: violated by lasso search, 1 states
THEOREM Spec => <>(x = 2)
\* is: holds at this size by search of all states
THEOREM Spec => (WF_vars(Up) => x = 1 ~> x = 2)
\* is: holds at this size by search of all states
THEOREM ASSUME NEW n \in 0..2, Fair PROVE <>(x = n)
\* is: holds at this size by search of all states
THEOREM Fair <=> Spec /\ <>(x = 2)
\* is: violated by lasso search, 1 states
THEOREM Fair <=> Spec
\* is: holds at this size by search of all states
THEOREM []Inv /\ [][Up]_vars /\ WF_vars(Up) => x = 1 ~> x = 2
\* True: a behaviour that jumps never has x = 2. The jump alone is no counterexample.
\* is: not checked: .* is violated after 1 step.*
THEOREM Wild /\ <>(x = 2) => []Inv
\* is: violated by lasso search, 2 states
THEOREM Wild /\ <>(x > 1) => []Inv
\* False: y may change while x does not.
\* is: not checked: the subscript .* does not list y.*
THEOREM Init /\ [][Up]_x => []Inv
\* is: not checked: it is temporal.*
THEOREM []Inv => [](x = y)
\* is: not checked: no initial state satisfies .*
THEOREM Spec /\ x = 1 => []FALSE
====
