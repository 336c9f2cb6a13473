package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

func init() { register(listCommand) }

func listCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the built-in protocols",
		GroupID: toolGroup,
		Args:    arguments(),
		Run:     func(cmd *cobra.Command, _ []string) { a.inform(cmd, builtIns()) },
	}
}

type protocolList []protocolEntry

type protocolEntry struct {
	Name      string        `json:"name"`
	Summary   string        `json:"summary"`
	Module    string        `json:"module"`
	Invariant string        `json:"invariant"`
	Sizes     report.Values `json:"sizes"`
}

func builtIns() protocolList {
	var list protocolList
	for _, p := range specs.All() {
		entry := protocolEntry{Name: p.Name, Summary: p.Summary, Module: p.Module, Invariant: p.Invariant}
		for _, size := range p.Sizes() {
			entry.Sizes = append(entry.Sizes, tla.Setting{Name: size.Name, Value: strconv.Itoa(size.Value)})
		}
		list = append(list, entry)
	}
	return list
}

func (protocolList) Member() string { return "protocols" }

func (list protocolList) Print(p *report.Printer) {
	for _, entry := range list {
		p.Heading(entry.Name)
		indent := report.Span{Text: "  "}
		p.Paragraph(indent, entry.Summary)
		p.Linef("  module %s, invariant %s", entry.Module, entry.Invariant)
		flags := ""
		for _, size := range entry.Sizes {
			flags += " --" + size.Name + " " + size.Value
		}
		p.Linef(" %s", flags)
	}
}
