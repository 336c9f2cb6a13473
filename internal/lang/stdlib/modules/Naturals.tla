---- MODULE Naturals ----
\* Arithmetic. Numbers have 64 bits, and overflow is an error.
Nat      == PRIMITIVE
a + b    == PRIMITIVE
a - b    == PRIMITIVE
a * b    == PRIMITIVE
a \div b == PRIMITIVE
a % b    == PRIMITIVE
a ^ b    == PRIMITIVE
a < b    == PRIMITIVE
a <= b   == PRIMITIVE
a > b    == PRIMITIVE
a >= b   == PRIMITIVE
a .. b   == PRIMITIVE
====
