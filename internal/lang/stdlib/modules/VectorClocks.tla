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
  LET places == 1..Len(log)
      present == {node(log[n]) : n \in places}
      \* Each node's entries by its own time, as pairs of that time and the place in the log.
      queue == [at \in present |-> SetToSeq({<<clock(log[n])[at], n>> : n \in {m \in places : node(log[m]) = at}})]
      Extend(sofar) ==
        LET waiting == {at \in present : sofar.taken[at] < Len(queue[at])}
            head == [at \in waiting |-> queue[at][sofar.taken[at] + 1]]
            Ready(at) == LET seen == clock(log[head[at][2]])
                         IN  \A other \in (waiting \cap nodes(seen)) \ {at} : seen[other] < head[other][1]
            next == log[Min({head[at][2] : at \in {other \in waiting : Ready(other)}})]
        IN  [taken |-> [sofar.taken EXCEPT ![node(next)] = @ + 1], order |-> Append(sofar.order, next)]
  IN  FoldSet(LAMBDA step, sofar : Extend(sofar), [taken |-> [at \in present |-> 0], order |-> <<>>], places).order
====
