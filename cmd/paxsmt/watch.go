package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/output/watch"
	"github.com/paxsmt/paxsmt/specs"
)

// watch asks the question again after each save, until it is interrupted.
func (a *app) watch(ctx context.Context, j job, ask question) error {
	files := j.namedFiles()
	switch {
	case a.json:
		return diag.Usagef("--watch gives many results, and --json promises one")
	case len(files) == 0:
		return diag.Usagef("--watch needs a file to watch: a .tla file as SPEC, --defs or --config")
	}
	err := a.watchFiles(ctx, j, ask, files)
	a.exit = report.ExitCode(report.Interrupted)
	if ctx.Err() == nil {
		a.fail(j.cmd, err)
	}
	return nil
}

func (a *app) watchFiles(ctx context.Context, j job, ask question, files []string) (err error) {
	w, err := watch.New()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	for _, file := range files {
		if err := w.Add(file); err != nil {
			return err
		}
	}
	j.found = func(path string) {
		// A built-in module or the text of a flag has a name, and no file.
		if _, err := os.Stat(path); err == nil {
			_ = w.Add(path) // the files that the user named are watched, whatever becomes of this one
		}
	}
	wanted := func(r *report.Report) bool {
		if r.Place != nil {
			j.found(r.Place.File) // a module that does not load is not among the model's sources
		}
		return r.Verdict != report.Interrupted
	}
	return w.Run(ctx, func(ctx context.Context) error {
		if runaway := a.respond(ctx, j, ask, wanted); runaway != nil {
			return fmt.Errorf("--watch ends, since the check would not stop: %w", runaway)
		} else if ctx.Err() != nil {
			return nil
		}
		a.text(a.stderr, func(p *report.Printer) {
			p.Spans(report.Span{Style: report.Faint, Text: "Waiting for a save; Ctrl-C stops."})
			p.Spans()
		})
		return nil
	})
}

// namedFiles are those that the command line leads to, whether or not they load.
func (j *job) namedFiles() []string {
	files := slices.Clone(j.options.Defs)
	if j.options.Config != "" {
		files = append(files, j.options.Config)
	}
	for _, arg := range j.args {
		if _, builtIn := specs.Lookup(arg); builtIn {
			continue
		}
		files = append(files, arg)
		if stem, ok := strings.CutSuffix(arg, ".tla"); ok && j.options.Config == "" {
			files = append(files, stem+".cfg")
		}
	}
	return files
}
