package main

import (
	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/specs"
)

func init() { register(showCommand) }

func showCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:               "show SPEC",
		Short:             "Print the TLA+ module of a specification",
		GroupID:           toolGroup,
		Args:              arguments("SPEC"),
		ValidArgsFunction: completeSpec,
		Run: func(cmd *cobra.Command, args []string) {
			text, err := moduleText(args[0])
			if err != nil {
				a.fail(cmd, err)
				return
			}
			a.inform(cmd, sourceText(text))
		},
	}
}

func moduleText(spec string) (string, error) {
	if p, ok := specs.Lookup(spec); ok {
		return p.Text(), nil
	}
	src, err := source.Read(nil, spec)
	if err != nil {
		return "", err
	}
	return src.Text, nil
}

type sourceText string

func (sourceText) Member() string { return "text" }

func (s sourceText) Print(p *report.Printer) { p.Block("", string(s)) }
