-------------------------------- MODULE Open --------------------------------
(* Proved_ formulas follow from the assumptions. Open_ ones do not, or use  *)
(* an undefined value. So do False_ ones, each of which is aimed at one    *)
(* rule, and gets one brief attempt. Refused_ ones lie outside the fragment. *)
EXTENDS Integers, FiniteSets, FiniteSetsExt, Sequences, TLC

CONSTANTS A, B, K, N, c, Family, Op(_)

ASSUME K \subseteq Nat /\ IsFiniteSet(K)
ASSUME N \in Nat
ASSUME \A S \in Family : S \subseteq A /\ S # {}

Same(x) == x
None == CHOOSE x : x \notin A

\* Nothing is known of a constant set but what is assumed.
Open_NonEmpty == A # {}
Open_Empty == A = {}
Open_Witness == \E a \in A : TRUE
Open_Disjoint == A \cap B = {}
Open_Distinct == \A a \in A, b \in B : a # b
Open_NoNumbers == \A a \in A : a \notin Int
Open_NoMinusOne == -1 \notin A
Open_NoStrings == "none" \notin A
Open_NoRecords == [f |-> 1] \notin A
Open_NoTuples == \A a \in A : a # <<1, 2>>
Open_NoSets == {} \notin A
Open_NoBooleans == TRUE \notin A
Open_Finite == IsFiniteSet(A)
Open_Infinite == ~IsFiniteSet(A)
Open_FiniteNat == IsFiniteSet(Nat)
Open_FinitePart == IsFiniteSet({n \in Nat : n > N})
Open_FiniteUnion == IsFiniteSet(UNION {Nat \ {k} : k \in K})
Open_FiniteSubsets == IsFiniteSet(SUBSET A)
Open_Member == c \in A
Open_Stranger == c \notin A
Open_NoneOutsideB == None \notin B
Open_NoneIsNoNumber == None \notin Nat
Open_Positive == N > 0
Open_Quorums == \A S, T \in Family : S \cap T # {}
Open_Injective == \A a, b \in A : Op(a) = Op(b) => a = b
Open_Small == Cardinality(A) <= 2
Open_CountingInfinite == Cardinality(A \cup B) + 1 > 0
Open_Halves == \A S, T \in SUBSET K : 2 * Cardinality(S) >= Cardinality(K) /\ 2 * Cardinality(T) >= Cardinality(K) => S \cap T # {}
Open_Elsewhere == \A S \in SUBSET K : Cardinality(S) + Cardinality({N}) > Cardinality(K) => N \in S
Open_Alternatives == \A x \in A \cup [f : Nat] : x \in A => x \notin [f : Nat]

Proved_None == None \notin A /\ None = (CHOOSE y : y \notin A)
Proved_Inhabited == Family # {} => A # {}
Proved_Numbers == \A k \in K : k + 1 > 0
Proved_Overlap == 1 \in A /\ A \cap Nat = {} => FALSE
Proved_Strings == c = "x" => c # "y" /\ c \in STRING /\ c \notin Int
Proved_SameNumber == \A a, b \in A : a = 1 /\ b = 1 => a = b
Proved_Congruence == \A a, b \in A : a = b => Op(a) = Op(b)
Proved_FiniteSubset == \A S \in SUBSET K : IsFiniteSet(S)
Proved_FiniteParts == IsFiniteSet({k + 1 : k \in K} \cup (0..N) \cup {c}) /\ IsFiniteSet(K \X K)
Proved_Pair == Cardinality({c, None}) <= 2 /\ (c \in A => Cardinality({c, None}) = 2)
Proved_Counting == Cardinality(K) + 1 > 0
Proved_Majorities == \A S, T \in SUBSET K : 2 * Cardinality(S) > Cardinality(K) /\ 2 * Cardinality(T) > Cardinality(K) => S \cap T # {}
Proved_Union == UNION Family \subseteq A
Proved_Functions == \A f \in [A -> K], a \in A : [f EXCEPT ![a] = @ + 1][a] > f[a]
Proved_Changed == \A f \in [A -> K], a \in A : \E b \in A : [f EXCEPT ![a] = -1][b] = -1
False_ChangedOutside == \A f \in [A -> K] : \E b \in A : [f EXCEPT ![c] = -1][b] = -1
Proved_Nested == \A f \in [A -> [B -> SUBSET K]], a \in A, b \in B : -1 \notin f[a][b]
Proved_SetField == \A r \in [s : SUBSET K, t : {"x", "y"}] : r.t # "z" /\ \A k \in r.s : k >= 0
Proved_Mixed == \A r \in [t : {"p"}, n : Nat] \cup [t : {"q"}] : r.t = "p" => r.n >= 0
Proved_Pairs == \A f \in [A \X K -> BOOLEAN], a \in A, k \in K : f[a, k] \/ ~f[<<a, k>>]
Proved_Override == \A a \in A : ((a :> 1) @@ [x \in A |-> 2])[a] = 1
Proved_Choose == K # {} => (CHOOSE k \in K : TRUE) \in Nat
Proved_SameChoice == LET Any(S) == CHOOSE k \in S : TRUE IN Any(K \cup {N}) = Any({N} \cup K)
Proved_Max == \A k \in K : Max(K \cup {-1}) >= k
Proved_Min == \A S \in SUBSET Nat : S # {} => (CHOOSE m \in S : \A n \in S : m <= n) >= 0
Proved_Lambda == LET All(P(_)) == \A k \in K : P(k) IN All(LAMBDA k : k > -1)

