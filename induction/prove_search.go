package induction

import (
	"context"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/implication"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/proof"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/tla"
)

// searchWork is what the search for a counterexample may take after the first effort at a proof, and the last.
// It decides no "holds".
var searchWork = map[bool]time.Duration{false: 6 * time.Second, true: 30 * time.Second}

// search looks for a counterexample with the sized engine, at one size after another.
type search struct {
	*proof.Proof
	options    ProveOptions
	invariants []model.Formula
	typeOK     []model.Formula // if it had to be conjoined
	implied    []string        // the goal, and the lemmas that are no actions

	sizes []resizing
	tried int
	held  []string // the sizes at which the claim holds
}

// resume goes on for as long as it is given. If it finds a counterexample, that is the Result.
func (s *search) resume(last bool) (found bool, err error) {
	if s.sizes == nil {
		s.sizes = resizings(s.Ctx, s.Sized)
	}
	ctx, stop := work.Within(s.Ctx, searchWork[last])
	defer stop()
	for ; s.tried < len(s.sizes); s.tried++ {
		s.Progress("looking for a counterexample", s.tried, len(s.sizes))
		m, err := s.Sized.Reload(model.Variant{Consts: s.sizes[s.tried].consts})
		if err != nil {
			continue // not every constant can take another value
		}
		if broken, unknown := proof.Axioms(ctx, m); broken != nil || unknown != nil && s.sizes[s.tried].consts != nil {
			continue
		}
		resized := (*tla.Model)(model.Wrap(m))
		r, err := s.checkAt(ctx, resized)
		switch {
		case ctx.Err() != nil:
			s.smallerFirst()
			return false, context.Cause(s.Ctx) // nil if only the search's own allowance is spent
		case err != nil:
			return false, err
		case r.Verdict == tla.Holds:
			s.held = append(s.held, proof.DescribeSizes(r.Sizes))
		case s.refutes(r):
			s.adopt(r, resized)
			return true, nil
		}
	}
	return false, nil
}

// smallerFirst reorders the sizes that are left, once one has proved slow.
func (s *search) smallerFirst() {
	left := s.sizes[s.tried:]
	those := func(smaller bool) []resizing {
		return slices.DeleteFunc(slices.Clone(left), func(r resizing) bool { return r.smaller != smaller })
	}
	copy(left, slices.Concat(those(true), those(false)))
}

// checkAt asks the sized engine the same questions.
func (s *search) checkAt(ctx context.Context, m *tla.Model) (r *tla.Result, err error) {
	o, limits := s.options, s.SizedSolver()
	invariant := o.Invariants
	if len(invariant) == 0 {
		invariant = texts(s.invariants)
	}
	invariant = slices.Concat(texts(s.typeOK), invariant)
	if o.Property == "" {
		r, err = Check(ctx, m, Options{Invariants: invariant, Solver: limits, Encode: o.Encode})
	} else {
		r, err = Refine(ctx, m, RefineOptions{Invariants: invariant, Property: o.Property, Solver: limits, Encode: o.Encode})
	}
	for _, goal := range s.implied {
		if err != nil || s.refutes(r) {
			break
		}
		implied, err := kernel.Run(ctx, m, limits, o.Encode, implication.Decide(invariant, goal))
		if err != nil || implied.Verdict != tla.Holds && implied.Verdict != tla.Vacuous {
			return implied, err
		}
	}
	return r, err
}

func texts(named []model.Formula) (names []string) {
	for _, f := range named {
		names = append(names, f.Name)
	}
	return names
}

// refutes reports whether r has a replayed counterexample to something that is open. What was proved
// for all sizes can still fail under an override, such as a bound on the numbers that an action counts in.
func (s *search) refutes(r *tla.Result) bool {
	if r.Verdict == tla.Undefined {
		return r.Trace != nil && !s.Settled("")
	}
	return r.Verdict == tla.Violated && slices.ContainsFunc(r.Failures(), func(o tla.Obligation) bool {
		if named := func(f model.Formula) bool { return f.Name == o.Conjunct }; slices.ContainsFunc(model.Conjuncts(s.typeOK...), named) &&
			!slices.ContainsFunc(model.Conjuncts(s.invariants...), named) {
			return false // nobody asked about it
		}
		return !s.Settled(o.Conjunct)
	})
}

func (s *search) adopt(r *tla.Result, m *tla.Model) {
	r.Stats.Solve += s.Result.Stats.Solve
	s.Result = r
	s.Note("No proof for all sizes was found. The counterexample, and each verdict on an obligation, is at the sizes stated.")
	if s.options.Refuted != nil {
		s.options.Refuted(m)
	}
}

// noteSizes lists the sizes at which a claim that is left open was found to hold.
func (s *search) noteSizes() {
	const listed = 4
	held := s.held
	for _, sizes := range held[:min(len(held), listed)] {
		s.Note("It holds at %s.", sizes)
	}
	if len(held) > listed {
		s.Note("It holds at %d further sizes, the last of them %s.", len(held)-listed, held[len(held)-1])
	}
	if len(held) == 0 {
		s.Note("No check at a fixed size came to a verdict; try induct.")
	}
}

// challenge has concrete walks try to refute a proof, if the configuration is one of the cases that
// it covers: it gives values to constants alone, and they satisfy the assumptions.
func (s *search) challenge() error {
	overridden := slices.ContainsFunc(s.Sized.Sizes, func(size model.Setting) bool {
		def := s.Sized.Lookup(size.Name)
		return def == nil || !def.Constant
	})
	if broken, unknown := proof.Axioms(s.Ctx, s.Sized); overridden || !s.Inhabited || broken != nil || unknown != nil {
		return nil
	}
	c := &kernel.Check{Ctx: s.Ctx, Model: s.Sized, Result: &tla.Result{}}
	claims, err := c.Invariants(s.options.Invariants)
	if err != nil {
		return err
	}
	goals := kernel.StateGoals(model.Conjuncts(claims...))
	if more, err := c.Parse("--goal", ir.StateLevel, s.options.Goal); err == nil {
		goals = append(goals, kernel.StateGoals(more)...)
	}
	if properties, err := c.Parse("--property", ir.TemporalLevel, s.options.Property); err == nil {
		more, _, _ := c.SafetyGoals(properties)
		goals = append(goals, more...)
	}
	c.Result = &tla.Result{}
	err = c.Challenge(kernel.Challenge{Goals: goals, Depth: kernel.MaxSteps, Spent: s.Result.Stats.Solve})
	if c.Result.Trace != nil {
		for _, size := range s.Sized.Sizes {
			c.Result.Sizes = append(c.Result.Sizes, tla.Setting(size))
		}
		s.Result = c.Result
	}
	return err
}
