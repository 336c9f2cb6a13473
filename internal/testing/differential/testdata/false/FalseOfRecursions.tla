---- MODULE FalseOfRecursions ----
\* Every theorem is false, or has no value, for some S.
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT S
ASSUME IsFiniteSet(S)
VARIABLE x
Any1(T) == CHOOSE e \in T : TRUE
RECURSIVE Parity(_), Marks(_), Identity(_), First(_), Tagged(_), Size(_), Places(_), Last(_), Keep(_, _), Boxes(_)
Parity(T)   == IF T = {} THEN "even" ELSE IF Parity(T \ {Any1(T)}) = "even" THEN "odd" ELSE "even"
Marks(T)    == IF T = {} THEN {} ELSE Marks(T \ {Any1(T)}) \cup {"a", "b"}
Identity(T) == IF T = {} THEN <<>> ELSE [e \in T |-> IF Identity({}) = <<>> THEN e ELSE e]
First(T)    == IF T = {} THEN 0 ELSE IF Any1(T) \in Int THEN Any1(T) + First({}) ELSE Any1(T)
Tagged(s)   == IF s = <<>> THEN s ELSE Tagged(Tail(s)) \o <<Head(s), "seen">>
Size(T)     == IF T = {} THEN 0 ELSE 1 + Size(T \ {Any1(T)})
Places(s)   == IF s = <<>> THEN {} ELSE Places(Tail(s)) \cup {Len(s)}
Last(s)     == IF s = <<>> THEN 0 ELSE IF Len(s) = 1 THEN s[1] ELSE Last(Tail(s))
Keep(k, T)  == IF T = {} THEN k ELSE Keep(k, T \ {Any1(T)})
Boxes(T)    == IF T = {} THEN {} ELSE Boxes({}) \cup {[k |-> Any1(T)], [k |-> TRUE]}
Each(Test(_), T) == LET f[U \in SUBSET T] == IF U = {} THEN TRUE ELSE Test(Any1(U)) /\ f[U \ {Any1(U)}] IN f[T]
Count(Test(_), T) == LET RECURSIVE f(_)
                         f(U) == IF U = {} THEN 0 ELSE (IF Test(U) THEN 1 ELSE 0) + f(U \ {Any1(U)})
                     IN  f(T)

THEOREM x \subseteq S => Parity(x) \in S \cup {"even"}
THEOREM x \subseteq S => Marks(x) \subseteq S
THEOREM x \subseteq S => Identity(x) \in S \cup {<<>>}
THEOREM x \in Seq(S) => Tagged(x) \in Seq(S)
THEOREM x \in Seq(Nat) => Places(x) \subseteq {x[i] : i \in DOMAIN x}
THEOREM x \in Seq(Nat) => \A n \in Nat : Last(Append(x, n)) = Last(x) + n
THEOREM First({1, 2}) = 3
THEOREM {1, 2} \subseteq S => \A g \in {[T \in SUBSET S |-> First(T)]} : g[{1, 2}] = 3
THEOREM {1, 2} \subseteq S => \A X \in {{T \in SUBSET S : First(T) = 3}} : {1, 2} \in X
THEOREM x \subseteq S => \A e \in S : Size(x \cup {e}) = Size(x) + 1
THEOREM Size(Nat) >= 0
THEOREM x \subseteq S => Each(LAMBDA e : e = 1, x) = Each(LAMBDA e : e = 2, x)
THEOREM x \subseteq S => Each(LAMBDA e : FALSE, x)
THEOREM x \subseteq S => \A r \in Boxes(x) : r \in S \/ r.k \in S
THEOREM x \subseteq S => \A j, k \in S : Keep({j}, x) = Keep({k}, x)
THEOREM x \subseteq S => Keep("a", x) = Keep("b", x)
THEOREM x \subseteq S /\ x' = {} => Size(x)' = Size(x)
THEOREM x \subseteq S /\ x' = {} => Each(LAMBDA e : e \in x, x \cup S)' = Each(LAMBDA e : e \in x, x \cup S)
THEOREM x \subseteq {1} /\ x' = {} => Count(LAMBDA U : U' # U, x) = 0
====
