---- MODULE Swapped ----
\* What is proved of Spec as it is written says nothing of its replacement.
EXTENDS Integers
CONSTANT N
VARIABLE n
Next == n' = n
Spec == n = 0 /\ [][Next]_n
Other == n = N /\ [][Next]_n
Low == n \in 0..5

\* is: holds .*
THEOREM Low /\ [Next]_n => Low'
\* is: holds at this size .*
THEOREM Other => []Low
====
