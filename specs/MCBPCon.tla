---- MODULE MCBPCon ----
\* BPCon at fixed sizes: the configuration puts these for Ballot and the quorums.
EXTENDS BPCon

CONSTANTS BallotCount, QuorumSize, WeakQuorumSize

MCBallot == 0..(BallotCount - 1)
MCByzQuorum == {Q \in SUBSET ByzAcceptor : Cardinality(Q) >= QuorumSize}
MCWeakQuorum == {Q \in SUBSET ByzAcceptor : Cardinality(Q) >= WeakQuorumSize}

\* For the instantiated modules, which thus follow any other override of Ballot.
MCSameBallot == Ballot
====
