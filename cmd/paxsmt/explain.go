package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(explainCommand) }

func explainCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain SPEC [--inv EXPR]... [--dot FILE]",
		Short: "Which conjuncts does each obligation need?",
		Long: `Check that the invariant is inductive, and give for each action and conjunct a
minimal set of conjuncts from which it follows that the one preserves the other.
Name the conjuncts that no other needs, and those that the others imply.`,
	}
	var flags invariants.ExplainOptions
	var dot string
	invariantFlag(cmd, &flags.Invariants)
	cmd.Flags().StringVar(&dot, "dot", "", "write the support graph to `FILE`, for Graphviz")
	return a.checks(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		if ext := strings.ToLower(filepath.Ext(dot)); ext == ".tla" || ext == ".cfg" {
			return nil, diag.Usagef("--dot names the file to write, which cannot be a %s file", ext)
		}
		o := flags
		o.Solver, o.Encode, o.AllTraces = j.solver, j.encode, j.evidence.html != ""
		e, err := invariants.Explain(ctx, j.model, o)
		if err != nil {
			return nil, err
		}
		if e.Ranges != nil {
			s := supportSection{e.Ranges, append([]string{}, e.Unneeded...), e.Implied, e.Verdict == tla.Holds, e.Obligations}
			j.report.Sections = append(j.report.Sections, s)
			j.writeOutput(e.Result, dot, s.dot())
		}
		return e.Result, nil
	})
}

// supportSection leaves the needs out of its JSON: they are in the obligations.
type supportSection struct {
	Ranges   []string `json:"ranges"`
	Unneeded []string `json:"unneeded"`
	Implied  []string `json:"implied"`

	inductive   bool
	obligations []tla.Obligation
}

func (supportSection) Member() string { return "support" }

// beyond gives what an obligation needs that does not go without saying.
func (s supportSection) beyond(o tla.Obligation) []string {
	return slices.DeleteFunc(slices.Clone(o.Needs), func(name string) bool { return name == o.Conjunct || slices.Contains(s.Ranges, name) })
}

func (s supportSection) Print(p *report.Printer) {
	p.Heading("What each conjunct needs, beside " + strings.Join(append([]string{"itself"}, s.Ranges...), " and "))
	grid := report.NewGrid(s.obligations)
	for _, conjunct := range grid.Conjuncts {
		var rows [][]report.Span
		for _, action := range grid.Actions {
			switch o := grid.At(action, conjunct); {
			case o == nil:
			case o.Verdict != tla.Holds:
				rows = append(rows, []report.Span{{Text: action}, {Style: report.Bad, Text: "is not preserved"}})
			case len(s.beyond(*o)) > 0:
				rows = append(rows, []report.Span{{Text: action}, {Text: strings.Join(s.beyond(*o), ", ")}})
			}
		}
		name := report.Span{Style: report.Strong, Text: "  " + conjunct}
		if rows == nil {
			p.Spans(name, report.Span{Style: report.Faint, Text: ": nothing"})
		} else {
			p.Spans(name)
			p.Table("    ", rows)
		}
	}
	p.Gap()
	if s.inductive {
		p.Paragraph(report.Span{Style: report.Strong, Text: "Needed by no other: "}, listOrNone(s.Unneeded))
	}
	p.Paragraph(report.Span{Style: report.Strong, Text: "Implied by the others: "}, listOrNone(s.Implied))
}

func listOrNone(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return strings.Join(names, ", ")
}

// dot draws an arrow to each conjunct from those that it needs, labelled with the actions.
func (s supportSection) dot() string {
	quote := func(text string) string {
		return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`).Replace(text) + `"`
	}
	var text strings.Builder
	text.WriteString("digraph support {\n  rankdir=LR;\n  node [shape=box];\n")
	grid := report.NewGrid(s.obligations)
	for i, conjunct := range grid.Conjuncts {
		style, actions := "", map[string][]string{}
		if slices.Contains(s.Unneeded, conjunct) {
			style = ", style=dashed"
		}
		for _, action := range grid.Actions {
			if o := grid.At(action, conjunct); o != nil && o.Verdict != tla.Holds {
				style = ", color=red"
			} else if o != nil {
				for _, need := range s.beyond(*o) {
					actions[need] = append(actions[need], action)
				}
			}
		}
		fmt.Fprintf(&text, "  c%d [label=%s%s];\n", i, quote(conjunct), style)
		for from, need := range grid.Conjuncts {
			if actions[need] != nil {
				fmt.Fprintf(&text, "  c%d -> c%d [label=%s];\n", from, i, quote(strings.Join(actions[need], "\n")))
			}
		}
	}
	return text.String() + "}\n"
}
