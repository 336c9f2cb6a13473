---- MODULE Instanced ----
CONSTANT C
Same == 0
UseSame == Same
Own == 0
UseOwn == Own
Valued == 0
UseValued == Valued
====
