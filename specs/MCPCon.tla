---- MODULE MCPCon ----
\* PCon at fixed sizes: the configuration puts these for Ballot and Quorum.
EXTENDS PCon, FiniteSets

CONSTANTS BallotCount, QuorumSize

MCBallot == 0..(BallotCount - 1)
MCQuorum == {Q \in SUBSET Acceptor : Cardinality(Q) >= QuorumSize}

\* For the instantiated modules, which thus follow any other override of Ballot.
MCSameBallot == Ballot
====
