// Package invariants works on candidate invariants: Implies says what follows from one, Explain
// what each of its conjuncts is for, and Strengthen what must be added to make it inductive.
// The last two give no verdict of their own: each passes on that of induction.Check.
package invariants

import (
	"context"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/implication"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// ImpliesOptions say what Implies shows.
type ImpliesOptions struct {
	Given  []string // the hypotheses: TLA+ expressions, conjoined
	Goal   string   // a predicate, an action or a theorem's name; the P of P => Q is a hypothesis too
	Solver solver.Options
	Encode encode.Options
}

// Implies reports whether every state that satisfies the hypotheses satisfies the goal, or
// every pair of states if either has a prime. The error is for a cancelled context or
// senseless options; every other fault is the Result's verdict.
func Implies(ctx context.Context, m *tla.Model, o ImpliesOptions) (*tla.Result, error) {
	if o.Goal == "" {
		return nil, diag.Usagef("there is no goal")
	}
	return kernel.Run(ctx, m, o.Solver, o.Encode, implication.Decide(o.Given, o.Goal))
}
