package explore

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/compiled"
	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// A worker has its own compiled copy of the model.
type worker struct {
	*compiled.Machine
	pass     *pass
	generate func([]intern.ID) ([]intern.ID, error)

	constraints, actionConstraints []check
	initial, always, steps         []check
	deadlock                       []*claim
	keyer                          *keyer
	labeller                       *labeller

	source     []intern.ID // the state being expanded
	successors []intern.ID
	hashes     []uint32
}

// A check is a formula that a claim needs to be true.
type check struct {
	claim *claim
	expr  *ir.Expr
	holds func() (bool, error)
}

func newWorker(p *pass) *worker {
	w := &worker{Machine: compiled.New(p.ctx, p.model, p.pool, p.memoBytes()), pass: p}
	w.generate = w.Successors(expressions(p.actions), p.successorWords())
	checks := func(c *claim, es []*ir.Expr, onStep bool) (list []check) {
		for _, e := range es {
			list = append(list, check{c, e, w.Predicate(e, onStep)})
		}
		return list
	}
	w.constraints = checks(p.defined, expressions(p.model.Constraints), false)
	w.actionConstraints = checks(p.defined, expressions(p.model.ActionConstraints), true)
	for _, c := range p.checked {
		w.initial = append(w.initial, checks(c, c.Initial, false)...)
		w.always = append(w.always, checks(c, c.Always, false)...)
		w.steps = append(w.steps, checks(c, c.Steps, true)...)
		if c.Kind == Deadlock {
			w.deadlock = append(w.deadlock, c)
		}
	}
	w.keyer, w.labeller = newKeyer(w.Machine, p.reduced), newLabeller(w, p.live)
	return w
}

func expressions(formulas []model.Formula) (es []*ir.Expr) {
	for _, f := range formulas {
		es = append(es, f.Expr)
	}
	return es
}

// note keeps a finding, unless the chunk has one for that claim.
func (c *chunk) note(f finding) {
	if !c.hasFinding(f.claim) {
		f.last = slices.Clone(f.last)
		c.findings = append(c.findings, f)
	}
}

func (c *chunk) hasFinding(about *claim) bool {
	return slices.ContainsFunc(c.findings, func(f finding) bool { return f.claim == about })
}

// expand visits the successors of the chunk's states.
func (w *worker) expand(c *chunk) {
	for n := c.from; n < c.to && w.pass.ctx.Err() == nil; n++ {
		w.expandFrom(c, n, w.pass.states.state(n))
	}
}

// expandFrom visits the successors of source, which is the state n or counts as it.
func (w *worker) expandFrom(c *chunk, n uint32, source []intern.ID) {
	w.source = source
	copy(w.Cur, source)
	found, err := w.generate(w.successors)
	if w.successors = found; err != nil {
		c.note(finding{claim: w.pass.defined, from: n, err: err})
	} else if len(found) == 0 {
		for _, claim := range w.deadlock {
			c.note(finding{claim: claim, from: n})
		}
	}
	w.labeller.begin(c, n)
	w.visitAll(c, n, found)
	w.labeller.end(c)
}

// visitAll visits states, which are the successors of from, or initial if that is noState.
func (w *worker) visitAll(c *chunk, from uint32, states []intern.ID) {
	width, before := len(w.Cur), len(c.rows)
	if w.hashes = w.hashes[:0]; w.keyer == nil {
		for state := range slices.Chunk(states, width) {
			w.hashes = append(w.hashes, hashOf(state))
		}
		c.warmth += w.pass.states.warm(w.hashes)
	}
	for i := range len(states) / width {
		if c.generated++; c.generated%64 == 0 && w.pass.ctx.Err() != nil {
			return
		}
		w.visit(c, from, states[i*width:][:width], i)
	}
	if c.uncounted += len(c.rows) - before; c.uncounted > countedEvery {
		w.pass.claimRoom(c)
	}
}

// visit takes the ith of the states of visitAll. As in TLC, a state or a step that breaks a
// constraint is checked, but not gone on from.
func (w *worker) visit(c *chunk, from uint32, state []intern.ID, i int) {
	store, to, key, hash := w.pass.states, uint32(noState), state, uint32(0)
	if w.keyer == nil {
		hash = w.hashes[i]
		to, _ = store.find(key, hash)
	}
	within := true
	if to == noState && len(w.constraints) > 0 {
		copy(w.Cur, state)
		within = w.satisfies(c, w.constraints, from, state)
	}
	if from == noState {
		copy(w.Cur, state)
		w.verify(c, w.initial, from, state)
	} else if len(w.actionConstraints)+len(w.steps) > 0 {
		copy(w.Cur, w.source)
		copy(w.Next, state)
		within = within && w.satisfies(c, w.actionConstraints, from, state)
		w.verify(c, w.steps, from, state)
	}
	if !within {
		copy(w.Cur, state)
		w.verify(c, w.always, from, state)
		return
	}
	if w.keyer != nil {
		var err error
		if key, err = w.keyer.keyOf(state); err != nil {
			c.note(finding{claim: w.pass.defined, from: from, err: w.pass.blameView(err)})
			return
		}
		hash = hashOf(key)
		to, _ = store.find(key, hash)
	}
	if to == noState && w.pass.isLast {
		copy(w.Cur, state)
		w.verify(c, w.always, from, state)
		return
	}
	if c.isProbing && to != noState && !slices.Equal(state, store.state(to)) {
		c.merged, c.mergedWith = append(c.merged, state...), append(c.mergedWith, to)
	}
	if to == noState {
		if to = unnumbered + uint32(len(c.hashes)); w.keyer != nil {
			c.rows = append(c.rows, key...)
		}
		c.rows, c.hashes = append(append(c.rows, state...), intern.ID(from)), append(c.hashes, hash)
	}
	if from != noState && w.labeller.isOn() && !slices.Equal(state, w.source) {
		c.edges = append(c.edges, cycles.Edge{To: to, Label: w.labeller.step(c, from, state)})
	}
}

// satisfies reports whether constraints are true of what the machine holds, on the way to last.
func (w *worker) satisfies(c *chunk, constraints []check, from uint32, last []intern.ID) bool {
	for _, k := range constraints {
		if holds, err := k.holds(); !holds {
			if err != nil {
				c.note(finding{claim: k.claim, from: from, last: last, err: err})
			}
			return false
		}
	}
	return true
}

// verify notes the checks that are not true of what the machine holds, on the way to last.
func (w *worker) verify(c *chunk, checks []check, from uint32, last []intern.ID) {
	for i := range checks {
		if k := &checks[i]; w.pass.open[k.claim.index] && !c.hasFinding(k.claim) {
			if holds, err := k.holds(); !holds {
				c.note(finding{claim: k.claim, expr: k.expr, from: from, last: last, err: err})
			}
		}
	}
}

// inspect checks the invariants in the chunk's states.
func (w *worker) inspect(c *chunk) {
	for n := c.from; n < c.to && w.pass.ctx.Err() == nil; n++ {
		copy(w.Cur, w.pass.states.state(n))
		w.verify(c, w.always, n, nil)
	}
}
