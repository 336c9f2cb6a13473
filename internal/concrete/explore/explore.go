// Package explore checks a model by listing its reachable states, breadth first, as TLC does.
// It shares nothing with the encoders. States are vectors of interned values and are kept whole,
// so no two are ever taken for one. The evaluator confirms each trace.
//
// Workers expand a batch of states, and one goroutine then numbers the new ones in the order of
// their parents. So the numbering, and with it every result, is the same for any number of workers.
package explore

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Kind is the sort of a Claim.
type Kind uint8

// The kinds of claim.
const (
	Invariant Kind = iota
	Property       // any temporal formula
	Deadlock       // that there is none; it has no Formula
)

// Claim is something to check.
type Claim struct {
	Kind    Kind
	Formula model.Formula
}

// Options say what to check, and with how much.
type Options struct {
	Claims []Claim
	// Workers is asked often, from any goroutine, how many may run. 0 pauses the search, and nil is 1.
	Workers   func() int
	Memory    int64 // bytes for the search's own tables; 0 is no limit
	StopEarly bool  // end with the first claim that fails
	Unreduced bool  // ignore VIEW and SYMMETRY
	// Settled, if set, is called on Run's goroutine as soon as a claim holds, fails or proves uncheckable.
	Settled func(claim int, o Outcome)
	// Defined is Settled for Result.Defined. What held under a reduction may be called for again, without it.
	Defined func(Outcome)
}

// Verdict is what became of a claim.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Holds
	Violated
	Undefined
)

// Outcome is a verdict with its evidence.
type Outcome struct {
	Verdict Verdict
	// Trace is a shortest one, unless it is a lasso. If a step is undefined it ends with the state
	// before, and so it is empty if Init is.
	Trace []value.State
	Loop  int   // as for eval.OnLasso, or -1
	Err   error // the undefined value, or why the verdict is Unknown; nil if the claim was left open on request
	// Atom is the part of a temporal formula that is undefined, if that is the fault: in the last
	// state, or on the step to it or its stuttering.
	Atom  *ir.Expr
	Given []string // the VIEW and SYMMETRY that the search relied on, and did not check
}

// Progress is how far a search has come.
type Progress struct {
	States    int64 // distinct, and within the constraints
	Generated int64
	Cleared   int      // every behaviour of so many steps has been checked, and one step less for deadlock; -1 at first
	Given     []string // what Cleared relies on, as for an Outcome
}

// Result is what a search found.
type Result struct {
	Outcomes []Outcome // by claim
	// Defined is the claim that Init, Next and the constraints have a value wherever they are
	// reached, and so that no Assert in them fails. No other claim holds unless this does.
	Defined Outcome
	Progress
}

// Search is one run of the checker.
type Search struct {
	model   *model.Model
	options Options
	ev      *eval.Evaluator
	claims  []*claim
	defined *claim

	mu       sync.Mutex // for what follows, and for adding to the store
	progress Progress
	store    *store
}

// A claim is a Claim in the parts that are checked, and what has become of it.
type claim struct {
	Claim
	model.Parts
	index   int // -1 for the claim that all is defined
	dropped atomic.Bool
	outcome *Outcome
	// pending is the outcome under the view. It stands if a search of so many real states finds no other.
	pending  *Outcome
	patience int
	refusal  error // why Rest cannot be checked, though the other parts are
}

func (c *claim) isOpen() bool { return c.outcome == nil && !c.dropped.Load() }

func (c *claim) isSafety() bool { return len(c.Rest) == 0 }

func (c *claim) hasFailed() bool {
	return c.outcome != nil && (c.outcome.Verdict == Violated || c.outcome.Verdict == Undefined)
}

// New prepares a search of m.
func New(m *model.Model, o Options) *Search {
	s := &Search{model: m, options: o, defined: &claim{index: -1}, progress: Progress{Cleared: -1}}
	for i, c := range o.Claims {
		s.claims = append(s.claims, &claim{Claim: c, index: i})
	}
	return s
}

// Run searches until each claim has an outcome or is dropped, or ctx ends. With no claims, it
// goes through all the states. Call it once.
func (s *Search) Run(ctx context.Context) Result {
	err := s.run(ctx)
	if ctx.Err() != nil && err != nil {
		err = context.Cause(ctx)
	}
	outcome := func(c *claim) Outcome {
		switch {
		case c.outcome != nil:
			return *c.outcome
		case c.dropped.Load():
			return Outcome{Loop: -1}
		}
		return Outcome{Loop: -1, Err: err}
	}
	r := Result{Defined: outcome(s.defined), Progress: s.Progress()}
	for _, c := range s.claims {
		r.Outcomes = append(r.Outcomes, outcome(c))
	}
	return r
}

func (s *Search) run(ctx context.Context) (err error) {
	defer diag.Guard(&err)
	switch m := s.model; {
	case m.Init == nil || m.Next == nil:
		return diag.Errorf(diag.Config, diag.Pos{}, "module %s has no Init and Next to search with", m.Name)
	case len(m.Vars) == 0:
		return diag.Errorf(diag.Unsupported, m.Init.Pos, "module %s has no variables, and so no states to list", m.Name)
	}
	s.ev = eval.New(ctx, s.model)
	for _, c := range s.claims {
		switch c.Kind {
		case Invariant:
			c.Always = append(c.Always, c.Formula.Expr)
		case Property:
			c.Parts = model.Decompose(c.Formula.Expr)
		}
	}
	// A cycle among renamed states need not be one among real states, nor the other way round.
	// So what is more than safety gets a search without the symmetry. For the view, see view.go.
	view := s.view()
	if r := s.withSymmetry(view); r != nil && (len(s.claims) == 0 || slices.ContainsFunc(s.claims, (*claim).isSafety)) {
		if err := newPass(ctx, s, r).run(); err != nil || s.isOver() || len(s.claims) == 0 {
			return err
		}
	}
	if view != nil {
		if err := newPass(ctx, s, view).run(); err != nil || s.isOver() || len(s.claims) == 0 {
			return err
		}
	}
	return newPass(ctx, s, nil).run()
}

// isOver reports whether nothing more is wanted, or can be had.
func (s *Search) isOver() bool {
	return len(s.claims) > 0 && !slices.ContainsFunc(s.claims, (*claim).isOpen) ||
		s.options.StopEarly && (s.defined.hasFailed() || slices.ContainsFunc(s.claims, (*claim).hasFailed))
}

func (s *Search) settle(c *claim, o Outcome) {
	switch c.outcome = &o; {
	case c == s.defined && s.options.Defined != nil:
		s.options.Defined(o)
	case c != s.defined && s.options.Settled != nil:
		s.options.Settled(c.index, o)
	}
}

// Drop says that a claim, by its index, need no longer be checked. It may be called while Run runs.
func (s *Search) Drop(claim int) { s.claims[claim].dropped.Store(true) }

// Progress may be called while Run runs.
func (s *Search) Progress() Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.progress
}

// Sample gives up to n of the states found so far, from all depths. It may be called while Run runs.
func (s *Search) Sample(n int) []value.State {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.store == nil {
		return nil
	}
	return s.store.sample(n)
}
