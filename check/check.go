// Package check decides all that a configuration claims, for every behaviour of any length at its
// sizes, with no invariant to write. Several engines work side by side. The evaluator replays each
// counterexample, and each inductive invariant is checked afresh.
package check

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// Options say what Run decides. The zero value checks what TLC would.
type Options struct {
	// Invariants and Properties are TLA+ expressions. If there is either, they take the place of
	// the configuration's invariants and properties.
	Invariants, Properties []string
	NoDeadlock             bool     // a state from which no step can be taken is no violation
	Continue               bool     // go on after a violation, until every claim is settled
	Engines                []string // some of [Engines]; default: all
	// AllSizes goes on, if every claim holds, to prove the invariants and safety properties for all
	// values of the constants. Refuted, if set, is then given the model to which a Trace at other sizes belongs.
	AllSizes bool
	Refuted  func(*tla.Model)
	// AIGER, if set, first gets the model and its safety claims as a circuit in binary AIGER, in one Write.
	AIGER  io.Writer
	Solver solver.Options
	Encode encode.Options // Bound must be 0, since nothing is cut off
}

// Result is a verdict on all the claims. If several fail, its Trace is the shortest of theirs. If the
// verdict is Unknown, Cleared speaks of the safety claims.
type Result struct {
	*tla.Result
	Claims []Claim
	// Definitions is TLA+, fit for tla.LoadOptions.Defs, that defines the inductive invariant
	// Invariant. Both are empty if no claim was proved by one.
	Definitions, Invariant string
}

// Claim is one of the things that were checked.
type Claim struct {
	// Kind is "assumptions", "invariant", "property", "deadlock", or "defined" for the claim that
	// each step has a value, and so that no Assert fails.
	Kind     string
	Name     string
	Verdict  tla.Verdict
	Engine   string     // that settled it
	Evidence string     // what the verdict rests on, or why there is none, in a few words
	Trace    *tla.Trace // for Violated and Undefined
}

// Run checks a model. The error is for senseless options or a cancelled context; with the latter
// comes a Result too, which has what was settled by then. Every other fault is the Result's verdict.
func Run(ctx context.Context, m *tla.Model, o Options) (_ *Result, err error) {
	defer diag.Guard(&err)
	start := time.Now()
	chosen, err := choose(o.Engines)
	if err != nil {
		return nil, err
	}
	if o.Encode.Bound != 0 {
		return nil, diag.Usagef("check cuts nothing off, so it takes no --bound; put a CONSTRAINT in the configuration")
	}
	limited, stop := context.WithCancelCause(limit.Start(ctx, o.Solver.Timeout))
	defer stop(nil)
	go func() { stop(limit.Limits{Memory: o.Solver.Memory}.Await(limited)) }()

	q := &question{Options: o}
	r, err := q.assume(limited, m)
	if r == nil && ctx.Err() == nil && limited.Err() != nil {
		r, err = &Result{Result: kernel.FromError(context.Cause(limited))}, nil
	}
	if err != nil {
		return nil, err
	}
	if r.Verdict == tla.Holds && o.AIGER != nil {
		q.export(limited, r.Result)
	}
	if r.Verdict == tla.Holds && q.model.Init != nil {
		favour(chosen, q.model)
		answer := portfolio.Run(limited, portfolio.Options{
			Model: q.model, Engines: chosen, Continue: o.Continue, Solver: o.Solver, Encode: o.Encode, Induct: induct,
		})
		q.doubtProofs(limited, answer.Outcomes)
		q.conclude(context.WithoutCancel(ctx), r, answer, cmp.Or(context.Cause(limited), limit.Passed(limited)))
	}
	if r.Verdict == tla.Holds && o.AllSizes {
		if err := q.generalise(limited, r); err != nil {
			return nil, err
		}
	}
	r.Stats.Total = time.Since(start)
	r.Stats.Encode = max(0, r.Stats.Total-r.Stats.Solve-r.Stats.Replay)
	return r, ctx.Err()
}

// assume poses the question and checks the assumptions, for which no solver is started.
func (q *question) assume(ctx context.Context, m *tla.Model) (*Result, error) {
	s := q.Solver
	if s.Name == "" || slices.Contains([]string{solver.Z3, solver.CVC5, solver.CaDiCaL}, s.Name) && smt.Installed(s.Name) {
		s.Name = solver.Embedded
	}
	s.CrossCheck = false
	r := &Result{}
	var err error
	r.Result, err = kernel.Run(ctx, m, s, q.Encode, func(c *kernel.Check) (err error) {
		if q.model, err = q.pose(c); err == nil {
			q.assumed(c, r)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	r.Solver = ""
	return r, nil
}
