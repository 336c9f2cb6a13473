package ic3

import (
	"cmp"
	"slices"
)

// trimmer finds a small part of an invariant that is enough. Each lemma less is one less to certify, and to read.
type trimmer struct {
	*search
	moves, whole *solver
	lemmas       []*lemma // the shortest first
	on           []int32  // by lemma: the variable that switches it on
	// rests has, for each lemma and last for the goals, lemmas that are enough to keep it true.
	rests [][]int
}

// trim gives lemmas of an invariant that are inductive too, and imply the goals. It tries to do
// without each, the longest first.
func (p *search) trim(invariant []*lemma) []*lemma {
	slices.SortStableFunc(invariant, func(a, b *lemma) int {
		return cmp.Or(len(a.orbit[0])-len(b.orbit[0]), len(a.orbit)-len(b.orbit))
	})
	t := &trimmer{search: p, lemmas: invariant, rests: make([][]int, len(invariant)+1)}
	t.moves, t.whole = &solver{Solver: p.moves.Clone()}, &solver{Solver: p.whole.Clone()}
	first := int32(max(t.moves.Vars(), t.whole.Vars()) + 1)
	var allowed []int
	for i, l := range invariant {
		t.on, allowed = append(t.on, first+int32(i)), append(allowed, i)
		for _, c := range l.orbit {
			t.moves.exclude(p.in(p.nowVars, c, t.on[i]))
			t.whole.exclude(p.in(p.nowVars, c, t.on[i]))
		}
	}
	kept, ok := t.closure(allowed)
	if !ok {
		return invariant // an orbit was cut short
	}
	for i := len(invariant) - 1; i >= 0; i-- {
		without := slices.DeleteFunc(slices.Clone(allowed), func(j int) bool { return j == i })
		if !slices.Contains(kept, i) {
			allowed = without
		} else if fewer, ok := t.closure(without); ok {
			kept, allowed = fewer, without
		}
	}
	var lemmas []*lemma
	for _, i := range kept {
		lemmas = append(lemmas, invariant[i])
	}
	return lemmas
}

// closure gives those of the allowed lemmas that the goals rest on, at first or second hand,
// and reports whether the allowed ones are enough.
func (t *trimmer) closure(allowed []int) (kept []int, ok bool) {
	in, may := make([]bool, len(t.lemmas)), make([]bool, len(t.lemmas))
	for _, i := range allowed {
		may[i] = true
	}
	kept = []int{len(t.lemmas)}
	for at := 0; at < len(kept); at++ {
		i := kept[at]
		if t.rests[i] == nil || slices.ContainsFunc(t.rests[i], func(j int) bool { return !may[j] }) {
			s, question := t.whole, []int32{t.badVar}
			if i < len(t.lemmas) {
				s, question = t.moves, t.in(t.nextVars, t.lemmas[i].orbit[0])
			}
			var assumptions []int32
			for j, on := range t.on {
				if !may[j] {
					on = -on
				}
				assumptions = append(assumptions, on)
			}
			if t.possible(s, append(assumptions, question...)...) {
				return nil, false
			}
			t.rests[i] = slices.DeleteFunc(slices.Clone(allowed), func(j int) bool { return !s.Failed(t.on[j]) })
		}
		for _, j := range t.rests[i] {
			if !in[j] {
				in[j], kept = true, append(kept, j)
			}
		}
	}
	return slices.Sorted(slices.Values(kept[1:])), true
}
