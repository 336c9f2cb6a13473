package differential

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/paxsmt/paxsmt/bmc"
	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/induction"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/invariants"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/theorems"
	"github.com/paxsmt/paxsmt/tla"
)

var patience = flag.Duration("patience", time.Minute, "skip a check that takes longer, as one with nonlinear arithmetic may")

// A command is one of the checkers, with its options.
type command struct {
	name string
	run  func(context.Context, *tla.Model, solver.Options, encode.Options) (*tla.Result, error)
}

func searchFor(depth int, deadlock bool, claims ...string) command {
	name := "bmc"
	if deadlock {
		name = "bmc --deadlock"
	}
	return command{name, func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return bmc.Check(ctx, m, bmc.Options{Invariants: claims, Depth: depth, Deadlock: deadlock, Solver: s, Encode: e})
	}}
}

func refine(depth int, property string) command {
	return command{"refine", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return bmc.Refine(ctx, m, bmc.RefineOptions{Property: property, Depth: depth, Solver: s, Encode: e})
	}}
}

func live(depth int, property string) command {
	return command{"live", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return bmc.Live(ctx, m, bmc.LiveOptions{Property: property, Depth: depth, Solver: s, Encode: e})
	}}
}

func induct(k int, claims ...string) command {
	return command{"induct", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return induction.Check(ctx, m, induction.Options{Invariants: claims, K: k, Solver: s, Encode: e})
	}}
}

func refineByInduction(property string) command {
	return command{"refine --inv", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return induction.Refine(ctx, m, induction.RefineOptions{Property: property, Solver: s, Encode: e})
	}}
}

func implies(goal string) command {
	return command{"implies", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		return invariants.Implies(ctx, m, invariants.ImpliesOptions{Goal: goal, Solver: s, Encode: e})
	}}
}

func prove(property string, claims ...string) command {
	return command{"prove", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		s.Name = solver.Z3
		return induction.Prove(ctx, m, induction.ProveOptions{Invariants: claims, Property: property, Solver: s, Encode: e})
	}}
}

var explain = command{"explain", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
	x, err := invariants.Explain(ctx, m, invariants.ExplainOptions{Solver: s, Encode: e})
	if err != nil {
		return nil, err
	}
	return x.Result, nil
}}

func strengthen(claims ...string) command {
	return command{"strengthen", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		x, err := invariants.Strengthen(ctx, m, invariants.StrengthenOptions{Invariants: claims, Solver: s, Encode: e})
		if err != nil {
			return nil, err
		}
		return x.Result, nil
	}}
}

const theoremDepth = 4

// theorem gives the finding for one theorem as a verdict. How far it holds may depend on its form.
func theorem(name string) command {
	return command{"theorems", func(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options) (*tla.Result, error) {
		s.Name = solver.Z3
		l, err := theorems.Check(ctx, m, theorems.Options{Only: []string{name}, Depth: theoremDepth, Solver: s, Encode: e})
		switch {
		case err != nil:
			return nil, err
		case len(l.Theorems) == 0:
			return l.Result, nil
		case l.Theorems[0].Status == theorems.Unchecked && l.Theorems[0].Cause != tla.System:
			return &tla.Result{Verdict: tla.Unknown, Message: l.Theorems[0].Message}, nil
		}
		return &tla.Result{Verdict: l.Verdict, Message: l.Theorems[0].Message, Warnings: l.Warnings}, nil
	}}
}

// A subject is a model, and how it is to be checked.
type subject struct {
	core   *model.Model
	fault  error // why there is no core
	solver string
	encode encode.Options
}

// open loads a model, for the solver that needs no process.
func open(m fixture.Model) subject {
	files := fstest.MapFS{m.Root + ".cfg": {Data: []byte(m.Config)}}
	for name, text := range m.Modules {
		files[name+".tla"] = &fstest.MapFile{Data: []byte(text)}
	}
	core, err := load.Load(load.Options{FS: files, Path: m.Root + ".tla"})
	return subject{core: core, fault: err, solver: solver.Embedded}
}

var faultVerdicts = map[diag.Kind]tla.Verdict{
	diag.System: tla.System, diag.Syntax: tla.Syntax, diag.Config: tla.Config, diag.Undefined: tla.Undefined,
	diag.Unsupported: tla.Unsupported, diag.Limit: tla.Unknown, diag.Usage: tla.System,
}

// ask turns to Z3 for a check whose integers have too many values for the embedded solver.
func (s subject) ask(ctx context.Context, c command) *tla.Result {
	var r *tla.Result
	err := s.fault
	for _, name := range []string{s.solver, solver.Z3} {
		if err == nil && (r == nil || r.Verdict == tla.Unsupported && s.solver != name) {
			r, err = c.run(ctx, (*tla.Model)(model.Wrap(s.core)), solver.Options{Name: name, Jobs: 1, Timeout: *patience}, s.encode)
		}
	}
	if err != nil {
		return &tla.Result{Verdict: faultVerdicts[diag.KindOf(err)], Message: err.Error()}
	}
	if i := slices.IndexFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "please report") }); i >= 0 {
		// The verdict may be right, but only because a safeguard caught a bug.
		return &tla.Result{Verdict: tla.System, Message: r.Warnings[i]}
	}
	return r
}

// outcome is the verdict, with the length of a counterexample that starts in an initial state.
func outcome(r *tla.Result) string {
	if r.Verdict == tla.Violated && r.Trace != nil && r.Trace.Reachable {
		return violatedAfter(len(r.Trace.States) - 1)
	}
	return string(r.Verdict)
}

func violatedAfter(steps int) string { return fmt.Sprint(tla.Violated, " after ", steps) }
