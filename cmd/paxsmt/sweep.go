package main

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/internal/sweep/sweepreport"
)

func init() { register(sweepCommand) }

func sweepCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep COMMAND SPEC [FLAG VALUES]...",
		Short: "Ask the same question over ranges of sizes",
		Long: `Run a check at each combination of the values of its flags. Every flag that takes
a number, and --solver and --const, may have a list and ranges: --k 1..3,
--depth 2,4,8, --const 'N=1..5', --const 'S={1},{1,2}'. A constant that is the set
1..5 needs parentheses here: --const 'S=(1..5)'.

With --out, each point is stored as it ends, and the same command resumes. The
verdict is the gravest of the points'. "paxsmt sweep COMMAND --help" adds the
flags of COMMAND to this text.`,
		// Which flags there are depends on COMMAND.
		DisableFlagParsing: true,
		ValidArgsFunction:  completeSweep,
	}
	var f sweepFlags
	f.declare(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		plan, err := f.parse(a, cmd, args)
		if help, _ := cmd.Flags().GetBool("help"); help {
			return cmd.Help()
		}
		switch {
		case err != nil:
			return err
		case f.task != "":
			a.slurmTask(cmd, f.task)
		default:
			a.sweep(cmd, plan, &f)
		}
		return nil
	}
	return cmd
}

// sweep runs a plan, and reports the points that ended even if it could not go on.
func (a *app) sweep(cmd *cobra.Command, plan sweep.Plan, f *sweepFlags) {
	start, bar := time.Now(), a.sweepProgress()
	s, engine, err := f.prepare(cmd.Context(), plan, bar)
	if err != nil {
		bar.stop()
		a.fail(cmd, err)
		return
	}
	err = s.Run(cmd.Context(), engine, func(settled int) { bar.count(settled, len(s.Rows)) })
	bar.stop()

	section := sweepreport.New(s)
	r := a.describe(cmd, &report.Report{Result: s.Result(buildVersion()), Spec: plan.Spec})
	r.Stats.Total = time.Since(start)
	cutShort(r, err)
	// A table's file may be a pipe that nobody reads.
	written, err := supervise(cmd.Context(), limit.Limits{}, func(context.Context) ([]string, error) {
		return section.Write(f.tables, r, writeFile)
	})
	r.Written = written
	cutShort(r, err)
	if report.IsFault(r.Verdict) && !a.json {
		// The verdict goes to standard error, and the rows where they always go.
		if !a.quiet {
			a.text(a.stdout, section.Print)
		}
	} else {
		r.Sections = []report.Section{section}
	}
	a.emit(r)
}

// cutShort gives a report the verdict of err, if there is one, and keeps its count of the points.
func cutShort(r *report.Report, err error) {
	if errors.Is(err, context.Canceled) {
		r.Verdict = report.Interrupted
	} else if err != nil {
		r.Verdict, r.Message = fromError(err).Verdict, err.Error()+"; "+r.Message
	}
}

// prepare finds what is wrong before it makes a folder, and takes what that folder has.
func (f *sweepFlags) prepare(ctx context.Context, plan sweep.Plan, bar *sweepProgress) (*sweep.Sweep, sweep.Engine, error) {
	s, err := supervise(ctx, limit.Limits{}, func(ctx context.Context) (*sweep.Sweep, error) {
		return sweep.Prepare(ctx, plan, readQuestion)
	})
	if err != nil {
		return nil, nil, err
	}
	runner, err := newRunner()
	if err != nil {
		return nil, nil, err
	}
	if f.tables.Dir != "" {
		if runner.Store, err = sweep.Open(f.tables.Dir); err != nil {
			return nil, nil, err
		}
		s.Resume(runner.Store)
	}
	return s, f.newEngine(runner, bar), nil
}

func newRunner() (sweep.Runner, error) {
	program, err := os.Executable()
	return sweep.Runner{Program: program, Read: readQuestion}, err
}

// loadingFlags are those that say what to load.
func loadingFlags(s *settings) *pflag.FlagSet {
	cmd := &cobra.Command{}
	sizeFlags(cmd, s)
	modelFlags(cmd, s)
	return cmd.Flags()
}

// readQuestion is the sweep.Reader: it loads the model as the point will.
func readQuestion(q sweep.Question) ([]*diag.Source, error) {
	var s settings
	flags := loadingFlags(&s)
	for _, o := range q.Options {
		if flags.Lookup(o.Flag) == nil {
			continue
		}
		if err := flags.Set(o.Flag, o.Value); err != nil {
			return nil, err
		}
	}
	j := job{options: s.load}
	if err := j.load(q.Spec); err != nil {
		return nil, err
	}
	return q.Sources(j.core())
}