\* An undefined value proves nothing, even where any value would do.
Open_OutsideDomain == [a \in A |-> 0][c] = 0
Open_OutsideDomainType == \A f \in [A -> Nat] : f[c] \in Int
Open_OutsideExcept == [[a \in A |-> 0] EXCEPT ![c] = 1][c] = 1
Open_MissingField == \A r \in [t : {"p"}, n : Nat] \cup [t : {"q"}] : r.n = r.n
Open_MissingFieldCompared == \A r \in [t : {"p"}, n : Nat] \cup [t : {"q"}] : r.n # -1
Open_MissingFieldFiltered == {r \in [t : {"q"}] : r.n = 1} = {}
Open_Division == (1 \div N) \in Int
Open_Remainder == 5 % (-2) >= 0
Open_NoChoice == (CHOOSE k \in K : TRUE) \in Int
Open_WhichChoice == (CHOOSE n \in 1..2 : TRUE) = 2
Open_ChoicesAgree == (CHOOSE r \in [f : 1..2] : TRUE).f = (CHOOSE r \in [g : 1..2] : TRUE).g
Open_NoMax == Max(Nat) >= 0
Open_NoMaxOfNothing == Max(K) >= 0
Open_OtherChoice == LET Any(S) == CHOOSE k \in S : TRUE IN Any(K \cup {N}) = Any({N, N + 1} \cup K)
Open_NoArm == (CASE N = 0 -> 1) = 1
Open_Arithmetic == \A a \in A : a + 0 = a + 0
Open_Kinds == 1 # "one"
Open_Assertion == Assert(N > 0, "positive")
Open_HeavyCall == LET f == [a \in A |-> 0] IN \A b \in B : \E n \in Nat : f[b] = n

\* A recursive equation is used only if it is well-founded.
Proved_Sum == LET f[n \in Nat] == IF n = 0 THEN 0 ELSE f[n - 1] + n IN f[N + 1] > f[N] /\ f[0] = 0
Open_Liar == LET f[n \in Nat] == ~f[n] IN f[0] /\ ~f[0]
Open_Upwards == LET f[n \in Nat] == f[n + 1] + 1 IN f[0] > f[1]
Open_Bottomless == LET f[n \in Int] == f[n - 1] + 1 IN f[1] > f[0]
Open_BelowZero == LET f[n \in Nat] == f[n - 1] + 1 IN f[1] > f[0]
Open_Captured == LET F(k) == LET f[n \in Nat] == IF n = 0 THEN k ELSE f[n - 1] IN f[0] IN F(1) = F(2)

\* Sequences.
Proved_Append == \A s \in Seq(A), a \in A : Append(s, a) \in Seq(A) /\ Append(s, a)[Len(s) + 1] = a /\ Append(s, a) # <<>>
Proved_Rejoin == \A s \in Seq(K) : s # <<>> => <<Head(s)>> \o Tail(s) = s
Proved_Slice == \A s \in Seq(K) : Len(s) > 2 => SubSeq(s, 2, 3) = <<s[2], s[3]>> /\ SubSeq(s, 9, 1) = <<>>
Proved_Selected == \A s \in Seq(K) : LET t == SelectSeq(s, LAMBDA k : k > N) IN Len(t) <= Len(s) /\ \A i \in DOMAIN t : t[i] > N
Proved_Built == Len([i \in 1..N |-> c]) = N /\ Len([i \in 1..-N |-> c]) = 0
False_Head == \A s \in Seq(A) : Head(s) \in A
False_Tail == \A s \in Seq(A) : Len(Tail(s)) >= 0
False_SliceOutside == \A s \in Seq(A) : Len(SubSeq(s, 1, 1)) = 1
False_Commutes == \A s, t \in Seq(K) : s \o t = t \o s
False_SameLength == \A s, t \in Seq(K) : Len(s) = Len(t) => s = t
False_Foreign == \A s \in Seq(A) : Append(s, c) \in Seq(A)
False_FromZero == [i \in 0..N |-> 1] \in Seq(Nat)
False_AllSelected == \A s \in Seq(K) : Len(SelectSeq(s, LAMBDA k : k > N)) = Len(s)
False_SelectedInPlace == \A s \in Seq(K) : LET t == SelectSeq(s, LAMBDA k : k > N) IN \A i \in DOMAIN t : t[i] = s[i]
False_NoneSelected == \A s \in Seq(K) : SelectSeq(s, LAMBDA k : k > N) = <<>>
False_FewSequences == IsFiniteSet(Seq(K))

