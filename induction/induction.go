// Package induction shows that an invariant holds in every reachable state, however far away:
// it holds in the first k states, and after any k states in a row that satisfy it. Check and
// Refine do so at the model's sizes, and Prove at all sizes.
package induction

import (
	"context"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Options say what Check shows.
type Options struct {
	Invariants []string // TLA+ expressions, conjoined; default: the configuration's
	Given      []string // assumed in every state, and not checked
	K          int      // 1 if left at 0
	AllTraces  bool     // give each failed obligation its own counterexample
	Solver     solver.Options
	Encode     encode.Options
}

// Check reports whether the invariant is K-inductive, and for each action and conjunct whether
// the one preserves the other. The error is for a cancelled context or senseless options;
// every other fault is the Result's verdict.
func Check(ctx context.Context, m *tla.Model, o Options) (*tla.Result, error) {
	if o.K < 0 || o.K > kernel.MaxSteps {
		return nil, diag.Usagef("k must be between 1 and %d", kernel.MaxSteps)
	}
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) (err error) {
		r := &rule{Check: c, k: max(o.K, 1), allTraces: o.AllTraces}
		if r.invariants, err = c.Invariants(o.Invariants); err != nil {
			return err
		}
		if r.given, err = c.Parse("--given", ir.StateLevel, o.Given...); err != nil {
			return err
		}
		return r.decide()
	})
}

// RefineOptions say what Refine shows.
type RefineOptions struct {
	Property   string   // a formula Init /\ [][Next]_vars; default: the configuration's properties
	Invariants []string // what the steps may assume; it is shown inductive too
	Given      []string // assumed in every state, and not checked
	AllTraces  bool     // give each failed obligation its own counterexample
	Solver     solver.Options
	Encode     encode.Options
}

// Refine reports whether the invariant is inductive, and each step from a state that satisfies
// it is a step of the property or leaves its variables unchanged. Of a property with fairness,
// it checks the safety part.
func Refine(ctx context.Context, m *tla.Model, o RefineOptions) (*tla.Result, error) {
	return kernel.Run(ctx, m, o.Solver, o.Encode, func(c *kernel.Check) (err error) {
		r := &rule{Check: c, k: 1, allTraces: o.AllTraces}
		if r.properties, err = c.Properties(o.Property); err != nil {
			return err
		}
		if r.invariants, err = c.Invariants(o.Invariants); err != nil {
			return err
		}
		if r.given, err = c.Parse("--given", ir.StateLevel, o.Given...); err != nil {
			return err
		}
		if r.goals, r.properties, err = c.SafetyGoals(r.properties); err != nil {
			return err
		}
		return r.decide()
	})
}
