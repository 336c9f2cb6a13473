---- MODULE Shapes ----
\* Theorems about constants, states and steps.
EXTENDS Integers
VARIABLES x, y
S == 0..3
TypeOK == x \in S /\ y \in S
Init == x = 0 /\ y = 0
Next == x < 3 /\ x' = x + 1 /\ y' = x'
vars == <<x, y>>
Inv == TypeOK /\ x = y
Odd == TypeOK /\ x > 0
Low == TypeOK /\ x < 2

\* is: holds at this size by constant formula
THEOREM \A n \in S : n < 4
\* is: violated by constant formula, 1 states
LEMMA \A n \in S : n < 3
\* is: holds at this size by every state
THEOREM Inv => x - y = 0
\* is: violated by every state, 1 states
THEOREM TypeOK => x = y
\* is: not checked: .*other states were not checked.*
THEOREM x < 4
\* is: holds at this size by every state
THEOREM Init => Inv
\* is: not checked: no state satisfies .*
THEOREM TypeOK /\ x > 3 => FALSE
\* is: holds at this size by every step
THEOREM Inv /\ [Next]_vars => Inv'
\* The base case fails, which is no concern of this theorem.
\* is: holds at this size by every step
THEOREM Odd /\ [Next]_vars => Odd'
\* is: violated by every step, 2 states
THEOREM Low /\ [Next]_vars => Low'
\* is: violated by every step, 2 states
THEOREM Inv /\ [Next]_x => Inv'
\* is: holds at this size by every step, given TypeOK
THEOREM Next <=> (x < 3 /\ y' = x + 1 /\ x' = y')
\* is: holds at this size by every state
THEOREM ASSUME NEW n \in S, TypeOK, x > n PROVE x > 0
\* is: violated by every state, 1 states
THEOREM ASSUME NEW n \in S, TypeOK, x >= n PROVE x > 0
\* is: holds at this size by constant formula
THEOREM ASSUME NEW n, NEW m, n \in S, m \in S, n < m PROVE n < 3
\* is: not checked: .*infinite.*
THEOREM \A n \in Nat : n * n >= n
\* is: not checked: .*divides.*
THEOREM TypeOK => 6 \div x >= 0
\* is: not checked: .*Missing.*
THEOREM Missing
====
