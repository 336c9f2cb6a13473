---- MODULE Toolbox ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
_TETrace == OPAQUE
_TEPosition == OPAQUE
====
