-------------------------------- MODULE PCon --------------------------------
(***************************************************************************)
(* Paxos consensus, in the form that can be made Byzantine.  It carries    *)
(* out Voting with messages.  The leader of a ballot                       *)
(*                                                                         *)
(*   1a  asks the acceptors to join the ballot;                            *)
(*   1b  hears from each the last vote that it cast;                       *)
(*   1c  announces values that those answers show to be safe;              *)
(*   2a  proposes one of the announced values;                             *)
(*   2b  and the acceptors vote for it.                                    *)
(*                                                                         *)
(* A message stays in msgs for ever, and need never be acted on: that      *)
(* covers loss, delay and duplication.                                     *)
(*                                                                         *)
(* After Leslie Lamport, "Byzantizing Paxos by Refinement" (DISC 2011),    *)
(* and his module PConProof.  PInvStrong and the repaired theorems are not *)
(* part of the published module.                                           *)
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
          mbal : Ballot \cup {-1}, mval : Value \cup {None}]
    \cup [type : {"1c"}, bal : Ballot, val : Value]
    \cup [type : {"2a"}, bal : Ballot, val : Value]
    \cup [type : {"2b"}, acc : Acceptor, bal : Ballot, val : Value]

VARIABLES maxBal,     \* maxBal[a]: the highest ballot that a has joined
          maxVBal,    \* maxVBal[a]: the ballot of a's last vote
          maxVVal,    \* maxVVal[a]: the value of that vote
          msgs        \* every message sent so far

vars == <<maxBal, maxVBal, maxVVal, msgs>>

sentMsgs(t, b) == {m \in msgs : m.type = t /\ m.bal = b}

\* The answers of acceptor a to the leader of ballot b.
Answers(a, b) == {m \in msgs : m.type = "1b" /\ m.acc = a /\ m.bal = b}

(***************************************************************************)
(* What the leader of b can tell from the answers of Q.  Either none of    *)
(* them reports a vote, or v was announced in a ballot that no reported    *)
(* vote is above, and the votes reported for that ballot are for v.        *)
(***************************************************************************)
ShowsSafeAt(Q, b, v) ==
  /\ \A a \in Q : Answers(a, b) # {}
  /\ \/ \A a \in Q : \A m \in Answers(a, b) : m.mbal = -1
     \/ \E n \in msgs :
          /\ n.type = "1c" /\ n.val = v
          /\ \A a \in Q : \A m \in Answers(a, b) :
               m.mbal <= n.bal /\ (m.mbal = n.bal => m.mval = v)

-----------------------------------------------------------------------------
Init ==
  /\ maxBal = [a \in Acceptor |-> -1]
  /\ maxVBal = [a \in Acceptor |-> -1]
  /\ maxVVal = [a \in Acceptor |-> None]
  /\ msgs = {}

Send(m) == msgs' = msgs \cup {m}

\* The leader opens ballot b.
Phase1a(b) ==
  /\ Send([type |-> "1a", bal |-> b])
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal>>

\* Acceptor a joins ballot b, and reports its last vote.
Phase1b(a, b) ==
  /\ b > maxBal[a]
  /\ sentMsgs("1a", b) # {}
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ Send([type |-> "1b", acc |-> a, bal |-> b,
           mbal |-> maxVBal[a], mval |-> maxVVal[a]])
  /\ UNCHANGED <<maxVBal, maxVVal>>

\* The leader announces that the values in S are safe at b.
Phase1c(b, S) ==
  /\ \A v \in S : \E Q \in Quorum : ShowsSafeAt(Q, b, v)
  /\ msgs' = msgs \cup {[type |-> "1c", bal |-> b, val |-> v] : v \in S}
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal>>

\* The leader makes the one proposal of ballot b.
Phase2a(b, v) ==
  /\ sentMsgs("2a", b) = {}
  /\ [type |-> "1c", bal |-> b, val |-> v] \in msgs
  /\ Send([type |-> "2a", bal |-> b, val |-> v])
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal>>

