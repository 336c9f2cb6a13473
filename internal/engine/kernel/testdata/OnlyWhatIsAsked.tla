---- MODULE OnlyWhatIsAsked ----
\* A function, or a filter of a set that is not listed, may be undefined where it is not asked.
EXTENDS Integers
VARIABLE d
Init == d \in 1..3
Next == d' = (d % 3) + 1
share[k \in 0..3] == 6 \div k
table == [r \in 0..3 |-> [k \in 0..3 |-> r \div k]]
At(f, k) == f[k]
Whole == {p \in [a : 0..3] : 6 % p.a = 0}
Asked == /\ share[d] >= 2 /\ table[0][d] = 0 /\ At(share, d) <= 6 /\ (IF d = 1 THEN share ELSE table[3])[d] > 0
         /\ [a |-> d] \in Whole /\ [a |-> d] \in Whole \cup {[a |-> 9]} /\ {[a |-> d]} \subseteq Whole
AskedTooMuch == share[d - 1] >= 2
MemberTooMany == [a |-> d - 1] \in Whole
Listed == d \in {k \in 0..3 : 6 % k = 0}
====
