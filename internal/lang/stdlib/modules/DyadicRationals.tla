---- MODULE DyadicRationals ----
\* Fractions whose denominator is a power of two, in lowest terms.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC

LOCAL Lowest(top, bottom) ==
  LET RECURSIVE Halve(_, _)
      Halve(n, d) == IF n % 2 = 0 /\ d % 2 = 0 THEN Halve(n \div 2, d \div 2) ELSE [num |-> n, den |-> d]
  IN  Halve(top, bottom)

Zero      == Lowest(0, 1)
One       == Lowest(1, 1)
Half(r)   == Lowest(r.num, 2 * r.den)
Add(r, s) == Lowest(r.num * s.den + s.num * r.den, r.den * s.den)
IsDyadicRational(r) == r.den \in {2^n : n \in 0..62}
PrettyPrint(r) == IF r \in {Zero, One} THEN ToString(r.num) ELSE ToString(r.num) \o "/" \o ToString(r.den)
====
