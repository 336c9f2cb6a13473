package kernel

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/explore"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A solver finds its way through many states, but learns little where they are few and the paths
// to them many. So a slow search gets a rival, which lists the states to the same depth.
const (
	rivalWaits  = time.Second // so that what is quick has one trace, on any machine
	rivalPolls  = 10 * time.Millisecond
	rivalSample = 20_000     // states, from which their growth is judged
	rivalStates = 20_000_000 // more than these are not worth listing
	rivalBehind = 4          // steps, beyond which its share falls no further
	rivalMemory = 2 << 30
)

// Rival lists the states of a search for invariants.
type Rival struct {
	Goals    []Goal // of one state each
	Deadlock bool
	Depth    int

	path    *Path
	stop    func() // ends the search
	done    chan struct{}
	workers atomic.Int32 // that it may use now
	cleared bool
	broken  Goal
	trace   []value.State // a shortest one that breaks it
}

// Race runs search on a fork of c that has the same Result. Once search has started the rival,
// whichever of them comes to a verdict first gives it. It reports whether the rival has cleared the depth.
func (r *Rival) Race(c *Check, search func(*Check) error) (cleared bool, err error) {
	ctx, stop := context.WithCancel(c.Ctx)
	fork, notes := c.ForkWithin(ctx), slices.Clone(c.Result.Notes)
	fork.Result, r.stop = c.Result, stop
	func() {
		defer diag.Guard(&err)
		err = search(fork)
	}()
	interrupted := err != nil && ctx.Err() != nil
	if stop(); r.done != nil {
		<-r.done
	}
	if c.Adopt(fork); !interrupted || !r.cleared && r.trace == nil {
		return false, err
	}
	steps := r.Depth
	if r.trace != nil {
		steps = len(r.trace) - 2
	}
	if c.Result.Notes, c.Result.Cleared = notes, nil; steps >= 0 {
		c.Result.Cleared = &steps
	}
	c.Note("The verdict is that of an explicit search, which ended before the solver did.")
	if r.trace == nil {
		return true, nil
	}
	if c.Result.Trace, err = c.Violation(r.path.Premises(), r.broken)(r.trace); err == nil {
		c.concludeReached(&Obligation{Action: "Init", Conjunct: r.broken.Name})
	}
	return false, err
}

// Start sets the rival, if there is one, against the search of a path. It does not where the user
// has asked for a solver's verdict, or for one job at a time.
func (r *Rival) Start(p *Path) { r.startAfter(p, rivalWaits) }

func (r *Rival) startAfter(p *Path, wait time.Duration) {
	c := p.c
	options := c.Decider.Pool.Options
	if r == nil || !c.Decider.MayEmbed || c.Encode.NoReduce || options.CrossCheck || options.Dump != "" || options.Jobs < 2 {
		return
	}
	r.path, r.done = p, make(chan struct{})
	go func() {
		defer close(r.done)
		select {
		case <-c.Ctx.Done():
			return
		case <-time.After(wait):
		}
		if r.list(c); r.cleared || r.trace != nil {
			r.stop()
		}
	}()
}

// list leaves an undefined value, a deadlock and whatever it cannot tell to the solver.
func (r *Rival) list(c *Check) {
	ctx, stop := context.WithCancel(c.Ctx)
	defer stop()
	options, needed := c.Decider.Pool.Options, r.Depth
	o := explore.Options{StopEarly: true, Unreduced: true, Memory: rivalMemory}
	o.Workers = func() int { return int(r.workers.Load()) }
	if options.Memory > 0 {
		o.Memory = max(1, options.Memory/4)
	}
	for _, g := range r.Goals {
		o.Claims = append(o.Claims, explore.Claim{Kind: explore.Invariant, Formula: g.Formula})
	}
	if r.Deadlock {
		o.Claims, needed = append(o.Claims, explore.Claim{Kind: explore.Deadlock}), needed+1
	}
	var search *explore.Search
	var sound atomic.Int64 // the steps that were cleared while every claim was still being checked
	sound.Store(math.MaxInt64)
	o.Settled = func(_ int, outcome explore.Outcome) {
		if outcome.Verdict != explore.Holds {
			sound.CompareAndSwap(math.MaxInt64, int64(search.Progress().Cleared))
		}
		if outcome.Verdict == explore.Unknown {
			stop()
		}
	}
	search = explore.New(c.Model, o)
	var watching sync.WaitGroup
	watching.Add(1)
	go func() {
		defer watching.Done()
		defer stop()
		r.watch(ctx, search, needed)
	}()
	result := search.Run(ctx)
	stop()
	watching.Wait()
	open := func(o explore.Outcome) bool { return o.Verdict != explore.Holds }
	if !open(result.Defined) && !slices.ContainsFunc(result.Outcomes, open) || min(sound.Load(), int64(result.Cleared)) >= int64(needed) {
		r.cleared = true
		return
	}
	for i, g := range r.Goals {
		// A deadlock shows only when its state is left, so it may be nearer than a violation that was seen first.
		if o := result.Outcomes[i]; o.Verdict == explore.Violated && !r.Deadlock && len(o.Trace) <= r.Depth+1 &&
			(r.trace == nil || len(o.Trace) < len(r.trace)) {
			r.broken, r.trace = g, o.Trace
		}
	}
}

// watch returns once the search has cleared the steps that are needed, or its states grow too fast
// for it to. Until then it halves the search's share of the time for each step that the solver is ahead.
func (r *Rival) watch(ctx context.Context, search *explore.Search, needed int) {
	p := r.path
	jobs := p.c.Decider.Pool.Options.Jobs
	defer p.rivalled.Store(false)
	ticker := time.NewTicker(rivalPolls)
	defer ticker.Stop()
	last := search.Progress()
	for had, passed := time.Duration(0), rivalWaits; ; passed += rivalPolls {
		workers := 0
		if behind := min(max(int(p.reached.Load())-last.Cleared, 0), rivalBehind); had<<behind <= passed {
			workers, had = max(1, jobs-2), had+rivalPolls
		}
		r.workers.Store(int32(workers))
		p.rivalled.Store(workers > 0 && jobs == 2)
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		now := search.Progress()
		if now.Cleared >= needed {
			return
		}
		if now.Cleared == last.Cleared {
			continue
		}
		if last.States >= rivalSample {
			growth := math.Pow(float64(now.States)/float64(last.States), 1/float64(now.Cleared-last.Cleared))
			// Growth slows with depth, so its square root is the hope.
			if float64(now.States)*math.Pow(growth, float64(needed-now.Cleared+1)/2) > rivalStates {
				return
			}
		}
		last = now
	}
}
