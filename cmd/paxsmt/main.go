// Paxsmt checks TLA+ specifications with an SMT solver.
//
// Each command has a file of its own, which registers it, declares its flags and names the
// question to ask. Loading, progress, evidence, output and the exit code are the runner's.
package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/specs"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := execute(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// app is one run of the program.
type app struct {
	args           []string
	stdout, stderr io.Writer

	json, quiet, verbose bool
	exit                 int
}

// The groups of commands in the help text.
const (
	checkGroup = "check"
	toolGroup  = "tool"
)

var commands []func(*app) *cobra.Command

// register adds a command. A command's file calls it from init.
func register(command func(*app) *cobra.Command) { commands = append(commands, command) }

// execute runs a command line, and gives its exit code.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	a := &app{args: args, stdout: &outlet{ctx: ctx, w: stdout}, stderr: &outlet{ctx: ctx, w: stderr}}
	if err := a.execute(ctx); err != nil {
		a.emit(&report.Report{Result: fromError(err), Version: buildVersion(), Arguments: args})
	}
	return a.exit
}

// execute gives an error only for a panic.
func (a *app) execute(ctx context.Context) (err error) {
	defer diag.Guard(&err)
	root := a.root()
	root.SetArgs(withCommand(root, a.args))
	// Commands report their own faults, so an error here is one of the command line.
	if cmd, err := root.ExecuteContextC(ctx); err != nil {
		a.json = a.json || asksForJSON(a.args)
		message := strings.Join(strings.Fields(err.Error()), " ")
		a.emit(a.describe(cmd, report.Failure(report.Usage, message+" (see "+cmd.CommandPath()+" --help)")))
	}
	return nil
}

// withCommand puts "check" before a command line that has a module and no command.
func withCommand(root *cobra.Command, args []string) []string {
	isCommand := func(word string) bool {
		return word == "help" || slices.ContainsFunc(root.Commands(), func(c *cobra.Command) bool { return c.Name() == word })
	}
	at := slices.IndexFunc(args, func(arg string) bool { return hasExtension(arg, ".tla") })
	// A first word that is no flag is a misspelt command, which has a message of its own.
	if at < 0 || at > 0 && !strings.HasPrefix(args[0], "-") {
		return append([]string{}, args...) // given nil, cobra would read os.Args
	}
	// A flag of TLC before the command would hide it.
	if i := slices.IndexFunc(args[:at], isCommand); i >= 0 {
		return slices.Concat(args[i:i+1], args[:i], args[i+1:])
	}
	return append([]string{"check"}, args...)
}

// asksForJSON finds --json on a command line whose parsing stopped before it.
func asksForJSON(args []string) bool {
	if end := slices.Index(args, "--"); end >= 0 {
		args = args[:end]
	}
	return slices.Contains(args, "--json") || slices.Contains(args, "--json=true")
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "paxsmt",
		Short: "Check TLA+ specifications with an SMT solver",
		Long: `Check TLA+ specifications with an SMT solver.

To check a module against its TLC configuration, run "paxsmt FILE.tla".

SPEC is a .tla file or the name of a built-in protocol (see "paxsmt list").
EXPR is a TLA+ expression in the module's scope, or the name of a theorem.

Exit codes: 0 holds, 12 violated, 10 false assumption or vacuous, 75 undefined
or unsupported, 150 syntax, 151 configuration, 152 unknown, 153 system,
2 wrong command line, 130 interrupted.`,
		Example:       examples(""),
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetVersionTemplate("paxsmt {{.Version}}\n")
	root.SetFlagErrorFunc(a.explainFlagError)
	root.AddGroup(&cobra.Group{ID: checkGroup, Title: "Checks:"}, &cobra.Group{ID: toolGroup, Title: "Other commands:"})
	root.SetHelpCommandGroupID(toolGroup)
	root.SetCompletionCommandGroupID(toolGroup)

	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "write one JSON object to standard output")
	flags.BoolVarP(&a.quiet, "quiet", "q", false, "write only the verdict, its scope and any warning")
	flags.BoolVarP(&a.verbose, "verbose", "v", false, "write the whole explanation, and statistics")
	root.MarkFlagsMutuallyExclusive("quiet", "verbose")

	for _, command := range commands {
		cmd := command(a)
		if cmd.Example == "" {
			cmd.Example = examples(cmd.Name())
		}
		if cmd.GroupID == "" {
			cmd.GroupID = checkGroup
		}
		root.AddCommand(cmd)
	}
	// Left as it is, the completion command answers an unknown shell with its help, and success.
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Args = cobra.ArbitraryArgs
		completion.RunE = func(*cobra.Command, []string) error {
			return errors.New("completion needs a shell: bash, zsh, fish or powershell")
		}
	}
	return root
}

func examples(command string) string {
	lines := specs.Examples(command)
	for i := range lines {
		lines[i] = "  " + lines[i]
	}
	return strings.Join(lines, "\n")
}
