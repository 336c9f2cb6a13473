---- MODULE Randomization ----
\* A verdict on a random sample would claim too much, so these are unsupported.
RandomSubset(size, S) == OPAQUE
RandomSetOfSubsets(count, size, S) == OPAQUE
RandomSubsetSet(count, chance, S) == OPAQUE
TestRandomSetOfSubsets(count, size, S) == OPAQUE
====
