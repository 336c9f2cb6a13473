package explore

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/paxsmt/paxsmt/internal/concrete/compiled"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	// A batch is sized to have about this many successors, by what the one before had.
	batchSuccessors    = 1 << 16
	initialBatch       = 1 << 12 // states
	mostMemoBytes      = 64 << 20
	mostSuccessorWords = 1 << 26
)

// A pass is one search through the states, with a reduction or without.
type pass struct {
	*Search
	ctx     context.Context
	reduced *reduction // nil for none
	checked []*claim   // the claims that this pass is to settle
	open    []bool     // by claim: it is checked in this batch
	live    *liveness  // nil if no claim needs cycles
	actions []model.Formula
	pool    *intern.Pool
	states  *store
	heap    *intern.Heap

	workers   []*worker
	chunks    []*chunk
	waiting   atomic.Int64 // words in their rows
	generated int64
	isLast    bool  // the states now being found are too deep for a constraint on TLCGet("level")
	broken    error // why the steps of some state are not all known
}

func newPass(ctx context.Context, s *Search, reduced *reduction) *pass {
	p := &pass{Search: s, ctx: ctx, reduced: reduced, open: make([]bool, len(s.claims)), actions: model.Actions(s.model.Next)}
	formulas := []*ir.Expr{s.model.Init, s.model.Next}
	for _, c := range s.claims {
		if c.isOpen() && (reduced == nil || reduced.renamings == nil || c.isSafety()) {
			p.checked, formulas = append(p.checked, c), append(formulas, c.Formula.Expr)
		}
	}
	var literals []*value.Value
	ir.Walk(ir.New(ir.And, diag.Pos{}, formulas...), func(e *ir.Expr) {
		if literals = append(literals, e.Fields...); e.Value != nil {
			literals = append(literals, e.Value)
		}
	})
	p.pool = intern.NewPool(literals)
	p.pool.Limit(s.options.Memory)
	p.heap, p.states = p.pool.NewHeap(), newStore(p.pool, len(s.model.Vars), reduced.keyWidth())
	p.live = newLiveness(p)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.store = p.states
	return p
}

// isDone reports whether the pass can end before it has seen all the states.
func (p *pass) isDone() bool {
	return p.isOver() || len(p.checked) > 0 && !slices.ContainsFunc(p.checked, (*claim).isOpen)
}

func (p *pass) run() error {
	deepest, err := p.ev.Depth(math.MaxInt32)
	if err != nil {
		return err
	}
	p.isLast = deepest == 0
	if err := p.start(); err != nil {
		return err
	}
	p.live.noteInitial()
	size := uint32(16)
	// The level at depth ends with the state before end, and next is the first that is not expanded.
	for depth, next := 0, uint32(0); ; depth++ {
		if p.broken != nil || p.isDone() {
			return p.broken
		}
		end := p.states.count
		if next == end {
			return p.finish()
		}
		p.clear(depth)
		p.isLast = depth+1 == deepest
		for next < end && !p.isDone() {
			from, before := next, p.generated
			next += min(size, end-next)
			if err := p.batch(p.divide(from, next), (*worker).expand); errors.Is(err, errTooWide) && next-from > 1 {
				size, next, p.chunks = max(1, (next-from)/16), from, nil
				continue
			} else if err != nil {
				return err
			}
			size = uint32(max(1, min(4*int64(size), batchSuccessors*int64(next-from)/(p.generated-before+int64(next-from)))))
			if err := p.live.checkIfGrown(); err != nil {
				return err
			}
		}
	}
}

// start visits the initial states.
func (p *pass) start() (err error) {
	fault := p.initially(func(chunks []*chunk, visit func(*worker, *chunk)) bool {
		err = p.batch(chunks, visit)
		return err == nil && !p.isDone()
	})
	if fault == nil {
		return err
	}
	return p.judge(finding{claim: p.defined, from: noState, err: fault})
}

