package fol

import "slices"

// Greatest gives a formula equivalent to f, in which an integer that exists for all values of
// some variables, and is bounded above, is the greatest such. Some is, if there is any.
// The result is f itself if it has no such integer.
func Greatest(f *Term) *Term {
	switch {
	case !f.quantified:
		return f
	case f.Op == OpExists && len(f.free) > 0:
		vars, parts := prenex(f)
		for i, n := range vars {
			if n.Sort == Int && slices.ContainsFunc(parts, func(p *Term) bool { return boundsAbove(p, n, vars) }) {
				body, others := And(parts...), Renamed(vars)
				return Exists(vars, And(body, Forall(others, Implies(Subst(body, vars, others), Le(others[i], n)))))
			}
		}
	case f.Op != OpAnd && f.Op != OpOr && f.Op != OpForall && f.Op != OpExists:
		return f
	}
	return f.With(each(f.Args, Greatest))
}

// prenex writes f as: for some vars, each of parts holds.
func prenex(f *Term) (vars, parts []*Term) {
	for _, part := range Parts(OpAnd, f) {
		if part.Op != OpExists {
			parts = append(parts, part)
			continue
		}
		fresh := Renamed(part.Vars)
		inner, more := prenex(Subst(part.Args[0], part.Vars, fresh))
		vars, parts = slices.Concat(vars, fresh, inner), append(parts, more...)
	}
	return vars, parts
}

// boundsAbove reports whether f is n <= t or n < t, for a t that has none of vars.
func boundsAbove(f, n *Term, vars []*Term) bool {
	side := 0
	if f.Op == OpNot {
		f, side = f.Args[0], 1
	}
	return f.Op == OpLe && f.Args[side] == n && !f.Args[1-side].Mentions(vars...)
}

// AtNumerals is f, with each universal also stated at a numeral that it compares one of its variables with.
// That is its base case, where no pattern need match.
func AtNumerals(f *Term) *Term {
	if !f.quantified || f.Op != OpAnd && f.Op != OpOr && f.Op != OpForall {
		return f
	}
	if f = f.With(each(f.Args, AtNumerals)); f.Op != OpForall {
		return f
	}
	instance := True
	f.Walk(func(t *Term) {
		for i := 0; i < 2 && t.Op == OpEq && instance == True; i++ {
			if v, n := t.Args[i], t.Args[1-i]; n.Op == OpNum && slices.Contains(f.Vars, v) {
				instance = Forall(f.Vars, Subst(f.Args[0], []*Term{v}, []*Term{n}))
			}
		}
	})
	return And(instance, f)
}
