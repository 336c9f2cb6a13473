package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/internal/sweep/slurm"
)

const (
	localEngine = "local"
	slurmEngine = "slurm"
)

func (f *sweepFlags) declareEngine(flags *pflag.FlagSet) {
	f.engine = localEngine
	flags.Func("engine", "where the points run, by `NAME`: local, the default, or slurm for job arrays; other names are engines of check", func(name string) error {
		if name == localEngine || name == slurmEngine {
			f.engine = name
		} else {
			f.pointEngines = append(f.pointEngines, name)
		}
		return nil
	})
	flags.StringVar(&f.cluster.Partition, "partition", "", "slurm: the partition's `NAME`")
	flags.StringVar(&f.cluster.Time, "time", "", "slurm: each task's `TIME`, as sbatch takes it (default: a little over --timeout)")
	flags.StringVar(&f.cluster.Memory, "mem", "", "slurm: each task's memory, a `SIZE` as sbatch takes it (default: a little over --memory)")
	flags.StringArrayVar(&f.cluster.Extra, "sbatch", nil, "slurm: a further `OPTION` of sbatch, as in --sbatch=--account=lab; repeatable")
	flags.StringVar(&f.task, "task", "", "answer a point of the batch in `DIR`, as a task of its job array")
	must(flags.MarkHidden("task"))
}

func (f *sweepFlags) validateEngine(flags *pflag.FlagSet) error {
	if f.engine == slurmEngine {
		if f.tables.Dir == "" {
			return errors.New("--engine slurm needs --out DIR, a folder that the nodes share")
		}
		return f.cluster.Validate()
	}
	for _, name := range []string{"partition", "time", "mem", "sbatch"} {
		if flags.Changed(name) {
			return fmt.Errorf("--%s needs --engine slurm; the limits of a point are --timeout and --memory", name)
		}
	}
	return nil
}

// relayEngines passes on the values of --engine that are not the sweep's own.
func (f *sweepFlags) relayEngines(p *sweep.Planner) error {
	for _, names := range f.pointEngines {
		flag := p.Target.Lookup("engine")
		if flag == nil {
			return fmt.Errorf("--engine must be %s or %s, not %q", localEngine, slurmEngine, names)
		}
		if err := flag.Value.Set(names); err != nil {
			return err
		}
		p.Options = append(p.Options, sweep.Option{Flag: "engine", Value: names})
	}
	return nil
}

func (f *sweepFlags) newEngine(runner sweep.Runner, bar *sweepProgress) sweep.Engine {
	if f.engine == localEngine {
		return sweep.Pool{Runner: runner, Jobs: cmp.Or(f.jobs, max(runtime.GOMAXPROCS(0)/f.threads, 1))}
	}
	resources := f.cluster
	resources.Threads, resources.PointTime, resources.PointMemory = f.threads, time.Duration(f.timeout), int64(f.memory)
	return &slurm.Engine{
		Store: runner.Store, Task: []string{runner.Program, "sweep", "--task"},
		Resources: resources, Jobs: f.jobs, Status: bar.describe,
	}
}

// slurmTask is what a node runs. Its output is the task's log.
func (a *app) slurmTask(cmd *cobra.Command, dir string) {
	runner, err := newRunner()
	if err == nil {
		err = slurm.Work(cmd.Context(), dir, runner)
	}
	if err != nil {
		a.fail(cmd, err)
	}
}
