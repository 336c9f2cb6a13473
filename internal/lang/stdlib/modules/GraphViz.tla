---- MODULE GraphViz ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
DotDiGraph(G, NodeLabel(_), EdgeLabel(_)) == OPAQUE
====
