package fol

import "slices"

// Largest removes a quantifier over sets, by Ackermann's lemma. The variable h stands for any family
// of relations, each of which takes h as its first argument. If each conjunct of f either bounds them
// from above or only gains as they grow, some h satisfies f exactly if the largest within the bounds
// does. The result is then that formula, and otherwise nil.
func Largest(h, f *Term) *Term {
	var bounds, rest []*Term
	for _, part := range Parts(OpAnd, f) {
		switch {
		case !part.Mentions(h) || grows(h, part):
			rest = append(rest, part)
		case bounded(h, part):
			bounds = append(bounds, part)
		default:
			return nil
		}
	}
	limit := And(bounds...)
	within := func(atom *Term) *Term { // the set of this one tuple is within the bounds
		if !isMembership(h, atom) {
			return nil
		}
		tuple := Renamed(atom.Args[1:])
		return Subst(Rewrite(limit, func(t *Term) *Term {
			if !isMembership(h, t) {
				return nil
			}
			if !t.Sym.same(atom.Sym) {
				return False
			}
			var equal []*Term
			for i, v := range tuple {
				equal = append(equal, Eq(t.Args[i+1], v))
			}
			return And(equal...)
		}), tuple, atom.Args[1:])
	}
	empty := Rewrite(limit, func(t *Term) *Term {
		if isMembership(h, t) {
			return False
		}
		return nil
	})
	return And(empty, Rewrite(And(rest...), within))
}

func isMembership(h, t *Term) bool {
	return t.Op == OpApp && t.Sort == Bool && t.Sym.owner != nil && t.Sym.owner.class == h.Sort.class && t.Args[0] == h &&
		!slices.ContainsFunc(t.Args[1:], func(a *Term) bool { return a.Mentions(h) })
}

// grows reports whether h occurs in f only in memberships that are asserted.
func grows(h, f *Term) bool {
	if f.Op == OpAnd || f.Op == OpOr || f.Op == OpForall || f.Op == OpExists {
		return !slices.ContainsFunc(f.Args, func(a *Term) bool { return !grows(h, a) })
	}
	return !f.Mentions(h) || isMembership(h, f)
}

// bounded reports whether f holds of a set exactly if it holds of the empty set and of each element alone.
func bounded(h, f *Term) bool {
	mentioning := slices.DeleteFunc(slices.Clone(f.Args), func(a *Term) bool { return !a.Mentions(h) })
	switch f.Op {
	case OpNot:
		return isMembership(h, f.Args[0])
	case OpAnd, OpForall, OpOr:
		return (f.Op != OpOr || len(mentioning) == 1) && !slices.ContainsFunc(mentioning, func(a *Term) bool { return !bounded(h, a) })
	}
	return false
}
