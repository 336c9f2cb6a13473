---- MODULE FalseOfScopes ----
\* Every theorem is false for some S and F. What an instance assumes is no fact of this module.
EXTENDS Integers
CONSTANTS S, F(_)
VARIABLES x, y
---- MODULE Inner ----
CONSTANT K
VARIABLES p, q
ASSUME K < 3
AXIOM K > 0
Val == K
Both == ENABLED (p' = 1 /\ q' = 2)
Now == p + K
Heavy(a) == \A i \in 1..2 : \E j \in 1..3 : j > i /\ a = p + K
Pick == CHOOSE n \in Nat : n > K
====
I(k) == INSTANCE Inner WITH K <- k, p <- x, q <- y
J == INSTANCE Inner WITH K <- 7, p <- x, q <- x
Typed == x \in Nat /\ y \in Nat
Up == x' = x + 1 /\ y' = y
Ap(G(_), a) == LET d == a IN G(d)
Tot(c) == LET g[n \in Nat] == IF n = 0 THEN c ELSE g[n - 1] IN g[2]
Same(a) == \A i \in 1..2 : \E j \in 1..2 : i = j /\ a' = a
Kept(a) == \A i \in Nat : \E j \in Nat : i < j /\ UNCHANGED a

THEOREM \A k \in Nat : I(k)!Val < 3
THEOREM J!Val < 3
THEOREM Typed => I(1)!Now = I(2)!Now
THEOREM Typed => I(1)!Pick = I(2)!Pick
THEOREM Typed => \A a, b \in Nat : (LET L == INSTANCE Inner WITH K <- a, p <- x, q <- y IN L!Heavy(b)) => (LET L == INSTANCE Inner WITH K <- b, p <- x, q <- y IN L!Heavy(b))
THEOREM Typed => ~J!Both
THEOREM Ap(LAMBDA u : Ap(LAMBDA v : u = v, 2), 1)
THEOREM Tot(1) = Tot(2)
THEOREM Typed /\ Up => Tot(x)' = Tot(x)
THEOREM Typed /\ Up => Same(x)
THEOREM Typed /\ Up => Kept(x)
THEOREM Typed /\ Up => \A v \in {x} : v' = x'
THEOREM Typed /\ Up => {n \in Nat : \A i \in Nat : \E j \in Nat : j > i /\ n = x}' = {n \in Nat : \A i \in Nat : \E j \in Nat : j > i /\ n = x}
THEOREM ASSUME NEW n \in Nat, n > 3, NEW m \in 1..n PROVE m > 3
THEOREM ASSUME ASSUME NEW n \in Nat PROVE F(n) PROVE F(-1)
THEOREM ASSUME ASSUME 1 \in S PROVE 2 \in S PROVE 2 \in S
====
