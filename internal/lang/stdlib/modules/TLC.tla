---- MODULE TLC ----
\* Printing does nothing. What depends on the state of TLC's own search is unsupported.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences

key :> result         == PRIMITIVE
f @@ g                == PRIMITIVE
Assert(test, message) == PRIMITIVE
ToString(v)           == PRIMITIVE

Print(out, v) == v
PrintT(out)   == TRUE
TLCEval(v)    == v

Permutations(S) ==
  LET RECURSIVE Onto(_, _)
      Onto(keys, free) ==
        IF keys = {} THEN {<<>>}
        ELSE LET k == CHOOSE x \in keys : TRUE
             IN  UNION {{k :> v @@ f : f \in Onto(keys \ {k}, free \ {v})} : v \in free}
  IN  Onto(S, S)

\* An insertion sort: an item goes after the last one that it is not before.
SortSeq(s, Before(_, _)) ==
  LET RECURSIVE Put(_, _)
      Put(t, x) == IF Len(t) > 0 /\ Before(x, t[Len(t)])
                   THEN Append(Put(SubSeq(t, 1, Len(t) - 1), x), t[Len(t)])
                   ELSE Append(t, x)
      sorted[n \in 0..Len(s)] == IF n = 0 THEN <<>> ELSE Put(sorted[n - 1], s[n])
  IN  sorted[Len(s)]

RandomElement(S) == OPAQUE
Any              == OPAQUE
JavaTime         == OPAQUE
TLCGet(i)        == OPAQUE
TLCSet(i, v)     == OPAQUE
====
