---- MODULE Families ----
(* Sets of subsets that are far too many to list. *)
EXTENDS Integers, FiniteSets
Node == 1..25
Most == {Q \in SUBSET Node : 2 * Cardinality(Q) > Cardinality(Node)}
Half == {Q \in SUBSET Node : Cardinality(Q) >= 12}
Trimmed == {Q \cap (1..20) : Q \in Most}

JustEnough == \E Q \in Most : \A n \in Q : n % 2 = 1   \* is TRUE
OneShort == \E Q \in Most : \A n \in Q : n % 2 = 0   \* is FALSE
AllMeet == \A Q \in Most : \E n \in Q : n > 12   \* is TRUE
MajoritiesMeet == \A P, Q \in Most : P \cap Q # {}   \* is TRUE
HalvesMeet == \A P, Q \in Half : P \cap Q # {}   \* is FALSE
TrimmedEnough == \E Q \in Trimmed : \A n \in Q : n <= 8   \* is TRUE
TrimmedShort == \E Q \in Trimmed : \A n \in Q : n <= 7   \* is FALSE
InTrimmed == <<1..8 \in Trimmed, 1..7 \in Trimmed>>   \* is <<TRUE, FALSE>>
LeastMember == CHOOSE Q \in Most : \A n \in Q : n > 10 \/ n = 3   \* is {3, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22}
Filtered == \E Q \in Most : LET heard == {m \in Node \X {0} : m[1] \in Q}
                            IN \E c \in 1..12 : \A m \in heard : m[1] <= c   \* is FALSE
FaultFirst == \E Q \in Most : \A n \in Q : 1 \div (n - 1) >= 0   \* undefined: by 0
WitnessFirst == \E Q \in Most : \A n \in Q : 1 \div (25 - n) >= 0   \* is TRUE
Unprunable == \E S \in SUBSET (1..100) : S # {} /\ (CHOOSE n \in S : TRUE) = 0   \* limit: too many
====
