---- MODULE Folds ----
\* op(f(x1), op(f(x2), ... base)), where choose picks x1 from S, then x2 from the rest.
MapThenFoldSet(op(_, _), base, f(_), choose(_), S) ==
  LET RECURSIVE Over(_)
      Over(rest) == IF rest = {} THEN base
                    ELSE LET picked == choose(rest) IN op(f(picked), Over(rest \ {picked}))
  IN  Over(S)
====
