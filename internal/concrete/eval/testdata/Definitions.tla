---- MODULE Definitions ----
EXTENDS Integers
First(a, b) == a
Twice(F(_), v) == F(F(v))
Pass(F(_), v) == Twice(F, v)
Double(n) == 2 * n
fib[n \in Nat] == IF n < 2 THEN n ELSE fib[n - 1] + fib[n - 2]
square[n \in Nat] == n * n
RECURSIVE Even(_), Odd(_), Down(_)
Even(n) == n = 0 \/ Odd(n - 1)
Odd(n) == n # 0 /\ Even(n - 1)
Down(n) == Down(n - 1)
Count(k) == LET c[n \in Nat] == IF n = 0 THEN 0 ELSE k + c[n - 1] IN c[3]

ByName == First(1, 1 \div 0)   \* is 1
UnusedLet == LET bad == 1 \div 0 IN 2   \* is 2
Closure == {Twice(LAMBDA n : n + k, 0) : k \in 1..2}   \* is {2, 4}
Forwarded == Pass(Double, 3)   \* is 12
NestedLambda == Twice(LAMBDA a : Twice(LAMBDA b : a + b, 1), 1)   \* is 7
Remembered == fib[80]   \* is 23416728348467685
OnDemand == square[12]   \* is 144
OutsideNat == fib[-1]   \* undefined: -1 is not in the domain
Mutual == <<Even(10), Even(7)>>   \* is <<TRUE, FALSE>>
LetPerBinding == [k \in 1..3 |-> LET d == k * k IN d + d]   \* is <<2, 8, 18>>
FunctionPerCall == <<Count(1), Count(2)>>   \* is <<3, 6>>
LetInRecursion == LET RECURSIVE F(_)
                      F(n) == LET below == F(n - 1) IN IF n = 0 THEN 1 ELSE below + below
                  IN F(5)   \* is 32
Runaway == Down(0)   \* limit: nested more than
====
