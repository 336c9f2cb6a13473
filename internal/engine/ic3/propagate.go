package ic3

import "slices"

// propagate opens a frame, and moves each lemma on to the next frame in which it holds.
// If that leaves two frames the same, it gives their lemmas, which are inductive.
func (p *search) propagate() (invariant []*lemma, found bool) {
	delete(p.solvers, p.top)
	p.top++
	for level := 1; level < p.top; level++ {
		stuck := false
		for _, l := range slices.Clone(p.lemmas) {
			if l.level != level {
				continue
			}
			switch enough, found := p.reaches(level, l.orbit[0]); {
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
