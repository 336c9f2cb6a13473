package explore

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A chunk is a run of states that one worker takes, and what it makes of them.
type chunk struct {
	from, to uint32

	rows      []intern.ID // the successors that the store did not have
	hashes    []uint32    // of their keys
	uncounted int         // words of rows that are not yet in pass.waiting
	generated int
	findings  []finding // the first for each claim
	err       error

	// For liveness. An edge's Label is still an ID, and its To may be unnumbered.
	edges []cycles.Edge
	ends  []int

	// For the check of a view: the successors that differ from the states that they count as.
	isProbing  bool
	merged     []intern.ID
	mergedWith []uint32

	warmth uint64 // keeps store.warm from being optimised away
	_      [64]byte
}

// unnumbered marks a number as a place in a chunk's rows.
const unnumbered = mostStates

// The rows that wait in chunks are counted in lots of so many words.
const countedEvery = 1 << 14

var errTooWide = diag.Errorf(diag.Limit, diag.Pos{}, "a state has too many successors to list; raise --memory, or try smaller sizes")

// claimRoom counts the new rows of a chunk, and panics with errTooWide if the batch has too many.
func (p *pass) claimRoom(c *chunk) {
	most := int64(1 << 30)
	if p.options.Memory > 0 {
		most = min(most, p.options.Memory/8)
	}
	if 4*p.waiting.Add(int64(c.uncounted)) > most {
		panic(errTooWide)
	}
	c.uncounted = 0
}

// divide shares out the states from..to. How it does so depends on nothing else.
func (p *pass) divide(from, to uint32) []*chunk {
	size, n := min(max((to-from)/32, 2), 128), 0
	for ; from < to; from, n = from+size, n+1 {
		if n == len(p.chunks) {
			p.chunks = append(p.chunks, &chunk{})
		}
		c := p.chunks[n]
		*c = chunk{from: from, to: min(from+size, to), rows: c.rows[:0], hashes: c.hashes[:0], edges: c.edges[:0], ends: c.ends[:0]}
	}
	return p.chunks[:n]
}

func (p *pass) allowed() int {
	if p.options.Workers == nil {
		return 1
	}
	return p.options.Workers()
}

// parallel does each chunk, on as many workers as are allowed at the time.
func (p *pass) parallel(chunks []*chunk, do func(*worker, *chunk)) error {
	const pause = 5 * time.Millisecond
	var taken atomic.Int64
	p.waiting.Store(0)
	for int(taken.Load()) < len(chunks) && p.ctx.Err() == nil {
		allowed := p.allowed()
		if allowed <= 0 {
			time.Sleep(pause)
			continue
		}
		work := func(w *worker) {
			for i := int(taken.Add(1)) - 1; i < len(chunks); i = int(taken.Add(1)) - 1 {
				if chunks[i].err = w.guarded(do, chunks[i]); chunks[i].err != nil {
					taken.Store(int64(len(chunks)))
				}
				if p.allowed() != allowed || p.ctx.Err() != nil {
					return
				}
			}
		}
		n := min(allowed, len(chunks))
		for len(p.workers) < n {
			p.workers = append(p.workers, newWorker(p))
		}
		var others sync.WaitGroup
		for _, w := range p.workers[1:n] {
			others.Add(1)
			go func() {
				defer others.Done()
				work(w)
			}()
		}
		work(p.workers[0])
		others.Wait()
	}
	for _, c := range chunks {
		if c.err != nil {
			return c.err
		}
	}
	return p.ctx.Err()
}

func (w *worker) guarded(do func(*worker, *chunk), c *chunk) (err error) {
	defer diag.Guard(&err)
	do(w, c)
	return nil
}
