package check

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/explore"
	"github.com/paxsmt/paxsmt/internal/engine/portfolio"
	"github.com/paxsmt/paxsmt/internal/lang/work"
	"github.com/paxsmt/paxsmt/internal/solve/limit"
)

// stepWork is what a successor is charged, under an allowance of work.
const stepWork = 3 * time.Microsecond

// explorer is the engine that lists the reachable states.
type explorer struct {
	*portfolio.Task
	search *explore.Search
	claims []*portfolio.Claim // those of the search, by its indices, and then Defined

	mu      sync.Mutex
	charged int64                     // the steps whose work has been
	closed  map[*portfolio.Claim]bool // the search no longer looks at these
}

var kinds = map[portfolio.Kind]explore.Kind{
	portfolio.Invariant: explore.Invariant, portfolio.Property: explore.Property, portfolio.Deadlock: explore.Deadlock,
}

func exhaustive(ctx context.Context, t *portfolio.Task) error {
	e := &explorer{Task: t, claims: t.Claims(), closed: map[*portfolio.Claim]bool{}}
	options := explore.Options{
		Workers: t.Cores, Memory: tableMemory(t.Solver.Memory), Unreduced: t.Encode.NoReduce,
		Settled: func(i int, o explore.Outcome) { e.settle(ctx, e.claims[i], o) },
	}
	defined := e.claims[len(e.claims)-1]
	options.Defined = func(o explore.Outcome) { e.settle(ctx, defined, o) }
	for _, c := range e.claims[:defined.Index] {
		options.Claims = append(options.Claims, explore.Claim{Kind: kinds[c.Kind], Formula: c.Formula})
	}
	e.search = explore.New(t.Model, options)
	t.Offer(e.search.Sample)

	ticker, done := time.NewTicker(20*time.Millisecond), make(chan struct{})
	defer ticker.Stop()
	defer close(done)
	go func() {
		for {
			select {
			case <-done:
				return
			case <-ticker.C:
				e.exchange(ctx)
			}
		}
	}()
	result := e.search.Run(ctx)
	e.exchange(ctx)
	if ctx.Err() != nil {
		return nil
	}
	if result.Defined.Verdict == explore.Unknown {
		e.settle(ctx, defined, result.Defined)
	}
	for i, o := range result.Outcomes {
		if o.Verdict == explore.Unknown && result.Defined.Verdict != explore.Undefined {
			e.settle(ctx, e.claims[i], o)
		}
	}
	return nil
}

// tableMemory is what the search's tables may take. The rest is for the other engines and the
// garbage collector, so that the search gives up before the whole check has to.
func tableMemory(allowed int64) int64 {
	if allowed <= 0 {
		allowed = limit.Machine()
	}
	return allowed / 3
}

// exchange tells the task how far the search has come, and the search what others have settled.
func (e *explorer) exchange(ctx context.Context) {
	progress, open := e.search.Progress(), e.Open()
	e.Status("%s states, depth %d", short(progress.States), max(progress.Cleared, 0))
	e.mu.Lock()
	defer e.mu.Unlock()
	work.Spend(ctx, time.Duration(max(progress.Generated-e.charged, 0))*stepWork)
	e.charged = progress.Generated
	for _, c := range e.claims {
		switch {
		case e.closed[c]:
		case c.Kind != portfolio.Defined && !slices.Contains(open, c):
			e.search.Drop(c.Index)
			e.closed[c] = true
		case c.Kind == portfolio.Deadlock || c.Kind == portfolio.Defined:
			e.ClearGiven(progress.Given, progress.Cleared-1, c)
		case !c.Live:
			e.ClearGiven(progress.Given, progress.Cleared, c)
		}
	}
}

func (e *explorer) settle(ctx context.Context, c *portfolio.Claim, o explore.Outcome) {
	e.mu.Lock()
	e.closed[c] = true
	e.mu.Unlock()
	err := o.Err
	switch o.Verdict {
	case explore.Holds:
		e.Exhausted(c, e.search.Progress().States, o.Given)
	case explore.Violated, explore.Undefined:
		err = e.Refute(ctx, portfolio.Witness{
			Claim: c, States: o.Trace, Lasso: o.Loop >= 0, Loop: o.Loop, Atom: o.Atom, Shortest: o.Loop < 0, Given: o.Given,
		})
	case explore.Unknown:
	}
	if err != nil && ctx.Err() == nil {
		e.Decline(c, err)
	}
}
