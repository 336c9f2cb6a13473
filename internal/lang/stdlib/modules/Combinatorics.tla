---- MODULE Combinatorics ----
EXTENDS Naturals
factorial[k \in Nat] == IF k < 2 THEN 1 ELSE factorial[k - 1] * k
choose(n, k) == (factorial[n] \div factorial[k]) \div factorial[n - k]
====
