---- MODULE Statistics ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
EXTENDS Naturals
ChiSquare(expected, actual, alpha) == OPAQUE
====
