package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(proveCommand) }

func proveCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Annotations: map[string]string{openConstants: "yes"},
		Use:         "prove SPEC [--inv EXPR]... [--goal EXPR] [--property EXPR] [--lemma EXPR]... [--infer [--out FILE]]",
		Short:       "Is the invariant inductive, and does it imply the goal, at every size?",
		Long: `Prove that the invariant is inductive for all values of the constants that the
module's assumptions allow. Sizes and overrides are ignored, except that they
are where the search for a counterexample starts when no proof is found.`,
	}
	var flags induction.ProveOptions
	invariantFlag(cmd, &flags.Invariants)
	cmd.Flags().Var(once(&flags.Goal), "goal", "a state predicate that the invariant must imply")
	cmd.Flags().Var(once(&flags.Property), "property", "a specification whose safety part every step must satisfy")
	cmd.Flags().StringArrayVar(&flags.Lemmas, "lemma", nil, "a formula `EXPR` to prove first, and then use; repeatable")
	var inference inferFlags
	inference.declare(cmd)
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode, o.Refuted = j.solver, j.encode, func(m *tla.Model) { j.model = m }
		return inference.prove(ctx, j, o)
	})
}
