---- MODULE FalseOfCounts ----
\* Every theorem is false, or has no value, for some S and T.
EXTENDS Integers, FiniteSets, FiniteSetsExt, Bags, Functions
CONSTANTS S, T
ASSUME IsFiniteSet(S)
VARIABLES a, b, w
Parts == a \subseteq S /\ b \subseteq S
Weighed == a \subseteq S /\ w \in [S -> Int]
Total(g, U) == FoldSet(LAMBDA e, sum : sum + g[e], 0, U)
Bagged == DOMAIN a \subseteq S /\ DOMAIN b \subseteq S /\ IsABag(a) /\ IsABag(b)

THEOREM Parts => \A e \in S : Cardinality(a \cup {e}) = Cardinality(a) + 1
THEOREM Parts => \A e \in S : Cardinality(a \ {e}) = Cardinality(a) - 1
THEOREM Parts => \A d, e \in S \ a : Cardinality(a \cup {d, e}) = Cardinality(a) + 2
THEOREM Parts => Cardinality(a \cup b) = Cardinality(a) + Cardinality(b)
THEOREM Parts /\ Cardinality(a) = Cardinality(b) => a = b
THEOREM Parts /\ Cardinality(a) + Cardinality(b) >= Cardinality(S) => a \cap b # {}
THEOREM Parts => Cardinality(a) - Cardinality(b) < 7
THEOREM Parts => Cardinality(a \X b) = Cardinality(a) + 0
THEOREM Parts => Cardinality({<<e, 1>> : e \in a} \cup {[k |-> e] : e \in a}) = Cardinality(a) + 0
THEOREM Parts => Cardinality(SUBSET a) = Cardinality(a) + 1
THEOREM Weighed => Cardinality({w[e] : e \in a}) = Cardinality(a) + 0
THEOREM Cardinality(S \cup {1}) = Cardinality(S) + 1
THEOREM Cardinality(S \cup {{}}) = Cardinality(S) + 1
THEOREM \A m, n \in Int : Cardinality(m..n) = n - m + 1
THEOREM \A n \in Nat : \A U \in SUBSET (0..n) : Cardinality(U) <= n
THEOREM \A U \in SUBSET (1..9) : Cardinality(U) < 9
THEOREM Cardinality(Nat \ {0}) + 1 = Cardinality(Nat)
THEOREM \A U \in SUBSET T : IsFiniteSet(U) => Cardinality(U) < 9
THEOREM \A U \in SUBSET Nat : IsFiniteSet(U)
THEOREM \A U \in SUBSET Int : (\A n \in U : n < 9) => IsFiniteSet(U)
THEOREM \A U \in SUBSET T : IsFiniteSet(U \cap S) => IsFiniteSet(U)
THEOREM \A g \in [S -> SUBSET T] : IsFiniteSet(UNION {g[e] : e \in S})
THEOREM IsFiniteSet(UNION {1..n : n \in Nat})
THEOREM IsFiniteSet([T -> S])
THEOREM IsFiniteSet(S \X T) => IsFiniteSet(T)
THEOREM IsFiniteSet({0 : e \in T}) => IsFiniteSet(T)
THEOREM IsFiniteSet(T \ S)
THEOREM \A U \in SUBSET Nat : U # {} => Max(U) \in U
THEOREM Weighed => Total(w, a) <= Total(w, S)
THEOREM Weighed => \A e \in S : Total(w, a \cup {e}) = Total(w, a) + w[e]
THEOREM Weighed => \A e \in S : Total([w EXCEPT ![e] = @ + 1], a) = Total(w, a) + 1
THEOREM Weighed /\ Total(w, a) = 0 => \A e \in a : w[e] = 0
THEOREM Weighed => \A e \in a : w[e] <= Total(w, a)
THEOREM Weighed => Total(w, a) = SumSet({w[e] : e \in a})
THEOREM Weighed => FoldSet(LAMBDA e, sum : sum - w[e], 0, a) = Total(w, a)
THEOREM Weighed => FoldSet(LAMBDA e, sum : e + 1, 0, {1, 2}) = 5
THEOREM Weighed => FoldSet(LAMBDA e, sum : IF w[e] > 0 THEN sum + 1 ELSE sum, 5, a) <= Cardinality(a) + 4
THEOREM \A m, n \in Int : FoldSet(LAMBDA e, sum : sum + m, 0, S) = FoldSet(LAMBDA e, sum : sum + n, 0, S)
THEOREM \A m, n \in Int : SumSet({m, n}) = m + n
THEOREM SumSet({n \in Nat : n > 0}) > 0
THEOREM Bagged => (a (-) b) (+) b = a
THEOREM Bagged => BagCardinality(a) = Cardinality(DOMAIN a)
THEOREM Bagged => \A e \in S : BagCardinality(a (-) SetToBag({e})) = BagCardinality(a) - 1
THEOREM Bagged /\ a \sqsubseteq b => BagToSet(a) = BagToSet(b)
====
