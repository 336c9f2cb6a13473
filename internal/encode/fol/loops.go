package fol

import "slices"

// WithoutLoops leaves out those of the Skolemized facts that can feed themselves: from a tuple in
// one relation they make a new tuple in another, from which the facts lead back to the first. A
// solver may instantiate them without end, and many a goal does not need them.
func WithoutLoops(facts []Fact) []Fact {
	flows := make([]flow, len(facts))
	for i, f := range facts {
		flows[i].add(f.Formula, false)
	}
	var kept []Fact
	for i, f := range facts {
		if reached := reach(flows[i].fresh, flows); !slices.ContainsFunc(flows[i].from, func(r *Symbol) bool { return reached[r] }) {
			kept = append(kept, f)
		}
	}
	return kept
}

// A flow is the relations that a fact reads, those that it adds to, and those that get new terms.
type flow struct{ from, to, fresh []*Symbol }

func (fl *flow) add(f *Term, negated bool) {
	switch {
	case f.Op != OpApp:
		for _, a := range f.Args {
			fl.add(a, f.Op == OpNot)
		}
	case f.Sort != Bool || f.Sym.owner != nil || len(f.free) == 0:
	case negated:
		fl.from = append(fl.from, f.Sym)
	default:
		if fl.to = append(fl.to, f.Sym); hasWitness(f) {
			fl.fresh = append(fl.fresh, f.Sym)
		}
	}
}

func reach(todo []*Symbol, flows []flow) map[*Symbol]bool {
	reached := map[*Symbol]bool{}
	for todo = slices.Clone(todo); len(todo) > 0; todo = todo[1:] {
		if r := todo[0]; !reached[r] {
			reached[r] = true
			for _, fl := range flows {
				if slices.Contains(fl.from, r) {
					todo = append(todo, fl.to...)
				}
			}
		}
	}
	return reached
}

// MakesTerms reports whether the instances of a Skolemized formula have witnesses of their own.
func MakesTerms(f *Term) bool {
	return f.Op == OpApp && hasWitness(f) || slices.ContainsFunc(f.Args, MakesTerms)
}
