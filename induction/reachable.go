package induction

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// The search that follows a failed step is kept short by its size, and not by the clock,
// so that the same command gives the same answer.
const (
	probeDepth = 6
	probeGates = 12_000
)

// withProbe calls report, and then says whether the goals are really violated near Init, or may only be
// too weak. Each keeps one core busy, so they run side by side.
func (r *rule) withProbe(goals []kernel.Goal, report func() error) error {
	ctx, stop := context.WithCancel(r.Ctx)
	defer stop()
	c := r.ForkWithin(ctx)
	probe := sync.OnceValue(func() string { return r.probe(c, goals) })
	if r.Decider.Pool.Parallel() {
		go probe()
	}
	err := report()
	reported := time.Now()
	if err != nil {
		stop()
	}
	if note := probe(); note != "" && err == nil {
		r.Note("%s", note)
	}
	r.Result.Stats.Solve += time.Since(reported)
	return err
}

// probe gives no note if something keeps it from telling.
func (r *rule) probe(c *kernel.Check, goals []kernel.Goal) (note string) {
	reached, failed := -1, (*kernel.Obligation)(nil)
	err := func() (err error) {
		defer diag.Guard(&err)
		c.UseSymmetry(r.invariants, r.given, r.properties)
		path, err := c.Begin(r.given, false)
		if path == nil {
			return err
		}
		path.Reduce(goals)
		failed, err = path.Search("search from Init", probeDepth, func() []*kernel.Obligation {
			claims := path.Claims(goals)
			if c.Encoder.Size() > probeGates {
				panic(diag.Errorf(diag.Limit, diag.Pos{}, "the search has grown too large"))
			}
			return claims
		})
		if reached = path.Cleared; failed != nil {
			return c.Report(failed)
		}
		return err
	}()
	switch {
	case failed != nil && err == nil:
		steps := len(c.Result.Trace.States) - 1
		return fmt.Sprintf("%s is really violated, %s from an initial state; a search to that depth (--depth %d) shows how.",
			failed.Conjunct, kernel.Steps(steps), steps)
	case reached > 0:
		return fmt.Sprintf("No violation is reachable within %s of an initial state, so the invariant may only be too weak.", kernel.Steps(reached))
	}
	return ""
}
