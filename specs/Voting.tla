------------------------------- MODULE Voting -------------------------------
(***************************************************************************)
(* The idea of Paxos, without messages.  Acceptors vote in numbered        *)
(* ballots, and a value is chosen when a quorum has voted for it in one    *)
(* ballot.  Each acceptor may look at the state of all the others, and     *)
(* votes only for a value that no earlier ballot can contradict.           *)
(*                                                                         *)
(* After Leslie Lamport, "Byzantizing Paxos by Refinement" (DISC 2011).    *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS Value,      \* what may be chosen
          Acceptor,   \* who votes
          Quorum      \* the sets of acceptors that are enough to choose

ASSUME QA == /\ \A Q \in Quorum : Q \subseteq Acceptor
             /\ \A Q1, Q2 \in Quorum : Q1 \cap Q2 # {}

\* Only progress needs this.
ASSUME ValueNonempty == Value # {}

Ballot == Nat         \* -1 stands for "no ballot yet"

VARIABLES votes,      \* votes[a]: the pairs <<ballot, value>> that a has cast
          maxBal      \* maxBal[a]: a votes in no ballot below this one

vars == <<votes, maxBal>>

VotedFor(a, b, v) == <<b, v>> \in votes[a]

DidNotVoteIn(a, b) == \A v \in Value : ~VotedFor(a, b, v)

\* Any vote of a in ballot b is for v.
VotedOnlyFor(a, b, v) == \A w \in Value : VotedFor(a, b, w) => w = v

ChosenIn(b, v) == \E Q \in Quorum : \A a \in Q : VotedFor(a, b, v)

chosen == {v \in Value : \E b \in Ballot : ChosenIn(b, v)}

(***************************************************************************)
(* SafeAt(b, v): no ballot below b has chosen, or ever will choose, a      *)
(* value other than v.  The evidence is a quorum that has left those       *)
(* ballots behind and has been silent since some ballot c.  Unless c is    *)
(* -1, v must be safe at c too, and the quorum's votes in c must be for v. *)
(***************************************************************************)
SafeAt(b, v) ==
  LET SA[n \in Ballot] ==
        \/ n = 0
        \/ \E Q \in Quorum :
             /\ \A a \in Q : maxBal[a] >= n
             /\ \E c \in -1..(n - 1) :
                  /\ c # -1 => (SA[c] /\ \A a \in Q : VotedOnlyFor(a, c, v))
                  /\ \A a \in Q : \A d \in (c + 1)..(n - 1) : DidNotVoteIn(a, d)
  IN  SA[b]

-----------------------------------------------------------------------------
Init ==
  /\ votes = [a \in Acceptor |-> {}]
  /\ maxBal = [a \in Acceptor |-> -1]

\* Acceptor a gives up all ballots below b.
IncreaseMaxBal(a, b) ==
  /\ b > maxBal[a]
  /\ maxBal' = [maxBal EXCEPT ![a] = b]
  /\ UNCHANGED votes

\* Acceptor a casts its one vote of ballot b.
VoteFor(a, b, v) ==
  /\ b >= maxBal[a]
  /\ DidNotVoteIn(a, b)
  /\ \A other \in Acceptor \ {a} : VotedOnlyFor(other, b, v)
  /\ SafeAt(b, v)
  /\ votes' = [votes EXCEPT ![a] = @ \cup {<<b, v>>}]
  /\ maxBal' = [maxBal EXCEPT ![a] = b]

BallotAction(a, b) == IncreaseMaxBal(a, b) \/ \E v \in Value : VoteFor(a, b, v)

Next == \E a \in Acceptor, b \in Ballot : BallotAction(a, b)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Safety.

TypeOK ==
  /\ votes \in [Acceptor -> SUBSET (Ballot \X Value)]
  /\ maxBal \in [Acceptor -> Ballot \cup {-1}]

\* An acceptor has one vote in a ballot.
VInv1 == \A a \in Acceptor, b \in Ballot, v \in Value :
           VotedFor(a, b, v) => VotedOnlyFor(a, b, v)

\* Every vote is for a safe value.
VInv2 == \A a \in Acceptor, b \in Ballot, v \in Value :
           VotedFor(a, b, v) => SafeAt(b, v)

\* All votes of a ballot are for the same value.  This includes VInv1.
VInv3 == \A a, other \in Acceptor, b \in Ballot, v \in Value :
           VotedFor(a, b, v) => VotedOnlyFor(other, b, v)

\* No acceptor has voted above its maxBal.
VInv4 == \A a \in Acceptor, b \in Ballot : b > maxBal[a] => DidNotVoteIn(a, b)

VInv == TypeOK /\ VInv2 /\ VInv3 /\ VInv4

Agreement == \A v, w \in chosen : v = w

C == INSTANCE Consensus

Refines == C!Spec

THEOREM VInv3ImpliesVInv1 == TypeOK /\ VInv3 => VInv1

\* A safe value is the only one that an earlier ballot can have chosen.
THEOREM VT0 ==
  TypeOK /\ VInv1 /\ VInv2 =>
    \A b, c \in Ballot, v, w \in Value :
      (c < b /\ SafeAt(b, v) /\ ChosenIn(c, w)) => v = w

THEOREM VT1 == TypeOK /\ VInv1 /\ VInv2 => Agreement

THEOREM InitImpliesInv == Init => VInv

THEOREM InductiveInvariance == VInv /\ [Next]_vars => VInv'

THEOREM VT2 == Spec => []VInv

THEOREM VT3 == Spec => Refines

-----------------------------------------------------------------------------
\* Liveness.

\* A quorum that has reached a ballot is never left without a safe value.
THEOREM VT4 ==
  TypeOK /\ VInv2 /\ VInv3 =>
    \A Q \in Quorum, b \in Ballot :
      (\A a \in Q : maxBal[a] >= b) => \E v \in Value : SafeAt(b, v)

\* Some quorum keeps working on one ballot, and never goes beyond it.
LiveAssumption ==
  \E Q \in Quorum, b \in Ballot :
    /\ \A a \in Q : WF_vars(BallotAction(a, b))
    /\ [][\A a \in Q, c \in Ballot : c > b => ~BallotAction(a, c)]_vars

LiveSpec == Spec /\ LiveAssumption

THEOREM Liveness == LiveSpec => C!LiveSpec
=============================================================================
