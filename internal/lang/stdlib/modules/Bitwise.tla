---- MODULE Bitwise ----
\* Operators on the binary digits of natural numbers.
LOCAL INSTANCE Naturals

\* A digit of the result is 1 where the two operands' digits add up to one of sums.
LOCAL Digits(sums, left, right) ==
  LET RECURSIVE Of(_, _)
      Of(m, n) == IF m <= 0 /\ n <= 0 THEN 0
                  ELSE 2 * Of(m \div 2, n \div 2) + (IF (m % 2) + (n % 2) \in sums THEN 1 ELSE 0)
  IN  IF left >= 0 /\ right >= 0 THEN Of(left, right) ELSE CHOOSE negativeOperand \in {} : TRUE

m & n           == Digits({2}, m, n)
m | n           == Digits({1, 2}, m, n)
m ^^ n          == Digits({1}, m, n)
Not(n)          == Digits({0}, n, 0)
shiftR(n, bits) == n \div 2^bits
====
