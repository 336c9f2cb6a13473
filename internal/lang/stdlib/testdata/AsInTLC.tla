---- MODULE AsInTLC ----
\* Cases that are easy to get wrong. Every assumption is true in TLC with the Community Modules.
\* Integers, FiniteSets, Sequences, Bags and TLC all come through Graphs.
EXTENDS Graphs, BagsExt, Bitwise, Combinatorics, VectorClocks, Quorum
U == INSTANCE UndirectedGraphs
D == INSTANCE DyadicRationals
V == INSTANCE SVG
IO == INSTANCE IOUtils

Bag == <<2, 1>>
ASSUME FoldBag(Append, <<>>, Bag) = <<1, 1, 2>> /\ FoldBag(-, 10, Bag) = 6 /\ SumBag(Bag) = 4
ASSUME MapThenFoldBag(+, 100, LAMBDA n : n, Max, Bag) = 304
ASSUME ~BagIn(1, <<0>>) /\ BagIn(1, Bag) /\ BagUnion({}) = EmptyBag
ASSUME BagRemove(<<0, 2>>, 2) = <<0, 1>> /\ BagRemoveAll(<<0, 2>>, 2) = <<0>> /\ BagAdd(<<0>>, 2) = <<0, 1>>
ASSUME ToBag(<<2, 1, 1>>) = Bag

ASSUME FoldSeq(Snoc, <<>>, 3 :> "c" @@ 5 :> "e") = <<"c", "e">>
ASSUME FoldRight(Snoc, <<1, 2, 3>>, <<>>) = <<3, 2, 1>> /\ FoldRightDomain(Snoc, <<7, 7>>, <<>>) = <<2, 1>>
ASSUME FoldSet(LAMBDA S, common : S \cap common, Nat, {{-1, 1, 2}, {-1, 2}}) = {2}
ASSUME SumSet(1..10000) = 50005000 /\ SumFunction([n \in 1..10000 |-> 2]) = 20000
ASSUME FoldLeft(LAMBDA total, n : n - total, 0, [n \in 1..10000 |-> n]) = 5000
ASSUME SelectInSeq(<<1, 0>>, LAMBDA n : 1 \div n = 1) = 1 /\ SelectLastInSeq(<<0, 1>>, LAMBDA n : 1 \div n = 1) = 2
ASSUME RemoveFirstMatch(<<1, 0>>, LAMBDA n : 1 \div n = 1) = <<0>> /\ SelectInSubSeq(<<1>>, 3, 2, LAMBDA n : TRUE) = 0
ASSUME IsSorted(<<1, 1, 2>>, <=) /\ ~IsSorted(<<1, 1, 2>>, <) /\ ~IsSorted(<<1, 2, 3>>, LAMBDA m, n : n = m + 1)
ASSUME Inverse(<<5>>, {0, 1}, {6}) = 6 :> 0
ASSUME ReplaceAllSubSeqs("-", "ab", "abcab") = "-c-" /\ ReplaceFirstSubSeq("-", "", "x") = "-x" /\ FlattenSeq("") = ""
ASSUME LongestCommonPrefix({"paxos", "pack"}) = "pa" /\ IsPrefix("pa", "pax") /\ ~IsPrefix("ax", "pax")

ASSUME (-6) & 11 = 10 /\ (-6) | 3 = -5 /\ (-6) ^^ (-1) = 5 /\ Not(0) = 0 /\ Not(-3) = 0 /\ shiftR(-3, 0) = -3
ASSUME choose(25, 2) = 300 /\ choose(2, 5) = 0 /\ choose(0, 0) = 1 /\ choose(1000, 999) = 1000
ASSUME D!Half([num |-> 3, den |-> 3]) = D!Half(D!One) /\ D!Add(D!Zero, [num |-> 2, den |-> 4]).den = 4

Fork == [node |-> 1..4, edge |-> {<<1, 2>>, <<1, 3>>, <<3, 4>>}]
Ring == GraphUnion(Fork, [node |-> {}, edge |-> {<<4, 1>>}])
ASSUME IsDag(Fork) /\ HasCycle(Ring) /\ HasCycle([node |-> {1}, edge |-> {<<1, 1>>}]) /\ IsDag(EmptyGraph)
ASSUME Successors(Fork, 1) = {2, 3} /\ Predecessors(Fork, 4) = {3} /\ OutDegree(Fork, 1) = 2 /\ InDegree(Fork, 1) = 0
ASSUME AllSuccessors(Fork, {1, 3}) = 2..4 /\ AllPredecessors(Fork, {2, 4}) = {1, 3}
ASSUME Descendants(Fork, 1) = 2..4 /\ Ancestors(Fork, 4) = {1, 3} /\ Ancestors(Ring, 4) = {1, 3, 4}
ASSUME Roots(Fork) = {1} /\ Leaves(Fork) = {2, 4} /\ ~IsTreeWithRoot(EmptyGraph, 1)
ASSUME IsBipartiteWithPartitions(Fork, {1, 4}, {2, 3}) /\ ~IsBipartiteWithPartitions(Ring, {1, 4}, {2, 3})
ASSUME Cardinality(Graphs(1..2)) = 16 /\ Cardinality(U!UndirectedGraphs(1..2)) = 8
ASSUME Cardinality(QuorumSystem(1..3)) = 11 /\ QuorumSystem({}) = {}

Event(at, seen) == [at |-> at, seen |-> seen]
Sent     == Event(1, <<1>>)
Received == Event(2, <<1, 1>>)
Answered == Event(2, <<1, 2>>)
Heard    == Event(1, <<2, 2>>)
Clock(e) == e.seen
ASSUME CausalOrder(<<Heard, Answered, Sent, Received>>, Clock, LAMBDA e : e.at, LAMBDA c : DOMAIN c)
         = <<Sent, Received, Answered, Heard>>
ASSUME IsCausalOrder(<<Sent, Received>>, Clock) /\ ~IsCausalOrder(<<Received, Sent>>, Clock)
ASSUME ~IsCausalOrder(<<Sent, Sent>>, Clock) /\ IsCausalOrder(<<Event(2, <<0, 1>>), Sent>>, Clock)

ASSUME V!Circle(1, 2, 3, [r |-> "9", fill |-> "red"]).attrs = [cx |-> "1", cy |-> "2", r |-> "3", fill |-> "red"]
ASSUME V!SVGDoc(1, 2, 3, 4, 5, <<>>).attrs.viewBox = "2 3 4 5"
ASSUME IO!zeroPadN(42, 4) = "0042" /\ IO!zeroPadN(42, 1) = "42"
====
