---- MODULE Functions ----
EXTENDS Integers, Folds

Range(f)                   == {f[k] : k \in DOMAIN f}
Restrict(f, keys)          == [k \in keys |-> f[k]]
RestrictDomain(f, Keep(_)) == [k \in {j \in DOMAIN f : Keep(j)} |-> f[k]]
RestrictValues(f, Keep(_)) == [k \in {j \in DOMAIN f : Keep(f[j])} |-> f[k]]
IsRestriction(part, whole) == \A k \in DOMAIN part : k \in DOMAIN whole /\ part[k] = whole[k]
Pointwise(f, g, op(_, _))  == [k \in DOMAIN f |-> op(f[k], g[k])]

Inverse(f, from, to) == [v \in to |-> CHOOSE k \in from : v \notin Range(f) \/ f[k] = v]
AntiFunction(f)      == [v \in Range(f) |-> CHOOSE k \in DOMAIN f : f[k] = v]

IsInjective(f)             == \A j \in DOMAIN f : \A k \in DOMAIN f \ {j} : f[j] # f[k]
Injection(from, to)        == {f \in [from -> to] : IsInjective(f)}
Surjection(from, to)       == {f \in [from -> to] : to \subseteq Range(f)}
Bijection(from, to)        == {f \in Injection(from, to) : to \subseteq Range(f)}
ExistsInjection(from, to)  == \E f \in Injection(from, to) : TRUE
ExistsSurjection(from, to) == \E f \in Surjection(from, to) : TRUE
ExistsBijection(from, to)  == \E f \in Bijection(from, to) : TRUE

\* Elements are taken in increasing order, as TLC takes them: the least is nearest to base.
\* FiniteSetsExt extends this module, and so defines both LOCAL operators again for export.
LOCAL FoldSet(op(_, _), base, S) == NATIVE ::
  LET RECURSIVE From(_, _)
      From(total, rest) == IF rest = {} THEN total
                           ELSE LET least == CHOOSE x \in rest : TRUE IN From(op(least, total), rest \ {least})
  IN  From(base, S)

FoldFunctionOnSet(op(_, _), base, f, keys) == FoldSet(LAMBDA k, total : op(f[k], total), base, keys)
FoldFunction(op(_, _), base, f)            == FoldFunctionOnSet(op, base, f, DOMAIN f)

LOCAL MapThenSumSet(Term(_), S) == NATIVE :: FoldFunction(+, 0, [x \in S |-> Term(x)])
SumFunctionOnSet(f, keys)       == MapThenSumSet(LAMBDA k : f[k], keys)
SumFunction(f)                  == SumFunctionOnSet(f, DOMAIN f)
====
