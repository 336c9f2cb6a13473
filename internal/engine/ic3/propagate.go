package ic3

import "slices"

// propagate opens a frame, and moves each lemma on to the next frame in which it holds.
// If that leaves two frames the same, it gives their lemmas, which are inductive.
func (p *search) propagate() (invariant []*lemma, found bool) {
	p.top++
	for level := 1; level < p.top; level++ {
		stuck := false
		for _, l := range slices.Clone(p.lemmas) {
			if l.level != level {
				continue
			}
			switch _, enough, found := p.reaches(level, l.orbit[0]); {
			case found:
				stuck = true
			case len(enough) < len(l.orbit[0]):
				p.learn(enough, level+1)
			default:
				p.raise(l, level+1)
			}
		}
		if !stuck {
			return slices.DeleteFunc(slices.Clone(p.lemmas), func(l *lemma) bool { return l.level <= level }), true
		}
	}
	return nil, false
}

// needed gives the lemmas of an invariant that the goals rest on, at first or second hand.
func (p *search) needed(invariant []*lemma) []*lemma {
	s := &solver{}
	p.clauses.Load(&s.Solver)
	slices.SortStableFunc(invariant, func(a, b *lemma) int { return len(a.orbit[0]) - len(b.orbit[0]) })
	switches := make([]int32, len(invariant))
	for i, l := range invariant {
		switches[i] = int32(s.Vars() + 1)
		s.Reserve(s.Vars() + 1)
		for _, c := range l.orbit {
			s.exclude(p.in(p.nowVars, c, switches[i]))
		}
	}
	var kept []*lemma
	questions := [][]int32{{p.badVar}}
	for i := 0; i < len(questions); i++ {
		if !p.possible(s, questions[i]...) {
			continue
		}
		if p.possible(s, slices.Concat(questions[i], switches)...) {
			return invariant // an orbit was cut short
		}
		used := slices.DeleteFunc(slices.Clone(switches), func(on int32) bool { return !s.Failed(on) })
		for _, on := range used {
			l := invariant[slices.Index(switches, on)]
			if !slices.Contains(kept, l) {
				kept, questions = append(kept, l), append(questions, slices.Clone(p.in(p.nextVars, l.orbit[0], p.goodVar, p.moveVar)))
				s.Add(on)
			}
		}
	}
	return kept
}
