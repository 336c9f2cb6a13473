// Package limit notices when work has used up its time or its memory. It stops nothing itself:
// the caller cancels a context, with the error as its cause.
package limit

import (
	"context"
	"runtime/metrics"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Limits are those of one piece of work. A zero is no limit.
type Limits struct {
	Time   time.Duration
	Memory int64        // in bytes, of this whole process and the Others
	Others func() int64 // the memory of child processes; may be nil
	// Slack is how long a limit may stay passed, so that work that watches it too can stop by
	// itself. There is no slack for twice the memory.
	Slack time.Duration
}

// A clock is a time limit that has begun to run.
type clock struct {
	limit time.Duration
	end   time.Time
}

type clockKey struct{}

// Start begins a time limit that every Await under the context keeps, besides its own. Unlike a
// deadline it does not end the context, so work that meets it can still say how far it came.
func Start(ctx context.Context, limit time.Duration) context.Context {
	end := time.Now().Add(limit)
	if outer, ok := ctx.Value(clockKey{}).(clock); limit <= 0 || ok && outer.end.Before(end) {
		return ctx
	}
	return context.WithValue(ctx, clockKey{}, clock{limit, end})
}

// Await gives a diag.Limit error once a limit is passed, and nil if ctx ends first.
func (l Limits) Await(ctx context.Context) (err error) {
	defer diag.Guard(&err)
	var deadline, poll <-chan time.Time
	first, timed := Start(ctx, l.Time).Value(clockKey{}).(clock)
	if timed {
		left := max(time.Until(first.end), 0)
		deadline = time.After(max(left, left+l.Slack)) // the sum may overflow
	}
	if l.Memory > 0 {
		poll = time.Tick(10 * time.Millisecond)
	}
	for within := time.Now(); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-deadline:
			return diag.Errorf(diag.Limit, diag.Pos{}, "the time limit of %v ran out; raise --timeout, or try smaller sizes", first.limit)
		case now := <-poll:
			if used := l.memoryInUse(); used <= l.Memory {
				within = now
			} else if used/2 > l.Memory || now.Sub(within) >= l.Slack {
				return diag.Errorf(diag.Limit, diag.Pos{},
					"the memory limit of %d MB was passed; raise --memory, or try smaller sizes", l.Memory>>20)
			}
		}
	}
}

func (l Limits) memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	total := int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
	if l.Others != nil {
		total += l.Others()
	}
	return total
}
