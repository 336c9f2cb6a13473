---- MODULE Logic ----
EXTENDS Integers, TLC
CONSTANT Nil
\* config: CONSTANT Nil = Nil
Bad == 1 \div 0 = 0

AndStops == FALSE /\ Bad   \* is FALSE
OrStops == TRUE \/ Bad   \* is TRUE
ImpliesStops == FALSE => Bad   \* is TRUE
LeftFirst == Bad \/ TRUE   \* undefined: by 0
EquivNeedsBoth == FALSE <=> Bad   \* undefined: by 0
NotBoolean == TRUE /\ 3   \* undefined: must be a Boolean
IfStops == IF 1 < 2 THEN "yes" ELSE Bad   \* is "yes"
FirstGuard == CASE 1 > 2 -> 1 [] 2 > 1 -> 2 [] Bad -> 3   \* is 2
Other == CASE FALSE -> 1 [] OTHER -> 2   \* is 2
NoGuard == CASE FALSE -> 1 [] 1 > 2 -> 2   \* undefined: no guard
Incomparable == 1 = "a"   \* undefined: compares an integer, 1, with a string, "a"
ModelValue == <<Nil = 1, Nil = {}, Nil = Nil>>   \* is <<FALSE, FALSE, TRUE>>
DeepKinds == <<1>> = <<"a">>   \* is FALSE
ExistsStops == \E n \in 0..2 : 1 \div (1 - n) = 1   \* is TRUE
ExistsReaches == \E n \in 0..2 : 1 \div (1 - n) = -1   \* undefined: by 0
ForallStops == \A n \in 0..2 : 1 \div (1 - n) = 0   \* is FALSE
OverNothing == <<\A n \in {} : Bad, \E n \in {} : Bad>>   \* is <<TRUE, FALSE>>
TupleBinder == \E <<a, b>> \in {<<1, 2>>, <<3, 3>>} : a = b   \* is TRUE
Least == CHOOSE n \in {5, 3, 9} : n > 3   \* is 5
LeastSet == CHOOSE s \in SUBSET {1, 2, 3} : 3 \in s /\ s # {3}   \* is {1, 3}
NoWitness == CHOOSE n \in 1..3 : n > 3   \* undefined: no element of 1..3
Unbounded == CHOOSE n : n = 1   \* unsupported: no range
Endless == \A n \in Nat : n * n >= 0   \* unsupported: infinite
Asserted == Assert(1 < 2, Bad)   \* is TRUE
AssertFails == Assert(1 > 2, "too small")   \* undefined: too small
====
