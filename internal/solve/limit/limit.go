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

// Await gives a diag.Limit error once a limit is passed, and nil if ctx ends first.
func (l Limits) Await(ctx context.Context) (err error) {
	defer diag.Guard(&err)
	var deadline, poll <-chan time.Time
	if l.Time > 0 {
		deadline = time.After(max(l.Time, l.Time+l.Slack)) // the sum may overflow
	}
	if l.Memory > 0 {
		poll = time.Tick(10 * time.Millisecond)
	}
	for within := time.Now(); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-deadline:
			return diag.Errorf(diag.Limit, diag.Pos{}, "the time limit of %v ran out; raise --timeout, or try smaller sizes", l.Time)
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
