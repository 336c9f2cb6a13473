---- MODULE Far ----
EXTENDS Integers
VARIABLE x
Up == x' = x + 1
Spec == x = 0 /\ [][Up]_x /\ WF_x(Up)
THEOREM Spec => [](x < 20)
THEOREM Spec => <>(x = 1)
====
