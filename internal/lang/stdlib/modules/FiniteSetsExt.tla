---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions

FoldSet(op(_, _), base, S)   == NATIVE :: FoldFunctionOnSet(op, base, [x \in S |-> x], S)
ReduceSet(op(_, _), S, base) == FoldSet(op, base, S)
MapThenSumSet(f(_), S)       == NATIVE :: SumFunction([x \in S |-> f(x)])
SumSet(S)                    == MapThenSumSet(LAMBDA n : n, S)
ProductSet(S)                == FoldSet(LAMBDA m, n : m * n, 1, S)

Max(S) == CHOOSE top \in S : \A n \in S : n <= top
Min(S) == CHOOSE low \in S : \A n \in S : low <= n

FlattenSet(sets)         == UNION sets
SymDiff(S, T)            == (S \cup T) \ (S \cap T)
Quantify(S, Test(_))     == Cardinality({x \in S : Test(x)})
kSubset(size, S)         == {T \in SUBSET S : Cardinality(T) = size}
ChooseUnique(S, Test(_)) == CHOOSE x \in S : {y \in S : Test(y)} = {x}

\* The sets that can be made by taking one element from each of sets.
Choices(sets) == FoldSet(LAMBDA S, partial : {P \cup {x} : P \in partial, x \in S}, {{}}, sets)
====
