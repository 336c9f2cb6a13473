---- MODULE VectorClocks ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
CausalOrder(log, clock(_), node(_), domain(_)) == OPAQUE
IsCausalOrder(log, clock(_)) == OPAQUE
====
