---- MODULE DyadicRationals ----
\* Fractions whose denominator is a power of two, in lowest terms.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC

LOCAL Reduce(r) ==
  LET RECURSIVE Euclid(_, _)
      Euclid(m, n) == IF n = 0 THEN m ELSE Euclid(n, m % n)
      common == Euclid(r.num, r.den)
  IN  [num |-> r.num \div common, den |-> r.den \div common]

Zero    == [num |-> 0, den |-> 1]
One     == [num |-> 1, den |-> 1]
Half(r) == Reduce([r EXCEPT !.den = 2 * @])
Add(r, s) ==
  LET finer    == IF r.den < s.den THEN s.den ELSE r.den
      Parts(t) == t.num * (finer \div t.den)
  IN  IF r = Zero THEN s ELSE Reduce([num |-> Parts(r) + Parts(s), den |-> finer])
IsDyadicRational(r) == r.den \in {2^n : n \in 0..62}
PrettyPrint(r) == IF r \in {Zero, One} THEN ToString(r.num) ELSE ToString(r.num) \o "/" \o ToString(r.den)
====
