---- MODULE FalseOfBehaviours ----
\* Every theorem is false for some S and N. Its first conjunct is the invariant that a proof may use.
EXTENDS Integers, Sequences, FiniteSets
CONSTANTS S, N
ASSUME IsFiniteSet(S) /\ N \in Nat
VARIABLES x, y
vars == <<x, y>>
Run(Init, Next) == Init /\ [][Next]_vars

Joins == \E e \in S : x' = x \cup {e} /\ y' = y + 1
Group == Run(x = {} /\ y = 0, Joins)
Counted == x \subseteq S /\ y \in Nat

Votes == \E e \in S, n \in 0..N : x' = [x EXCEPT ![e] = @ \cup {n}] /\ UNCHANGED y
Ballots == Run(x = [e \in S |-> {}] /\ y = 0, Votes)
Cast == x \in [S -> SUBSET Nat] /\ y \in Nat
Led(e, n) == \E m \in x[e] : m >= n /\ \A d \in S \ {e} : \A k \in x[d] : k < m
leads[n \in Nat] == n > 0 /\ (leads[n - 1] \/ \E e \in S : n \in x[e])
Leaders == {e \in S : \E m \in x[e] : \A d \in S \ {e} : m \notin x[d]}

Logs == Run(x = <<>> /\ y = 0, \E n \in 0..N : x' = Append(x, n) /\ y' = y + n)
Logged == x \in Seq(Nat) /\ y \in Nat

THEOREM Group => [](Counted /\ y = Cardinality(x))
THEOREM Group => [](Counted /\ Cardinality(x) < 6)
THEOREM Group => []Counted /\ [][Cardinality(x') = Cardinality(x) + 1]_vars
THEOREM Group => []Counted /\ [][\E e \in S \ x : x' = x \cup {e}]_vars
THEOREM Group => []Counted /\ [][\E T \in SUBSET x : x' = x \cup T]_x
THEOREM Group => []Counted /\ [][\E T \in SUBSET S : x' = x \cup T /\ \A e \in T : e \notin T]_x
THEOREM Group => []Counted /\ [][x' = x \/ y' = y]_vars
THEOREM Group => []Counted /\ [][x' # x]_y
THEOREM Group => []Counted /\ y = 1
THEOREM Group => []Counted /\ [](y < 7)
THEOREM Group => [](Counted /\ (~ENABLED (Joins /\ x' # x) => y = Cardinality(S)))
THEOREM Run(x = 0 /\ y = 0, x' = x + 1) => [](x \in Nat /\ y \in {0})
THEOREM Ballots => []Cast /\ [][\A e \in S, n \in Nat : Led(e, n) => Led(e, n)']_vars
THEOREM Ballots => []Cast /\ [][\A e \in S, n \in Nat : Led(e, n)' => Led(e, n)]_vars
THEOREM Ballots => []Cast /\ [][\A n \in Nat : leads'[n] => leads[n]]_vars
THEOREM Ballots => [](Cast /\ \A n \in Nat : leads[n] => n <= N)
THEOREM Ballots => []Cast /\ [][\E e \in S : Leaders' = Leaders \cup {e}]_Leaders
THEOREM Logs => [](Logged /\ y <= 3 * Len(x))
THEOREM Logs => []Logged /\ [][\E n \in Nat : x' = <<n>> \o x]_x
THEOREM Logs => []Logged /\ [][\E n \in Nat : x' = Append(x, n) /\ y' = y + 2 * n]_vars
THEOREM Logs => [](Logged /\ Len(SelectSeq(x, LAMBDA n : n > 0)) = y)
====
