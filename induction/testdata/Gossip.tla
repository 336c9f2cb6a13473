---- MODULE Gossip ----
\* A rumour holds a set of hosts, so there are far too many rumours to give each a bit.
EXTENDS Integers, FiniteSets
CONSTANTS Host, Panel, Top
ASSUME Meet == \A p, q \in Panel : p \subseteq Host /\ p \cap q # {}
Round == Nat
Few == 0..Top
Nobody == CHOOSE h : h \notin Host
Rumour == [round : Round, from : Host \cup {Nobody}, heard : SUBSET Host]
VARIABLES rumours, round
TypeOK == rumours \subseteq Rumour /\ round \in Round
Init == rumours = {} /\ round = 0
Spread == \E h \in Host, p \in Panel :
            rumours' = rumours \cup {[round |-> round, from |-> h, heard |-> p]} /\ UNCHANGED round
Advance == \E r \in Round : r > round /\ round' = r /\ UNCHANGED rumours
Next == Spread \/ Advance

Sound == TypeOK /\ \A m \in rumours : m.round <= round /\ m.heard \in Panel /\ m.from # Nobody
Overlap == Sound /\ \A m, n \in rumours : m.heard \cap n.heard # {}
\* These are false, of sets that no short behaviour reaches.
UpToThree == Sound /\ Cardinality(rumours) <= 3
UpToForty == Sound /\ Cardinality(rumours) <= 40
Stale == TypeOK /\ \A m \in rumours : m.round = round
\* This keeps TypeOK in Nat, and not in a range that is put for it.
Count == round' = round + 1 /\ UNCHANGED rumours
AnyRumours == rumours \subseteq Rumour /\ round = 0
====
