---- MODULE Bags ----
\* A bag is a function from its elements to how many copies it has of each, which is never 0.
EXTENDS TLC
LOCAL INSTANCE Naturals
LOCAL INSTANCE FiniteSetsExt

\* A configuration that replaces Int does not reach this one.
LOCAL Int == PRIMITIVE

EmptyBag            == <<>>
IsABag(bag)         == \A x \in DOMAIN bag : bag[x] \in Int /\ bag[x] > 0
SetToBag(S)         == [x \in S |-> 1]
BagToSet(bag)       == DOMAIN bag
CopiesIn(x, bag)    == IF x \in DOMAIN bag THEN bag[x] ELSE 0
BagCardinality(bag) == SumFunction(bag)

\* As in TLC, an element whose count has been brought down to 0 is not in the bag.
BagIn(x, bag) == x \in DOMAIN bag /\ bag[x] > 0

a (+) b         == [x \in DOMAIN a \cup DOMAIN b |-> CopiesIn(x, a) + CopiesIn(x, b)]
a (-) b         == [x \in {y \in DOMAIN a : a[y] > CopiesIn(y, b)} |-> a[x] - CopiesIn(x, b)]
a \sqsubseteq b == \A x \in DOMAIN a : a[x] <= CopiesIn(x, b)

BagUnion(bags) == [x \in UNION {DOMAIN b : b \in bags} |-> MapThenSumSet(LAMBDA b : CopiesIn(x, b), bags)]
BagOfAll(F(_), bag) ==
  [y \in {F(x) : x \in DOMAIN bag} |-> SumFunctionOnSet(bag, {x \in DOMAIN bag : F(x) = y})]
SubBag(bag) ==
  FoldFunction(LAMBDA options, bags : {o @@ b : o \in options, b \in bags}, {EmptyBag},
               [x \in DOMAIN bag |-> {EmptyBag} \cup {x :> n : n \in 1..bag[x]}])
====
