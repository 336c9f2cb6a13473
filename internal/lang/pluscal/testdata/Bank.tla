---- MODULE Bank ----
\* TLC: 1076 states, checksum cfcbc6ee
\* The C syntax, with processes of both kinds, macros, and names that clash.
EXTENDS Integers, TLC
(* --algorithm Bank {
  variables account = [a \in 1..2 |-> [balance |-> 2, open |-> TRUE]], audits = 0;
  define {
    Total == account[1].balance + account[2].balance
    Other(a) == 3 - a
  }
  macro Add(cell, n) { cell := cell + n }
  macro Pay(holder, n) { await holder.open; Add(holder.balance, 0 - n) }
  fair process (teller \in 1..2) variables sum \in 1..2, balance = sum; {
    start:- if (account[self].balance < sum) goto Done;
    pay:+   Pay(account[self], sum);
            balance := account[self].balance;
    credit: either Add(account[Other(self)].balance, sum)
            or { account[self].balance := @ + sum || account[self].open := FALSE; again: skip }
  }
  fair+ process (auditor = 0) variable sum = 0; {
    start: while (audits < 1) {
             with (a \in 1..2, seen = account[a].balance) { sum := seen; audits := audits + 1 };
             assert \/ sum >= 0
                    \/ /\ audits > 0
                       /\ sum >= -2
           }
  }
} *)
====
