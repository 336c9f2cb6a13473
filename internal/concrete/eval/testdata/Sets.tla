---- MODULE Sets ----
EXTENDS Integers, FiniteSets, Sequences

Repeats == {3, 1, 3, 1 + 1}   \* is {1, 2, 3}
Algebra == <<{1, 2} \cup {3}, {1, 2} \cap {2, 3}, {1, 2} \ {2}>>   \* is <<{1, 2, 3}, {2}, {1}>>
Subsets == SUBSET {1, 2}   \* is {{}, {1}, {2}, {1, 2}}
Flatten == UNION {{1}, {2, 3}, {}}   \* is {1, 2, 3}
NotSets == UNION {1}   \* undefined: must be a set
Pairs == {1, 2} \X {"a"}   \* is {<<1, "a">>, <<2, "a">>}
Records == [b : {1}, a : BOOLEAN]   \* is {[a |-> FALSE, b |-> 1], [a |-> TRUE, b |-> 1]}
Functions == [1..2 -> {0, 1}]   \* is {<<0, 0>>, <<0, 1>>, <<1, 0>>, <<1, 1>>}
EmptyDomain == <<[{} -> {}], [{1} -> {}]>>   \* is <<{<<>>}, {}>>
Evens == {n \in 1..6 : n % 2 = 0}   \* is {2, 4, 6}
Images == {a * b : a \in 0..1, b \in 1..2}   \* is {0, 1, 2}
FilterIsWhole == 1 \in {n \in 0..1 : 1 \div n = 1}   \* undefined: by 0
Backwards == 3..1   \* is {}
OtherKind == "a" \in {1, 2}   \* is FALSE
InNat == <<0 \in Nat, -1 \in Nat, -1 \in Int, 0 \in Nat \ {0}, -1 \in Nat \cup {-1}>>   \* is <<TRUE, FALSE, TRUE, FALSE, TRUE>>
InFilter == <<4 \in {n \in Nat : n % 2 = 0}, 5 \in {n \in Nat : n % 2 = 0}>>   \* is <<TRUE, FALSE>>
InSubsets == <<{7, 99} \in SUBSET (1..100), {0} \in SUBSET (1..100)>>   \* is <<TRUE, FALSE>>
InFunctions == <<<<5, 6>> \in [1..2 -> Nat], <<5>> \in [1..2 -> Nat]>>   \* is <<TRUE, FALSE>>
InRecords == <<[a |-> 1] \in [a : Nat], [a |-> 1, b |-> 1] \in [a : Nat]>>   \* is <<TRUE, FALSE>>
InSeq == <<<<1, 2>> \in Seq(Nat), <<-1>> \in Seq(Nat), [a |-> 1] \in Seq(Nat)>>   \* is <<TRUE, FALSE, FALSE>>
InUnion == <<9, 9>> \in UNION {[1..n -> Nat] : n \in 0..3}   \* is TRUE
FiniteCut == Nat \cap {-1, 2}   \* is {2}
Within == <<{1} \subseteq Nat, {-1} \subseteq Nat, 1..3 \subseteq 0..3>>   \* is <<TRUE, FALSE, TRUE>>
Finite == <<IsFiniteSet(Nat), IsFiniteSet(1..3)>>   \* is <<FALSE, TRUE>>
Counted == <<Cardinality(SUBSET (1..4)), Cardinality([1..3 -> 1..2]), Cardinality({1, 1})>>   \* is <<16, 8, 1>>
Vast == {s \cup {0} : s \in SUBSET (1..100)} = {}   \* is FALSE
Listed == SUBSET (1..100)   \* limit: too many to list
====
