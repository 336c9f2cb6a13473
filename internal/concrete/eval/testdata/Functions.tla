---- MODULE Functions ----
EXTENDS Integers, Sequences, TLC
r == [a |-> <<1, 2>>, b |-> 0]

TupleIsFunction == [n \in 1..2 |-> n * n] = <<1, 4>>   \* is TRUE
RecordIsFunction == [k \in {"a"} |-> 1] = [a |-> 1]   \* is TRUE
TwoArguments == [a \in 1..2, b \in 1..2 |-> a - b][2, 1]   \* is 1
Outside == <<1, 2>>[3]   \* undefined: 3 is not in the domain of <<1, 2>>
NoField == r.c   \* undefined: "c" is not in the domain
EveryResult == DOMAIN [n \in 0..1 |-> 1 \div n]   \* undefined: by 0
Fields == DOMAIN r   \* is {"a", "b"}
Nested == [r EXCEPT !.a[2] = @ + 1, !.b = @ - 1]   \* is [a |-> <<1, 3>>, b |-> -1]
InTurn == [<<1>> EXCEPT ![1] = @ + 1, ![1] = @ * 5]   \* is <<10>>
InnerAt == [r EXCEPT !.a = [@ EXCEPT ![1] = @ + 7]].a   \* is <<8, 2>>
ExceptOutside == [<<1>> EXCEPT ![2] = 1 \div 0]   \* is <<1>>
Merged == (0 :> "a") @@ (0 :> "b") @@ (2 :> "c")   \* is (0 :> "a" @@ 2 :> "c")
Items == <<Len(<<>>), Head(<<4, 5>>), Tail(<<4, 5>>), Append(<<4>>, 5), <<1>> \o <<2>>>>   \* is <<0, 4, <<5>>, <<4, 5>>, <<1, 2>>>>
Slices == <<SubSeq(<<1, 2, 3>>, 2, 3), SubSeq(<<1>>, 9, 0)>>   \* is <<<<2, 3>>, <<>>>>
SliceOutside == SubSeq(<<1>>, 1, 2)   \* undefined: 1..2 is not within
EmptyTail == Tail(<<>>)   \* undefined: empty
NotASequence == Len(r)   \* undefined: must be a sequence
Selected == SelectSeq(<<3, 1, 4>>, LAMBDA n : n > 2)   \* is <<3, 4>>
Letters == <<SubSeq("paxos", 2, 4), Tail("paxos"), SubSeq("a", 3, 2)>>   \* is <<"axo", "axos", "">>
EachStart == {SubSeq("abc", i, 3) : i \in 1..4}   \* is {"", "abc", "bc", "c"}
LettersOutside == SubSeq("ab", 0, 1)   \* undefined: 0..1 is not within
EmptyText == Tail("")   \* undefined: empty
endless == [[n \in Nat |-> [m \in Int |-> n + m]] EXCEPT ![1][2] = @ * 10, ![-1] = 1 \div 0]
Endless == <<endless[1][2], endless[1][3], endless[2][2]>>   \* is <<30, 4, 4>>
EndlessOutside == endless[-1]   \* undefined: -1 is not in the domain
pascal[n \in 0..3] == [k \in 0..3 |-> IF n = 0 \/ k = 0 THEN 1 ELSE pascal[n][k - 1] + pascal[n - 1][k]]
Curried == pascal[2]   \* is (0 :> 1 @@ 1 :> 3 @@ 2 :> 6 @@ 3 :> 10)
Texts == <<Len("abc"), "a" \o "b", ToString({1})>>   \* is <<3, "ab", "{1}">>
====
