package symbolic

import "slices"

// Search is a disjunction under construction, in which each option is reached only if no
// earlier one holds.
type Search struct {
	Alternatives []Lit
	found        Lit // the disjunction of options[:counted]
	counted      int
	ordered      bool // the order mattered to where it is undefined
}

// Add takes an option that is tried where on holds, and reports whether the search is over.
func (s *Search) Add(e *Algebra, on Lit, option func() Lit) bool {
	var holds Lit
	if err := e.Apart(func() { holds = option() }); err != no {
		s.found, s.counted = e.Or(s.found, e.Any(s.Alternatives[s.counted:]...)), len(s.Alternatives)
		s.ordered = true
		e.Fail(e.All(on, err, s.found.Not()))
	}
	if holds = e.And(on, holds); holds != no {
		s.Alternatives = append(s.Alternatives, holds)
	}
	return holds == yes || e.Err == yes
}

// SearchSet says that a listed set has a witness.
func (e *Algebra) SearchSet(set *Val, witness func(*Val) Lit) Lit {
	if len(set.Rest) > 0 {
		return e.searchUnordered(set, witness)
	}
	var s Search
	for _, p := range e.Parts(set) {
		if s.Add(e, p.On, func() Lit { return witness(p.V) }) {
			break
		}
	}
	if s.ordered {
		e.OnOrder(set)
	}
	return e.Any(s.Alternatives...)
}

// searchUnordered is searchSet where the order of the elements is not known in advance.
func (e *Algebra) searchUnordered(set *Val, witness func(*Val) Lit) Lit {
	elements := e.Every(set)
	options, errs := make([]Lit, len(elements)), make([]Lit, len(elements))
	for i, p := range elements {
		errs[i] = e.And(p.On, e.Apart(func() { options[i] = e.And(p.On, witness(e.Member(set, p))) }))
	}
	// Which element comes first is costly to say, and seldom matters.
	if !e.Exact {
		if err := e.Any(errs...); err != no {
			e.Approximate = true
			e.Fail(err)
		}
		return e.Any(options...)
	}
	for i, err := range errs {
		if err == no {
			continue
		}
		e.OnOrder(set)
		for j, p := range elements {
			if options[j] != no {
				err = e.And(err, e.And(options[j], e.Precedes(p.V, elements[i].V)).Not())
			}
		}
		e.Fail(err)
	}
	return e.Any(options...)
}

// Least gives the least of the candidates that are on. The known ones come first, in order.
func (e *Algebra) Least(candidates []Part) *Val {
	known := slices.IndexFunc(candidates, IsUnknown)
	if known < 0 {
		known = len(candidates)
	}
	first := e.First(Guards(candidates[:known]))
	options := slices.Clone(candidates[:known])
	for i := range options {
		options[i].On = first[i]
	}
	best, none := e.Merge(options), first[known]
	for _, c := range candidates[known:] {
		best = e.IfElse(e.And(c.On, e.Or(none, e.Precedes(c.V, best))), c.V, best)
		none = e.And(none, c.On.Not())
	}
	return best
}

// OthersIn maps each known element of a set to whether the set has another.
func (e *Algebra) OthersIn(set *Val) *Val {
	return e.derive(deriveOthers, set, set, func() *Val {
		parts := e.Parts(set)
		after := make([]Lit, len(parts)+1)
		for i, p := range slices.Backward(parts) {
			after[i] = e.Or(p.On, after[i+1])
		}
		cells, before := make([]Part, len(parts)), no
		for i, p := range parts {
			cells[i] = Part{On: yes, Key: p.V, V: e.Boolean(e.Or(before, after[i+1]))}
			before = e.Or(before, p.On)
		}
		return e.Function(cells, false)
	})
}
