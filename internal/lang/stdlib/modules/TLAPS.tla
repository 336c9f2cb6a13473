---- MODULE TLAPS ----
\* Stands in for the proof system's module. Each of its directives is just TRUE.
SMT == TRUE
SMTT(limit) == TRUE
Z3 == TRUE
Z3T(limit) == TRUE
CVC3 == TRUE
CVC3T(limit) == TRUE
CVC4 == TRUE
CVC4T(limit) == TRUE
Yices == TRUE
YicesT(limit) == TRUE
veriT == TRUE
Spass == TRUE
LS4 == TRUE
PTL == TRUE
Zenon == TRUE
ZenonT(limit) == TRUE
Isa == TRUE
IsaT(limit) == TRUE
IsaM(method) == TRUE
IsaMT(method, limit) == TRUE
SimpleArithmetic == TRUE
AllProvers == TRUE
AllProversT(limit) == TRUE
ExpandENABLED == TRUE
ExpandCdot == TRUE
AutoUSE == TRUE
Lambdify == TRUE
ENABLEDaxioms == TRUE
ENABLEDrewrites == TRUE
ENABLEDrules == TRUE
LevelComparison == TRUE
====
