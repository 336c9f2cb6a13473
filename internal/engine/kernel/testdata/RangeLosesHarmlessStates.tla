---- MODULE RangeLosesHarmlessStates ----
\* The range of sent is a filter, too large to list at once, that reads a variable declared later.
\* Inv is inductive, but not for want of states.
EXTENDS Integers
VARIABLES sent, epoch
Packet == [epoch : 0..3, size : 1..300]
Init == sent = {} /\ epoch = 0
Send == sent' = sent \cup {[epoch |-> epoch, size |-> 7]} /\ UNCHANGED epoch
Move == epoch' \in epoch..3 /\ UNCHANGED sent
Next == Send \/ Move
Inv == epoch \in 0..3 /\ sent \subseteq {p \in Packet : p.epoch <= epoch}
====
