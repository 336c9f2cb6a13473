---- MODULE BagsExt ----
LOCAL INSTANCE Bags
LOCAL INSTANCE Folds
LOCAL INSTANCE Naturals

BagAdd(bag, x)       == bag (+) (x :> 1)
BagRemove(bag, x)    == bag (-) (x :> 1)
BagRemoveAll(bag, x) == bag (-) (x :> CopiesIn(x, bag))

\* These take each copy in turn. They are meant for an op whose order does not matter.
MapThenFoldBag(op(_, _), base, f(_), choose(_), bag) ==
  LET RECURSIVE Times(_, _, _)
      Times(n, x, total) == IF n = 0 THEN total ELSE op(f(x), Times(n - 1, x, total))
  IN  MapThenFoldSet(LAMBDA x, total : Times(bag[x], x, total), base, LAMBDA x : x, choose, DOMAIN bag)
FoldBag(op(_, _), base, bag) == MapThenFoldBag(op, base, LAMBDA x : x, LAMBDA S : CHOOSE x \in S : TRUE, bag)
SumBag(bag)     == FoldBag(+, 0, bag)
ProductBag(bag) == FoldBag(LAMBDA m, n : m * n, 1, bag)
====