// initially hands the initial states to take, a batch at a time, with the way to visit a chunk of
// them. It gives what kept them from being listed, unless take has said to stop.
func (p *pass) initially(take func([]*chunk, func(*worker, *chunk)) bool) error {
	width, more := len(p.model.Vars), true
	var found []intern.ID
	flush := func() bool {
		more = take(p.divide(0, uint32(len(found)/width)), func(w *worker, c *chunk) {
			w.visitAll(c, noState, found[int(c.from)*width:int(c.to)*width])
		})
		found = found[:0]
		return more
	}
	fault := compiled.New(p.ctx, p.model, p.pool, p.memoBytes()).Initial(p.model.Init, func(state []intern.ID) bool {
		found = append(found, state...)
		return len(found) < initialBatch*width || flush()
	})
	if !more || !flush() {
		return nil
	}
	return fault
}

// finish settles what is left, once all the states are known.
func (p *pass) finish() error {
	holds := Outcome{Verdict: Holds, Loop: -1, Given: p.reduced.given()}
	p.settle(p.defined, holds)
	for _, c := range p.checked {
		switch {
		case !c.isOpen():
		case c.isSafety():
			p.settle(c, holds)
		case c.refusal != nil:
			p.settle(c, Outcome{Loop: -1, Err: c.refusal})
		}
	}
	if p.reduced != nil {
		return p.live.checkUnderView()
	}
	return p.live.check(true)
}

func (p *pass) clear(depth int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if depth >= p.progress.Cleared {
		p.progress.Cleared, p.progress.Given = depth, p.reduced.given()
	}
}

// batch has the workers fill chunks with the states that may be new, adds those, and checks them.
func (p *pass) batch(chunks []*chunk, fill func(*worker, *chunk)) error {
	for _, c := range p.checked {
		p.open[c.index] = c.isOpen()
	}
	p.live.review()
	if err := p.parallel(chunks, fill); err != nil {
		return err
	}
	first := p.states.count
	if err := p.add(chunks); err != nil {
		return err
	}
	if err := p.judgeAll(chunks); err != nil {
		return err
	}
	if !slices.ContainsFunc(p.checked, func(c *claim) bool { return c.isOpen() && len(c.Always) > 0 }) {
		return nil
	}
	chunks = p.divide(first, p.states.count)
	if err := p.parallel(chunks, (*worker).inspect); err != nil {
		return err
	}
	return p.judgeAll(chunks)
}

func (p *pass) add(chunks []*chunk) error {
	more := 0
	for _, c := range chunks {
		more += len(c.hashes)
		p.generated += int64(c.generated)
	}
	if p.room(more) < 0 || int64(p.states.count)+int64(more) > mostStates {
		return diag.Errorf(diag.Limit, diag.Pos{},
			"the memory ran out after %d states; raise --memory, or try smaller sizes", p.states.count)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.states.reserve(more)
	for _, c := range chunks {
		c.warmth += p.states.warm(c.hashes)
		for i, hash := range c.hashes {
			c.hashes[i] = p.states.add(c.rows[i*p.states.rowWidth:][:p.states.rowWidth], hash)
		}
		p.live.record(c, c.hashes)
	}
	if !p.isSecondLook() {
		p.progress.States, p.progress.Generated = int64(p.states.count), p.generated
	}
	return nil
}

// room is the memory that would be left with more states.
func (p *pass) room(more int) int64 {
	if p.options.Memory <= 0 {
		return math.MaxInt64
	}
	// A quarter is for the memos and the chunks.
	return p.options.Memory - p.options.Memory/4 - p.states.bytes(more) - p.pool.Bytes() - 2*p.live.bytes() // a slice that grows is there twice
}

// memoBytes is the memory for the memos of one more machine. Each has less than the one before.
func (p *pass) memoBytes() int {
	if p.options.Memory <= 0 {
		return mostMemoBytes
	}
	return int(min(mostMemoBytes, p.options.Memory/int64(32*(len(p.workers)+1))))
}

// successorWords is the room for the successors of one state. It is what a batch may keep of them.
func (p *pass) successorWords() int {
	if p.options.Memory <= 0 {
		return mostSuccessorWords
	}
	return int(min(mostSuccessorWords, p.options.Memory/32))
}
