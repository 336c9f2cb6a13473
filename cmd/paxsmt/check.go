package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/check"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(checkCommand) }

func checkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check SPEC [--inv EXPR]... [--property EXPR]... [--no-deadlock]",
		Short: "Does all that the configuration claims hold, in every behaviour?",
		Long: `Check all that TLC would: assumptions, invariants, Assert, deadlock, and safety,
refinement and liveness properties, under the constraints. "holds" is about every
behaviour of any length, at these sizes. There is no invariant to write.

Several engines work side by side, and the first to settle a claim is named.
"paxsmt FILE.tla" is short for "paxsmt check FILE.tla".`,
	}
	var flags check.Options
	cmd.PreRunE = func(*cobra.Command, []string) error {
		for _, name := range flags.Engines {
			if !slices.Contains(check.Engines(), name) {
				return fmt.Errorf("--engine must be among %s, not %q", strings.Join(check.Engines(), ", "), name)
			}
		}
		return nil
	}
	var out, aiger string
	f := cmd.Flags()
	invariantFlag(cmd, &flags.Invariants)
	f.StringArrayVar(&flags.Properties, "property", nil, "a temporal `EXPR`; repeatable (default: the configuration's)")
	f.BoolVar(&flags.NoDeadlock, "no-deadlock", false, "do not look for a state in which no action is enabled")
	f.BoolVar(&flags.Continue, "continue", false, "go on after a violation, until every claim is settled")
	f.BoolVar(&flags.AllSizes, "all-sizes", false, "then prove the invariants and safety properties for all sizes")
	f.StringSliceVar(&flags.Engines, "engine", nil, "use only these `NAMES`: "+strings.Join(check.Engines(), ", "))
	f.StringVar(&out, "out", "", "write the inductive invariant to `FILE`, for --defs")
	f.StringVar(&aiger, "aiger", "", "write the model to `FILE` in AIGER first, for a hardware model checker")
	must(cmd.RegisterFlagCompletionFunc("engine", cobra.FixedCompletions(check.Engines(), cobra.ShellCompDirectiveNoFileComp)))
	a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode, o.Refuted = j.solver, j.encode, func(m *tla.Model) { j.model = m }
		if err := cmp.Or(j.checkOutput("out", out), j.checkOutput("aiger", aiger)); err != nil {
			return nil, err
		}
		if aiger != "" {
			o.AIGER = wholeFile{j, aiger}
		}
		r, err := check.Run(ctx, j.model, o)
		if r == nil {
			return nil, err
		}
		j.report.Interrupted = errors.Is(err, context.Canceled) && r.Verdict == tla.Unknown
		j.partial = true
		j.reportClaims(r, out)
		return r.Result, nil
	})
	must(f.MarkHidden("bound"))
	return cmd
}

// wholeFile is a file that is written at one go.
type wholeFile struct {
	*job
	path string
}

func (f wholeFile) Write(data []byte) (int, error) {
	if err := writeFile(f.path, data); err != nil {
		return 0, err
	}
	f.report.Written = append(f.report.Written, f.path)
	return len(data), nil
}

func (j *job) reportClaims(r *check.Result, out string) {
	for _, c := range r.Claims {
		j.report.Claims = append(j.report.Claims, report.Claim(c))
	}
	switch {
	case r.Definitions != "":
		j.report.Sections = append(j.report.Sections, inductive{r.Invariant, r.Definitions})
		j.writeOutput(r.Result, out, r.Definitions)
	case out != "":
		r.Notes = append(r.Notes, "No claim was settled by an inductive invariant, so "+out+" was not written; --engine induction,inference looks for one.")
	}
}

type inductive struct {
	Name        string `json:"name"`
	Definitions string `json:"definitions"`
}

func (inductive) Member() string { return "invariant" }

func (s inductive) Print(p *report.Printer) {
	p.Heading("The inductive invariant")
	p.Block("  ", strings.TrimSuffix(s.Definitions, "\n"))
}
