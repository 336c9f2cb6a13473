---- MODULE Merged ----
CONSTANT C
M == 0
UseM == M
====
