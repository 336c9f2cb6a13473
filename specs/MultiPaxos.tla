----------------------------- MODULE MultiPaxos -----------------------------
(***************************************************************************)
(* Multi-Paxos: agreement on a value for each of many slots.  One round of *)
(* promises serves all slots, and one proposal carries a decree for each.  *)
(* An acceptor that has moved on tells the proposer so, and the proposer   *)
(* starts again in a higher ballot: that is preemption.                    *)
(*                                                                         *)
(* The algorithm is Leslie Lamport's.  The variables and actions follow    *)
(* Saksham Chand, Yanhong A. Liu and Scott D. Stoller, "Formal             *)
(* Verification of Multi-Paxos for Distributed Consensus" (FM 2016).  Here *)
(* a message carries a function on slots instead of a set of records, so   *)
(* that there are far fewer possible messages, and a proposer's free       *)
(* choices are left nondeterministic.                                      *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS Value,      \* what may be chosen
          Acceptor,   \* who votes
          Quorum,     \* the sets of acceptors that are enough to choose
          Proposer,   \* who runs ballots
          Slot        \* the positions to be filled; safety needs no order on them

ASSUME QA == /\ \A Q \in Quorum : Q \subseteq Acceptor
             /\ \A Q1, Q2 \in Quorum : Q1 \cap Q2 # {}

Ballot == Nat         \* -1 stands for "no ballot yet"

None == CHOOSE v : v \notin Value

NoVote == [bal |-> -1, val |-> None]

\* An acceptor's last vote in each slot.
Report == [Slot -> [bal : Ballot, val : Value] \cup {NoVote}]

\* A value for each slot, or None where the slot is left open.
Decrees == [Slot -> Value \cup {None}]

Message ==
  [type : {"1a"}, from : Proposer, bal : Ballot]
    \cup [type : {"1b"}, acc : Acceptor, bal : Ballot, voted : Report]
    \cup [type : {"2a"}, from : Proposer, bal : Ballot, decrees : Decrees]
    \cup [type : {"2b"}, acc : Acceptor, bal : Ballot, decrees : Decrees]
    \cup [type : {"preempt"}, to : Proposer, bal : Ballot]

VARIABLES accMaxBal,  \* accMaxBal[a]: the highest ballot that a has acted in
          accVoted,   \* accVoted[a]: a's last vote in each slot, as [bal, slot, val]
          proBallot,  \* proBallot[p]: the ballot that p is running
          msgs        \* every message sent so far

vars == <<accMaxBal, accVoted, proBallot, msgs>>

sentMsgs(t, b) == {m \in msgs : m.type = t /\ m.bal = b}

LastVote(a, s) ==
  IF \E r \in accVoted[a] : r.slot = s
  THEN LET last == CHOOSE r \in accVoted[a] : r.slot = s
       IN  [bal |-> last.bal, val |-> last.val]
  ELSE NoVote

\* Acceptor a has promised ballot b, and reported no vote in s above ballot c.
Promised(a, b, s, c) ==
  \E m \in msgs : m.type = "1b" /\ m.acc = a /\ m.bal = b /\ m.voted[s].bal <= c

\* For slot s, the promises of Q report no vote, or none above a reported vote
\* for v.  Only in the first case can v be None.
ShowsSafeAt(Q, b, s, v) ==
  \/ \A a \in Q : Promised(a, b, s, -1)
  \/ \E c \in 0..(b - 1) :
       /\ \E m \in sentMsgs("1b", b) : m.voted[s].bal = c /\ m.voted[s].val = v
       /\ \A a \in Q : Promised(a, b, s, c)

-----------------------------------------------------------------------------
Init ==
  /\ accMaxBal = [a \in Acceptor |-> -1]
  /\ accVoted = [a \in Acceptor |-> {}]
  /\ proBallot = [p \in Proposer |-> 0]
  /\ msgs = {}

Send(m) == msgs' = msgs \cup {m}

\* Proposer p opens its ballot.
Phase1a(p) ==
  /\ Send([type |-> "1a", from |-> p, bal |-> proBallot[p]])
  /\ UNCHANGED <<accMaxBal, accVoted, proBallot>>

\* Acceptor a promises ballot b, and reports its last vote in every slot.
Phase1b(a, b) ==
  /\ b > accMaxBal[a]
  /\ sentMsgs("1a", b) # {}
  /\ accMaxBal' = [accMaxBal EXCEPT ![a] = b]
  /\ Send([type |-> "1b", acc |-> a, bal |-> b, voted |-> [s \in Slot |-> LastVote(a, s)]])
  /\ UNCHANGED <<accVoted, proBallot>>

\* Proposer p makes the one proposal of its ballot.  The first conjunct stands
\* for the usual rule that no two proposers share a ballot.
Phase2a(p, decrees) ==
  /\ sentMsgs("2a", proBallot[p]) = {}
  /\ \E Q \in Quorum : \A s \in Slot : ShowsSafeAt(Q, proBallot[p], s, decrees[s])
  /\ Send([type |-> "2a", from |-> p, bal |-> proBallot[p], decrees |-> decrees])
  /\ UNCHANGED <<accMaxBal, accVoted, proBallot>>

\* Acceptor a votes for all the decrees of ballot b, and keeps its older votes
\* in the slots that they leave open.
Phase2b(a, b) ==
  /\ b >= accMaxBal[a]
  /\ \E m \in sentMsgs("2a", b) :
       /\ accVoted' = [accVoted EXCEPT ![a] =
                         {r \in @ : m.decrees[r.slot] = None} \cup
                         {r \in [bal : {b}, slot : Slot, val : Value] : m.decrees[r.slot] = r.val}]
       /\ Send([type |-> "2b", acc |-> a, bal |-> b, decrees |-> m.decrees])
  /\ accMaxBal' = [accMaxBal EXCEPT ![a] = b]
  /\ UNCHANGED proBallot

\* Acceptor a turns down a request of p, and says which ballot it has reached.
Reject(a, p) ==
  /\ \E m \in msgs :
       \/ m.type = "1a" /\ m.from = p /\ m.bal <= accMaxBal[a]
       \/ m.type = "2a" /\ m.from = p /\ m.bal < accMaxBal[a]
  /\ Send([type |-> "preempt", to |-> p, bal |-> accMaxBal[a]])
  /\ UNCHANGED <<accMaxBal, accVoted, proBallot>>

\* Proposer p, turned down, moves on to a higher ballot that no one has opened.
Preempt(p, b) ==
  /\ \E m \in msgs : m.type = "preempt" /\ m.to = p /\ proBallot[p] <= m.bal /\ m.bal < b
  /\ sentMsgs("1a", b) = {}
  /\ proBallot' = [proBallot EXCEPT ![p] = b]
  /\ UNCHANGED <<accMaxBal, accVoted, msgs>>

Next ==
  \/ \E p \in Proposer : Phase1a(p)
  \/ \E a \in Acceptor, b \in Ballot : Phase1b(a, b)
  \/ \E p \in Proposer, decrees \in Decrees : Phase2a(p, decrees)
  \/ \E a \in Acceptor, b \in Ballot : Phase2b(a, b)
  \/ \E a \in Acceptor, p \in Proposer : Reject(a, p)
  \/ \E p \in Proposer, b \in Ballot : Preempt(p, b)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Each slot is an instance of Consensus.

VotedFor(a, b, s, v) ==
  \E m \in msgs : m.type = "2b" /\ m.acc = a /\ m.bal = b /\ m.decrees[s] = v

DidNotVoteIn(a, b, s) == \A v \in Value : ~VotedFor(a, b, s, v)

\* No ballot below b has chosen, or ever will choose, another value for s.
SafeAt(b, s, v) ==
  \A c \in 0..(b - 1) : \E Q \in Quorum : \A a \in Q :
    VotedFor(a, c, s, v) \/ (accMaxBal[a] > c /\ DidNotVoteIn(a, c, s))

\* chosen[s] is the set of values chosen for slot s.
chosen == [s \in Slot |->
             {v \in Value : \E b \in Ballot : \E Q \in Quorum : \A a \in Q : VotedFor(a, b, s, v)}]

Agreement == \A s \in Slot : \A v, w \in chosen[s] : v = w

C(s) == INSTANCE Consensus WITH chosen <- chosen[s]

Refines == \A s \in Slot : C(s)!Spec

-----------------------------------------------------------------------------
\* The inductive invariant.

TypeOK ==
  /\ accMaxBal \in [Acceptor -> Ballot \cup {-1}]
  /\ accVoted \in [Acceptor -> SUBSET [bal : Ballot, slot : Slot, val : Value]]
  /\ proBallot \in [Proposer -> Ballot]
  /\ msgs \subseteq Message

\* An acceptor remembers real votes, in ballots that it has reached,
AccInv ==
  \A a \in Acceptor : \A r \in accVoted[a] :
    r.bal <= accMaxBal[a] /\ VotedFor(a, r.bal, r.slot, r.val)

\* at most one for each slot,
OneVotePerSlot == \A a \in Acceptor : \A q, r \in accVoted[a] : q.slot = r.slot => q = r

\* and that one is its highest there.
VotesBelowMax ==
  \A m \in msgs : m.type = "2b" =>
    \A s \in Slot : m.decrees[s] # None =>
      \E r \in accVoted[m.acc] : r.slot = s /\ r.bal >= m.bal

\* A promise is kept, and reports its sender's last votes below its ballot.
PromiseInv ==
  \A m \in msgs : m.type = "1b" =>
    /\ accMaxBal[m.acc] >= m.bal
    /\ \A s \in Slot :
         /\ m.voted[s].bal # -1 => VotedFor(m.acc, m.voted[s].bal, s, m.voted[s].val)
         /\ \A b \in (m.voted[s].bal + 1)..(m.bal - 1) : DidNotVoteIn(m.acc, b, s)

ProposalsAreSafe ==
  \A m \in msgs : m.type = "2a" =>
    \A s \in Slot : m.decrees[s] # None => SafeAt(m.bal, s, m.decrees[s])

OneProposal ==
  \A m, n \in msgs : (m.type = "2a" /\ n.type = "2a" /\ m.bal = n.bal) => m.decrees = n.decrees

VotesAreProposed ==
  \A m \in msgs : m.type = "2b" =>
    \E n \in msgs : n.type = "2a" /\ n.bal = m.bal /\ n.decrees = m.decrees

Inv == /\ TypeOK /\ AccInv /\ OneVotePerSlot /\ VotesBelowMax /\ PromiseInv
       /\ ProposalsAreSafe /\ OneProposal /\ VotesAreProposed

-----------------------------------------------------------------------------
THEOREM InductiveInvariance == Inv /\ [Next]_vars => Inv'

THEOREM Invariance == Spec => []Inv

THEOREM InvImpliesAgreement == Inv => Agreement

THEOREM Implementation == Spec => Refines
=============================================================================
