---- MODULE SequencesExt ----
EXTENDS Naturals, Sequences, FiniteSets, Bags, TLC, Folds, Functions, FiniteSetsExt

\* Folds.
FoldLeft(op(_, _), base, s)        == FoldSet(LAMBDA n, total : op(total, s[n]), base, 1..Len(s))
FoldRight(op(_, _), s, base)       == FoldSet(LAMBDA n, total : op(s[-n], total), base, -Len(s) .. -1)
FoldSeq(op(_, _), base, s)         == FoldFunction(op, base, s)
FoldLeftDomain(op(_, _), base, s)  == FoldLeft(op, base, [n \in 1..Len(s) |-> n])
FoldRightDomain(op(_, _), s, base) == FoldRight(op, [n \in 1..Len(s) |-> n], base)

\* Sequences and sets.
ToSet(s)                        == Range(s)
ToBag(s)                        == BagOfAll(LAMBDA n : s[n], SetToBag(DOMAIN s))
SetToSeq(S)                     == FoldSet(LAMBDA x, s : Append(s, x), <<>>, S)
SetToSortSeq(S, Before(_, _))   == SortSeq(SetToSeq(S), Before)
SetToSeqs(S)                    == LET s == SetToSeq(S) IN {[n \in DOMAIN s |-> p[s[n]]] : p \in Permutations(S)}
SetToAllKPermutations(S)        == UNION {SetToSeqs(T) : T \in SUBSET S}
TupleOf(S, length)              == [1..length -> S]
SeqOf(S, longest)               == UNION {TupleOf(S, length) : length \in 0..longest}
BoundedSeq(S, longest)          == SeqOf(S, longest)

\* Searching. An index of 0 means that there is no such item.
Contains(s, x) == \E n \in DOMAIN s : s[n] = x
IsSorted(s, InOrder(_, _)) == \A m \in 1..Len(s) : \A n \in (m + 1)..Len(s) : InOrder(s[m], s[n])

\* The items are tested in turn, as far as the first that passes. The index is that in s, not in the part.
LOCAL Search(s, from, to, Index(_), Test(_)) ==
  LET tries == 1..Len(SubSeq(s, from, to))
  IN  IF \E n \in tries : Test(s[Index(n)]) THEN Index(CHOOSE n \in tries : Test(s[Index(n)])) ELSE 0
SelectInSubSeq(s, from, to, Test(_))     == Search(s, from, to, LAMBDA n : (from + n) - 1, Test)
SelectLastInSubSeq(s, from, to, Test(_)) == Search(s, from, to, LAMBDA n : (to + 1) - n, Test)
SelectInSeq(s, Test(_))                  == SelectInSubSeq(s, 1, Len(s), Test)
SelectLastInSeq(s, Test(_))              == SelectLastInSubSeq(s, 1, Len(s), Test)

\* Editing.
LOCAL Take(s, n) == SubSeq(s, 1, n)
LOCAL Drop(s, n) == SubSeq(s, n + 1, Len(s))
Cons(x, s)              == <<x>> \o s
Snoc(x, s)              == s \o <<x>>
Last(s)                 == s[Len(s)]
Front(s)                == Take(s, Len(s) - 1)
Reverse(s)              == [n \in DOMAIN s |-> s[1 + Len(s) - n]]
InsertAt(s, n, x)       == Append(Take(s, n - 1), x) \o Drop(s, n - 1)
RemoveAt(s, n)          == Take(s, n - 1) \o Drop(s, n)
ReplaceAt(s, n, x)      == [s EXCEPT ![n] = x]
ReplaceAll(s, old, new) == [n \in DOMAIN s |-> IF s[n] # old THEN s[n] ELSE new]
Remove(s, x)            == SelectSeq(s, LAMBDA y : y # x)
RemoveFirstMatch(s, Test(_)) == LET n == SelectInSeq(s, Test) IN IF n = 0 THEN s ELSE RemoveAt(s, n)
RemoveFirst(s, x)       == RemoveFirstMatch(s, LAMBDA y : y = x)
FlattenSeq(seqs)        == IF Len(seqs) = 0 THEN seqs ELSE FoldLeft(\o, Head(seqs), Tail(seqs))
Zip(s, t)               == [n \in DOMAIN s \cap DOMAIN t |-> <<s[n], t[n]>>]
Interleave(s, t) ==
  CASE Len(s) = Len(t) ->
    IF Len(s) = 0 THEN <<s, t>> ELSE FlattenSeq([n \in DOMAIN s |-> << <<s[n]>>, <<t[n]>> >>])
SeqMod(n, length) == 1 + ((n - 1) % length)

\* Parts of a sequence.
IsPrefix(s, t)       == Len(s) <= Len(t) /\ Take(t, Len(s)) = s
IsSuffix(s, t)       == Len(s) <= Len(t) /\ Drop(t, Len(t) - Len(s)) = s
IsStrictPrefix(s, t) == Len(s) < Len(t) /\ IsPrefix(s, t)
IsStrictSuffix(s, t) == Len(s) < Len(t) /\ IsSuffix(s, t)
Prefixes(s)          == {Take(s, n) : n \in 0..Len(s)}
Suffixes(s)          == {Drop(s, n) : n \in 0..Len(s)}
SubSeqs(s)           == UNION {Suffixes(p) : p \in Prefixes(s)}
AllSubSeqs(s)        == FoldLeft(LAMBDA kept, x : kept \cup {Append(t, x) : t \in kept}, {<<>>}, s)
CommonPrefixes(seqs) == {p \in UNION {Prefixes(s) : s \in seqs} : \A s \in seqs : IsPrefix(p, s)}
LongestCommonPrefix(seqs) ==
  LET common == CommonPrefixes(seqs) IN CHOOSE p \in common : \A q \in common : IsPrefix(q, p)

LOCAL Starts(part, s) == {n \in 1..(Len(s) + 1) : IsPrefix(part, Drop(s, n - 1))}
IndexFirstSubSeq(part, s)         == Min(Starts(part, s))
ReplaceSubSeqAt(n, new, old, s)   == Take(s, n - 1) \o new \o Drop(s, n - 1 + Len(old))
ReplaceFirstSubSeq(new, old, s) ==
  IF Starts(old, s) = {} THEN s ELSE ReplaceSubSeqAt(IndexFirstSubSeq(old, s), new, old, s)
ReplaceAllSubSeqs(new, old, s) ==
  LET RECURSIVE Within(_)
      Within(t) == CASE Len(t) = 0       -> t
                     [] Len(old) = 0     -> new \o Take(t, 1) \o Within(Drop(t, 1))
                     [] IsPrefix(old, t) -> new \o Within(Drop(t, Len(old)))
                     [] OTHER            -> Take(t, 1) \o Within(Drop(t, 1))
  IN  IF s = old THEN new ELSE Within(s)
====
