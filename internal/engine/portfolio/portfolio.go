// Package portfolio runs engines side by side on the claims of one model, and merges what they find.
//
// An engine does not give verdicts. It hands over a trace, which the evaluator replays, or an
// inductive invariant, which is checked in a fresh encoding. Only a search of all the states has
// nothing to hand over, and is taken at its word.
package portfolio

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
	"github.com/paxsmt/paxsmt/solver"
	"github.com/paxsmt/paxsmt/tla"
)

// After a failure the engines go on for a part of the time that it took, and at least for a moment,
// to settle the other claims and to find a failure that is nearer.
const (
	graceShare   = 8
	leastGrace   = 250 * time.Millisecond
	shortenGrace = 2 * time.Second // at least, while the trace may not be a shortest one
	// lastChance is the least that engines which only refute may go on for, once the others have given
	// up. A time limit of the user's takes its place.
	lastChance = 5 * time.Second
	// farewell is how long engines that were told to stop are waited for.
	farewell = 300 * time.Millisecond
)

// Options say what is run.
type Options struct {
	Model    *model.Model // whose assumptions have been checked
	Engines  []Engine
	Continue bool // do not stop after a failure
	Solver   solver.Options
	Encode   encode.Options
	// Induct checks that a model's invariants are inductive, and that each step from them
	// satisfies its properties.
	Induct func(context.Context, *tla.Model, solver.Options, encode.Options) (*tla.Result, error)
}

// Answer is all that the engines found.
type Answer struct {
	Outcomes []Outcome // in the order of Claims
	Proof    Proof     // all that were accepted, together
	Warnings []string
	Solver   string
	Stats    tla.Stats
}

type race struct {
	Options
	claims  []*Claim
	changed chan struct{}
	sample  atomic.Pointer[func(int) []value.State]

	mu       sync.Mutex
	outcomes []Outcome
	proof    Proof
	warnings []string
	solver   string
	stats    tla.Stats
}

// Run ends when every claim is settled, one has failed, the engines have given up, or ctx ends.
func Run(ctx context.Context, o Options) Answer {
	if o.Solver.Jobs <= 0 {
		o.Solver.Jobs = runtime.GOMAXPROCS(0)
	}
	r := &race{Options: o, claims: Claims(o.Model), changed: make(chan struct{}, 1)}
	for _, c := range r.claims {
		r.outcomes = append(r.outcomes, Outcome{Claim: c, Verdict: tla.Unknown, Cleared: -1})
	}
	ctx, stop := context.WithCancel(ctx)
	s := newSchedule(o.Engines, o.Solver.Jobs, func(l *lane) { r.run(ctx, l) })
	r.watch(ctx, s)
	stop()
	s.finish(farewell)

	r.mu.Lock()
	defer r.mu.Unlock()
	return Answer{slices.Clone(r.outcomes), r.proof, slices.Clone(r.warnings), r.solver, r.stats}
}

func (r *race) watch(ctx context.Context, s *schedule) {
	ticker := time.NewTicker(turn)
	defer ticker.Stop()
	start := time.Now()
	var failed, hopeless time.Time
	for s.deal() {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			r.show(s)
		case <-r.changed:
		case <-s.ended:
		}
		open, first := r.standing()
		if !open {
			return
		}
		if hopeless.IsZero() && r.Solver.Timeout == 0 && s.cannotProve() {
			hopeless = time.Now()
		}
		if !hopeless.IsZero() && time.Since(hopeless) > max(lastChance, hopeless.Sub(start)) {
			return
		}
		if first == nil || r.Continue {
			continue
		}
		if failed.IsZero() {
			failed = time.Now()
		}
		grace := max(leastGrace, failed.Sub(start)/graceShare)
		if first.open() {
			grace = max(shortenGrace, failed.Sub(start))
		}
		if time.Since(failed) > grace {
			return
		}
	}
}

// standing reports whether there is more to find out, and gives the first of the failures.
func (r *race) standing() (open bool, first *Outcome) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if slices.ContainsFunc(r.outcomes, func(o Outcome) bool { return o.Verdict == tla.Vacuous }) {
		return false, nil
	}
	first = First(r.outcomes)
	return slices.ContainsFunc(r.outcomes, func(o Outcome) bool {
		// Past a failure, nobody asks whether the steps have a value.
		return o.open() && (o.Kind != Defined || first == nil || o.Fails() || o.Cleared < first.Steps()-1)
	}), first
}

// First gives a copy of the failure that stands for them all, or nil.
func First(outcomes []Outcome) (first *Outcome) {
	for _, o := range outcomes {
		if o.Fails() && (first == nil || o.Before(first)) {
			first = &o
		}
	}
	return first
}

func (r *race) run(ctx context.Context, l *lane) {
	t := &Task{Model: r.Model, Solver: r.Solver, Encode: r.Encode, race: r, lane: l}
	t.Solver.Timeout, t.Solver.Progress = 0, nil
	if !l.Wide {
		t.Solver.Jobs = l.width
	}
	err := guarded(func() error { return l.Run(l.paced(ctx), t) })
	for _, c := range t.Open() {
		switch {
		case err == nil || ctx.Err() != nil || limit.Passed(ctx) != nil:
		case errors.Is(err, ErrVacuous):
			t.Exhausted(c, 0, nil)
		default:
			t.Decline(c, err)
		}
	}
}

func (r *race) update(c *Claim, change func(*Outcome)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.outcomes[c.Index])
	r.wake()
}

func (r *race) wake() {
	select {
	case r.changed <- struct{}{}:
	default:
	}
}

// record takes in a proof that was certified. The conjunction of two is inductive too.
func (r *race) record(engine string, p Proof) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, l := range r.proof.Lemmas {
		if !slices.Contains(p.Lemmas, l) {
			p.Lemmas = append(p.Lemmas, l)
		}
	}
	for i, c := range r.claims {
		if c.Kind == Defined || slices.Contains(p.Claims, c) {
			r.merge(&r.outcomes[i], Outcome{Claim: c, Verdict: tla.Holds, Engine: engine})
		}
	}
	r.proof = Proof{slices.Concat(r.proof.Claims, p.Claims), p.Lemmas, p.Constrained || r.proof.Constrained}
	r.wake()
}

func (r *race) account(c *kernel.Check) {
	stats := c.Result.Stats
	stats.Gates, stats.Queries = c.Encoder.Size(), c.Decider.Queries()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.add(stats)
}

// adopt takes in what a certification cost, and which solver it used.
func (r *race) adopt(result *tla.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.add(result.Stats); result.Verdict == tla.Holds {
		r.solver = result.Solver
	}
}

func (r *race) add(s tla.Stats) {
	r.stats.Solve, r.stats.Replay = r.stats.Solve+s.Solve, r.stats.Replay+s.Replay
	r.stats.Gates, r.stats.Queries = max(r.stats.Gates, s.Gates), r.stats.Queries+s.Queries
}

func (r *race) show(s *schedule) {
	if r.Solver.Progress == nil {
		return
	}
	var parts []string
	for _, l := range s.lanes {
		if status := l.status.Load(); status != nil && !l.done.Load() {
			parts = append(parts, l.Name+": "+*status)
		}
	}
	if parts != nil {
		r.Solver.Progress(strings.Join(parts, "; "), 0, 0)
	}
}
