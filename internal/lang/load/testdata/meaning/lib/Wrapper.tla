---- MODULE Wrapper ----
EXTENDS Naturals
CONSTANT Base
Leaf(extra) == INSTANCE Adder WITH Right <- extra
Both == Leaf(1)!Total + Leaf(2)!Total
====
