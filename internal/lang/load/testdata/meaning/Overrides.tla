---- MODULE Overrides ----
\* What each kind of override reaches. Every assumption is true, in TLC as well as here.
EXTENDS Extended
CONSTANT Table(_, _), Op(_)
Again == INSTANCE Extended WITH C <- 2
I == INSTANCE Instanced
J == INSTANCE Instanced
P == INSTANCE Plain
INSTANCE Merged
INSTANCE Plain
Same == 0
One == 1
Few == 0..3
Succ(n) == n + 1

ASSUME UseE = 1 /\ Again!UseE = 1
ASSUME Again!E # 1 /\ P!F # 1 /\ P!UseF = 1
ASSUME J!Same = 1 /\ J!UseSame = 0
ASSUME ~Small /\ ~Again!Small
ASSUME Same = 1 /\ I!UseSame = 0
ASSUME I!UseOwn = 1 /\ I!UseValued = 7
ASSUME I!Own = 1
ASSUME I!Valued = 7
ASSUME M = 1
ASSUME UseM = 0
ASSUME F = 1 /\ UseF = 1
ASSUME Table(1, "a") = 3 /\ Table(2, "a") = 4 /\ Op(1) = 2
====
