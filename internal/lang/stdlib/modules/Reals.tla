---- MODULE Reals ----
\* Modules that use real numbers can be read, but nothing that reaches one can be checked.
EXTENDS Integers
Real     == OPAQUE
Infinity == OPAQUE
a / b    == OPAQUE
====
