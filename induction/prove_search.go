package induction

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/implication"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// searchTime is how long the search for a counterexample may go on after each effort at a proof.
// It decides no "holds".
var searchTime = map[tactic.Effort]time.Duration{tactic.Quick: 6 * time.Second, tactic.Thorough: 30 * time.Second}

// search looks for a counterexample with the sized engine, at one size after another.
type search struct {
	*proof
	sizes []resizing
	tried int
	held  []string // the sizes at which the claim holds
}

// resume goes on for as long as it is given. If it finds a counterexample, that is the Result.
func (s *search) resume(allowed time.Duration) (found bool, err error) {
	if s.sizes == nil {
		s.sizes = resizings(s.Ctx, s.sized)
	}
	ctx, stop := context.WithTimeout(s.Ctx, allowed)
	defer stop()
	for ; s.tried < len(s.sizes); s.tried++ {
		s.progress("looking for a counterexample", s.tried, len(s.sizes))
		m, err := s.sized.Reload(model.Variant{Consts: s.sizes[s.tried].consts})
		if err != nil {
			continue // not every constant can take another value
		}
		resized := (*tla.Model)(model.Wrap(m))
		r, err := s.checkAt(ctx, resized)
		switch {
		case ctx.Err() != nil:
			s.smallerFirst()
			return false, context.Cause(s.Ctx) // nil if only the search's own time is up
		case err != nil:
			return false, err
		case r.Verdict == tla.Holds:
			s.held = append(s.held, describeSizes(r.Sizes))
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

// sizedSolver is the options of a check at one size. The proof's own limits reach it through the context.
func (p *proof) sizedSolver(limit time.Duration) solver.Options {
	o := p.options.Solver
	return solver.Options{Name: o.Name, Jobs: o.Jobs, Seed: o.Seed, Memory: o.Memory, Timeout: limit}
}

// checkAt asks the sized engine the same questions.
func (s *search) checkAt(ctx context.Context, m *tla.Model) (r *tla.Result, err error) {
	o, limits := s.options, s.sizedSolver(0)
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
	if err != nil || o.Goal == "" || s.refutes(r) {
		return r, err
	}
	implied, err := kernel.Run(ctx, m, limits, o.Encode, implication.Decide(invariant, o.Goal))
	if err == nil && (implied.Verdict == tla.Holds || implied.Verdict == tla.Vacuous) {
		return r, nil
	}
	return implied, err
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
	open := s.open()
	if r.Verdict == tla.Undefined {
		return r.Trace != nil && slices.ContainsFunc(open, func(d *duty) bool { return d.conjunct == "" })
	}
	return r.Verdict == tla.Violated && slices.ContainsFunc(r.Failures(), func(o tla.Obligation) bool {
		return !slices.ContainsFunc(s.duties, func(d *duty) bool { return d.conjunct == o.Conjunct }) ||
			slices.ContainsFunc(open, func(d *duty) bool { return d.conjunct == "" || d.conjunct == o.Conjunct })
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

func describeSizes(sizes []tla.Setting) string {
	if len(sizes) == 0 {
		return "the module's own sizes"
	}
	parts := make([]string, len(sizes))
	for i, s := range sizes {
		parts[i] = s.Name + " = " + s.Value
	}
	return strings.Join(parts, ", ")
}

// checkInhabited looks for an initial state at the configured sizes, as evidence that the
// assumptions and Init can be satisfied. The invariant then can be too, since Init implies it.
func (p *proof) checkInhabited() error {
	const limit = 5 * time.Second
	strict := *p.sized
	strict.Assumptions = slices.DeleteFunc(slices.Clone(strict.Assumptions), func(a model.Formula) bool {
		return !slices.Contains(p.plan.Assumed, a.Name)
	})
	r, err := kernel.Run(p.Ctx, (*tla.Model)(model.Wrap(&strict)), p.sizedSolver(limit), p.options.Encode, func(c *kernel.Check) error {
		path, err := c.Begin(nil, false)
		if path != nil {
			c.Conclude(tla.Holds, "there is an initial state")
		}
		return err
	})
	if err != nil {
		return context.Cause(p.Ctx)
	}
	if r.Verdict != tla.Holds {
		p.Warn("The assumptions and Init were not shown to be satisfiable, so the result may be vacuous. At %s: %s.", describeSizes(r.Sizes), r.Message)
	}
	return nil
}
