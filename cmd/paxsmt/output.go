package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/tla"
)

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
	if errors.Is(err, context.Canceled) {
		r.Verdict, r.Message = report.Interrupted, "stopped while nothing was reading the output"
	}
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

// An outlet is standard output or error. After an interrupt it does not wait long for its reader.
type outlet struct {
	ctx   context.Context
	w     io.Writer
	stuck atomic.Bool
}

func (o *outlet) Unwrap() io.Writer { return o.w }

func (o *outlet) Write(p []byte) (int, error) {
	if o.stuck.Load() {
		return 0, o.ctx.Err()
	}
	p = slices.Clone(p) // the write may outlive the call
	n, err := supervise(o.ctx, limit.Limits{}, func(context.Context) (int, error) { return o.w.Write(p) })
	if errors.Is(err, context.Canceled) {
		o.stuck.Store(true)
	}
	return n, err
}

// A draft is output that is held back.
type draft struct {
	bytes.Buffer
	to io.Writer
}

func (d *draft) Unwrap() io.Writer { return d.to }

// prepare does all that emit does but the writing, which it leaves to the function that it gives.
func (a *app) prepare(r *report.Report) (write func()) {
	stdout, stderr := &draft{to: a.stdout}, &draft{to: a.stderr}
	drafter := app{stdout: stdout, stderr: stderr, json: a.json, quiet: a.quiet, verbose: a.verbose}
	drafter.emit(r)
	return func() {
		a.exit = drafter.exit
		for _, d := range []*draft{stdout, stderr} {
			if _, err := d.WriteTo(d.to); err != nil {
				a.cannotWrite(err)
			}
		}
	}
}
