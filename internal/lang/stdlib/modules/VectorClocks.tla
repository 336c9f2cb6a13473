---- MODULE VectorClocks ----
\* A vector clock is a function from nodes to times. A node that it leaves out is at time 0.
EXTENDS Naturals, Sequences, Functions
LOCAL INSTANCE SequencesExt

LOCAL Time(vector, node) == IF node \in DOMAIN vector THEN vector[node] ELSE 0

\* Each entry is ahead of every earlier one at some node. So two with the same clock are in no causal order.
IsCausalOrder(log, clock(_)) ==
  \A later \in 2..Len(log) : \A earlier \in 1..(later - 1) :
    LET new == clock(log[later])
        old == clock(log[earlier])
    IN  \E node \in DOMAIN new \cup DOMAIN old : Time(new, node) > Time(old, node)

\* The log, with each entry after those that it knows of; of the entries that may come next, the first
\* is taken. node gives an entry's node, and nodes the nodes of a clock that count.
CausalOrder(log, clock(_), node(_), nodes(_)) ==
  LET Knows(entry, other) ==
        LET at == node(other)
        IN  IF at = node(entry) THEN clock(other)[at] < clock(entry)[at]
            ELSE at \in nodes(clock(entry)) /\ clock(other)[at] <= clock(entry)[at]
      places == 1..Len(log)
      causes == [n \in places |-> {m \in places : Knows(log[n], log[m])}]
      Extend(order) == LET done == Range(order)
                       IN  Append(order, CHOOSE n \in places : n \notin done /\ causes[n] \subseteq done)
      sorted == FoldSet(LAMBDA step, order : Extend(order), <<>>, places)
  IN  [n \in places |-> log[sorted[n]]]
====
