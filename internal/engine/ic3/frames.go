package ic3

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

// renewAfter is how many clauses a solver is given for one query each, before a new one takes its place.
const renewAfter = 600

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
	ctx context.Context
	*system
	group  group
	lemmas []*lemma
	top    int

	clauses *decide.Clauses
	// The solver's literals for those of the system.
	nowVars, nextVars, choiceVars      []int32
	startVar, moveVar, goodVar, badVar int32
	fixed                              cube // the initial state, if there is just one

	solvers map[int]*solver // by frame; -1 has no lemmas
	scratch []int32
}

// solver holds the system and one frame.
type solver struct {
	sat.Solver
	temporary int
}

func newFrames(ctx context.Context, s *system, g group) (*frames, error) {
	f := &frames{ctx: ctx, system: s, group: g, top: 1, solvers: map[int]*solver{}}
	start := []circuit.Lit{s.initial}
	for i, l := range s.first {
		if start = append(start, s.Iff(l, s.now[i])); l.IsConst() {
			f.fixed = append(f.fixed, literal(i)<<1|literal(l.Not()))
		}
	}
	started, moves := s.All(start...), s.And(s.step, s.fits)
	f.clauses = decide.NewClauses(s.Snapshot(), s.typed)
	both := func(lits ...circuit.Lit) (vars []int32) {
		for _, l := range lits {
			vars = append(vars, f.clauses.Equivalent(l))
		}
		return vars
	}
	named := both(started, moves, s.good, s.bad)
	f.startVar, f.moveVar, f.goodVar, f.badVar = named[0], named[1], named[2], named[3]
	f.nextVars, f.choiceVars, f.nowVars = both(s.next...), both(s.choices...), both(s.now...)
	if !f.clauses.Propositional() {
		return nil, diag.Errorf(diag.Unsupported, diag.Pos{}, "a step has integers with no finite range")
	}
	return f, nil
}

func variable(vars []int32, l literal) int32 {
	if l.negated() {
		return -vars[l.atom()]
	}
	return vars[l.atom()]
}

// in gives the literals of a cube, after others, over the given variables. The next call overwrites it.
func (f *frames) in(vars []int32, c cube, others ...int32) []int32 {
	f.scratch = append(f.scratch[:0], others...)
	for _, l := range c {
		f.scratch = append(f.scratch, variable(vars, l))
	}
	return f.scratch
}

// exclude adds the clause that one of the literals is false.
func (s *solver) exclude(lits []int32) {
	for i := range lits {
		lits[i] = -lits[i]
	}
	s.Add(lits...)
}

// excludeOnce is exclude for queries that assume the literal that it gives, until that is made false.
func (s *solver) excludeOnce(lits []int32) int32 {
	s.temporary++
	on := int32(s.Vars() + 1)
	s.exclude(append(lits, on))
	return on
}

func (f *frames) solver(frame int) *solver {
	s := f.solvers[frame]
	if s == nil || s.temporary > renewAfter {
		s = &solver{}
		f.clauses.Load(&s.Solver)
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

// possible unwinds once the context is done.
func (f *frames) possible(s *solver, assumptions ...int32) bool {
	status := s.Solve(f.ctx, 0, assumptions...)
	if status == sat.Unknown {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "%v", context.Cause(f.ctx)))
	}
	return status == sat.Sat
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
