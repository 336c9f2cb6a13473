---- MODULE FunctionTheorems ----
====
