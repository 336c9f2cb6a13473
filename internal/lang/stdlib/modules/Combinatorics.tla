---- MODULE Combinatorics ----
EXTENDS Naturals
factorial[k \in Nat] == IF k < 2 THEN 1 ELSE factorial[k - 1] * k
choose(n, k) == NATIVE :: IF 0 <= n /\ n < k THEN 0 ELSE (factorial[n] \div factorial[k]) \div factorial[n - k]
====
