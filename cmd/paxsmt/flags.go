package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/output/shell"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/specs"
	"github.com/paxsmt/paxsmt/tla"
)

// settings are what the shared flags set.
type settings struct {
	load     tla.LoadOptions
	solver   solver.Options
	encode   encode.Options
	evidence evidence
	watch    bool
}

// A flagGroup declares flags that several commands share.
type flagGroup func(*cobra.Command, *settings)

func sizeFlags(cmd *cobra.Command, s *settings) {
	s.load.Sizes = map[string]int{}
	for _, size := range specs.Sizes() {
		cmd.Flags().Func(size.Name, size.Help, func(text string) (err error) {
			s.load.Sizes[size.Name], err = parseInt(text)
			return err
		})
		flag := cmd.Flags().Lookup(size.Name)
		flag.Value = typed{flag.Value, "N"}
	}
}

func modelFlags(cmd *cobra.Command, s *settings) {
	f := cmd.Flags()
	f.StringVar(&s.load.Config, "config", "", "a TLC configuration `FILE` (default: the .cfg beside the module)")
	f.StringArrayVar(&s.load.Consts, "const", nil, "set a constant or override a definition, as `Name=EXPR`; repeatable")
	f.StringVar(&s.load.Spec, "spec", "", "the behaviour, as a temporal `EXPR`")
	f.StringVar(&s.load.Init, "init", "", "the initial predicate, an `EXPR`")
	f.StringVar(&s.load.Next, "next", "", "the next-state action, an `EXPR`")
	f.StringArrayVar(&s.load.Defs, "defs", nil, "a `FILE` of further definitions in the module's scope; repeatable")
	f.BoolVar(&s.load.IgnoreAssumptions, "ignore-assumptions", false, "go on, with a warning, when an ASSUME is false")
	libFlag(cmd, s)
	must(cmd.MarkFlagFilename("config", "cfg"))
	must(cmd.MarkFlagFilename("defs", "tla"))
}

func libFlag(cmd *cobra.Command, s *settings) {
	cmd.Flags().StringArrayVar(&s.load.Lib, "lib", nil, "a further `DIR` to find modules in; repeatable")
	must(cmd.MarkFlagDirname("lib"))
}

func solverFlags(cmd *cobra.Command, s *settings) {
	names := []string{solver.Z3, solver.CVC5, solver.CaDiCaL, solver.Embedded}
	f := cmd.Flags()
	f.StringVar(&s.solver.Name, "solver", "", "`NAME`: "+strings.Join(names, ", ")+" (default: z3 if it is on PATH)")
	f.Var(atLeast(1, &s.solver.Jobs), "jobs", "solvers at work at once (default: one per core)")
	timeoutFlag(cmd, s)
	f.Var((*memory)(&s.solver.Memory), "memory", "limit on memory, solvers included: 2G, 500M, or megabytes")
	f.Var(atLeast(0, &s.solver.Seed), "seed", "seed for the solver's random choices")
	f.StringVar(&s.solver.Dump, "dump", "", "write each query to `DIR` as a standalone file")
	f.BoolVar(&s.solver.CrossCheck, "cross-check", false, `have a second solver confirm what a "holds" rests on`)
	f.BoolVar(&s.encode.NoReduce, "no-reduce", false, "switch off symmetry and every other reduction")
	f.Var(atLeast(1, &s.encode.Bound), "bound", "most items in a sequence or set that the hypotheses leave unbounded")
	must(cmd.RegisterFlagCompletionFunc("solver", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
	must(cmd.MarkFlagDirname("dump"))
}

func timeoutFlag(cmd *cobra.Command, s *settings) {
	cmd.Flags().Var((*timeout)(&s.solver.Timeout), "timeout", "limit on time: 30s, 5m, or seconds")
}

func evidenceFlags(cmd *cobra.Command, s *settings) {
	f := cmd.Flags()
	f.StringVar(&s.evidence.itf, "itf", "", "write the counterexample to `FILE` in ITF")
	f.StringVar(&s.evidence.html, "html", "", "write the result to `FILE` as a self-contained web page")
	f.StringVar(&s.evidence.tlc, "tlc", "", "write to `DIR` a model with which TLC reproduces the counterexample")
	must(cmd.MarkFlagDirname("tlc"))
}

func watchFlag(cmd *cobra.Command, s *settings) {
	cmd.Flags().BoolVar(&s.watch, "watch", false, "run again whenever a module, configuration or --defs file is saved")
}

// The flags that hold formulas are string arrays: a string slice would split them at commas.

func invariantFlag(cmd *cobra.Command, invariants *[]string) {
	cmd.Flags().StringArrayVar(invariants, "inv", nil, "an invariant `EXPR`; repeatable (default: the configuration's)")
}

func givenFlag(cmd *cobra.Command, given *[]string) {
	cmd.Flags().StringArrayVar(given, "given", nil, "a hypothesis `EXPR`, assumed and not checked; repeatable")
}

func propertyFlag(cmd *cobra.Command, property *string) {
	cmd.Flags().Var(once(property), "property", "the temporal formula to check (default: the configuration's)")
}

func depthFlag(cmd *cobra.Command, depth *int) {
	*depth = 10
	cmd.Flags().Var(atLeast(0, depth), "depth", "most steps from an initial state")
}

// must stops at a mistake in the declaration of a flag.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// arguments wants exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			if at := slices.IndexFunc(args, func(arg string) bool { return hasExtension(arg, ".cfg") }); at >= 0 {
				return fmt.Errorf("a configuration is no argument; write %s", shell.Join("--config", args[at]))
			}
			return fmt.Errorf("unexpected argument %q; an expression with spaces needs quotes", args[len(names)])
		}
		return nil
	}
}

func hasExtension(path, ext string) bool { return strings.EqualFold(filepath.Ext(path), ext) }

// explainFlagError rewords the flag parser's errors, and suggests a spelling.
func (a *app) explainFlagError(cmd *cobra.Command, err error) error {
	var invalid *pflag.InvalidValueError
	if errors.As(err, &invalid) {
		return fmt.Errorf("--%s %w, not %q", invalid.GetFlag().Name, invalid.Unwrap(), invalid.GetValue())
	}
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) {
		return err
	} else if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		return cmp.Or(explainSingleDash(cmd, a.args, letters), err)
	}
	typo, best, least := unknown.GetSpecifiedName(), "", 3
	if ours := tlcFlags[strings.ToLower(typo)]; cmd.Flags().Lookup(ours.flag) != nil {
		return fmt.Errorf("%w; %s", err, ours.advice)
	}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		d := levenshtein.ComputeDistance(typo, f.Name)
		if len(f.Name) > 1 && strings.HasPrefix(typo, f.Name) {
			d = min(d, 2)
		}
		if d < least && d < len(typo) {
			best, least = f.Name, d
		}
	})
	if best == "" {
		return err
	}
	return fmt.Errorf("%w; did you mean --%s?", err, best)
}

// completeSpec offers the built-ins, and leaves files to the shell when none matches.
func completeSpec(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, p := range specs.All() {
		if len(args) == 0 && strings.HasPrefix(p.Name, prefix) {
			names = append(names, cobra.CompletionWithDesc(p.Name, p.Summary))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
