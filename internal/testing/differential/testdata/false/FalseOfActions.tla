---- MODULE FalseOfActions ----
\* Every theorem is false, or has no value, for some S and F.
EXTENDS Integers, FiniteSets, TLC
CONSTANTS S, F(_)
VARIABLES x, y
Typed == x \in Nat /\ y \in Nat
Up == x' = x + 1
Down == x > 0 /\ x' = x - 1
Stuck == ~ENABLED Down
Then(v, e) == ENABLED (v' = e /\ v' > 3)
sum[n \in Nat] == IF n = 0 THEN x ELSE sum[n - 1] + 1
loop[n \in Nat] == loop[n] + 1

THEOREM Typed => ENABLED Down
THEOREM Typed => ~ENABLED Down
THEOREM Typed => ~ENABLED <<Up>>_y
THEOREM Typed => ENABLED <<Up /\ UNCHANGED y>>_y
THEOREM Typed => ENABLED <<x' \in {x, y}>>_x
THEOREM Typed => ~ENABLED <<x' = x>>_<<x, y>>
THEOREM Typed => ENABLED <<x' = x /\ y' = y>>_<<x, y>>
THEOREM Typed => ENABLED (<<x' = x>>_y /\ y' = y)
THEOREM Typed => ENABLED (<<x' = x>>_<<x, y>> /\ UNCHANGED y)
THEOREM Typed => ENABLED <<x' = x>>_(x + 0 * y)
THEOREM Typed => ENABLED (Up /\ Down)
THEOREM Typed => ENABLED (x' \in S)
THEOREM Typed => ENABLED (x' \in [S -> {}])
THEOREM Typed => ~ENABLED (x' \subseteq {})
THEOREM Typed => ENABLED (\E n \in Nat : 2 * n = x /\ x' = n)
THEOREM Typed => ENABLED (\A e \in S : Down)
THEOREM Typed => ENABLED (Up /\ ENABLED Down)
THEOREM Typed => ENABLED (Up /\ Stuck')
THEOREM Typed => ENABLED (IF x = y THEN Up ELSE Down)
THEOREM Typed => Then(x, y)
THEOREM Typed /\ Up /\ y' = y => ~ENABLED (Up /\ y' = y + 1)
THEOREM Typed /\ Up /\ y' = y => ~ENABLED (x' = x)
THEOREM Typed /\ Up /\ y' = y => Stuck' = Stuck
THEOREM Typed /\ Up => y' = y
THEOREM Typed /\ Up /\ y' = y => sum'[2] = sum[2]
THEOREM Typed /\ Up /\ y' = y => F(x)' = F(x)
THEOREM Typed /\ Up /\ y' = y => (CHOOSE n \in Nat : n > x)' = (CHOOSE n \in Nat : n > x)
THEOREM Typed /\ Up /\ y' = y => Cardinality({n \in 1..9 : n > x})' = Cardinality({n \in 1..9 : n > x})
THEOREM Typed /\ x' \in Nat /\ y' \in Nat => [\E n \in Nat : x' = x + n]_x
THEOREM Typed /\ Up /\ y' = y => [\E n \in Nat : x' = 2 * n]_x
THEOREM Typed => loop[x] = 0
THEOREM Typed => F(x) = F(y)
THEOREM Typed => F(x) \in BOOLEAN
THEOREM Typed /\ ~F(x) => F(x) = FALSE
THEOREM Typed => F(<<x, y>>) = F(<<y, x>>)
THEOREM F(1) = F("1")
THEOREM \A n \in Int : \E m \in Int : 3 * m + 1 = n
THEOREM \A n \in Int : \E m \in Nat : n - m = 0
THEOREM \A n \in Nat : \E m \in Nat : m * m = n
THEOREM \E U \in SUBSET S : U # {}
THEOREM \A e \in S : \E U \in SUBSET S : e \in U /\ U # S
THEOREM \E U \in SUBSET Nat : IsFiniteSet(U) /\ \A n \in Nat : n \in U
THEOREM \E U \in SUBSET (S \cup Nat) : 1 \in U /\ U \cap S = {}
THEOREM \E U \in SUBSET {"a", "b"} : "a" \in U /\ Cardinality(U) > 2
THEOREM (CHOOSE v : v \notin S) \notin Nat
THEOREM \A U \in SUBSET S : U # {} => (CHOOSE e \in U : TRUE) = (CHOOSE e \in S : TRUE)
THEOREM RandomElement({1, 2}) = 1
====
