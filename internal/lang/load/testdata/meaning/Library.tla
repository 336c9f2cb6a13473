---- MODULE Library ----
\* Every assumption is true, in TLC with the Community Modules as well as here.
EXTENDS Integers, Sequences, FiniteSets, TLC, Bags, BagsExt, FiniteSetsExt, SequencesExt, Relation, Bitwise, Combinatorics
G == INSTANCE Graphs
U == INSTANCE UndirectedGraphs
D == INSTANCE DyadicRationals
Push(x, s) == Append(s, x)
Even(n) == n % 2 = 0

ASSUME Permutations({1, 2}) = {<<1, 2>>, <<2, 1>>} /\ Cardinality(Permutations({"a", "b", "c", "d"})) = 24
ASSUME SortSeq(<<3, 1, 2, 1>>, <) = <<1, 1, 2, 3>> /\ SortSeq(<<>>, <) = <<>>
ASSUME SortSeq(<< <<2, "a">>, <<1, "b">>, <<2, "c">> >>, LAMBDA p, q : p[1] < q[1]) = << <<1, "b">>, <<2, "a">>, <<2, "c">> >>
ASSUME (1 :> "a" @@ 2 :> "b" @@ 1 :> "c") = <<"a", "b">>
ASSUME Head(<<4, 5>>) = 4 /\ Append(<<4>>, 5) = <<4, 5>> /\ SelectSeq(<<1, 2, 4>>, Even) = <<2, 4>>

B == 1 :> 2 @@ 5 :> 1
ASSUME IsABag(B) /\ ~IsABag(1 :> 0) /\ BagCardinality(B) = 3 /\ CopiesIn(7, B) = 0 /\ BagToSet(B) = {1, 5}
ASSUME B (+) SetToBag({5, 6}) = (1 :> 2 @@ 5 :> 2 @@ 6 :> 1) /\ B (-) SetToBag({1, 5, 6}) = 1 :> 1
ASSUME (1 :> 1) \sqsubseteq B /\ ~((5 :> 2) \sqsubseteq B) /\ BagUnion({B, 1 :> 1}) = (1 :> 3 @@ 5 :> 1)
ASSUME SubBag(B) = {EmptyBag, 1 :> 1, 1 :> 2, 5 :> 1, 1 :> 1 @@ 5 :> 1, B}
ASSUME BagOfAll(LAMBDA n : n % 2, B) = 1 :> 3
ASSUME BagAdd(B, 5)[5] = 2 /\ BagRemove(B, 5) = 1 :> 2 /\ BagRemoveAll(B, 1) = 5 :> 1 /\ BagRemoveAll(B, 9) = B
ASSUME SumBag(B) = 7 /\ ProductBag(2 :> 3) = 8

ASSUME FoldSet(Push, <<>>, {1, 2, 3}) = <<1, 2, 3>>
ASSUME FoldFunction(Push, <<>>, <<7, 8, 9>>) = <<7, 8, 9>>
ASSUME FoldFunctionOnSet(Push, <<>>, <<7, 8, 9>>, {1, 3}) = <<7, 9>>
ASSUME FoldSeq(Push, <<>>, <<7, 8, 9>>) = <<7, 8, 9>>
ASSUME MapThenFoldSet(Push, <<>>, LAMBDA n : 2 * n, Min, {1, 2, 3}) = <<6, 4, 2>>
ASSUME FoldLeft(-, 10, <<1, 2>>) = 7 /\ FoldRight(-, <<1, 2>>, 10) = 9 /\ FoldLeftDomain(+, 0, <<5, 5>>) = 3
ASSUME SumSet({1, 2, 4}) = 7 /\ ProductSet({2, 3}) = 6 /\ MapThenSumSet(LAMBDA n : 1, {4, 5}) = 2
ASSUME Max({1, 3}) = 3 /\ Min({1, 3}) = 1 /\ SymDiff({1, 2}, {2, 3}) = {1, 3} /\ Quantify(1..5, Even) = 2
ASSUME kSubset(2, 1..3) = {{1, 2}, {1, 3}, {2, 3}} /\ ChooseUnique(1..3, Even) = 2
ASSUME Choices({{1, 2}, {2, 3}}) = {{1, 2}, {1, 3}, {2}, {2, 3}}
ASSUME Range(<<4, 4>>) = {4} /\ Restrict(<<4, 5>>, {2}) = 2 :> 5 /\ RestrictValues(<<4, 5>>, Even) = <<4>>
ASSUME AntiFunction(<<2, 3, 1>>) = <<3, 1, 2>> /\ Inverse(<<5, 6>>, {1, 2}, {6, 7}) = (6 :> 2 @@ 7 :> 1)
ASSUME IsInjective(<<1, 2>>) /\ ~IsInjective(<<1, 1>>) /\ Cardinality(Surjection(1..3, 1..2)) = 6
ASSUME Cardinality(Injection(1..2, 1..3)) = 6 /\ ~ExistsBijection(1..2, 1..3) /\ ExistsBijection(1..2, 3..4)

