---- MODULE Integers64 ----
EXTENDS Integers
Most == 9223372036854775807
Least == -Most - 1

Sum == 1 + 2 * 3 - 4   \* is 3
FloorDown == <<7 \div 2, (-7) \div 2, 7 \div (-2), (-7) \div (-2)>>   \* is <<3, -4, -4, 3>>
Remainder == <<7 % 3, (-7) % 3, 0 % 1>>   \* is <<1, 2, 0>>
Powers == <<2 ^ 10, 0 ^ 3, 5 ^ 0, (-1) ^ 1000001, (-2) ^ 63 = Least>>   \* is <<1024, 0, 1, -1, TRUE>>
Order == <<1 < 1, 1 <= 1, 2 > 1, 1 >= 2>>   \* is <<FALSE, TRUE, TRUE, FALSE>>
Extremes == Least + Most   \* is -1
ByZero == 1 \div 0   \* undefined: divides 1 by 0
NegativeModulus == 1 % (-2)   \* undefined: not positive
ZeroToZero == 0 ^ 0   \* undefined: raises 0 to the power 0
NegativePower == 2 ^ (-1)   \* undefined: power -1
SumOverflow == Most + 1   \* undefined: overflows
DifferenceOverflow == Least - 1   \* undefined: overflows
ProductOverflow == (-1) * Least   \* undefined: overflows
QuotientOverflow == Least \div (-1)   \* undefined: overflows
PowerOverflow == 2 ^ 63   \* undefined: overflows
NegationOverflow == -Least   \* undefined: overflows
NotANumber == 1 + "a"   \* undefined: must be an integer, but it is "a"
====
