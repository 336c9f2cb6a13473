---- MODULE DifferentialEquations ----
\* Names only: a module that uses these can be read, but a check that reaches one is unsupported.
Integrate(equation, from, to, initial) == OPAQUE
====
