---- MODULE Bitwise ----
\* Operators on binary digits. As in TLC, a negative number is in two's complement.
LOCAL INSTANCE Integers

\* A digit of the result is 1 where the two operands' digits add up to one of sums.
LOCAL Digits(sums, left, right) ==
  LET Low(m, n) == IF (m % 2) + (n % 2) \in sums THEN 1 ELSE 0
      RECURSIVE Of(_, _)
      Of(m, n) == IF m \in {-1, 0} /\ n \in {-1, 0} THEN -Low(m, n) ELSE 2 * Of(m \div 2, n \div 2) + Low(m, n)
  IN  Of(left, right)

m & n  == Digits({2}, m, n)
m | n  == Digits({1, 2}, m, n)
m ^^ n == Digits({1}, m, n)

\* The names by which TLC replaces those three in a copy of the module.
LOCAL And(m, n, digit, rest) == m & n
LOCAL Or(m, n, digit, rest)  == m | n
LOCAL Xor(m, n, digit, rest) == m ^^ n

\* Flips the digits up to the highest 1.
Not(n) == LET RECURSIVE Of(_)
              Of(m) == IF m <= 0 THEN 0 ELSE 2 * Of(m \div 2) + 1 - (m % 2)
          IN  Of(n)

\* Undefined where TLC's answer comes of its 32 bits.
shiftR(n, bits) == CASE bits = 0 \/ n = 0 \/ (n > 0 /\ (bits < 32 \/ n >= 2^31)) -> IF n = 0 THEN 0 ELSE n \div 2^bits
====
