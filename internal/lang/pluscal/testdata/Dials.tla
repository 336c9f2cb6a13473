---- MODULE Dials ----
\* TLC: 49 states, checksum 4cf258cb
\* Endless loops of one step need no pc. Both sides of || read the old state; a later statement reads the new.
EXTENDS Naturals
(* --algorithm Dials {
  variables a = 0, b = 1, c = FALSE;
  process (swap = "s") { s: while (TRUE) { a := b || b := a; c := a < b /\ ~c } }
  process (turn \in 1..2) variable by = self; {
    t: while (TRUE) { await c; a := (a + by) % 4; by := IF a = 0 THEN 1 ELSE by }
  }
} *)
====
