---- MODULE Relation ----
\* A relation on S is a function from S \X S to BOOLEAN. Each ...Under form takes an operator instead.
EXTENDS Naturals, FiniteSets
LOCAL INSTANCE FiniteSetsExt

IsReflexiveUnder(op(_, _), S)     == \A a \in S : op(a, a)
IsIrreflexiveUnder(op(_, _), S)   == ~ \E a \in S : op(a, a)
IsSymmetricUnder(op(_, _), S)     == \A a, b \in S : op(a, b) => op(b, a)
IsAsymmetricUnder(op(_, _), S)    == \A a, b \in S : op(a, b) => ~op(b, a)
IsAntiSymmetricUnder(op(_, _), S) == \A a, b \in S : a # b /\ op(a, b) => ~op(b, a)
IsTransitiveUnder(op(_, _), S)    == \A a, b \in S : op(a, b) => \A c \in S : op(b, c) => op(a, c)
LOCAL Compares(op(_, _), S)       == \A a, b \in S : a = b \/ op(a, b) \/ op(b, a)

IsStrictlyPartiallyOrderedUnder(op(_, _), S) == IsAsymmetricUnder(op, S) /\ IsTransitiveUnder(op, S)
IsStrictlyTotallyOrderedUnder(op(_, _), S)   == IsStrictlyPartiallyOrderedUnder(op, S) /\ Compares(op, S)
IsPartiallyOrderedUnder(op(_, _), S) ==
  IsReflexiveUnder(op, S) /\ IsAntiSymmetricUnder(op, S) /\ IsTransitiveUnder(op, S)
IsTotallyOrderedUnder(op(_, _), S) == IsPartiallyOrderedUnder(op, S) /\ Compares(op, S)

IsReflexive(R, S)                == IsReflexiveUnder(LAMBDA a, b : R[a, b], S)
IsIrreflexive(R, S)              == IsIrreflexiveUnder(LAMBDA a, b : R[a, b], S)
IsSymmetric(R, S)                == IsSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAsymmetric(R, S)               == IsAsymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAntiSymmetric(R, S)            == IsAntiSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsTransitive(R, S)               == IsTransitiveUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyPartiallyOrdered(R, S) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyTotallyOrdered(R, S)   == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsPartiallyOrdered(R, S)         == IsPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsTotallyOrdered(R, S)           == IsTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)

\* Warshall's algorithm.
TransitiveClosure(R, S) ==
  FoldSet(LAMBDA via, T : [a, b \in S |-> T[a, b] \/ (T[a, via] /\ T[via, b])], [a, b \in S |-> R[a, b]], S)
ReflexiveTransitiveClosure(R, S) == TransitiveClosure([a, b \in S |-> a = b \/ R[a, b]], S)
IsConnected(R, S)                == Range(ReflexiveTransitiveClosure(R, S)) \subseteq {TRUE}
====
