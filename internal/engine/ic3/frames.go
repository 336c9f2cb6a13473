package ic3

import (
	"context"
	"slices"
)

// lemma says that no state of its cubes is reachable within some number of steps.
type lemma struct {
	orbit      []cube
	signatures []uint64
	level      int // that number; 0 once a stronger lemma has replaced it
}

func (l *lemma) covers(c cube, signature uint64) bool {
	for i, s := range l.signatures {
		if s&^signature == 0 && l.orbit[i].within(c) {
			return true
		}
	}
	return false
}

// frames are sets of states, each holding all that are reachable within its number of steps.
// Frame 0 is the initial states, and frame k what the lemmas of level k and above leave.
type frames struct {
	*system
	*clauses
	group  group
	lemmas []*lemma
	top    int
	fixed  cube // what is true of every initial state, at sight

	solvers map[int]*solver // by frame; -1 has no lemmas
	memory  *memory
}

func newFrames(ctx context.Context, s *system, g group) (f *frames, err error) {
	f = &frames{system: s, group: g, top: 1, solvers: map[int]*solver{}, memory: newMemory(len(s.atoms), g)}
	for i, l := range s.first {
		if l.IsConst() {
			f.fixed = append(f.fixed, literal(i)<<1|literal(l.Not()))
		}
	}
	f.clauses, err = newClauses(ctx, s)
	return f, err
}

// inner reports whether a frame is only ever asked for its steps.
func (f *frames) inner(frame int) bool { return 0 < frame && frame < f.top }

func (f *frames) solver(frame int) *solver {
	s := f.solvers[frame]
	if s == nil || s.temporary > renewAfter {
		original := f.whole
		if f.inner(frame) {
			original = f.moves
		}
		s = &solver{Solver: original.Clone()}
		if f.solvers[frame] = s; frame == 0 {
			s.Add(f.startVar)
		}
		for _, l := range f.lemmas {
			if frame > 0 && l.level >= frame {
				f.teach(s, l)
			}
		}
	}
	return s
}

func (f *frames) teach(s *solver, l *lemma) {
	for _, c := range l.orbit {
		s.exclude(f.in(f.nowVars, c))
	}
}

// learn adds a lemma, with all its mirror images, and drops those that it makes idle.
func (f *frames) learn(c cube, level int) {
	l := &lemma{orbit: f.group.orbit(c)}
	for _, image := range l.orbit {
		l.signatures = append(l.signatures, image.signature())
	}
	f.lemmas = append(f.lemmas, l)
	f.raise(l, level)
}

func (f *frames) raise(l *lemma, level int) {
	for frame := l.level + 1; frame <= level; frame++ {
		if s := f.solvers[frame]; s != nil {
			f.teach(s, l)
		}
	}
	l.level = level
	f.memory.exclude(l)
	f.lemmas = slices.DeleteFunc(f.lemmas, func(old *lemma) bool {
		if old != l && old.level <= level && l.covers(old.orbit[0], old.signatures[0]) {
			old.level = 0
		}
		return old.level == 0
	})
}

// blocked gives the highest level at which a lemma rules out the cube, or 0.
func (f *frames) blocked(c cube) (level int) {
	signature := c.signature()
	for _, l := range f.lemmas {
		if l.level > level && l.covers(c, signature) {
			level = l.level
		}
	}
	return level
}

// starts reports whether the cube has an initial state.
func (f *frames) starts(c cube) bool {
	if slices.ContainsFunc(c, func(l literal) bool { _, found := slices.BinarySearch(f.fixed, l^1); return found }) {
		return false
	}
	return len(f.fixed) == len(f.atoms) || f.possible(f.solver(0), f.in(f.nowVars, c)...)
}
