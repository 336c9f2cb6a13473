---- MODULE BagsExt ----
LOCAL INSTANCE TLC
LOCAL INSTANCE FiniteSetsExt

\* These leave the other counts as they are, even one of 0.
BagAdd(bag, x)       == IF x \in DOMAIN bag THEN [bag EXCEPT ![x] = @ + 1] ELSE bag @@ (x :> 1)
BagRemoveAll(bag, x) == Restrict(bag, DOMAIN bag \ {x})
BagRemove(bag, x)    == [y \in {z \in DOMAIN bag : z = x => bag[z] # 1} |-> IF y = x THEN bag[y] - 1 ELSE bag[y]]

\* op(... op(start, item) ..., item), with item taken count times.
LOCAL Times(op(_, _), start, item, count) ==
  CASE count > 0 -> FoldSet(LAMBDA n, total : op(total, item), start, 1..count)

\* op is given the running total first, and then each copy of each element, from the least.
FoldBag(op(_, _), base, bag) == FoldSet(LAMBDA x, total : Times(op, total, x, bag[x]), base, DOMAIN bag)
SumBag(bag)     == MapThenSumSet(LAMBDA x : CASE bag[x] > 0 -> x * bag[x], DOMAIN bag)
ProductBag(bag) == FoldBag(LAMBDA m, n : m * n, 1, bag)

\* TLC takes this one as the module writes it: each element's copies are folded from base on their
\* own, those results are folded from base again, and pick has no say.
MapThenFoldBag(op(_, _), base, f(_), pick(_), bag) ==
  MapThenFoldSet(op, base, LAMBDA x : Times(op, base, f(x), bag[x]), LAMBDA rest : CHOOSE x \in rest : TRUE, DOMAIN bag)
====
