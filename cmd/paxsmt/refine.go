package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(refineCommand) }

func refineCommand(a *app) *cobra.Command {
	var (
		flags induction.RefineOptions
		depth int
	)
	byInduction := func() bool { return len(flags.Invariants)+len(flags.Given) > 0 }
	cmd := &cobra.Command{
		Use:   "refine SPEC [--property EXPR] (--inv EXPR... | --depth N)",
		Short: "Does each step map to an abstract step or a stutter?",
		Long: `Check that the specification implements the safety part of a property, such as
an instance of a more abstract specification. With --inv the check is by
induction, and shows that invariant inductive too. Otherwise it is to a depth.`,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if byInduction() && cmd.Flags().Changed("depth") {
				return errors.New("refine works by induction (--inv, --given) or to a --depth, not both")
			}
			return nil
		},
	}
	propertyFlag(cmd, &flags.Property)
	cmd.Flags().StringArrayVar(&flags.Invariants, "inv", nil, "check by induction, with the invariant `EXPR`; repeatable")
	givenFlag(cmd, &flags.Given)
	depthFlag(cmd, &depth)
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		if !byInduction() {
			return bmc.Refine(ctx, j.model, bmc.RefineOptions{Property: flags.Property, Depth: depth, Solver: j.solver, Encode: j.encode})
		}
		o := flags
		o.Solver, o.Encode, o.AllTraces = j.solver, j.encode, j.evidence.html != ""
		return induction.Refine(ctx, j.model, o)
	})
}
