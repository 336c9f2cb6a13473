---- MODULE Apalache ----
\* The operators of the Apalache model checker. Its hints mean nothing here.
LOCAL INSTANCE Naturals
LOCAL INSTANCE FiniteSetsExt
LOCAL INSTANCE SequencesExt

x := v                 == x = v
Skolem(formula)        == formula
Expand(S)              == S
ConstCardinality(test) == test

MkSeq(length, Item(_))        == [n \in 1..length |-> Item(n)]
FunAsSeq(f, length, capacity) == [n \in 1..Min({length, capacity}) |-> f[n]]
SetAsFun(pairs) == [k \in {p[1] : p \in pairs} |-> (CHOOSE p \in pairs : p[1] = k)[2]]

ApaFoldSet(op(_, _), base, S)     == FoldSet(LAMBDA x, total : op(total, x), base, S)
ApaFoldSeqLeft(op(_, _), base, s) == FoldLeft(op, base, s)
Repeat(op(_, _), times, base)     == FoldLeft(op, base, [n \in 1..times |-> n])

Gen(size) == OPAQUE
Guess(S)  == OPAQUE
====
