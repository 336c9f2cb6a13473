---- MODULE FalseOfShapes ----
\* Every theorem is false, or has no value, for some S and T. Most write one value in two ways, or two in one.
EXTENDS Integers, Sequences, FiniteSets, FiniteSetsExt
CONSTANTS S, T
VARIABLES x, y

THEOREM [i \in {1} |-> Cardinality(Nat)] \in [{1} -> Int]
THEOREM Cardinality({{1}, {1, 1}, 1..1}) + 0 = 3
THEOREM Cardinality({<<1>>, [i \in {1} |-> 1]}) + 0 = 2
THEOREM Cardinality({<<>>} \cup [{} -> S] \cup Seq({})) + 0 > 1
THEOREM \A e \in S : Cardinality({{e}} \cup {{1}}) + 0 = 2
THEOREM \E U \in SUBSET (S \cup {1}) : 1 \in U /\ \A e \in S : e \notin U
THEOREM \E U \in SUBSET ({<<1>>} \cup [{1} -> {1}]) : <<1>> \in U /\ \A g \in [{1} -> {1}] : g \notin U
THEOREM \E U \in SUBSET (SUBSET {1} \cup {{1}, {"a"}}) : {1} \in U /\ \A V \in SUBSET {1} : V \notin U
THEOREM \A g, h \in UNION {[U -> {0}] : U \in SUBSET S} : g = h
THEOREM x \in UNION {[U -> {0}] : U \in SUBSET S} /\ y \in UNION {[U -> {0}] : U \in SUBSET S} => x = y
THEOREM x \in Nat /\ x' \in UNION {[1..n -> {0}] : n \in 1..2} \cup {3} /\ y' \in UNION {[1..n -> {0}] : n \in 1..2} => x' = 3 \/ x' = y'
THEOREM \A g \in [{1, "a"} -> BOOLEAN] : g[1] = g["a"]
THEOREM \A g \in [{<<1>>, <<1, 2>>} -> BOOLEAN] : g[<<1>>] = g[<<1, 2>>]
THEOREM \A g \in [{[k |-> "a"], [k |-> "b"]} -> BOOLEAN] : g[[k |-> "a"]] = g[[k |-> "b"]]
THEOREM \A g \in [{"a"} -> Nat] \cup [{"b"} -> Nat] : "a" \in DOMAIN g
THEOREM \A g \in [{[k |-> 1]} -> Nat] \cup [{[l |-> 1]} -> Nat] : [k |-> 1] \in DOMAIN g
THEOREM x \in [{"a"} -> Nat] \cup [{"b"} -> Nat] => "a" \in DOMAIN x
THEOREM \A n \in Int : \E m \in Int : 0 * m = n
THEOREM \A n \in Int : \E m \in Int : n - (1 - 2 * m) = 0
THEOREM (CHOOSE n \in Int : \A m \in Int : m <= n) \in Int
THEOREM \A U \in SUBSET Int : U # {} /\ (\A n \in U : n < 5) => Min(U) \in U
THEOREM (CHOOSE v : v \notin S) # (CHOOSE v : v \notin T)
THEOREM (CHOOSE v : v \notin S) = (CHOOSE v : v \notin T)
THEOREM \E U : \A v : v \in U
THEOREM MapThenSumSet(LAMBDA e : 1, {"a"}) = MapThenSumSet(LAMBDA e : 1, {"a"} \cup {"b"})
THEOREM Cardinality({"a"} \ S) + 0 = Cardinality({"b"} \ S)
====