\* Sizes and sums, as a set gains or loses elements.
Proved_Gain == N \notin K => Cardinality(K \cup {N}) = Cardinality(K) + 1
Proved_Loss == N \in K => Cardinality(K \ {N}) + 1 = Cardinality(K)
Proved_InRange == \A S \in SUBSET (1..N) : IsFiniteSet(S) /\ Cardinality(S) <= N
Proved_SumGain == N \notin K => SumSet(K \cup {N}) = SumSet(K) + N
Proved_SumSign == \A k \in K : FoldSet(+, 1, K) > k
Proved_Whole == \A S \in SUBSET K : Cardinality(S) = Cardinality(K) => S = K
False_NearlyWhole == \A S \in SUBSET K : Cardinality(S) + 1 >= Cardinality(K) => S = K
False_CountedTwice == \A j \in Nat \ K : N \notin K => Cardinality(K \cup {j, N}) = Cardinality(K) + 2
False_AlwaysGain == Cardinality(K \cup {N}) = Cardinality(K) + 1
False_ThreeMore == Cardinality(K \cup {-1, -2, -3}) <= Cardinality(K) + 2
False_FromZeroOn == \A S \in SUBSET (0..N) : Cardinality(S) <= N
False_InNat == \A S \in SUBSET Nat : IsFiniteSet(S)
False_SumOfThree == SumSet(K \cup {-1, -2, -3}) >= SumSet(K) - 5
False_MixedSigns == \A k \in K : SumSet(K \cup {-1}) >= k
False_EndlessSum == SumSet(Nat) >= 0
Proved_Another == Cardinality(K) + 0 > 1 => \E k \in K : k # N
False_OnlyOne == Cardinality(K) + 0 = 1 => K = {N}
False_TwoOthers == Cardinality(K) + 0 > 1 => \E j, k \in K \ {N} : j # k
Proved_Parts == SumSet(K) = SumSet({k \in K : k < N}) + SumSet({k \in K : k >= N})
False_Overlap == SumSet(K) = SumSet({k \in K : k <= N}) + SumSet({k \in K : k >= N})

\* Recursion on sets and sequences.
RECURSIVE Total(_), Weigh(_, _), Reverse(_)
Total(s) == IF s = <<>> THEN 0 ELSE Head(s) + Total(Tail(s))
Weigh(w, S) == IF S = {} THEN 1 ELSE LET x == CHOOSE x \in S : TRUE IN w * x + Weigh(w, S \ {x})
Reverse(s) == IF Len(s) = 0 THEN s ELSE Append(Reverse(Tail(s)), Head(s))
Largest(S) == LET f[T \in SUBSET S] == IF T = {} THEN -1 ELSE LET n == CHOOSE n \in T : TRUE
                                                                  m == f[T \ {n}]
                                                              IN  IF n >= m THEN n ELSE m
              IN  f[S]