S == <<1, 2, 1, 3>>
ASSUME SetToSeq({3, 1, 2}) = <<1, 2, 3>> /\ SetToSortSeq(1..3, >) = <<3, 2, 1>> /\ SetToSeqs({4, 5}) = {<<4, 5>>, <<5, 4>>}
ASSUME Cardinality(SetToAllKPermutations(1..3)) = 16 /\ Cardinality(BoundedSeq(1..2, 2)) = 7
ASSUME Reverse(S) = <<3, 1, 2, 1>> /\ Remove(S, 1) = <<2, 3>> /\ RemoveFirst(S, 1) = <<2, 1, 3>> /\ RemoveFirst(S, 9) = S
ASSUME InsertAt(S, 2, 9) = <<1, 9, 2, 1, 3>> /\ RemoveAt(S, 4) = Front(S) /\ ReplaceAll(S, 1, 0) = <<0, 2, 0, 3>>
ASSUME SelectInSeq(S, Even) = 2 /\ SelectLastInSeq(S, LAMBDA n : n = 1) = 3 /\ SelectInSeq(<<1>>, Even) = 0
ASSUME SelectInSubSeq(S, 2, 4, LAMBDA n : n = 1) = 3
ASSUME SelectLastInSubSeq(S, 2, 4, LAMBDA n : n = 1) = 3
ASSUME IsPrefix(<<1, 2>>, S) /\ ~IsStrictPrefix(S, S) /\ IsSuffix(<<1, 3>>, S) /\ ~IsSuffix(<<1>>, S)
ASSUME LongestCommonPrefix({S, <<1, 2, 2>>}) = <<1, 2>> /\ Cardinality(SubSeqs(S)) = 10 /\ Cardinality(AllSubSeqs(<<1, 2, 3>>)) = 8
ASSUME FlattenSeq(<< <<1>>, <<>>, <<2>> >>) = <<1, 2>> /\ Zip(<<1, 2>>, <<3>>) = << <<1, 3>> >> /\ SeqMod(6, 3) = 3
ASSUME Interleave(<<1, 2>>, <<3, 4>>) = << <<1>>, <<3>>, <<2>>, <<4>> >>
ASSUME IndexFirstSubSeq(<<1, 3>>, S) = 3 /\ ReplaceFirstSubSeq(<<7, 7>>, <<1>>, S) = <<7, 7, 2, 1, 3>>
ASSUME ReplaceAllSubSeqs(<<7>>, <<1>>, <<1, 2, 1>>) = <<7, 2, 7>>

Step == [a, b \in 1..3 |-> b = a + 1]
ASSUME TransitiveClosure(Step, 1..3) = [a, b \in 1..3 |-> a < b] /\ ~IsTransitive(Step, 1..3) /\ ~IsConnected(Step, 1..3)
ASSUME IsTotallyOrderedUnder(<=, 1..3) /\ IsStrictlyTotallyOrderedUnder(<, 1..3) /\ ~IsTotallyOrderedUnder(\subseteq, SUBSET {1, 2})

Line == [node |-> 1..3, edge |-> {<<1, 2>>, <<2, 3>>}]
ASSUME G!IsTreeWithRoot(Line, 3) /\ ~G!IsTreeWithRoot(Line, 1) /\ ~G!IsStronglyConnected(Line) /\ ~G!IsUndirectedGraph(Line)
ASSUME Cardinality(G!SimplePath(Line)) = 6 /\ Cardinality(G!DirectedSubgraph(Line)) = 13 /\ G!AreConnectedIn(3, 1, G!Transpose(Line))
Pair == [node |-> 1..3, edge |-> {{1, 2}}]
ASSUME U!ConnectedComponents(Pair) = {{1, 2}, {3}} /\ U!IsLoopFreeUndirectedGraph(Pair) /\ Cardinality(U!SimplePath(Pair)) = 5

ASSUME 12 & 10 = 8 /\ 12 | 10 = 14 /\ 12 ^^ 10 = 6 /\ Not(10) = 5 /\ shiftR(13, 2) = 3
ASSUME choose(5, 2) = 10 /\ D!Add(D!Half(D!One), D!Half(D!One)) = D!One /\ D!Half(D!Zero) = D!Zero
====