\* Acceptor a votes for the proposal of ballot b.
Phase2b(a, b) ==
  /\ b >= maxBal[a]
  /\ \E m \in sentMsgs("2a", b) :
       /\ maxVVal' = [maxVVal EXCEPT ![a] = m.val]
       /\ Send([type |-> "2b", acc |-> a, bal |-> b, val |-> m.val])
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ maxVBal' = [maxVBal EXCEPT ![a] = b]

Next ==
  \/ \E b \in Ballot : Phase1a(b)
  \/ \E a \in Acceptor, b \in Ballot : Phase1b(a, b)
  \/ \E b \in Ballot, S \in SUBSET Value : Phase1c(b, S)
  \/ \E b \in Ballot, v \in Value : Phase2a(b, v)
  \/ \E a \in Acceptor, b \in Ballot : Phase2b(a, b)

Spec == Init /\ [][Next]_vars

(***************************************************************************)
(* The algorithm was published as processes, one for each acceptor and one *)
(* for each ballot's leader.  NextDef says that they take the steps above. *)
(***************************************************************************)
AcceptorProcess(a) ==
  \E b \in Ballot :
    /\ maxBal' = [maxBal EXCEPT ![a] = b]
    /\ \/ /\ maxBal[a] < b /\ \E m \in msgs : m.type = "1a" /\ m.bal = b
          /\ Send([type |-> "1b", acc |-> a, bal |-> b,
                   mbal |-> maxVBal[a], mval |-> maxVVal[a]])
          /\ UNCHANGED <<maxVBal, maxVVal>>
       \/ \E m \in msgs :
            /\ m.type = "2a" /\ m.bal = b /\ maxBal[a] <= b
            /\ Send([type |-> "2b", acc |-> a, bal |-> b, val |-> m.val])
            /\ maxVBal' = [maxVBal EXCEPT ![a] = b]
            /\ maxVVal' = [maxVVal EXCEPT ![a] = m.val]

LeaderProcess(b) ==
  /\ \/ Send([type |-> "1a", bal |-> b])
     \/ \E S \in SUBSET {v \in Value : \E Q \in Quorum : ShowsSafeAt(Q, b, v)} :
          msgs' = msgs \cup [type : {"1c"}, bal : {b}, val : S]
     \/ \E v \in Value :
          /\ sentMsgs("2a", b) = {} /\ [type |-> "1c", bal |-> b, val |-> v] \in msgs
          /\ Send([type |-> "2a", bal |-> b, val |-> v])
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal>>

ProcessNext ==
  \/ \E a \in Acceptor : AcceptorProcess(a)
  \/ \E b \in Ballot : LeaderProcess(b)

-----------------------------------------------------------------------------
\* The mapping to Voting: a vote is a 2b message, and maxBal is itself.

votes == [a \in Acceptor |->
            {<<m.bal, m.val>> : m \in {n \in msgs : n.type = "2b" /\ n.acc = a}}]

V == INSTANCE Voting

VotedFor(a, b, v) == V!VotedFor(a, b, v)
DidNotVoteIn(a, b) == V!DidNotVoteIn(a, b)
SafeAt(b, v) == V!SafeAt(b, v)

Refines == V!Spec

chosen ==
  {v \in Value : \E b \in Ballot : \E Q \in Quorum : \A a \in Q :
     \E m \in msgs : m.type = "2b" /\ m.acc = a /\ m.bal = b /\ m.val = v}

Agreement == \A v, w \in chosen : v = w

\* What a leader concludes from a quorum's answers is true.
ShowsSafe == \A Q \in Quorum, b \in Ballot, v \in Value :
               ShowsSafeAt(Q, b, v) => SafeAt(b, v)

-----------------------------------------------------------------------------
\* The published invariant.  It holds in every reachable state, but it is
\* not inductive.

TypeOK ==
  /\ maxBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVVal \in [Acceptor -> Value \cup {None}]
  /\ msgs \subseteq Message

\* An acceptor remembers a real vote, and cast none between it and maxBal.
PAccInv ==
  \A a \in Acceptor :
    /\ maxBal[a] >= maxVBal[a]
    /\ \A b \in (maxVBal[a] + 1)..(maxBal[a] - 1) : DidNotVoteIn(a, b)
    /\ maxVBal[a] # -1 => VotedFor(a, maxVBal[a], maxVVal[a])

\* The sender of an answer has joined its ballot, and cast no vote between
\* the one that it reports and that ballot.
P1bInv ==
  \A m \in msgs : m.type = "1b" =>
    /\ maxBal[m.acc] >= m.bal
    /\ m.bal > m.mbal
    /\ \A b \in (m.mbal + 1)..(m.bal - 1) : DidNotVoteIn(m.acc, b)

\* An announced value is safe.
P1cInv == \A m \in msgs : m.type = "1c" => SafeAt(m.bal, m.val)

\* A proposed value was announced.
P2aInv ==
  \A m \in msgs : m.type = "2a" =>
    \E n \in msgs : n.type = "1c" /\ n.bal = m.bal /\ n.val = m.val

PInv == TypeOK /\ PAccInv /\ P1bInv /\ P1cInv /\ P2aInv

-----------------------------------------------------------------------------
\* Four more conjuncts make it inductive, and none of them can be left out.

\* The vote that an acceptor remembers is its highest.
VotesBelowMax == \A m \in msgs : m.type = "2b" => m.bal <= maxVBal[m.acc]

\* An answer reports a vote that was cast.
ReportsAreVotes ==
  \A m \in msgs : (m.type = "1b" /\ m.mbal # -1) => VotedFor(m.acc, m.mbal, m.mval)

\* A vote is for a proposal of its ballot.
VotesAreProposed ==
  \A m \in msgs : m.type = "2b" => [type |-> "2a", bal |-> m.bal, val |-> m.val] \in msgs

\* A ballot has at most one proposal.
OneProposal ==
  \A m, n \in msgs : (m.type = "2a" /\ n.type = "2a" /\ m.bal = n.bal) => m.val = n.val

PInvStrong == PInv /\ VotesBelowMax /\ ReportsAreVotes /\ VotesAreProposed /\ OneProposal

-----------------------------------------------------------------------------
\* The safety theorems as published.

THEOREM NextDef == ProcessNext <=> Next

\* False: the hypotheses let an answer report a value that was never voted for.
THEOREM PT1 == TypeOK /\ P1bInv /\ P1cInv => ShowsSafe

THEOREM Invariance == Spec => []PInv

THEOREM Implementation == Spec => Refines

THEOREM SameChosen == Spec => [](chosen = V!chosen)

\* The repaired forms.  Each is a fact about one state or one step.

THEOREM PT1Repaired == PInvStrong => ShowsSafe

THEOREM InitImpliesInv == Init => PInvStrong

THEOREM InductiveInvariance == PInvStrong /\ [Next]_vars => PInvStrong'

THEOREM StepSimulation == PInvStrong /\ [Next]_vars => [V!Next]_<<votes, maxBal>>

THEOREM InvImpliesAgreement == PInvStrong => Agreement

-----------------------------------------------------------------------------
\* Liveness.

\* Ballot b is still to be opened and will be the last; its leader opens it
\* and proposes when it can, and the acceptors of Q keep responding.
Undisturbed(b, Q) ==
  /\ \A m \in msgs : m.type = "1a" => m.bal < b
  /\ \A c \in Ballot : c > b => [][~Phase1a(c)]_vars
  /\ WF_vars(Phase1a(b))
  /\ WF_vars(\E v \in Value : Phase2a(b, v))
  /\ \A a \in Q : WF_vars(Phase1b(a, b)) /\ WF_vars(Phase2b(a, b))

\* As published, and false: nothing makes the leader announce a value.
THEOREM Liveness ==
  Spec => \A b \in Ballot, Q \in Quorum : Undisturbed(b, Q) ~> (chosen # {})

THEOREM LivenessRepaired ==
  Spec => \A b \in Ballot, Q \in Quorum :
            (Undisturbed(b, Q) /\ WF_vars(\E S \in SUBSET Value : Phase1c(b, S)))
              ~> (chosen # {})
=============================================================================
