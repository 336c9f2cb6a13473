---- MODULE ShiViz ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
EXTENDS Toolbox
Host == OPAQUE
Clock == OPAQUE
====
