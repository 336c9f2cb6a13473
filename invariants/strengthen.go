package invariants

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/engine/infer"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/support"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// The limits are on work, and not on the clock.
const (
	// defaultSearch is what the search may take if the check has no time limit.
	defaultSearch = 10 * time.Minute
	// A bounded search for a violation is a side issue, and gets this much.
	doubtWork  = 15 * time.Second
	doubtDepth = 24
)

// StrengthenOptions say what Strengthen works on.
type StrengthenOptions struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's
	// Candidates is a file of definitions. Each predicate with no parameters is a guess, which is
	// tried before anything else and may be wrong. Those with parameters join the vocabulary.
	Candidates string
	Solver     solver.Options // the search gets three quarters of Timeout, or else about ten minutes of work
	Encode     encode.Options
}

// Strengthening is the answer of Strengthen. Its verdict is Holds if Definitions make Name
// inductive, and Violated if the invariant is false in a reachable state. If the search gave up, it is
// Unknown: each step then preserves the Lemmas if the invariant holds before it, and the Trace is a
// counterexample to induction that they leave.
type Strengthening struct {
	*tla.Result
	Lemmas []Lemma
	// Name stands for the invariant and the Lemmas together: Strengthened, unless that is taken.
	Name string
	// Definitions is TLA+ that defines the Lemmas and Name, fit for tla.LoadOptions.Defs.
	// It is empty if there is nothing to show.
	Definitions string
}

// Lemma is a conjunct that was added to the invariant.
type Lemma struct {
	Name    string
	Formula string // TLA+; for one of the Candidates, its name
}

// Strengthen looks for lemmas that make an invariant inductive. The error is for a cancelled
// context or senseless options; every other fault is the Result's verdict.
func Strengthen(ctx context.Context, m *tla.Model, o StrengthenOptions) (*Strengthening, error) {
	s := &strengthener{options: o, model: (*model.Handle)(m).Core()}
	var err error
	if s.candidates, err = readCandidates(s.model, o.Candidates); err != nil {
		return &Strengthening{Result: kernel.FromError(err)}, nil
	}
	if err := s.strengthen(ctx); err != nil {
		return nil, err
	}
	return &s.answer, nil
}

type strengthener struct {
	*kernel.Check
	options    StrengthenOptions
	model      *model.Model // without the candidates
	candidates *candidates
	property   string          // if set, the lemmas must support it too
	oneSize    bool            // larger sizes are the caller's business
	earlier    []string        // the lemmas of the last search, which are the first guesses of the next
	banned     []string        // lemmas that are not to be used
	allowed    context.Context // ends the search, and leaves the check time to confirm what was found

	name      string          // of the invariant
	invariant []string        // as TLA+, with typeOK
	typeOK    []model.Formula // if it takes that to give each variable a range
	asItIs    bool            // it is inductive with no lemma
	violation *tla.Result
	answer    Strengthening
}

// strengthen sets the answer, unless there is an error.
func (s *strengthener) strengthen(ctx context.Context) error {
	o := s.options
	deadline := time.Now().Add(o.Solver.Timeout * 3 / 4)
	r, err := kernel.Run(ctx, public(s.candidates.model), o.Solver, o.Encode, func(c *kernel.Check) error {
		var stop context.CancelFunc
		if o.Solver.Timeout > 0 {
			s.allowed, stop = context.WithDeadline(c.Ctx, deadline)
		} else {
			s.allowed, stop = work.Within(c.Ctx, defaultSearch)
		}
		defer stop()
		if err := s.run(c); err != nil {
			return err
		}
		return s.keepToQuestion()
	})
	s.answer.Result = tidy(r)
	return err
}

func (s *strengthener) run(c *kernel.Check) error {
	s.Check, s.answer, s.typeOK = c, Strengthening{}, nil
	invariants, err := c.Invariants(s.options.Invariants)
	if err != nil {
		return err
	}
	s.name, s.invariant = kernel.Names(invariants), s.options.Invariants
	if len(s.invariant) == 0 {
		s.invariant = names(invariants)
	}
	if err := c.NeedBehaviour(); err != nil {
		return err
	}
	// Where the state is wide, the search's own counterexamples come much sooner.
	if !support.IsWide(c, invariants) {
		first, err := s.induct(c.Ctx, c.Model, s.invariant)
		if err != nil {
			return err
		}
		if adopt(c, first); first.Verdict != tla.Holds && (first.Trace == nil || first.Trace.Reachable) {
			return nil
		}
		s.asItIs = first.Verdict == tla.Holds
	}
	var answer Strengthening
	outcome, r, err := s.search(s.allowed, c, func() bool { return s.falsify(doubtDepth) }, func(o infer.Outcome) (*tla.Result, error) {
		if answer = s.write(texts(o.Lemmas)); !o.Inductive && len(o.Lemmas) == 0 {
			return s.induct(s.Ctx, s.Model, s.invariant)
		}
		return s.confirm(s.Ctx, &answer, nil)
	})
	switch {
	case err != nil:
		return err
	case r == nil:
		return s.reportViolation(outcome.Violation)
	}
	s.conclude(outcome, answer, r)
	return nil
}

