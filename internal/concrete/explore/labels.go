package explore

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// mostFairSteps is the most steps of a fair action that are listed, from one state.
const mostFairSteps = 256

// A labeller is the part of a worker that evaluates the atoms. A nil *labeller does nothing.
type labeller struct {
	worker *worker
	live   *liveness
	holds  []func() (bool, error) // by atom
	fair   []*fairAction          // by atom, for <<A>>_v

	ofState, ofStep label
	tuple           []intern.ID
}

// A label has a bit for each atom that is true, and then one for each that is undefined, labelBits to a word.
type label []int64

func (l label) has(i int) bool { return l[i/labelBits]>>(i%labelBits)&1 != 0 }

func (l label) set(i int, holds bool) {
	if holds {
		l[i/labelBits] |= 1 << (i % labelBits)
	}
}

// A fairAction lists the <<A>>_v steps from a state, which is quicker than asking of each step whether it is one.
type fairAction struct {
	generate func([]intern.ID) ([]intern.ID, bool)
	changes  func() (bool, error) // nil if v has every variable
	steps    []intern.ID
	isListed bool
}

func newLabeller(w *worker, live *liveness) *labeller {
	if live == nil {
		return nil
	}
	words := 2*len(live.atoms)/labelBits + 1
	l := &labeller{worker: w, live: live, ofState: make(label, words), ofStep: make(label, words), tuple: make([]intern.ID, words)}
	for _, a := range live.atoms {
		l.holds, l.fair = append(l.holds, w.Predicate(a.expr, a.onStep)), append(l.fair, newFairAction(w, a.fair))
	}
	l.fair = append(l.fair, nil)
	return l
}

func newFairAction(w *worker, condition *ir.Expr) *fairAction {
	if condition == nil {
		return nil
	}
	f, subscript := &fairAction{generate: w.FewSteps(condition.Args[0], mostFairSteps)}, condition.Args[1]
	if f.generate == nil {
		return nil
	}
	if len(model.Listed(subscript)) < len(w.Cur) {
		f.changes = w.Predicate(ir.New(ir.Not, subscript.Pos, ir.New(ir.Unchanged, subscript.Pos, subscript)), true)
	}
	return f
}

// list tries to find the steps from the state that the machine holds.
func (f *fairAction) list(w *worker) bool {
	var all []intern.ID
	all, f.isListed = f.generate(f.steps[:0])
	f.steps = all[:0]
	for next := range slices.Chunk(all, len(w.Cur)) {
		changes, err := !slices.Equal(next, w.Cur), error(nil)
		if changes && f.changes != nil && f.isListed {
			copy(w.Next, next)
			changes, err = f.changes()
		}
		if f.isListed = f.isListed && err == nil; changes {
			f.steps = append(f.steps, next...)
		}
	}
	return f.isListed
}

func (f *fairAction) leadsTo(next []intern.ID) bool {
	for rest := f.steps; len(rest) > 0; rest = rest[len(next):] {
		if slices.Equal(rest[:len(next)], next) {
			return true
		}
	}
	return false
}

func (l *labeller) isOn() bool { return l != nil && l.live.on }

// begin evaluates the state predicates on the worker's source, which the machine holds and which
// counts as n, and adds its stuttering step.
func (l *labeller) begin(c *chunk, n uint32) {
	if !l.isOn() {
		return
	}
	clear(l.ofState)
	for i := range l.live.atoms {
		switch f := l.fair[i+1]; {
		case l.live.atoms[i].onStep || !l.live.wanted[i]:
		case f != nil && f.list(l.worker):
			l.ofState.set(i, len(f.steps) > 0)
		default:
			l.evaluate(c, l.ofState, i, n)
		}
	}
	c.edges = append(c.edges, cycles.Edge{To: n, Label: l.step(c, n, l.worker.source)})
}

func (l *labeller) end(c *chunk) {
	if l.isOn() {
		c.ends = append(c.ends, len(c.edges))
	}
}

// step gives the label of a step from the state of the last begin, as the ID of a tuple.
func (l *labeller) step(c *chunk, from uint32, next []intern.ID) uint32 {
	w := l.worker
	copy(w.Cur, w.source)
	copy(w.Next, next)
	copy(l.ofStep, l.ofState)
	for i := range l.live.atoms {
		switch a, f := &l.live.atoms[i], l.fair[i]; {
		case !a.onStep || !l.live.wanted[i] || a.fair != nil && !l.ofState.has(i-1):
		case f != nil && f.isListed:
			l.ofStep.set(i, f.leadsTo(next))
		default:
			l.evaluate(c, l.ofStep, i, from)
		}
	}
	for i, word := range l.ofStep {
		l.tuple[i] = w.Int(word)
	}
	return uint32(w.Tuple(l.tuple))
}

// evaluate puts an atom in a label. To be undefined is a fault only where a formula comes to read it.
func (l *labeller) evaluate(c *chunk, in label, atom int, from uint32) {
	holds, err := l.holds[atom]()
	switch in.set(atom, holds); {
	case err == nil:
	case diag.KindOf(err) == diag.Undefined:
		in.set(len(l.holds)+atom, true)
	default:
		for _, claim := range l.live.atoms[atom].claims {
			c.note(finding{claim: claim, from: from, err: err})
		}
	}
}