Proved_Total == \A s \in Seq(K) : Total(Append(s, N)) = Total(s) + N
Proved_Weigh == N \notin K => Weigh(2, K \cup {N}) = Weigh(2, K) + 2 * N
Proved_Reverse == \A s \in Seq(A) : Reverse(s) \in Seq(A)
Proved_Largest == Largest(K) \in K \cup {-1} /\ Largest(K) = Largest(K)
Proved_First == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 0 ELSE IF s[1] > N THEN s[1] ELSE f[Tail(s)] IN \A s \in Seq(K) : f[s] \in K \cup {0}
Proved_LocalCall == LET f[n \in Nat] == LET last == f[n - 1] IN IF n = 0 THEN 0 ELSE last + 1 IN f[N + 1] > f[N]
False_NoBase == Weigh(0, K) = 0
False_OtherWeight == Weigh(1, K) = Weigh(2, K)
False_TotalOfTail == \A s \in Seq(K) : s # <<>> => Total(Tail(s)) = Total(s)
Open_Skipping == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 0 ELSE s[1] + f[<<>>] IN \A s \in Seq(K) : f[s] = Total(s)
Open_ByPlace == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 0 ELSE Len(s) * s[1] + f[Tail(s)] IN \A s \in Seq(K) : f[s] = Total(s)
Open_WrongEnd == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 0 ELSE s[Len(s)] + f[Tail(s)] IN \A s \in Seq(K) : f[s] = Total(s)
False_Palindrome == \A s \in Seq(A) : Reverse(s) = s
False_SameReverse == \A s, t \in Seq(A) : Reverse(s) = Reverse(t)
False_NeverBase == Largest(K) \in K
Open_AllAlike == \A S, T \in SUBSET K : Largest(S) = Largest(T)
False_OfInfinite == Largest(Nat) \in Int
Open_Stays == LET f[S \in SUBSET K] == IF S = {} THEN 0 ELSE f[S] IN f[K] \in K \cup {0}
Open_Intruder == LET f[S \in SUBSET K] == IF S = {} THEN {} ELSE f[{}] \cup {N} IN f[K] \subseteq K
Open_OtherKey == LET F(k) == LET f[S \in SUBSET K] == IF S = {} THEN {} ELSE f[{}] \cup (S \cap {k}) IN f[K] IN \A j, k \in K : F(j) = F(k)

\* Witnesses that nothing names.
Proved_Multiple == \A k \in K : \E j \in Nat : 3 * j = 6 * k + 3
Proved_Subset == \E S \in SUBSET A : (\A a \in S : a \in B) /\ A \cap B \subseteq S
False_Half == \E j \in Nat : 2 * j = N
False_Below == \E j \in Nat : j + 1 = N
False_TooLarge == \E S \in SUBSET A : B \subseteq S
False_OneSideOrOther == \E S \in SUBSET (1..2) : (S \subseteq {1} \/ S \subseteq {2}) /\ {1, 2} \subseteq S
False_Paired == \E S \in SUBSET (1..2) : (\A i, j \in S : i = j) /\ {1, 2} \subseteq S

\* An operator of which nothing is known.
Proved_OfASet == Op({N, 1}) = Op({N, 1})
Proved_AsAFormula == Op(c) \/ ~Op(c)
False_OfOtherSets == Op(A \cup B) = Op(A \cap B)
False_Singletons == Op({N}) = Op({N + 1}) \/ c = N
False_NoKind == (Op(c) \/ ~Op(c)) /\ Op(c) \in BOOLEAN

\* What the outer recursion gives for {} says nothing of the inner one.
RECURSIVE Inner(_, _), Outer(_)
Inner(U, S) == IF S = {} THEN FALSE ELSE S # U \/ Inner(U, {}) \/ 1 \div 0 = 1
Outer(S) == IF S = {} THEN TRUE ELSE Outer({}) /\ Inner(S, {1})
Open_NestedRecursions == Outer({1}) \in BOOLEAN

RECURSIVE Down(_)
Down(n) == IF n = 0 THEN 0 ELSE Down(n - 1)
Refused_Operator == Down(N) = 0
Refused_Factorial == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 1 ELSE s[1] * f[Tail(s)] IN \A s \in Seq(K) : f[s] >= 0
Refused_Twice == LET f[s \in Seq(Nat)] == IF s = <<>> THEN 1 ELSE f[Tail(s)] + f[Tail(s)] IN \A s \in Seq(K) : f[s] >= 0
Refused_NoEnd == LET f[S \in SUBSET K] == f[S \ {N}] IN f[K] = 0
Refused_Nesting == LET f[s \in Seq(Nat)] == IF s = <<>> THEN {} ELSE {f[Tail(s)]} IN \A s \in Seq(K) : f[s] = f[s]
RECURSIVE Gather(_, _), Ping(_), Pong(_)
Gather(s, n) == IF s = <<>> THEN n ELSE Gather(Tail(s), n + 1)
Ping(s) == IF s = <<>> THEN 0 ELSE Pong(s)
Pong(s) == IF s = <<>> THEN 0 ELSE Ping(Tail(s))
Refused_Accumulator == \A s \in Seq(K) : Gather(s, 0) = 0
Refused_Mutual == \A s \in Seq(K) : Ping(s) = 0
Refused_Product == FoldSet(LAMBDA k, p : k * p, 1, K) >= 0
Refused_Alternating == FoldSet(LAMBDA k, p : k - p, 0, K) >= 0
Refused_Doubling == FoldSet(LAMBDA k, p : p + p, 1, K) >= 0
Refused_Power == 2 ^ N > 0
=============================================================================
