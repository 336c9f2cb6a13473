---- MODULE Relay ----
\* The stored result and trace beside this module are in format 1, and must stay readable.
EXTENDS Integers
CONSTANT Node
VARIABLES hops, mail

Init == hops = [n \in Node |-> 0] /\ mail = {}

Send(n) ==
  /\ hops[n] < 2
  /\ hops' = [hops EXCEPT ![n] = @ + 1]
  /\ mail' = mail \cup {[from |-> n, body |-> <<"hop", hops[n] - 1>>]}

Next == \E n \in Node : Send(n)

Short == \A n \in Node : hops[n] < 2
====
