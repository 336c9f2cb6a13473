package smt

import (
	"context"
	"runtime/metrics"
	"time"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// enforceLimits cancels the check when its time is up or its memory is spent.
func (p *Pool) enforceLimits(ctx context.Context) {
	var deadline, poll <-chan time.Time
	if p.Options.Timeout > 0 {
		deadline = time.After(p.Options.Timeout)
	}
	if p.Options.Memory > 0 {
		poll = time.Tick(10 * time.Millisecond)
	}
	for {
		select {
		case <-ctx.Done():
			return
		case <-deadline:
			p.stop(diag.Errorf(diag.Limit, diag.Pos{},
				"the time limit of %v ran out; raise --timeout, or try smaller sizes", p.Options.Timeout))
		case <-poll:
			if p.memoryInUse() > p.Options.Memory {
				p.stop(diag.Errorf(diag.Limit, diag.Pos{},
					"the memory limit of %d MB was passed; raise --memory, or try smaller sizes", p.Options.Memory>>20))
			}
		}
	}
}

func (p *Pool) memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	total := int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
	p.mu.Lock()
	defer p.mu.Unlock()
	for proc := range p.live {
		total += residentBytes(proc.cmd.Process.Pid)
	}
	return total
}
