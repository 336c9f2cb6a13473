---- MODULE Guards ----
\* Binders over Nat and Int whose guards bound them.
EXTENDS Integers, FiniteSets, Sequences

Agree(a, b, n) == \A j \in Nat : j > 0 /\ j <= n => a[j] = b[j]
Within(j, n) == j < n
Empty == <<>>

Prefixes == <<Agree(<<1, 2, 3>>, <<1, 2, 4>>, 2), Agree(<<1, 2, 3>>, <<1, 2, 4>>, 3), Agree(<<>>, <<>>, 0)>>   \* is <<TRUE, FALSE, TRUE>>
UpperEnds == <<\E j \in Nat : j <= 3 /\ j * j = 9, \E j \in Nat : j < 3 /\ j * j = 9, \E j \in Nat : 4 > j /\ j * j = 9, \E j \in Nat : 3 >= j /\ j * j = 9>>   \* is <<TRUE, FALSE, TRUE, TRUE>>
Negated == <<\A j \in Nat : j > 3 \/ j * j # 9, \A j \in Nat : j >= 4 \/ j * j # 9, \A j \in Nat : ~(j <= 3) \/ j * j < 10, \A j \in Nat : 3 < j \/ j # 3, \A j \in Nat : 4 <= j \/ j # 3>>   \* is <<FALSE, FALSE, TRUE, FALSE, FALSE>>
LowerEnds == <<CHOOSE j \in Int : j > -3 /\ j < 5, CHOOSE j \in Int : -3 <= j /\ j < 5, CHOOSE j \in Nat : j > -3 /\ j < 5, CHOOSE j \in Int : j \in -2..2>>   \* is <<-2, -3, 0, -2>>
Shifted == <<\E j \in Nat : j - 2 <= 3 /\ j * j = 25, \E j \in Nat : 2 + j <= 5 /\ j * j = 9, \E j \in Nat : j + (-1) < 3 /\ j * j = 9>>   \* is <<TRUE, TRUE, TRUE>>
ThroughOperator == \A j \in Nat : Within(j, 4) => j * j < 9   \* is FALSE
ThroughInner == <<\A j, k \in Nat : j < k /\ k <= 3 => j + k < 5, \A j, k \in Nat : j < k /\ k <= 3 => j + k < 6>>   \* is <<FALSE, TRUE>>
Chained == \A j \in Nat : j <= 2 => \A k \in Nat : k <= j => k * j < 4   \* is FALSE
BoundNotReached == \A j \in Nat : Len(Empty) > 0 /\ j <= Head(Empty) => FALSE   \* is TRUE
Counted == <<Cardinality({j \in Nat : j < 7 /\ j % 2 = 0}), {2 * j : j \in {k \in Nat : k <= 2}}>>   \* is <<4, {0, 2, 4}>>
NoneAtAll == \E j \in Nat : j < 0   \* is FALSE

BoundInConclusion == \A j \in Nat : j >= 0 => j <= 3   \* unsupported: infinite
EitherBound == \E j \in Nat : (j <= 3 \/ j > 5) /\ j * j = 49   \* unsupported: infinite
BoundByItself == \E j \in Nat : LET twice == 2 * j IN j < twice /\ j * j = 49   \* unsupported: infinite
====
