---- MODULE FlexiblePaxos ----
\* Single-decree Paxos (Leslie Lamport) with a quorum size for each phase, as in Flexible Paxos
\* (Heidi Howard, Dahlia Malkhi and Alexander Spiegelman). Nothing is assumed of the two sizes.
EXTENDS Integers, FiniteSets

CONSTANTS N,      \* acceptors
          Q1,     \* promises that a leader needs before it proposes
          Q2,     \* votes that choose a value
          Ballots,
          Value

Acceptor == 1..N
Ballot == 0..(Ballots - 1)
AtLeast(n) == {Q \in SUBSET Acceptor : Cardinality(Q) >= n}

VARIABLES joined,     \* the highest ballot in which each acceptor has taken part
          proposals,  \* <<ballot, value>>
          votes       \* each acceptor's proposals
vars == <<joined, proposals, votes>>

Init == /\ joined = [a \in Acceptor |-> -1]
        /\ proposals = {}
        /\ votes = [a \in Acceptor |-> {}]

Promise(a, b) ==
  /\ b > joined[a]
  /\ joined' = [joined EXCEPT ![a] = b]
  /\ UNCHANGED <<proposals, votes>>

\* An acceptor that has joined b casts no further vote below b. Its votes there are what its
\* promise reports, so the promise needs no message of its own.
SilentBetween(a, c, b) == joined[a] >= b /\ \A p \in votes[a] : p[1] <= c \/ p[1] >= b

\* The leader adopts the value of the last ballot c in which its quorum voted, if there is one.
Propose(b, v) ==
  /\ \A p \in proposals : p[1] # b
  /\ \E c \in -1..(b - 1) :
       /\ c = -1 \/ \E a \in Acceptor : <<c, v>> \in votes[a]
       /\ \E Q \in AtLeast(Q1) : \A a \in Q : SilentBetween(a, c, b)
  /\ proposals' = proposals \cup {<<b, v>>}
  /\ UNCHANGED <<joined, votes>>

Vote(a, b, v) ==
  /\ <<b, v>> \in proposals
  /\ b >= joined[a]
  /\ joined' = [joined EXCEPT ![a] = b]
  /\ votes' = [votes EXCEPT ![a] = @ \cup {<<b, v>>}]
  /\ UNCHANGED proposals

Next == \/ \E a \in Acceptor, b \in Ballot : Promise(a, b)
        \/ \E b \in Ballot, v \in Value : Propose(b, v)
        \/ \E a \in Acceptor, b \in Ballot, v \in Value : Vote(a, b, v)

Spec == Init /\ [][Next]_vars

Chosen(v) == \E b \in Ballot : \E Q \in AtLeast(Q2) : \A a \in Q : <<b, v>> \in votes[a]
Agreement == \A v, w \in Value : Chosen(v) /\ Chosen(w) => v = w

TypeOK == /\ joined \in [Acceptor -> Ballot \cup {-1}]
          /\ proposals \subseteq Ballot \X Value
          /\ votes \in [Acceptor -> SUBSET (Ballot \X Value)]

OneProposal == \A p, q \in proposals : p[1] = q[1] => p = q
VotesAreProposed == \A a \in Acceptor : votes[a] \subseteq proposals

\* Enough acceptors have voted for v in ballot b, or still may.
Choosable(b, v) == \E Q \in AtLeast(Q2) : \A a \in Q : <<b, v>> \in votes[a] \/ joined[a] <= b
ProposalsAreSafe == \A p \in proposals, b \in Ballot, v \in Value : b < p[1] /\ Choosable(b, v) => v = p[2]

Inv == TypeOK /\ OneProposal /\ VotesAreProposed /\ ProposalsAreSafe /\ Agreement
====