// keepToQuestion withdraws a violation that is only of the TypeOK that was conjoined.
func (s *strengthener) keepToQuestion() error {
	trace := s.Result.Trace
	if s.Result.Verdict != tla.Violated || trace == nil || trace.Conjunct == s.property {
		return nil
	}
	asked, err := s.Invariants(s.options.Invariants)
	if err != nil {
		return err
	}
	states := evidence.States(trace)
	if holds, err := s.Eval.Holds(model.Conjoin(kernel.Exprs(asked)), states[len(states)-1], nil); !holds || err != nil {
		return s.Ctx.Err()
	}
	if s.invariant, s.violation = s.options.Invariants, nil; s.falsify(doubtDepth) {
		return s.reportViolation(nil)
	}
	s.Result.Obligations, s.Result.Trace = nil, nil
	s.Conclude(tla.Unknown, "%s leaves the range of a variable open, and the type invariant that would give it one is false: %s fails after %s; mend that, or add the ranges to the invariant",
		s.name, trace.Conjunct, kernel.Steps(len(states)-1))
	return nil
}

func names(formulas []model.Formula) (texts []string) {
	for _, f := range formulas {
		texts = append(texts, f.Name)
	}
	return texts
}

// falsify looks for a shortest violation, for a little while, and reports whether it found one.
func (s *strengthener) falsify(depth int) bool {
	ctx, stop := work.Within(s.allowed, min(doubtWork, cmp.Or(s.options.Solver.Timeout/4, doubtWork)))
	defer stop()
	r, err := bmc.Check(ctx, public(s.Model), bmc.Options{Invariants: s.invariant, Depth: depth, Solver: nested(s.options.Solver), Encode: s.Encode})
	if err == nil && r.Trace == nil && s.property != "" {
		r, err = bmc.Refine(ctx, public(s.Model), bmc.RefineOptions{Property: s.property, Depth: depth, Solver: nested(s.options.Solver), Encode: s.Encode})
	}
	if err == nil && r.Trace != nil {
		s.violation = r
	}
	return s.violation != nil
}

// reportViolation gives a shortest trace if there is time to find it, and else the walk's.
func (s *strengthener) reportViolation(walk []value.State) error {
	if s.violation != nil || s.falsify(len(walk)-1) {
		adopt(s.Check, s.violation)
		s.Result.Bounds = nil
		s.Result.Message += ", so nothing can make it inductive"
		return nil
	}
	s.Result.Obligations, s.Result.Bounds, s.Result.Trace = nil, nil, nil
	invariants, err := s.Invariants(s.invariant)
	if err != nil {
		return err
	}
	for _, goal := range kernel.StateGoals(model.Conjuncts(invariants...)) {
		if holds, err := s.Eval.Holds(goal.Expr, walk[len(walk)-1], nil); holds && err == nil {
			continue
		}
		trace, err := s.Violation(kernel.Premises{Reachable: true}, goal)(walk)
		if s.Result.Trace = trace; err != nil {
			return err
		}
		s.Enter(tla.Obligation{Action: trace.States[len(walk)-1].Action, Conjunct: goal.Name, Verdict: tla.Violated, Trace: trace})
		s.Note("The trace is a random walk, and need not be a shortest one.")
		s.Conclude(tla.Violated, "%s is violated after %s, so nothing can make it inductive", goal.Name, kernel.Steps(len(walk)-1))
		return nil
	}
	return fmt.Errorf("a walk was taken to break %s, and does not; please report this", s.name)
}

// confirm has induction.Check decide on the very text that the user gets.
func (s *strengthener) confirm(ctx context.Context, a *Strengthening, consts []string) (*tla.Result, error) {
	m, err := s.model.Reload(model.Variant{DefsText: a.Definitions, Consts: consts})
	if err != nil {
		return nil, err
	}
	return s.induct(ctx, m, []string{a.Name})
}

func (s *strengthener) induct(ctx context.Context, m *model.Model, invariants []string) (*tla.Result, error) {
	if s.property != "" {
		return induction.Refine(ctx, public(m), induction.RefineOptions{Invariants: invariants, Property: s.property, Solver: nested(s.options.Solver), Encode: s.Encode})
	}
	return induction.Check(ctx, public(m), induction.Options{Invariants: invariants, Solver: nested(s.options.Solver), Encode: s.Encode})
}

// conclude gives the verdict on an answer, of which r is the last check.
func (s *strengthener) conclude(outcome infer.Outcome, answer Strengthening, r *tla.Result) {
	if adopt(s.Check, r); s.typeOK != nil {
		s.Note("%s was conjoined to the invariant, which leaves the range of a variable open.", kernel.Names(s.typeOK))
	}
	switch {
	case r.Verdict == tla.Holds && len(outcome.Lemmas) == 0:
		s.answer = answer
		s.Conclude(tla.Holds, "%s is inductive as it is", s.name)
	case r.Verdict == tla.Holds:
		if s.answer = answer; !s.oneSize {
			s.generalise()
		}
		s.Conclude(tla.Holds, "%s is inductive: %s and %s", s.answer.Name, s.name, diag.Count(len(s.answer.Lemmas), "lemma"))
	case r.Trace == nil, r.Trace.Reachable && len(outcome.Lemmas) == 0:
	case !outcome.Inductive:
		if len(outcome.Lemmas) > 0 {
			s.answer = answer
		}
		s.giveUp(outcome)
	default:
		s.Conclude(tla.Unknown, "the lemmas that were found for %s did not pass the last check: %s", s.name, r.Message)
	}
}

func (s *strengthener) giveUp(outcome infer.Outcome) {
	why := "the vocabulary has no clause that excludes what remains"
	if s.allowed.Err() != nil {
		why = "time ran out"
	}
	s.Result.Place = nil
	s.Conclude(tla.Unknown, "%s is not inductive with the %s found so far: %s", s.name, diag.Count(len(outcome.Lemmas), "lemma"), why)
	s.Note("It holds in %s that random walks reached. Write a guess that excludes the first state below, and give it with --candidates.",
		diag.Count(outcome.Sampled, "state"))
}
