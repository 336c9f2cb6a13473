package ic3

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The memory is filled twice over, and must answer as a search of its latest steps and their images does.
func TestMemoryRecallsJustTheStepsThatALemmaLeaves(t *testing.T) {
	const atoms = 40
	type step struct {
		from, to cube
		frame    int
	}
	r := rand.New(rand.NewPCG(1, 2))
	draw := func(size int) (c cube) {
		for _, i := range r.Perm(atoms)[:size] {
			c = append(c, literal(i<<1|r.IntN(2)))
		}
		return slices.Sorted(slices.Values(c))
	}
	swap := make([]int, atoms)
	for i := range swap {
		swap[i] = i ^ 1
	}
	g := group{swaps: [][]int{swap}}
	m, answers := newMemory(atoms, g), map[bool]int{}
	var steps []step
	for n := range 2 * memorySize {
		s := step{draw(atoms), draw(atoms), r.IntN(4)}
		m.add(s.frame, s.from, s.to)
		if steps = append(steps[max(0, len(steps)+1-memorySize):], s); n%16 != 0 {
			continue
		}
		l := &lemma{orbit: g.orbit(draw(7)), level: 1 + r.IntN(3)}
		m.exclude(l)
		for i, s := range steps {
			if slices.ContainsFunc(l.orbit, func(c cube) bool { return c.within(s.from) }) {
				steps[i].frame = max(s.frame, l.level+1)
			}
		}
		c, frame := draw(10), r.IntN(4)
		var sizes []int
		for _, image := range g.orbit(c) {
			for _, s := range steps {
				if s.frame <= frame && image.within(s.to) && !image.within(s.from) {
					sizes = append(sizes, len(slices.DeleteFunc(slices.Clone(image), func(l literal) bool { return s.from[l.atom()] != l })))
				}
			}
		}
		shared, found := m.recall(frame, c)
		if found != (sizes != nil) || found && (!shared.within(c) || !slices.Contains(sizes, len(shared))) {
			t.Fatalf("after %d steps, %v of %v, %v; want a part with a size in %v", n, shared, c, found, sizes)
		}
		answers[found]++
	}
	if len(answers) != 2 {
		t.Errorf("the answers are all the same: %v", answers)
	}
}
