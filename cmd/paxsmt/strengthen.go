package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(strengthenCommand) }

func strengthenCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "strengthen SPEC [--inv EXPR]... [--candidates FILE] [--out FILE]",
		Short: "What must be added to make the invariant inductive?",
		Long: `Search for lemmas that make the invariant inductive, and write them as TLA+.
They are small quantified clauses over the module's own variables, operators and
guards. What is reported as inductive has passed the same check as induct.

If the invariant is false, the answer is a trace. If the search gives up, it is
the lemmas so far and a counterexample that they leave. The search stops after
three quarters of --timeout, or else after about ten minutes of work.`,
	}
	var flags invariants.StrengthenOptions
	var out string
	invariantFlag(cmd, &flags.Invariants)
	cmd.Flags().StringVar(&flags.Candidates, "candidates", "", "a `FILE` of definitions, each a guess that may be wrong")
	cmd.Flags().StringVar(&out, "out", "", "write the definitions to `FILE`, for --defs")
	must(cmd.MarkFlagFilename("candidates", "tla"))
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		o := flags
		o.Solver, o.Encode = j.solver, j.encode
		if j.found != nil && o.Candidates != "" {
			j.found(o.Candidates)
		}
		if err := j.checkOutput("out", out, o.Candidates); err != nil {
			return nil, err
		}
		s, err := invariants.Strengthen(ctx, j.model, o)
		if err != nil {
			return nil, err
		}
		j.showStrengthening(s, out)
		return s.Result, nil
	})
}

// showStrengthening adds what was found to the report, and writes it to the file out.
func (j *job) showStrengthening(s *invariants.Strengthening, out string) {
	if s.Definitions != "" {
		j.report.Sections = append(j.report.Sections, newStrengthening(s))
		j.writeOutput(s.Result, out, s.Definitions)
	}
}

// checkOutput refuses, before the work starts, to write over a file that the question reads.
func (j *job) checkOutput(flag, path string, inputs ...string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // there is nothing to lose
	}
	for _, source := range j.core().Sources {
		inputs = append(inputs, source.Name)
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
			return diag.Usagef("--%s would overwrite %s, which is an input; name another file", flag, input)
		}
	}
	return nil
}

// writeOutput writes a file, if one was asked for. If it cannot, r gets the verdict "system".
func (j *job) writeOutput(r *tla.Result, path, text string) {
	if path == "" {
		return
	}
	if err := writeFile(path, []byte(text)); err != nil {
		r.Verdict, r.Message = tla.System, fmt.Sprintf("cannot write %s: %v; the verdict was %s: %s", path, err, r.Verdict, r.Message)
		return
	}
	j.report.Written = append(j.report.Written, path)
}

type strengthening struct {
	Name        string  `json:"name"`
	Inductive   bool    `json:"inductive"`
	Lemmas      []lemma `json:"lemmas"`
	Definitions string  `json:"definitions"`
}

type lemma struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
}

func newStrengthening(s *invariants.Strengthening) strengthening {
	section := strengthening{Name: s.Name, Inductive: s.Verdict == tla.Holds, Lemmas: []lemma{}, Definitions: s.Definitions}
	for _, l := range s.Lemmas {
		section.Lemmas = append(section.Lemmas, lemma(l))
	}
	return section
}

func (strengthening) Member() string { return "strengthening" }

func (s strengthening) Print(p *report.Printer) {
	if s.Inductive {
		p.Heading("The inductive invariant")
	} else {
		p.Heading("What was learned, which is not yet inductive")
	}
	p.Block("  ", strings.TrimSuffix(s.Definitions, "\n"))
}
