---- MODULE Tally ----
\* No list of bits holds seen, so each step is proved for sets of any size.
EXTENDS Integers, TLC
VARIABLES seen, n
TypeOK == seen \subseteq Nat /\ n \in Nat
Init == seen = {} /\ n = 0
Next == n' = n + 1 /\ seen' = seen \cup {n}
Small == Assert(n < 1000, "large")

Last == Next /\ (n >= 0 \/ Small)
Guarded == (n < 1000 => n >= 0 \/ Small) /\ (IF n >= 1000 THEN TRUE ELSE n >= 0 \/ Small) /\ Next
\* These are undefined where an evaluator reads them, though their truth does not turn on that.
First == (n >= 0 \/ Small) /\ Next
Nested == (\A i \in 1..2 : n >= 0 /\ (IF i = 1 THEN TRUE ELSE i = 2 => n >= 0 \/ Small)) /\ Next
Early == (n > 1000 => n' = n') /\ Next
Stay == n' = (IF n < 1000 THEN n + 1 ELSE n) /\ seen' = seen \cup {n}
Grows == [][6 \div (n' - n) > 0]_n
====
