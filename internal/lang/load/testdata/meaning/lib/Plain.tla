---- MODULE Plain ----
F == 0
UseF == F
====
