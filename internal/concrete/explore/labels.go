package explore

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
)

// A labeller is the part of a worker that evaluates the atoms. A nil *labeller does nothing.
type labeller struct {
	worker *worker
	live   *liveness
	holds  []func() (bool, error) // by atom

	ofState, ofStep []int64 // labelBits atoms each
	tuple           []intern.ID
}

func newLabeller(w *worker, live *liveness) *labeller {
	if live == nil {
		return nil
	}
	words := len(live.atoms)/labelBits + 1
	l := &labeller{worker: w, live: live, ofState: make([]int64, words), ofStep: make([]int64, words), tuple: make([]intern.ID, words)}
	for _, a := range live.atoms {
		l.holds = append(l.holds, w.Predicate(a.expr, a.onStep))
	}
	return l
}

func (l *labeller) isOn() bool { return l != nil && l.live.on }

// begin evaluates the state predicates on n, which the machine holds, and adds its stuttering step.
func (l *labeller) begin(c *chunk, n uint32) {
	if l.isOn() {
		clear(l.ofState)
		l.evaluate(c, l.ofState, n, nil)
		c.edges = append(c.edges, cycles.Edge{To: n, Label: l.step(c, n, l.worker.source)})
	}
}

func (l *labeller) end(c *chunk) {
	if l.isOn() {
		c.ends = append(c.ends, len(c.edges))
	}
}

// step gives the label of a step from the state of the last begin.
func (l *labeller) step(c *chunk, from uint32, next []intern.ID) uint32 {
	w := l.worker
	copy(w.Cur, w.source)
	copy(w.Next, next)
	copy(l.ofStep, l.ofState)
	l.evaluate(c, l.ofStep, from, next)
	for i, word := range l.ofStep {
		l.tuple[i] = w.Int(word)
	}
	return uint32(w.Tuple(l.tuple))
}

// evaluate sets the bits of the actions that are true, or of the state predicates if next is nil.
func (l *labeller) evaluate(c *chunk, bits []int64, from uint32, next []intern.ID) {
	for i := range l.live.atoms {
		a := &l.live.atoms[i]
		if a.onStep != (next != nil) || !l.live.wanted[i] || a.onlyIf >= 0 && bits[a.onlyIf/labelBits]>>(a.onlyIf%labelBits)&1 == 0 {
			continue
		}
		holds, err := l.holds[i]()
		if holds {
			bits[i/labelBits] |= 1 << (i % labelBits)
		}
		if err != nil {
			l.fail(c, a, finding{from: from, last: next, err: err})
		}
	}
}

func (l *labeller) fail(c *chunk, a *atom, f finding) {
	if f.last != nil && slices.Equal(f.last, l.worker.Cur) {
		f.last = nil // a stuttering step, which Next need not make
	}
	for _, f.claim = range a.claims {
		c.note(f)
	}
}
