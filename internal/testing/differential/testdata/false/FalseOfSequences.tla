---- MODULE FalseOfSequences ----
\* Every theorem is false, or has no value, for some S.
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT S
VARIABLES s, t, f
Typed == s \in Seq(S) /\ t \in Seq(S)
Numbers == s \in Seq(Int) /\ t \in Seq(Int)
Positive(n) == n > 0
Items(q) == {q[i] : i \in DOMAIN q}

THEOREM Typed => s \o t = t \o s
THEOREM Typed => Len(Tail(s)) = Len(s) - 1
THEOREM Typed => Head(s) \in S
THEOREM Typed => \A m, n \in 1..Len(s) : Len(SubSeq(s, m, n)) = n - m + 1
THEOREM Typed => SubSeq(s, 0, Len(s)) \in Seq(S)
THEOREM Typed => SubSeq(s, 2, Len(s)) # s
THEOREM Typed /\ Len(s) = Len(t) /\ Items(s) = Items(t) => s = t
THEOREM Typed => Cardinality(Items(s)) = Len(s)
THEOREM Typed => \A e \in S : [s EXCEPT ![Len(s) + 1] = e] = Append(s, e)
THEOREM Typed => \A e \in S : [s EXCEPT ![1] = e] # <<>>
THEOREM Numbers => [s \o t EXCEPT ![1] = "a"] \in Seq(Int)
THEOREM Numbers /\ Append(s, -1) \notin Seq(Nat) => s \notin Seq(Nat)
THEOREM Numbers => Len(SelectSeq(s, Positive)) = Len(s)
THEOREM Numbers => Len(SelectSeq(s, Positive)) < Len(s)
THEOREM Numbers => SelectSeq(s, Positive) = SelectSeq(t, Positive)
THEOREM Numbers => SelectSeq(Append(s, 1), Positive) = SelectSeq(s, Positive)
THEOREM Numbers => \A a, b \in Int : SelectSeq(s, LAMBDA n : n > a) = SelectSeq(s, LAMBDA n : n > b)
THEOREM Len(SelectSeq(<<1, -1, 2>>, Positive)) = 3
THEOREM Seq({}) = {}
THEOREM IsFiniteSet(S) => IsFiniteSet(Seq(S))
THEOREM ~IsFiniteSet(Seq(S))
THEOREM \A n \in Int : Len([i \in 1..n |-> 0]) = n
THEOREM \A n \in Nat : [i \in 0..n |-> 0] \in Seq(Nat)
THEOREM \A n \in Nat : [i \in 2..n |-> 0] \notin Seq(Nat)
THEOREM [i \in Nat \ {0} |-> 0] \in Seq(Nat)
THEOREM \A m, n \in Int : 1..m = 1..n => m = n
THEOREM \A m, n \in Nat : [1..m -> S] = [1..n -> S] => m = n
THEOREM \A n \in Nat : \A g \in [1..n -> S] : Len(g) > 0
THEOREM \A T \in SUBSET Nat : \A g \in [T -> S] : g \in Seq(S)
THEOREM \A q \in Seq({1}) \cup Seq({"a"}) : q \in Seq({1})
THEOREM \A q \in Seq({1, "a"}) : q \in Seq({1}) \cup Seq({"a"})
THEOREM \A q \in Seq(Seq(S)) : \A i, j \in DOMAIN q : Len(q[i]) = Len(q[j])
THEOREM \A q \in Seq(SUBSET S) : \A i, j \in DOMAIN q : q[i] = q[j]
THEOREM Typed => s @@ t \in {s, t}
THEOREM Typed => Len(IF s = <<>> THEN t ELSE s) = Len(s)
THEOREM DOMAIN f \subseteq Nat => f \in Seq(Items(f))
THEOREM DOMAIN f = S => \A a, b \in S : f[a] = f[b]
THEOREM DOMAIN f \subseteq {"a", "b"} => \A a, b \in DOMAIN f : f[a] = f[b]
THEOREM DOMAIN f \subseteq S \cup Nat => \A a \in DOMAIN f : a \in Nat
THEOREM f \in [DOMAIN f -> Nat] => IsFiniteSet(DOMAIN f)
THEOREM f \in [DOMAIN f -> Nat] /\ DOMAIN f \subseteq S \X S => \A a, b \in DOMAIN f : a[1] = b[1] => f[a] = f[b]
THEOREM (\A k \in DOMAIN f : k = k) => f # 3
====
