package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/internal/sweep/slurm"
	"github.com/paxsmt/paxsmt/internal/sweep/sweepreport"
	"github.com/paxsmt/paxsmt/specs"
)

// sweepFlags are the flags that a sweep keeps to itself. The rest go to its points.
type sweepFlags struct {
	tables        sweepreport.Files
	smallest      bool
	jobs, threads int
	timeout       timeout
	memory        memory

	engine       string
	pointEngines []string
	cluster      slurm.Resources
	task         string
}

func (f *sweepFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags, f.threads = false, 1
	flags.StringVar(&f.tables.Dir, "out", "", "keep each point and the tables in `DIR`, and resume from it")
	flags.BoolVar(&f.smallest, "smallest", false, "find the smallest sizes at which the check is violated")
	flags.Var(&f.timeout, "timeout", "limit on each point's time: 30s, 5m, or seconds")
	flags.Var(&f.memory, "memory", "limit on each point's memory: 2G, 500M, or megabytes")
	flags.Var(atLeast(1, &f.jobs), "jobs", "points at work at once (default: as the cores or the cluster allow)")
	flags.Var(atLeast(1, &f.threads), "threads", "solvers at work for each point")
	flags.StringVar(&f.tables.CSV, "csv", "", "write the rows to `FILE` as CSV")
	flags.StringVar(&f.tables.JSONL, "jsonl", "", "write the rows to `FILE` as JSON Lines")
	flags.StringVar(&f.tables.HTML, "html", "", "write a map of the verdicts and plots to `FILE`, a web page")
	f.declareEngine(flags)
}

// parse reads up to COMMAND, takes on that command's flags, and reads the rest.
func (f *sweepFlags) parse(a *app, cmd *cobra.Command, args []string) (sweep.Plan, error) {
	flags := cmd.Flags()
	flags.AddFlagSet(cmd.InheritedFlags())
	flags.SetInterspersed(false)
	if err := flags.Parse(args); err != nil {
		return sweep.Plan{}, fmt.Errorf("%w; the flags of COMMAND come after it", a.explainFlagError(cmd, err))
	}
	if f.task != "" {
		return sweep.Plan{}, nil
	}
	if flags.NArg() == 0 {
		return sweep.Plan{}, errors.New("sweep needs COMMAND and SPEC")
	}
	target, err := findCheck(cmd, flags.Arg(0))
	if err != nil {
		return sweep.Plan{}, err
	}
	p := sweep.Planner{Target: target.Flags(), Loading: loadingFlags(&settings{}), IsColumn: sweepreport.IsColumn}
	p.Relay(flags)
	flags.SetInterspersed(true)
	if err := flags.Parse(flags.Args()[1:]); err != nil {
		var refused sweep.Refusal
		if errors.As(err, &refused) {
			return sweep.Plan{}, refused
		}
		return sweep.Plan{}, a.explainFlagError(cmd, err)
	}
	if err := arguments("SPEC")(cmd, flags.Args()); err != nil {
		return sweep.Plan{}, err
	}
	p.Command, p.Spec, p.Smallest, p.Limits = target.Name(), specArgument(flags.Arg(0)), f.smallest, f.limits(target.Flags())
	if err := cmp.Or(f.relayEngines(&p), f.validate(flags)); err != nil || target.PreRunE == nil {
		return p.Plan, err
	}
	return p.Plan, target.PreRunE(target, []string{p.Spec}) // the command judges its flags together
}

// specArgument spells SPEC in one way, and so that no point takes it for a flag.
func specArgument(spec string) string {
	if p, ok := specs.Lookup(spec); ok {
		return p.Name
	} else if strings.HasPrefix(spec, "-") {
		return "./" + spec
	}
	return spec
}

func (f *sweepFlags) limits(target *pflag.FlagSet) []sweep.Option {
	size := f.memory.String()
	if f.memory > 0 && f.memory%(1<<20) == 0 {
		size = fmt.Sprint(int64(f.memory>>20), "M")
	}
	return slices.DeleteFunc([]sweep.Option{
		{Flag: "jobs", Value: strconv.Itoa(f.threads)}, {Flag: "timeout", Value: f.timeout.String()}, {Flag: "memory", Value: size},
	}, func(o sweep.Option) bool { return o.Value == "" || target.Lookup(o.Flag) == nil })
}

func (f *sweepFlags) validate(flags *pflag.FlagSet) error {
	if flags.Changed("quiet") && flags.Changed("verbose") {
		return errors.New("--quiet and --verbose exclude each other")
	}
	for _, name := range []string{"csv", "jsonl", "html"} {
		if ext := strings.ToLower(filepath.Ext(flags.Lookup(name).Value.String())); ext == ".tla" || ext == ".cfg" {
			return fmt.Errorf("--%s names the file to write, which cannot be a %s file", name, ext)
		}
	}
	return f.validateEngine(flags)
}

// sweepable lists the commands that put a question about one SPEC to a solver.
func sweepable(sweep *cobra.Command) (names []string) {
	for _, c := range sweep.Root().Commands() {
		if c != sweep && c.GroupID == checkGroup && c.Flags().Lookup("solver") != nil && c.ValidateArgs([]string{"SPEC"}) == nil {
			names = append(names, c.Name())
		}
	}
	return names
}

func findCheck(sweep *cobra.Command, name string) (*cobra.Command, error) {
	if names := sweepable(sweep); !slices.Contains(names, name) {
		return nil, fmt.Errorf("sweep cannot run %q; COMMAND is one of %s", name, strings.Join(names, ", "))
	}
	target, _, err := sweep.Root().Find([]string{name})
	return target, err
}

func completeSweep(cmd *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return sweepable(cmd), cobra.ShellCompDirectiveNoFileComp
	}
	return completeSpec(cmd, args[1:], prefix)
}
