-------------------------------- MODULE BPCon --------------------------------
(***************************************************************************)
(* Byzantine Paxos consensus.  The correct acceptors carry out PCon,       *)
(* although the leaders and some fake acceptors may send what they like.   *)
(* No one can forge a message of a correct acceptor.  Two things change:   *)
(*                                                                         *)
(*  - An acceptor does not trust a 1c message.  It checks the value        *)
(*    against the 1b messages that it knows to have been sent.             *)
(*  - No leader sends 2a.  Each acceptor vouches for one value a ballot    *)
(*    in a 2av message, and a quorum of those is the ballot's proposal.    *)
(*                                                                         *)
(* After Leslie Lamport, "Byzantizing Paxos by Refinement" (DISC 2011),    *)
(* and his module BPConProof.  It generalises the algorithm of Miguel      *)
(* Castro and Barbara Liskov.                                              *)
(***************************************************************************)
EXTENDS Integers, FiniteSets

CONSTANTS Value,          \* what may be chosen
          Acceptor,       \* the correct acceptors
          FakeAcceptor,   \* the Byzantine ones
          ByzQuorum,      \* sets of both kinds; any two share a correct acceptor
          WeakQuorum      \* sets of both kinds; each has a correct acceptor

ByzAcceptor == Acceptor \cup FakeAcceptor

ASSUME BQA == /\ Acceptor \cap FakeAcceptor = {}
              /\ \A Q \in ByzQuorum : Q \subseteq ByzAcceptor
              /\ \A Q1, Q2 \in ByzQuorum : Q1 \cap Q2 \cap Acceptor # {}
              /\ \A Q \in WeakQuorum : Q \subseteq ByzAcceptor /\ Q \cap Acceptor # {}

\* Only progress needs this: the correct acceptors can do without the others.
ASSUME BQLA == /\ \E Q \in ByzQuorum : Q \subseteq Acceptor
               /\ \E Q \in WeakQuorum : Q \subseteq Acceptor

Ballot == Nat             \* -1 stands for "no ballot yet"

None == CHOOSE v : v \notin Value

1aMessage == [type : {"1a"}, bal : Ballot]
1bMessage == [type : {"1b"}, acc : ByzAcceptor, bal : Ballot,
              mbal : Ballot \cup {-1}, mval : Value \cup {None},
              m2av : SUBSET [val : Value, bal : Ballot]]
1cMessage == [type : {"1c"}, bal : Ballot, val : Value]
2avMessage == [type : {"2av"}, acc : ByzAcceptor, bal : Ballot, val : Value]
2bMessage == [type : {"2b"}, acc : ByzAcceptor, bal : Ballot, val : Value]

BMessage == 1aMessage \cup 1bMessage \cup 1cMessage \cup 2avMessage \cup 2bMessage

VARIABLES maxBal,     \* maxBal[a]: the highest ballot that a has acted in
          maxVBal,    \* maxVBal[a]: the ballot of a's last vote
          maxVVal,    \* maxVVal[a]: the value of that vote
          2avSent,    \* 2avSent[a]: for each value, the last ballot in which a vouched for it
          knowsSent,  \* knowsSent[a]: the 1b messages that a knows were sent
          bmsgs       \* every message sent so far

vars == <<maxBal, maxVBal, maxVVal, 2avSent, knowsSent, bmsgs>>

sentMsgs(t, b) == {m \in bmsgs : m.type = t /\ m.bal = b}

\* The answers of acceptor s in ballot b, as far as acceptor a knows them.
KnownAnswers(a, s, b) == {m \in knowsSent[a] : m.acc = s /\ m.bal = b}

(***************************************************************************)
(* The Byzantine counterpart of PCon's ShowsSafeAt.  Either a quorum       *)
(* reports no vote, or there is a ballot c such that a quorum reports no   *)
(* vote above c and only v in c, and a weak quorum, so at least one        *)
(* correct acceptor, has vouched for v in c or later.                      *)
(***************************************************************************)
KnowsSafeAt(a, b, v) ==
  \/ \E Q \in ByzQuorum : \A s \in Q : \E m \in KnownAnswers(a, s, b) : m.mbal = -1
  \/ \E c \in 0..(b - 1) :
       /\ \E Q \in ByzQuorum : \A s \in Q : \E m \in KnownAnswers(a, s, b) :
            m.mbal <= c /\ (m.mbal = c => m.mval = v)
       /\ \E Q \in WeakQuorum : \A s \in Q : \E m \in KnownAnswers(a, s, b) :
            \E r \in m.m2av : r.val = v /\ r.bal >= c

\* Acceptor s has sent a message of type t, 2av or 2b, for v in ballot b.
Sent(t, s, b, v) == \E m \in bmsgs : m.type = t /\ m.acc = s /\ m.bal = b /\ m.val = v

-----------------------------------------------------------------------------
Init ==
  /\ maxBal = [a \in Acceptor |-> -1]
  /\ maxVBal = [a \in Acceptor |-> -1]
  /\ maxVVal = [a \in Acceptor |-> None]
  /\ 2avSent = [a \in Acceptor |-> {}]
  /\ knowsSent = [a \in Acceptor |-> {}]
  /\ bmsgs = {}

Send(m) == bmsgs' = bmsgs \cup {m}

\* The leader opens ballot b.
Phase1a(b) ==
  /\ Send([type |-> "1a", bal |-> b])
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal, 2avSent, knowsSent>>

\* Acceptor a joins ballot b, and reports its last vote and what it vouched for.
Phase1b(a, b) ==
  /\ b > maxBal[a]
  /\ sentMsgs("1a", b) # {}
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ Send([type |-> "1b", acc |-> a, bal |-> b,
           mbal |-> maxVBal[a], mval |-> maxVVal[a], m2av |-> 2avSent[a]])
  /\ UNCHANGED <<maxVBal, maxVVal, 2avSent, knowsSent>>

\* The leader, who may be malicious, announces any values at all.
Phase1c(b) ==
  /\ \E S \in SUBSET Value :
       bmsgs' = bmsgs \cup {[type |-> "1c", bal |-> b, val |-> v] : v \in S}
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal, 2avSent, knowsSent>>

\* Acceptor a finds out, by means left open, that some 1b messages were sent.
LearnsSent(a, b) ==
  /\ \E S \in SUBSET sentMsgs("1b", b) : knowsSent' = [knowsSent EXCEPT ![a] = @ \cup S]
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal, 2avSent, bmsgs>>

\* Acceptor a vouches, once in ballot b, for an announced value that it has checked.
Phase2av(a, b) ==
  /\ b >= maxBal[a]
  /\ \A r \in 2avSent[a] : r.bal < b
  /\ \E m \in sentMsgs("1c", b) :
       /\ KnowsSafeAt(a, b, m.val)
       /\ Send([type |-> "2av", acc |-> a, bal |-> b, val |-> m.val])
       /\ 2avSent' = [2avSent EXCEPT ![a] =
                        {r \in @ : r.val # m.val} \cup {[val |-> m.val, bal |-> b]}]
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ UNCHANGED <<maxVBal, maxVVal, knowsSent>>

\* Acceptor a votes for a value that a quorum has vouched for.
Phase2b(a, b) ==
  /\ b >= maxBal[a]
  /\ \E v \in Value :
       /\ \E Q \in ByzQuorum : \A s \in Q : Sent("2av", s, b, v)
       /\ Send([type |-> "2b", acc |-> a, bal |-> b, val |-> v])
       /\ maxVVal' = [maxVVal EXCEPT ![a] = v]
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ maxVBal' = [maxVBal EXCEPT ![a] = b]
  /\ UNCHANGED <<2avSent, knowsSent>>

\* A fake acceptor sends any acceptor's kind of message, but in its own name.
FakingAcceptor(f) ==
  /\ \E m \in 1bMessage \cup 2avMessage \cup 2bMessage : m.acc = f /\ Send(m)
  /\ UNCHANGED <<maxBal, maxVBal, maxVVal, 2avSent, knowsSent>>

Next ==
  \/ \E b \in Ballot : Phase1a(b)
  \/ \E a \in Acceptor, b \in Ballot : Phase1b(a, b)
  \/ \E b \in Ballot : Phase1c(b)
  \/ \E a \in Acceptor, b \in Ballot : LearnsSent(a, b)
  \/ \E a \in Acceptor, b \in Ballot : Phase2av(a, b)
  \/ \E a \in Acceptor, b \in Ballot : Phase2b(a, b)
  \/ \E f \in FakeAcceptor : FakingAcceptor(f)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* The mapping to PCon leaves out the fake acceptors and all that they send.

Quorum == {Q \cap Acceptor : Q \in ByzQuorum}

msgsOfType(t) == {m \in bmsgs : m.type = t}

acceptorMsgsOfType(t) == {m \in bmsgs : m.type = t /\ m.acc \in Acceptor}

1bmsgs == {[type |-> "1b", acc |-> m.acc, bal |-> m.bal, mbal |-> m.mbal, mval |-> m.mval] :
             m \in acceptorMsgsOfType("1b")}

\* An announcement counts once a correct acceptor can check it.
1cmsgs == {m \in msgsOfType("1c") : \E a \in Acceptor : KnowsSafeAt(a, m.bal, m.val)}

\* A value is proposed once the correct part of a quorum has vouched for it.
2amsgs == {m \in [type : {"2a"}, bal : Ballot, val : Value] :
             \E Q \in Quorum : \A a \in Q : Sent("2av", a, m.bal, m.val)}

msgs == msgsOfType("1a") \cup 1bmsgs \cup 1cmsgs \cup 2amsgs \cup acceptorMsgsOfType("2b")

MaxBallot(S) == IF S = {} THEN -1 ELSE CHOOSE b \in S : \A c \in S : b >= c

1bOr2bMsgs == {m \in bmsgs : m.type \in {"1b", "2b"}}

\* Phase2av raises maxBal, which PCon's acceptors do only with a 1b or a 2b.
PmaxBal == [a \in Acceptor |-> MaxBallot({m.bal : m \in {n \in 1bOr2bMsgs : n.acc = a}})]

P == INSTANCE PCon WITH maxBal <- PmaxBal

Refines == P!Spec

\* As published: the votes of a quorum that has only correct acceptors.
chosen == {v \in Value : \E b \in Ballot : \E Q \in ByzQuorum : \A s \in Q :
             s \in Acceptor /\ Sent("2b", s, b, v)}

\* A learner cannot tell who is correct, and believes the votes of any quorum.
\* Once the correct members have voted, the fake ones can supply the rest.
learnable == {v \in Value : \E b \in Ballot : \E Q \in ByzQuorum : \A s \in Q :
                s \in Acceptor => Sent("2b", s, b, v)}

Agreement == \A v, w \in learnable : v = w

-----------------------------------------------------------------------------
\* The inductive invariant from which the refinement follows.

TypeOK ==
  /\ maxBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVBal \in [Acceptor -> Ballot \cup {-1}]
  /\ maxVVal \in [Acceptor -> Value \cup {None}]
  /\ 2avSent \in [Acceptor -> SUBSET [val : Value, bal : Ballot]]
  /\ knowsSent \in [Acceptor -> SUBSET 1bMessage]
  /\ bmsgs \subseteq BMessage

Announced(b, v) == [type |-> "1c", bal |-> b, val |-> v] \in msgs

\* PmaxBal takes the maximum of a finite set.
bmsgsFinite == IsFiniteSet(1bOr2bMsgs)

\* What a correct acceptor says it vouched for was announced.
1bInv1 ==
  \A m \in bmsgs : (m.type = "1b" /\ m.acc \in Acceptor) =>
    \A r \in m.m2av : Announced(r.bal, r.val)

\* A correct acceptor answers once in a ballot.
1bInv2 ==
  \A m, n \in bmsgs :
    (m.type = "1b" /\ n.type = "1b" /\ m.acc = n.acc /\ m.bal = n.bal /\ m.acc \in Acceptor)
      => m = n

\* A correct acceptor has sent nothing above its maxBal.
maxBalInv ==
  \A m \in bmsgs :
    (m.type \in {"1b", "2av", "2b"} /\ m.acc \in Acceptor) => m.bal <= maxBal[m.acc]

\* A correct acceptor vouches once in a ballot,
2avInv1 ==
  \A m, n \in bmsgs :
    (m.type = "2av" /\ n.type = "2av" /\ m.acc = n.acc /\ m.bal = n.bal /\ m.acc \in Acceptor)
      => m = n

\* remembers that it did, then or later,
2avInv2 ==
  \A m \in bmsgs : (m.type = "2av" /\ m.acc \in Acceptor) =>
    \E r \in 2avSent[m.acc] : r.val = m.val /\ r.bal >= m.bal

\* and does so only for an announced value.
2avInv3 ==
  \A m \in bmsgs : (m.type = "2av" /\ m.acc \in Acceptor) => Announced(m.bal, m.val)

\* What an acceptor remembers vouching for was announced, and is not above maxBal.
accInv ==
  \A a \in Acceptor : \A r \in 2avSent[a] : r.bal <= maxBal[a] /\ Announced(r.bal, r.val)

\* What an acceptor knows to have been sent was sent.
knowsSentInv == \A a \in Acceptor : knowsSent[a] \subseteq msgsOfType("1b")

Inv == /\ TypeOK /\ bmsgsFinite /\ 1bInv1 /\ 1bInv2 /\ maxBalInv
       /\ 2avInv1 /\ 2avInv2 /\ 2avInv3 /\ accInv /\ knowsSentInv

-----------------------------------------------------------------------------
THEOREM QuorumTheorem == \A Q1, Q2 \in Quorum : Q1 \subseteq Acceptor /\ Q1 \cap Q2 # {}

THEOREM InductiveInvariance == Inv /\ [Next]_vars => Inv'

THEOREM Invariance == Spec => []Inv

THEOREM Implementation == Spec => Refines

THEOREM ChosenInPCon == TypeOK => chosen \subseteq learnable /\ learnable = P!chosen

\* Inv alone does not give Agreement: that comes from PCon, through the mapping.
THEOREM InvImpliesAgreement == Inv /\ P!PInvStrong => Agreement
=============================================================================
