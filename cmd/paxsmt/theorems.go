package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/theorems"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(theoremsCommand) }

func theoremsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Annotations: map[string]string{openConstants: "yes"},
		Use:         "theorems [SPEC] [--only NAME]... [--depth N] [--each TIME]",
		Short:       "Which of the stated theorems hold, and how far?",
		Long: `Check each THEOREM and LEMMA by the method that its shape calls for, and list it
as holding (for all sizes, at this size, or to a depth), violated, or not
checked. Proofs in the module are not read. Without SPEC, check every built-in.`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return arguments("SPEC")(cmd, args)
			}
			if slices.ContainsFunc([]string{"only", "config", "const", "defs"}, cmd.Flags().Changed) {
				return errors.New("--only, --config, --const and --defs need a SPEC")
			}
			return nil
		},
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if slices.ContainsFunc(behaviourFlags, cmd.Flags().Changed) {
				return errors.New("a theorem names its own behaviour, so --spec, --init and --next do not apply")
			}
			return nil
		},
		ValidArgsFunction: completeSpec,
	}
	var flags theorems.Options
	cmd.Flags().StringArrayVar(&flags.Only, "only", nil, "check only the theorem `NAME`; repeatable")
	depthFlag(cmd, &flags.Depth)
	cmd.Flags().Var((*timeout)(&flags.Each), "each", "limit on time for each theorem (default: a limit on work, of about 30s)")
	cmd.Flags().BoolVar(&flags.NoProve, "no-prove", false, "check at this size only, and attempt no proof for all sizes")
	a.runs(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode = j.solver, j.encode
		done, err := fillLedger(ctx, j, o)
		if len(done) > 0 {
			j.report.Sections = []report.Section{done}
		}
		result := done.result()
		if a.json && len(j.args) > 0 { // as text, the ledger shows every counterexample itself
			result.Trace = done.firstTrace()
		}
		return result, err
	}, sizeFlags, modelFlags, solverFlags, watchFlag)
	for _, name := range behaviourFlags {
		must(cmd.Flags().MarkHidden(name))
	}
	return cmd
}

var behaviourFlags = []string{"spec", "init", "next"}

// fillLedger checks SPEC, or else each built-in at those of the given sizes that apply to it.
func fillLedger(ctx context.Context, j *job, o theorems.Options) (done ledgers, err error) {
	var models []*tla.Model
	if len(j.args) > 0 {
		if err := j.load(j.args[0]); err != nil {
			return nil, err
		}
		models = append(models, j.model)
	} else if models, err = loadBuiltIns(j.options); err != nil {
		return nil, err
	}
	deadline := time.Now().Add(o.Solver.Timeout)
	for _, m := range models {
		if o.Solver.Timeout > 0 {
			o.Solver.Timeout = max(time.Until(deadline), 1)
		}
		l, err := theorems.Check(ctx, m, o)
		if done = append(done, sheet{m.Name(), l}); err != nil || l.Verdict == tla.Assumption || l.Verdict == tla.System && l.Theorems == nil {
			return done, err
		}
	}
	return done, nil
}

func loadBuiltIns(given tla.LoadOptions) (models []*tla.Model, err error) {
	for _, p := range specs.All() {
		options := given
		options.Sizes = maps.Clone(given.Sizes)
		maps.DeleteFunc(options.Sizes, func(name string, _ int) bool {
			return !slices.ContainsFunc(p.Sizes(), func(s specs.Size) bool { return s.Name == name })
		})
		m, err := tla.Load(p.Name, options)
		if err != nil {
			return nil, err
		}
		models = append(models, m)
	}
	return models, nil
}
