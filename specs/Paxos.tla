-------------------------------- MODULE Paxos --------------------------------
(***************************************************************************)
(* Basic Paxos: agreement on one value.  The proposer of a ballot gets a   *)
(* quorum to promise to ignore lower ballots (1a, 1b).  It then proposes   *)
(* the value of the highest vote that they report, or any value if they    *)
(* report none, and the acceptors vote for it (2a, 2b).                    *)
(*                                                                         *)
(* A message stays in msgs for ever, and need never be acted on: that      *)
(* covers loss, delay and duplication.                                     *)
(*                                                                         *)
(* The algorithm is Leslie Lamport's ("The Part-Time Parliament", 1998).   *)
(* The names are those of the specification by Lamport, Stephan Merz and   *)
(* Damien Doligez.                                                         *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS Value,      \* what may be chosen
          Acceptor,   \* who votes
          Quorum      \* the sets of acceptors that are enough to choose

ASSUME QA == /\ \A Q \in Quorum : Q \subseteq Acceptor
             /\ \A Q1, Q2 \in Quorum : Q1 \cap Q2 # {}

Ballot == Nat         \* -1 stands for "no ballot yet"

None == CHOOSE v : v \notin Value

Message ==
  [type : {"1a"}, bal : Ballot]
    \cup [type : {"1b"}, acc : Acceptor, bal : Ballot,
          maxVBal : Ballot \cup {-1}, maxVal : Value \cup {None}]
    \cup [type : {"2a"}, bal : Ballot, val : Value]
    \cup [type : {"2b"}, acc : Acceptor, bal : Ballot, val : Value]

VARIABLES maxBal,     \* maxBal[a]: the highest ballot that a has acted in
          maxVBal,    \* maxVBal[a]: the ballot of a's last vote
          maxVal,     \* maxVal[a]: the value of that vote
          msgs        \* every message sent so far

vars == <<maxBal, maxVBal, maxVal, msgs>>

sentMsgs(t, b) == {m \in msgs : m.type = t /\ m.bal = b}

\* Acceptor a has promised ballot b, and reported no vote above ballot c.
Promised(a, b, c) ==
  \E m \in msgs : m.type = "1b" /\ m.acc = a /\ m.bal = b /\ m.maxVBal <= c

\* The promises of Q report no vote, or none above a reported vote for v.
ShowsSafeAt(Q, b, v) ==
  \/ \A a \in Q : Promised(a, b, -1)
  \/ \E c \in 0..(b - 1) :
       /\ \E m \in sentMsgs("1b", b) : m.maxVBal = c /\ m.maxVal = v
       /\ \A a \in Q : Promised(a, b, c)

-----------------------------------------------------------------------------
Init ==
  /\ maxBal = [a \in Acceptor |-> -1]
  /\ maxVBal = [a \in Acceptor |-> -1]
  /\ maxVal = [a \in Acceptor |-> None]
  /\ msgs = {}

Send(m) == msgs' = msgs \cup {m}

\* A proposer opens ballot b.
Phase1a(b) ==
  /\ sentMsgs("1a", b) = {}
  /\ Send([type |-> "1a", bal |-> b])
  /\ UNCHANGED <<maxBal, maxVBal, maxVal>>

\* Acceptor a promises ballot b, and reports its last vote.
Phase1b(a, b) ==
  /\ b > maxBal[a]
  /\ sentMsgs("1a", b) # {}
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ Send([type |-> "1b", acc |-> a, bal |-> b,
           maxVBal |-> maxVBal[a], maxVal |-> maxVal[a]])
  /\ UNCHANGED <<maxVBal, maxVal>>

\* The proposer makes the one proposal of ballot b.
Phase2a(b, v) ==
  /\ sentMsgs("2a", b) = {}
  /\ \E Q \in Quorum : ShowsSafeAt(Q, b, v)
  /\ Send([type |-> "2a", bal |-> b, val |-> v])
  /\ UNCHANGED <<maxBal, maxVBal, maxVal>>

\* Acceptor a votes for the proposal of ballot b.
Phase2b(a, b) ==
  /\ b >= maxBal[a]
  /\ \E m \in sentMsgs("2a", b) :
       /\ maxVal' = [maxVal EXCEPT ![a] = m.val]
       /\ Send([type |-> "2b", acc |-> a, bal |-> b, val |-> m.val])
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ maxVBal' = [maxVBal EXCEPT ![a] = b]

Next ==
  \/ \E b \in Ballot : Phase1a(b)
  \/ \E a \in Acceptor, b \in Ballot : Phase1b(a, b)
  \/ \E b \in Ballot, v \in Value : Phase2a(b, v)
  \/ \E a \in Acceptor, b \in Ballot : Phase2b(a, b)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* The mapping to Voting: a vote is a 2b message, and maxBal is itself.

votes == [a \in Acceptor |->
            {<<m.bal, m.val>> : m \in {n \in msgs : n.type = "2b" /\ n.acc = a}}]

V == INSTANCE Voting

VotedFor(a, b, v) == V!VotedFor(a, b, v)
DidNotVoteIn(a, b) == V!DidNotVoteIn(a, b)
SafeAt(b, v) == V!SafeAt(b, v)
chosen == V!chosen

Refines == V!Spec

Agreement == \A v, w \in chosen : v = w

-----------------------------------------------------------------------------
\* The inductive invariant.

TypeOK ==
  /\ maxBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVal \in [Acceptor -> Value \cup {None}]
  /\ msgs \subseteq Message

\* An acceptor remembers a real vote, in a ballot that it has reached.
AccInv ==
  \A a \in Acceptor :
    /\ maxBal[a] >= maxVBal[a]
    /\ maxVBal[a] # -1 => VotedFor(a, maxVBal[a], maxVal[a])

\* That vote is its highest.
VotesBelowMax == \A m \in msgs : m.type = "2b" => m.bal <= maxVBal[m.acc]

\* A promise is kept, and reports its sender's last vote below its ballot.
PromiseInv ==
  \A m \in msgs : m.type = "1b" =>
    /\ maxBal[m.acc] >= m.bal
    /\ m.maxVBal # -1 => VotedFor(m.acc, m.maxVBal, m.maxVal)
    /\ \A b \in (m.maxVBal + 1)..(m.bal - 1) : DidNotVoteIn(m.acc, b)

ProposalsAreSafe == \A m \in msgs : m.type = "2a" => SafeAt(m.bal, m.val)

OneProposal ==
  \A m, n \in msgs : (m.type = "2a" /\ n.type = "2a" /\ m.bal = n.bal) => m.val = n.val

VotesAreProposed ==
  \A m \in msgs : m.type = "2b" => [type |-> "2a", bal |-> m.bal, val |-> m.val] \in msgs

Inv == /\ TypeOK /\ AccInv /\ VotesBelowMax /\ PromiseInv
       /\ ProposalsAreSafe /\ OneProposal /\ VotesAreProposed

-----------------------------------------------------------------------------
THEOREM InductiveInvariance == Inv /\ [Next]_vars => Inv'

THEOREM Invariance == Spec => []Inv

THEOREM InvImpliesAgreement == Inv => Agreement

THEOREM Implementation == Spec => Refines
=============================================================================
