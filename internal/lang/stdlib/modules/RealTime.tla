---- MODULE RealTime ----
\* The variable is there to be used. Both operators rest on real numbers, so they are unsupported.
EXTENDS Reals
VARIABLE now
RTBound(action, v, least, most) == OPAQUE
RTnow(v)                        == OPAQUE
====
