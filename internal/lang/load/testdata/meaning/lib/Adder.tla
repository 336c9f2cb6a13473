---- MODULE Adder ----
EXTENDS Naturals
CONSTANTS Base, Right
Total == Base + Right
====
