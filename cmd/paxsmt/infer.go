package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

// inferFlags are the flags with which prove finds the inductive invariant itself.
type inferFlags struct {
	infer bool
	out   string
}

func (f *inferFlags) declare(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.infer, "infer", false, "find lemmas that make the invariant inductive, and prove them too")
	cmd.Flags().StringVar(&f.out, "out", "", "with --infer, write the inductive invariant to `FILE`, for --defs")
}

func (f *inferFlags) prove(ctx context.Context, j *job, o induction.ProveOptions) (*tla.Result, error) {
	if !f.infer && f.out != "" {
		return nil, diag.Usagef("--out writes the invariant that --infer finds; give both, or neither")
	} else if !f.infer {
		return induction.Prove(ctx, j.model, o)
	}
	if err := j.checkOutput("out", f.out); err != nil {
		return nil, err
	}
	s, err := invariants.Prove(ctx, j.model, invariants.ProveOptions{
		Invariants: o.Invariants, Goal: o.Goal, Property: o.Property, Lemmas: o.Lemmas, Solver: o.Solver, Encode: o.Encode, Refuted: o.Refuted,
	})
	if err != nil {
		return nil, err
	}
	j.showStrengthening(s, f.out)
	return s.Result, nil
}
