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

// clauses is the system in the two forms of which solvers are copies.
type clauses struct {
	ctx   context.Context
	whole *sat.Solver
	// moves has only the steps that fit, from good states, and of the variables only the atoms and the choices.
	// Nearly all questions are about those.
	moves *sat.Solver

	named                                       []circuit.Lit // what each variable from 1 stands for
	nowVars, nextVars, choiceVars               []int32
	startVar, goodVar, moveVar, stepVar, badVar int32
	scratch                                     []int32
}

func newClauses(ctx context.Context, s *system) (*clauses, error) {
	k := &clauses{ctx: ctx}
	name := func(lits ...circuit.Lit) (vars []int32) {
		for _, l := range lits {
			k.named = append(k.named, l)
			vars = append(vars, int32(len(k.named)))
		}
		return vars
	}
	start := []circuit.Lit{s.initial}
	for i, l := range s.first {
		start = append(start, s.Iff(l, s.now[i]))
	}
	started, moves := s.All(start...), s.And(s.step, s.fits)
	k.nextVars, k.choiceVars, k.nowVars = name(s.next...), name(s.choices...), name(s.now...)
	k.moves = decide.Project(s.Snapshot(), k.named, s.typed, s.good, moves)
	// A trace is decoded from the inputs, so they all need a name.
	known := slices.Sorted(slices.Values(k.named))
	name(slices.DeleteFunc(s.inputsOf(append([]circuit.Lit{moves, s.bad}, s.next...)), func(l circuit.Lit) bool {
		_, found := slices.BinarySearch(known, l)
		return found
	})...)
	vars := name(started, s.good, moves, s.step, s.bad)
	k.startVar, k.goodVar, k.moveVar, k.stepVar, k.badVar = vars[0], vars[1], vars[2], vars[3], vars[4]
	if k.whole = decide.Project(s.Snapshot(), k.named, s.typed); k.whole == nil || k.moves == nil {
		return nil, diag.Errorf(diag.Unsupported, diag.Pos{}, "a step has integers with no finite range")
	}
	return k, nil
}

func variable(vars []int32, l literal) int32 {
	if l.negated() {
		return -vars[l.atom()]
	}
	return vars[l.atom()]
}

// in gives the literals of a cube, after others, over the given variables. The next call overwrites it.
func (k *clauses) in(vars []int32, c cube, others ...int32) []int32 {
	k.scratch = append(k.scratch[:0], others...)
	for _, l := range c {
		k.scratch = append(k.scratch, variable(vars, l))
	}
	return k.scratch
}

// solver is a copy of the clauses, with lemmas of its own.
type solver struct {
	*sat.Solver
	temporary int
}

// state gives the values of the atoms in the model, over the given variables.
func (s *solver) state(vars []int32) cube {
	state := make(cube, len(vars))
	for i, v := range vars {
		if state[i] = literal(i) << 1; !s.Holds(v) {
			state[i]++
		}
	}
	return state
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

// possible unwinds once the context is done.
func (k *clauses) possible(s *solver, assumptions ...int32) bool {
	status := s.Solve(k.ctx, 0, assumptions...)
	if status == sat.Unknown {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "%v", context.Cause(k.ctx)))
	}
	return status == sat.Sat
}
