// Package kernel is what the checkers share: the frame of a check, obligations and their
// discharge, the bounded search, and the replay that every counterexample passes before it is shown.
package kernel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Check is one question put to one model.
type Check struct {
	Ctx     context.Context
	Model   *model.Model
	Encode  encode.Options
	Encoder *sized.Encoder
	Eval    *eval.Evaluator
	Decider *decide.Decider
	Result  *tla.Result
	// Assumptions are those of the model that were found true.
	Assumptions []model.Formula

	start time.Time
	taken taken
	cells map[[2]string]int // of the Result's grid, by action and conjunct
}

// Run calls body, which fills in the Result. A fault becomes the Result's verdict; the error
// is for a cancelled context and for options that make no sense.
func Run(ctx context.Context, m *tla.Model, s solver.Options, e encode.Options, body func(*Check) error) (*tla.Result, error) {
	start, core := time.Now(), (*model.Handle)(m).Core()
	limited, pool, err := smt.Open(ctx, s)
	if err != nil {
		return FromError(err), nil
	}
	defer pool.Close()
	var c *Check
	for _, exact := range []bool{false, true} {
		c = begin(limited, core, pool, e)
		c.Encoder.Exact, c.Decider.MayEmbed = exact, s.Name == ""
		if err = c.run(body); !IsImprecise(err) {
			break
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil && limited.Err() != nil:
		err = context.Cause(limited)
	case diag.KindOf(err) == diag.Usage:
		return nil, err
	}
	c.finish(err, time.Since(start))
	return c.Result, nil
}

func begin(ctx context.Context, m *model.Model, pool *smt.Pool, e encode.Options) *Check {
	c := &Check{
		start: time.Now(), Ctx: ctx, Model: m, Encode: e, Encoder: sized.New(ctx, m, e), Eval: eval.New(ctx, m),
		Decider: &decide.Decider{Pool: pool, Plain: e.NoReduce},
		Result:  &tla.Result{Notes: slices.Clone(m.Notes), Warnings: slices.Clone(m.Warnings)},
	}
	for _, s := range m.Sizes {
		c.Result.Sizes = append(c.Result.Sizes, tla.Setting(s))
	}
	if pool.FellBack {
		c.Note("Z3 is not on PATH, so the embedded solver was used.")
	}
	return c
}

// Fork gives a check of the same model with the same solvers, and a circuit and Result of its own.
func (c *Check) Fork() *Check { return c.ForkWithin(c.Ctx) }

// ForkWithin is Fork with limits of its own.
func (c *Check) ForkWithin(ctx context.Context) *Check {
	fork := begin(ctx, c.Model, c.Decider.Pool, c.Encode)
	fork.Decider, fork.Assumptions, fork.start, fork.Encoder.Exact = c.Decider, c.Assumptions, c.start, c.Encoder.Exact
	return fork
}

// Adopt makes the work of a Fork this check's own.
func (c *Check) Adopt(fork *Check) {
	c.Result, c.Encode, c.Encoder, c.cells = fork.Result, fork.Encode, fork.Encoder, nil
}

// Elapsed is the time since the check began.
func (c *Check) Elapsed() time.Duration { return time.Since(c.start) }

func (c *Check) run(body func(*Check) error) (err error) {
	defer diag.Guard(&err)
	if ok, err := c.assumptionsHold(); !ok {
		return err
	}
	return body(c)
}

func (c *Check) finish(err error, total time.Duration) {
	r, pool := c.Result, c.Decider.Pool
	if err == nil && r.Verdict == "" {
		err = errors.New("the check ended without a verdict; please report this")
	}
	if err != nil {
		fault := FromError(err)
		r.Verdict, r.Message, r.Place = fault.Verdict, fault.Message, fault.Place
	}
	if r.Verdict == tla.Holds {
		c.WarnOfUnchecked()
	}
	if c.Encoder.Bounded {
		c.Bound("bound", c.Encode.Bound)
		c.Note("Sets and sequences that have no bound of their own were cut off at %d items.", c.Encode.Bound)
	}
	if pool.Options.CrossCheck && r.Verdict == tla.Holds {
		c.Note("A second solver (%s) confirmed every query.", c.Decider.SecondSolvers())
	}
	r.Solver = c.Decider.Describe()
	r.Stats.Gates, r.Stats.Queries, r.Stats.Total = c.Encoder.Size(), c.Decider.Queries(), total
	r.Stats.Encode = max(0, total-r.Stats.Solve-r.Stats.Replay)
}

var verdicts = map[diag.Kind]tla.Verdict{
	diag.System: tla.System, diag.Syntax: tla.Syntax, diag.Config: tla.Config, diag.Undefined: tla.Undefined,
	diag.Unsupported: tla.Unsupported, diag.Limit: tla.Unknown, diag.Usage: tla.Config,
}

// FromError gives the Result that a fault leads to.
func FromError(err error) *tla.Result {
	r := &tla.Result{Verdict: verdicts[diag.KindOf(err)], Message: err.Error()}
	var fault *diag.Error
	if errors.As(err, &fault) && fault.Pos.Src != nil {
		place := evidence.Place(fault.Pos)
		r.Place = &place
	}
	return r
}

// Conclude sets the verdict.
func (c *Check) Conclude(v tla.Verdict, format string, args ...any) {
	c.Result.Verdict, c.Result.Message = v, fmt.Sprintf(format, args...)
}

// Note adds a note to the Result, once.
func (c *Check) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(c.Result.Notes, note) {
		c.Result.Notes = append(c.Result.Notes, note)
	}
}

// Warn adds a warning to the Result, once.
func (c *Check) Warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(c.Result.Warnings, warning) {
		c.Result.Warnings = append(c.Result.Warnings, warning)
	}
}

// Bound states a limit of the verdict.
func (c *Check) Bound(name string, n int) {
	c.Result.Bounds = append(c.Result.Bounds, tla.Setting{Name: name, Value: fmt.Sprint(n)})
}

// Progress tells the user's callback how far the check has come.
func (c *Check) Progress(stage string, done, total int) {
	if report := c.Decider.Pool.Options.Progress; report != nil {
		report(stage, done, total)
	}
}

// Query asks whether the roots can all be true. With a name, it is one that a verdict rests on.
func (c *Check) Query(name string, roots ...circuit.Lit) decide.Query {
	return decide.Query{Name: name, Graph: c.Encoder.Snapshot(), Roots: roots}
}

// Possible reports whether the roots can all be true, where that is to be expected.
func (c *Check) Possible(roots ...circuit.Lit) (bool, error) {
	defer since(&c.Result.Stats.Solve, time.Now())
	q := c.Query("", roots...)
	q.Likely = true
	a, err := c.Decider.Solve(c.Ctx, q)
	return a != nil, err
}

func since(total *time.Duration, start time.Time) { *total += time.Since(start) }
