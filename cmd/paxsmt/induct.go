package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(inductCommand) }

func inductCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "induct SPEC [--inv EXPR]... [--given EXPR]... [--k N]",
		Short: "Is the invariant k-inductive?",
		Long: `Check that the invariant holds in the first k states of every behaviour, and
that k consecutive states that satisfy it are followed only by states that do.
Each action is checked against each conjunct.`,
	}
	flags := induction.Options{K: 1}
	invariantFlag(cmd, &flags.Invariants)
	givenFlag(cmd, &flags.Given)
	cmd.Flags().Var(atLeast(1, &flags.K), "k", "states that the step may assume")
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode, o.AllTraces = j.solver, j.encode, j.evidence.html != ""
		return induction.Check(ctx, j.model, o)
	})
}
