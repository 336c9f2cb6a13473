package fol

import (
	"cmp"
	"slices"
)

// A trigger is a term that a solver can match against the terms that it knows.
type trigger struct {
	term  *Term
	guard bool // it is an atom that occurs negated: the clause says nothing unless it holds
}

// patterns chooses when a solver is to instantiate a universal formula: once its guards have
// been seen. Each pattern starts from the symbol that the formula is about, or else from a guard
// with the most variables. A variable that no term can bind is returned in loose, to be tried at
// every ground term of its sort.
func patterns(f *Term, about *Symbol, hints Hints) (found [][]*Term, loose []*Term) {
	const most = 4
	all := slices.DeleteFunc(triggers(f), func(t trigger) bool {
		concluded := about == nil && !t.guard && t.term.Sort == Bool && t.term.Sym.Def != nil
		return hints == Conclusions && concluded || hints == Witnesses && hasWitness(t.term)
	})
	covers := func(t trigger, vars []*Term) (n int) {
		for _, v := range vars {
			if binds(t.term, v) {
				n++
			}
		}
		return n
	}
	better := func(vars []*Term) func(a, b trigger) int {
		rank := func(t trigger) int {
			if n := covers(t, vars); t.guard && n > 0 {
				return len(f.Vars) + n
			}
			return covers(t, vars)
		}
		return func(a, b trigger) int { return cmp.Compare(rank(b), rank(a)) }
	}
	loose = slices.DeleteFunc(slices.Clone(f.Vars), func(v *Term) bool {
		return slices.ContainsFunc(all, func(t trigger) bool { return binds(t.term, v) })
	})
	bindable := slices.DeleteFunc(slices.Clone(f.Vars), func(v *Term) bool { return slices.Contains(loose, v) })
	slices.SortStableFunc(all, better(bindable))
	seeds := all
	if i := slices.IndexFunc(all, func(t trigger) bool { return about != nil && t.term.Sym.same(about) }); i >= 0 {
		seeds = all[i : i+1]
	}
	for _, seed := range seeds {
		if len(found) == most || better(bindable)(seeds[0], seed) < 0 {
			break
		}
		if slices.ContainsFunc(found, func(p []*Term) bool { return slices.Contains(p, seed.term) }) {
			continue
		}
		var pattern []*Term
		for left, next := slices.Clone(bindable), seed; len(left) > 0; next = slices.MinFunc(all, better(left)) {
			pattern = append(pattern, next.term)
			left = slices.DeleteFunc(left, func(v *Term) bool { return binds(next.term, v) })
		}
		found = append(found, pattern)
	}
	if len(found) == 0 {
		found = [][]*Term{nil}
	}
	return found, loose
}

// triggers lists the applications in f that could bind its variables.
func triggers(f *Term) []trigger {
	var all []trigger
	var inner []*Term
	var visit func(t *Term, negated bool)
	visit = func(t *Term, negated bool) {
		if !t.Mentions(f.Vars...) {
			return
		}
		if t.Op == OpApp && (negated || !hasWitness(t)) && !t.Mentions(inner...) && matchable(t) {
			if i := slices.IndexFunc(all, func(u trigger) bool { return Same(u.term, t) }); i < 0 {
				all = append(all, trigger{t, negated})
			} else if negated {
				all[i].guard = true
			}
		}
		inner = append(inner, t.Vars...)
		for _, a := range t.Args {
			visit(a, t.Op == OpNot)
		}
		inner = inner[:len(inner)-len(t.Vars)]
	}
	visit(f.Args[0], false)
	return all
}

// binds reports whether v occurs in t other than under a Skolem function.
func binds(t, v *Term) bool {
	return t == v || t.Op == OpApp && !t.Sym.skolem && slices.ContainsFunc(t.Args, func(a *Term) bool { return binds(a, v) })
}

// matchable reports whether t is free of interpreted operators, which a pattern cannot hold.
func matchable(t *Term) bool {
	return t.Op == OpVar || t.Op == OpNum ||
		t.Op == OpApp && !slices.ContainsFunc(t.Args, func(a *Term) bool { return !matchable(a) })
}

// hasWitness reports whether t applies a Skolem function to a variable. Unless t is a guard, such
// a term comes only from the formula's own instances, and cannot set off the first.
func hasWitness(t *Term) bool {
	return len(t.free) > 0 && (t.Op == OpApp && t.Sym.skolem || slices.ContainsFunc(t.Args, hasWitness))
}
