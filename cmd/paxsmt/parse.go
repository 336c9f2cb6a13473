package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/output/report"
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
		for _, file := range j.args {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if err := load.Check(file, j.options.Lib, *syntaxOnly); err != nil {
				j.report.Spec = file
				return nil, err
			}
		}
		checked := "syntax or names"
		if *syntaxOnly {
			checked = "syntax"
		}
		return &tla.Result{Verdict: tla.Holds, Message: "no fault in the " + checked + " of " + report.Count(len(j.args), "file")}, nil
	}, libFlag, watchFlag)
}
