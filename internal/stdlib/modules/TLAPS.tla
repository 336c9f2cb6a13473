---- MODULE TLAPS ----
\* The names of the proof system's back ends. They matter only in proofs, which are not checked.
====
