package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(bmcCommand) }

func bmcCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bmc SPEC [--inv EXPR]... [--depth N] [--deadlock]",
		Short: "Is the invariant violated within N steps?",
		Long: `Search the behaviours of at most N steps for a state that violates the
invariant. A counterexample is a shortest one.`,
	}
	var flags bmc.Options
	invariantFlag(cmd, &flags.Invariants)
	depthFlag(cmd, &flags.Depth)
	cmd.Flags().BoolVar(&flags.Deadlock, "deadlock", false, "also look for a state in which no action is enabled")
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode = j.solver, j.encode
		return bmc.Check(ctx, j.model, o)
	})
}
