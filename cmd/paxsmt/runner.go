package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const progressDelay = time.Second

// A question is the work of a command. An error becomes the verdict that its kind calls for.
type question func(ctx context.Context, j *job) (*tla.Result, error)

// job is one asking of a question: what the flags say, and what the question adds.
type job struct {
	cmd      *cobra.Command
	args     []string
	options  tla.LoadOptions
	solver   solver.Options
	encode   encode.Options
	evidence evidence

	// model is set by load. A question whose counterexample belongs to another model puts
	// that one here, since the evidence is written for it.
	model *tla.Model
	// report may be given Sections, a Caveat and Written files. The runner fills in the rest.
	report report.Report
	// partial is set by a question whose result stands after an interrupt, as what was found by then.
	partial bool
	// found, if set, is told of each file that the answer depends on.
	found func(path string)
}

// checks makes cmd a check of one SPEC, with every shared flag. The question finds the model loaded.
func (a *app) checks(cmd *cobra.Command, ask question) *cobra.Command {
	cmd.Args = arguments("SPEC")
	cmd.ValidArgsFunction = completeSpec
	return a.runs(cmd, func(ctx context.Context, j *job) (*tla.Result, error) {
		if err := j.load(j.args[0]); err != nil {
			return nil, err
		}
		return ask(ctx, j)
	}, sizeFlags, modelFlags, solverFlags, evidenceFlags, watchFlag)
}

// runs makes cmd ask a question and report the answer, with the given groups of flags.
func (a *app) runs(cmd *cobra.Command, ask question, groups ...flagGroup) *cobra.Command {
	var s settings
	cmd.Flags().SortFlags = false
	for _, group := range groups {
		group(cmd, &s)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := s.evidence.validate(); err != nil {
			return err
		}
		start := job{cmd: cmd, args: args, options: s.load, solver: s.solver, encode: s.encode, evidence: s.evidence}
		if s.watch {
			return a.watch(cmd.Context(), start, ask)
		}
		_ = a.respond(cmd.Context(), start, ask, func(*report.Report) bool { return true }) // a runaway ends with the program
		return nil
	}
	return cmd
}

// load reads a specification under the job's options.
func (j *job) load(spec string) (err error) {
	j.report.Spec = spec
	options := j.options
	options.OpenConstants = j.cmd != nil && j.cmd.Annotations[openConstants] != "" && len(options.Consts) == 0 && options.Config == ""
	if j.model, err = tla.Load(spec, options); err != nil {
		return err
	}
	j.report.Module = j.core().Name
	if j.found != nil {
		for _, source := range j.core().Sources {
			j.found(source.Name)
		}
	}
	return nil
}

// openConstants annotates a command that can do without values for the constants.
const openConstants = "open constants"

func (j *job) core() *model.Model { return (*model.Handle)(j.model).Core() }

func (j *job) limits() limit.Limits { return limit.Limits{Memory: j.solver.Memory, Slack: limitSlack} }

// respond asks the question, and writes the evidence and the report, all within the job's limits.
// If there is an answer, wanted says whether it is to be written. An error says that work goes on
// which a limit failed to stop.
func (a *app) respond(ctx context.Context, j job, ask question, wanted func(*report.Report) bool) (runaway error) {
	ctx = limit.Start(ctx, j.solver.Timeout)
	j, err := a.answer(ctx, j, ask)
	if !wanted(&j.report) {
		return nil
	}
	cmd, spec, verdict, message := j.cmd, j.report.Spec, j.report.Verdict, j.report.Message
	write, writeErr := supervise(ctx, j.limits(), func(limited context.Context) (func(), error) {
		if ctx.Err() == nil && verdict != report.Usage {
			j.writeEvidence(limited)
		}
		return a.prepare(&j.report), nil
	})
	if writeErr == nil {
		write()
	} else {
		r := fromError(writeErr)
		r.Message = fmt.Sprintf("the verdict was %s (%s), but its report was not finished: %s", verdict, message, r.Message)
		a.emit(a.describe(cmd, &report.Report{Result: r, Spec: spec}))
	}
	if err = cmp.Or(writeErr, err); errors.As(err, &leftBehind{}) && ctx.Err() == nil {
		return err
	}
	return nil
}

// answer asks the question, and gives the job with its report filled in. The error is supervise's,
// and is in the report too.
func (a *app) answer(ctx context.Context, j job, ask question) (job, error) {
	if !a.quiet {
		progress := report.StartProgress(a.stderr, progressDelay)
		defer progress.Stop()
		j.solver.Progress = progress.Update
	}
	a.describe(j.cmd, &j.report)
	start, asked := time.Now(), j // a question that is left behind keeps its own copy
	result, err := supervise(ctx, j.limits(), func(limited context.Context) (*tla.Result, error) {
		result, err := ask(limited, &asked)
		if limited.Err() != nil && err != nil {
			err = context.Cause(limited)
		}
		// After an interrupt there is no verdict, but the sections that the question added remain.
		if err = cmp.Or(ctx.Err(), err); err != nil && (!asked.partial || j.found != nil) {
			return fromError(err), nil
		}
		return result, nil
	})
	if err == nil {
		j = asked
	} else if result = fromError(err); len(j.args) > 0 {
		j.report.Spec = j.args[0]
	}
	j.report.Result = result
	j.report.Stats.Total = time.Since(start)
	return j, err
}

func fromError(err error) *tla.Result {
	switch {
	case errors.Is(err, context.Canceled):
		return &tla.Result{Verdict: report.Interrupted, Message: "stopped before there was a verdict"}
	case diag.KindOf(err) == diag.Usage:
		return &tla.Result{Verdict: report.Usage, Message: err.Error()}
	}
	return kernel.FromError(err)
}

// describe notes in r what was asked.
func (a *app) describe(cmd *cobra.Command, r *report.Report) *report.Report {
	r.Version, r.Arguments = buildVersion(), a.args
	if cmd.HasParent() {
		r.Command = cmd.Name()
	}
	return r
}
