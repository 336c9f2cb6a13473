package portfolio

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/work"
)

const (
	// turn is how often the processors are dealt out anew.
	turn = 25 * time.Millisecond
	// discount divides what an engine is charged while its proof is certified: that is likely to end the check.
	discount = 4
)

// A lane is an engine, and its place in the schedule.
type lane struct {
	Engine
	width   int           // the most processors that it can use
	used    time.Duration // of processor time
	started bool

	granted atomic.Int32
	parked  atomic.Int32 // goroutines that wait for its turn
	done    atomic.Bool
	// confirming is set while its proof is certified.
	confirming atomic.Bool
	status     atomic.Pointer[string]
	resume     *sync.Cond
}

// schedule shares processors among engines, each in proportion to its Share (stride scheduling,
// after Waldspurger and Weihl). An engine starts with its first turn, so one that is never
// needed costs nothing.
type schedule struct {
	lanes []*lane
	jobs  int
	run   func(*lane)
	dealt time.Time
	ended chan struct{} // has a token for each lane that has returned
	all   sync.WaitGroup
}

func newSchedule(engines []Engine, jobs int, run func(*lane)) *schedule {
	s := &schedule{jobs: jobs, run: run, dealt: time.Now(), ended: make(chan struct{}, len(engines))}
	for _, e := range engines {
		l := &lane{Engine: e, width: max(1, jobs/len(engines)), resume: sync.NewCond(&sync.Mutex{})}
		if l.Share = max(l.Share, 1); e.Wide {
			l.width = jobs
		}
		l.used = e.Delay * time.Duration(l.Share)
		s.lanes = append(s.lanes, l)
	}
	return s
}

// paced gives the context under which the lane's work waits for its turn.
func (l *lane) paced(ctx context.Context) context.Context {
	if l.Wide {
		return ctx
	}
	return work.Paced(ctx, func() {
		if l.granted.Load() > 0 {
			return
		}
		l.resume.L.Lock()
		defer l.resume.L.Unlock()
		l.parked.Add(1)
		defer l.parked.Add(-1)
		for l.granted.Load() == 0 {
			l.resume.Wait()
		}
	})
}

func (l *lane) grant(n int) {
	l.resume.L.Lock()
	defer l.resume.L.Unlock()
	l.granted.Store(int32(n))
	l.resume.Broadcast()
}

// overruns reports whether the lane works out of turn, as it does until a solver's process answers.
func (l *lane) overruns() bool {
	return l.started && !l.Wide && l.granted.Load() == 0 && l.parked.Load() == 0
}

// deal charges the turn that has passed, and gives out the next. It reports whether any engine is left.
func (s *schedule) deal() bool {
	passed, free := time.Since(s.dealt), s.jobs
	s.dealt = s.dealt.Add(passed)
	var lanes []*lane
	for _, l := range s.lanes {
		if l.done.Load() {
			continue
		}
		spent := passed * time.Duration(l.granted.Load())
		if l.overruns() {
			spent, free = passed, free-1
		}
		if l.confirming.Load() {
			spent /= discount
		}
		lanes, l.used = append(lanes, l), l.used+spent
	}
	grants := map[*lane]int{}
	due := func(l *lane) time.Duration { return (l.used + turn*time.Duration(grants[l])) / time.Duration(l.Share) }
	// One processor is always dealt, so that a query that never ends holds nobody up.
	for range max(free, 1) {
		var next *lane
		for _, l := range lanes {
			if grants[l] < l.width && (next == nil || due(l) < due(next)) {
				next = l
			}
		}
		grants[next]++
	}
	for _, l := range lanes {
		if l.grant(grants[l]); grants[l] > 0 && !l.started {
			s.start(l)
		}
	}
	return len(lanes) > 0
}

func (s *schedule) start(l *lane) {
	l.started = true
	s.all.Add(1)
	go func() {
		defer s.all.Done()
		s.run(l)
		l.done.Store(true)
		s.ended <- struct{}{}
	}()
}

// cannotProve reports whether there were engines that could prove a claim, and all have ended.
func (s *schedule) cannotProve() (ended bool) {
	for _, l := range s.lanes {
		if !l.OnlyRefutes && !l.done.Load() {
			return false
		}
		ended = ended || !l.OnlyRefutes
	}
	return ended
}

// finish lets engines whose context has ended run out, and waits a while for them.
func (s *schedule) finish(patience time.Duration) {
	for _, l := range s.lanes {
		l.grant(1)
	}
	gone := make(chan struct{})
	go func() { s.all.Wait(); close(gone) }()
	select {
	case <-gone:
	case <-time.After(patience):
	}
}
