package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/ledger"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

const (
	progressDelay = time.Second
	// stopGrace is how long a question may take to clear up once it is told to stop.
	stopGrace = 3 * time.Second
)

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
		a.emit(a.answer(cmd.Context(), start, ask))
		return nil
	}
	return cmd
}

// load reads a specification under the job's options.
func (j *job) load(spec string) (err error) {
	j.report.Spec = spec
	j.model, err = tla.Load(spec, j.options)
	if err != nil && j.cmd != nil && j.cmd.Annotations[openConstants] != "" {
		j.model = ledger.LoadOpen(spec, j.options)
	}
	if j.model == nil {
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

// answer asks the question, writes the evidence, and gives the report.
func (a *app) answer(ctx context.Context, j job, ask question) *report.Report {
	if !a.quiet {
		progress := report.StartProgress(a.stderr, progressDelay)
		defer progress.Stop()
		j.solver.Progress = progress.Update
	}
	cmd, answered := j.cmd, make(chan *report.Report, 1)
	go func() { answered <- a.guarded(ctx, &j, ask) }()
	select {
	case r := <-answered:
		return r
	case <-ctx.Done():
	}
	// Not all work looks at its context: reading a module from a pipe does not.
	select {
	case r := <-answered:
		return r
	case <-time.After(stopGrace):
		return a.describe(cmd, &report.Report{Result: fromError(context.Canceled)})
	}
}

// guarded turns every way in which a question can fail, a panic included, into a report.
func (a *app) guarded(ctx context.Context, j *job, ask question) (r *report.Report) {
	r = a.describe(j.cmd, &j.report)
	defer func() {
		if cause := recover(); cause != nil {
			r.Sections = nil
			r.Result = &tla.Result{
				Verdict: tla.System,
				Message: fmt.Sprintf("paxsmt has a bug: %v; please report it, with the output of --verbose", cause),
			}
			if a.verbose {
				a.text(a.stderr, func(p *report.Printer) { p.Block("", string(debug.Stack())) })
			}
		}
	}()
	start := time.Now()
	result, err := ask(ctx, j)
	// After an interrupt there is no verdict, but the sections that the question added remain.
	if err = cmp.Or(ctx.Err(), err); err != nil {
		result = fromError(err)
	}
	r.Result = result
	r.Stats.Total = time.Since(start)
	if ctx.Err() == nil && r.Verdict != report.Usage {
		j.writeEvidence(ctx)
	}
	return r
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

// fail reports an error that arose outside a question.
func (a *app) fail(cmd *cobra.Command, err error) {
	a.emit(a.describe(cmd, &report.Report{Result: fromError(err)}))
}

// emit writes a report in the form that was asked for, and sets the exit code.
func (a *app) emit(r *report.Report) {
	a.exit = report.ExitCode(r.Verdict)
	switch {
	case a.json:
		if err := report.WriteJSON(a.stdout, r); err != nil {
			failed := *r
			failed.Result, failed.Sections = a.cannotWrite(err), nil
			_ = report.WriteJSON(a.stdout, &failed) // the fault is on standard error already
		}
	case report.IsFault(r.Verdict):
		a.text(a.stderr, func(p *report.Printer) { p.Report(r) })
	case a.quiet:
		a.text(a.stdout, func(p *report.Printer) { p.Brief(r) })
	default:
		a.text(a.stdout, func(p *report.Printer) { p.Report(r) })
	}
}

// text lets write print to w.
func (a *app) text(w io.Writer, write func(*report.Printer)) {
	p := report.NewPrinter(w)
	p.Verbose = a.verbose
	write(p)
	if err := p.Err(); err != nil {
		a.cannotWrite(err)
	}
}

// cannotWrite makes sure that lost output does not pass for success.
func (a *app) cannotWrite(err error) *tla.Result {
	r := &tla.Result{Verdict: tla.System, Message: "cannot write the result: " + err.Error()}
	report.NewPrinter(a.stderr).Verdict(r)
	a.exit = report.ExitCode(r.Verdict)
	return r
}

// inform writes the answer of a command that has no verdict.
func (a *app) inform(cmd *cobra.Command, s report.Section) {
	if !a.json {
		a.text(a.stdout, s.Print)
	} else if err := report.WriteSection(a.stdout, cmd.Name(), s); err != nil {
		a.cannotWrite(err)
	}
}
