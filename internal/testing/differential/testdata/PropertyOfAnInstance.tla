---- MODULE PropertyOfAnInstance ----
\* The instance's constant is a constant, though the instance takes a variable. So the steps under
\* its quantifier are safety, and must not be left for a check of liveness.
\* refine: violated after 2
CONSTANT Desk
VARIABLE taken
  ---- MODULE Booking ----
  CONSTANT Thing
  VARIABLE held
  Kept == [][held' \subseteq Thing]_held /\ \A d \in Thing : [][(d \in held) => (d \in held')]_held
  ====
Book(v) == INSTANCE Booking WITH held <- v, Thing <- Desk
Init == taken = {}
Next == \E d \in Desk : taken' = {d}
Inv == taken \subseteq Desk
Kept == Book(taken)!Kept
====
CONSTANT Desk = {d1, d2} INIT Init NEXT Next INVARIANT Inv PROPERTY Kept
