package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(parseCommand) }

func parseCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "parse [--syntax-only] FILE...",
		Short:   "Check the syntax and names of modules",
		Long:    "Read each module and those that it uses, and stop at the first fault.",
		GroupID: toolGroup,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("parse needs a FILE")
			}
			return nil
		},
	}
	syntaxOnly := cmd.Flags().Bool("syntax-only", false, "do not resolve names or read other modules")
	return a.runs(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		var warnings []string
		for _, file := range j.args {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := load.Check(file, j.options.Lib, *syntaxOnly); err != nil {
				j.report.Spec = file
				return nil, err
			}
			warnings = append(warnings, staleTranslation(file)...)
		}
		checked := "syntax or names"
		if *syntaxOnly {
			checked = "syntax"
		}
		message := "no fault in the " + checked + " of " + diag.Count(len(j.args), "file")
		return &tla.Result{Verdict: tla.Holds, Message: message, Warnings: warnings}, nil
	}, libFlag, watchFlag)
}

// staleTranslation gives any warning about the PlusCal of a file whose faults were looked for already.
func staleTranslation(file string) []string {
	if src, err := source.Read(nil, file); err == nil {
		if r, err := pluscal.Read(src); err == nil && r.Warning != "" {
			return []string{r.Warning}
		}
	}
	return nil
}
