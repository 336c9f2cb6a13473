// Package explicit answers the checkers' questions by listing states with the evaluator.
// It is slow and plain, and so at tiny sizes it is the oracle that they are tested against.
package explicit

import (
	"cmp"
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// MaxStates is the most states that a search keeps. Past it, the error is a diag.Limit.
const MaxStates = 1 << 20

// A Finding is a behaviour that ends in something wrong.
type Finding struct {
	// Depth is the number of steps that it takes. If the last step is itself undefined,
	// States ends with the state before it, and is empty for an undefined Init.
	Depth   int
	States  []value.State
	Formula string // the invariant or constraint that is false or undefined, or else "Init" or "Next"
	Err     error  // for an undefined value
}

// Reach is what a breadth-first search found. The search ends with the first depth that has
// a Violation or an Undefined, so if both are set they are equally deep.
type Reach struct {
	Violation, Undefined *Finding
	Deadlock             *Finding // the first state, short of the last depth, that has no successor
	States               int      // the distinct states that satisfy the constraints
	Exhausted            bool     // there are no more at any depth
}

// Search checks invariants, from left to right, in each state within depth steps of Init.
// As in TLC, a state or step that breaks a constraint is checked, but not gone on from.
func Search(ctx context.Context, m *model.Model, invariants []model.Formula, depth int) (*Reach, error) {
	s := &searcher{ev: eval.New(ctx, m), model: m, invariants: invariants}
	return s.run(depth)
}

type searcher struct {
	ev         *eval.Evaluator
	model      *model.Model
	invariants []model.Formula
	given      []model.Formula // states that do not satisfy these do not exist

	Reach
	seen     eval.StateSet
	frontier []*path
	err      error
}

// A path is a behaviour, last state first.
type path struct {
	state  value.State
	before *path
}

func (p *path) states() (states []value.State) {
	for ; p != nil; p = p.before {
		states = append(states, p.state)
	}
	slices.Reverse(states)
	return states
}

func (s *searcher) run(depth int) (*Reach, error) {
	if err := requireBehaviour(s.model); err != nil {
		return nil, err
	}
	err := s.ev.Initial(s.model.Init, func(state value.State) bool { return s.visit(&path{state: state}, 0) })
	s.note(err, "Init", nil, 0)
	for d := 1; d <= depth && len(s.frontier) > 0 && !s.finished(); d++ {
		level := s.frontier
		s.frontier = nil
		for i := 0; i < len(level) && s.err == nil; i++ {
			s.extend(level[i], d)
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	s.Exhausted = len(s.frontier) == 0 && !s.finished()
	return &s.Reach, nil
}

func (s *searcher) finished() bool { return s.err != nil || s.Violation != nil || s.Undefined != nil }

func (s *searcher) extend(from *path, depth int) {
	stuck := true
	// Action by action, so that an undefined one does not hide what the others reach.
	for _, action := range model.Actions(s.model.Next) {
		err := s.ev.Successors(action.Expr, from.state, func(next value.State) bool {
			stuck = false
			return s.visit(&path{next, from}, depth)
		})
		stuck = stuck && err == nil
		s.note(err, "Next", from, depth)
	}
	if stuck && s.Deadlock == nil {
		s.Deadlock = &Finding{Depth: depth - 1, States: from.states(), Formula: "Next"}
	}
}

func (s *searcher) visit(p *path, depth int) bool {
	holds := func(formulas []model.Formula, cur, next value.State) bool {
		name, err := firstFalse(s.ev, formulas, cur, next)
		s.note(err, name, p, depth)
		return name == ""
	}
	if !holds(s.given, p.state, nil) {
		return s.err == nil
	}
	if holds(s.model.Constraints, p.state, nil) && (p.before == nil || holds(s.model.ActionConstraints, p.before.state, p.state)) {
		if !s.seen.Add(p.state) {
			return true
		}
		s.frontier = append(s.frontier, p)
		if s.States++; s.States > MaxStates {
			s.err = tooManyStates()
		}
	}
	name, err := firstFalse(s.ev, s.invariants, p.state, nil)
	if s.note(err, name, p, depth); name != "" && err == nil && s.Violation == nil {
		s.Violation = &Finding{Depth: depth, States: p.states(), Formula: name}
	}
	return s.err == nil
}

// note records an undefined value. Any other error ends the search.
func (s *searcher) note(err error, formula string, p *path, depth int) {
	switch {
	case err == nil:
	case diag.KindOf(err) != diag.Undefined:
		s.err = cmp.Or(s.err, err)
	case s.Undefined == nil:
		s.Undefined = &Finding{Depth: depth, States: p.states(), Formula: formula, Err: err}
	}
}

// firstFalse names the first formula that is false or has an error, and gives "" if all hold.
func firstFalse(ev *eval.Evaluator, formulas []model.Formula, cur, next value.State) (string, error) {
	for _, f := range formulas {
		if holds, err := ev.Holds(f.Expr, cur, next); !holds {
			return cmp.Or(f.Name, "(unnamed)"), err
		}
	}
	return "", nil
}

func requireBehaviour(m *model.Model) error {
	if m.Init == nil || m.Next == nil {
		return diag.Errorf(diag.Config, diag.Pos{}, "module %s has no Init and Next to search with", m.Name)
	}
	return nil
}

func tooManyStates() error {
	return diag.Errorf(diag.Limit, diag.Pos{}, "there are more than %d states to list; try smaller sizes", MaxStates)
}
