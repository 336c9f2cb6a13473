---- MODULE Statistics ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
ChiSquare(expected, actual, alpha) == OPAQUE
====
