package ic3

import (
	"math/bits"
	"slices"
)

const (
	memorySize  = 2048 // steps
	mostMirrors = 240  // renamings under which they are looked up
)

// states is by literal, and has a bit for each state in which that is true.
type states [][memorySize / 64]uint64

func (s states) set(row int, state cube) {
	for _, l := range state {
		s[l][row/64] |= 1 << (row % 64)
		s[l^1][row/64] &^= 1 << (row % 64)
	}
}

// in gives those of the states of one word that are in the cube.
func (s states) in(c cube, word int) uint64 {
	rows := ^uint64(0)
	for i := 0; i < len(c) && rows != 0; i++ {
		rows &= s[c[i]][word]
	}
	return rows
}

// memory holds the latest steps that a solver has found. Most questions to a frame have a step for an
// answer, and most of those were asked before: of another frame, a like cube or a mirror image.
type memory struct {
	from, to states
	frame    [memorySize]int // one that has the state from which the step is taken, as all later ones do
	count    int
	mirrors  []cube // each is by atom: its image
}

func newMemory(atoms int, g group) *memory {
	all := make(cube, atoms)
	for i := range all {
		all[i] = literal(i) << 1
	}
	return &memory{from: make(states, 2*atoms), to: make(states, 2*atoms), mirrors: g.images(all, mostMirrors, func(cube) {})}
}

func (m *memory) add(frame int, from, to cube) {
	row := m.count % memorySize
	m.from.set(row, from)
	m.to.set(row, to)
	m.frame[row] = frame
	m.count++
}

func (m *memory) words() int { return (min(m.count, memorySize) + 63) / 64 }

// exclude is told of each lemma that reaches a level.
func (m *memory) exclude(l *lemma) {
	if len(l.orbit) >= mostImages { // it was cut short, so a frame may now have a state and not its images
		m.mirrors = m.mirrors[:1]
	}
	for _, c := range l.orbit {
		for word := range m.words() {
			for rows := m.from.in(c, word); rows != 0; rows &= rows - 1 {
				row := 64*word + bits.TrailingZeros64(rows)
				m.frame[row] = max(m.frame[row], l.level+1)
			}
		}
	}
}

// recall looks for a step into the cube from a state of the frame that is outside it, and gives
// the part of the cube that is true of that state.
func (m *memory) recall(frame int, c cube) (shared cube, found bool) {
	image := slices.Clone(c)
	for _, mirror := range m.mirrors {
		for i, l := range c {
			image[i] = mirror[l.atom()] | l&1
		}
		for word := range m.words() {
			rows := m.to.in(image, word)
			if rows != 0 {
				rows &^= m.from.in(image, word)
			}
			for ; rows != 0; rows &= rows - 1 {
				if bit := bits.TrailingZeros64(rows); m.frame[64*word+bit] <= frame {
					return slices.DeleteFunc(slices.Clone(c), func(l literal) bool { return m.from[mirror[l.atom()]|l&1][word]>>bit&1 == 0 }), true
				}
			}
		}
	}
	return nil, false
}
