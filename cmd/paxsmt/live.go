package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(liveCommand) }

func liveCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "live SPEC [--property EXPR] [--depth N]",
		Short: "Does a fair lasso of at most N steps violate the property?",
		Long: `Search for an infinite behaviour that meets the specification's fairness and
violates the property: at most N steps, which end in a loop or in stuttering.`,
	}
	var flags bmc.LiveOptions
	propertyFlag(cmd, &flags.Property)
	depthFlag(cmd, &flags.Depth)
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode = j.solver, j.encode
		return bmc.Live(ctx, j.model, o)
	})
}
