package main

import (
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/output/report"
)

// version is set for a release, with -ldflags "-X main.version=...".
var version string

// buildVersion falls back on what the Go tool recorded of the module.
var buildVersion = sync.OnceValue(func() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
})

func init() { register(versionCommand) }

func versionCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		GroupID: toolGroup,
		Args:    arguments(),
		Run:     func(cmd *cobra.Command, _ []string) { a.inform(cmd, versionText(buildVersion())) },
	}
}

type versionText string

func (versionText) Member() string { return "version" }

func (v versionText) Print(p *report.Printer) {
	p.Linef("paxsmt %s (%s, %s/%s)", v, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
