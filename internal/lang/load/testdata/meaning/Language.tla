---- MODULE Language ----
\* Every assumption is true, in TLC as well as here.
EXTENDS Integers, Sequences

\* Precedence and lists.
ASSUME 10 - 2 - 3 = 5 /\ 2 + 3 * 4 = 14 /\ -2^2 = -4 /\ -7 % 3 = 2 /\ -7 \div 2 = -3 /\ 1..2 \cup 4..4 = {1, 2, 4}
ASSUME DOMAIN <<7>> \cup {2} = 1..2 /\ <<1, 1, 1>> \in {1} \X {1} \X {1} /\ << <<1, 1>>, 1>> \in ({1} \X {1}) \X {1}
ASSUME /\ FALSE
       /\ FALSE
       => FALSE
ASSUME ~ /\ FALSE
         /\ FALSE
            => FALSE
ASSUME \b101 = 5 /\ \o17 = 15 /\ \hFF = 255 /\ Len("a\"\\") = 3
ASSUME ∀ n ∈ 1‥2 : ⟨n⟩ ≠ ⟨⟩ ∧ ¬(n ≥ 3)

\* Binders.
ASSUME {a + b : a \in {1, 2}, b \in {10, 20}} = {11, 12, 21, 22}
ASSUME {<<a, b>> \in (1..2) \X (1..2) : a < b} = {<<1, 2>>}
ASSUME [<<a, b>> \in {<<1, 2>>}, c \in {3} |-> <<c, b, a>>][<<1, 2>>, 3] = <<3, 2, 1>>
ASSUME (CHOOSE <<a, b>> \in (1..2) \X (1..2) : a > b) = <<2, 1>>
ASSUME [[z |-> <<1, 2>>, a |-> 5] EXCEPT !.z[2] = @ + 1, !.a = [<<@>> EXCEPT ![1] = @ * 2]] = [a |-> <<10>>, z |-> <<1, 3>>]

\* Recursion, and operators as arguments.
RECURSIVE IsEven(_), IsOdd(_)
IsEven(n) == n = 0 \/ IsOdd(n - 1)
IsOdd(n)  == n > 0 /\ IsEven(n - 1)
pascal[n, k \in Nat] == IF k = 0 \/ k = n THEN 1 ELSE pascal[n - 1, k - 1] + pascal[n - 1, k]
Twice(F(_), v) == F(F(v))
Four(F(_), v) == Twice(F, Twice(F, v))
a ++ b == 10 * a + b
With(_ ** _, v) == v ** v
ASSUME IsEven(6) /\ ~IsEven(3) /\ pascal[4, 2] = 6 /\ With(++, 3) = 33 /\ With(\cup, {1}) = {1}
ASSUME \A step \in 1..2 : Four(LAMBDA v : v + step, 0) = 4 * step

\* Instances.
---- MODULE Inner ----
CONSTANT Unit, Mix(_, _)
Scaled(n) == Mix(n, Unit)
Double == Scaled(2)
====
I == INSTANCE Inner WITH Unit <- 7, Mix <- LAMBDA m, n : m * n
P(u) == INSTANCE Inner WITH Unit <- u + 1, Mix <- ++
W(w) == INSTANCE Wrapper WITH Base <- 100 * w
ASSUME I!Double = 14 /\ P(3)!Scaled(5) = 54 /\ P(P(0)!Double)!Double = 42 /\ Twice(I!Scaled, 1) = 49
ASSUME W(1)!Leaf(2)!Total = 102 /\ W(2)!Both = 403
ASSUME \A u \in 1..2 : LET L == INSTANCE Inner WITH Unit <- u, Mix <- + IN L!Double = u + 2

\* Subexpression names.
List == /\ 1
        /\ 2
        /\ 3
Chain == TRUE /\ TRUE /\ FALSE
Sum(m) == (m + 1) * (IF m > 0 THEN 5 ELSE 6)
All == \A m \in {4}, n \in {5} : here(m, n) :: m - n
Let == LET k(m) == m + 8 IN k(1)
Arms == CASE FALSE -> 1 [] TRUE -> 2 [] OTHER -> 3
Rec == [z |-> 1, a |-> 2]
THEOREM Thm == List!1 = 1
ASSUME List!3 = 3 /\ Chain!1 /\ ~Chain!2 /\ Sum(2)!<< = 3 /\ Sum(2)!>>!3 = 6 /\ Thm!:
ASSUME All!2 = {5} /\ All!(9, 2) = 7 /\ All!here(9, 2)!1 = 9 /\ Let!:!k(2) = 10 /\ Let!1 = 9
Gap(a) == {LET by(c) == a - b * c IN 0 : b \in {}}
On3(F(_, _, _)) == F(20, 3, 4)
On2(F(_, _)) == F(9, 2)
ASSUME On3(Gap!@!by) = 8 /\ On2(All!@) = 7 /\ On2(All!here) = 7
ASSUME Arms!2!2 = 2 /\ Arms!3!2 = 3 /\ Rec!1 = 1
====
