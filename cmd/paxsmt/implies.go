package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(impliesCommand) }

func impliesCommand(a *app) *cobra.Command {
	var flags invariants.ImpliesOptions
	cmd := &cobra.Command{
		Use:   "implies SPEC [--given EXPR]... --goal EXPR",
		Short: "Do the hypotheses imply the goal?",
		Long: `Check that every state that satisfies the hypotheses satisfies the goal. If one
of them is an action, the check is of every pair of states.`,
		PreRunE: func(*cobra.Command, []string) error {
			if flags.Goal == "" {
				return errors.New("implies needs --goal EXPR")
			}
			return nil
		},
	}
	givenFlag(cmd, &flags.Given)
	cmd.Flags().Var(once(&flags.Goal), "goal", "the formula that should follow")
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode = j.solver, j.encode
		j.report.Caveat = "It satisfies the hypotheses, and need not be reachable from an initial state."
		return invariants.Implies(ctx, j.model, o)
	})
}
