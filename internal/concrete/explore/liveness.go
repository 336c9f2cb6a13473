package explore

import (
	"cmp"
	"errors"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	// The graph is searched for a lasso when it has this many states, and whenever it has grown
	// by this factor, so that a violation need not wait for the last state.
	firstCheck = 1 << 12
	growth     = 8
	labelBits  = 30 // the atoms in each item of a label's tuple
)

// liveness keeps the graph of steps, in which each state may also stutter, and looks in it for
// a behaviour that satisfies the specification's temporal conjuncts and not a claim's.
// A nil *liveness does nothing.
type liveness struct {
	*pass
	atoms     []atom
	fair      *cycles.Formula
	claims    []*claim
	negations []*cycles.Formula // by claim

	wanted    []bool // by atom: an open claim depends on it
	on        bool   // some claim is open
	graph     cycles.Graph
	labels    map[intern.ID]uint32
	nextCheck int
}

func newLiveness(p *pass) *liveness {
	l := &liveness{pass: p, labels: map[intern.ID]uint32{}, nextCheck: firstCheck}
	claims := slices.DeleteFunc(slices.Clone(p.checked), (*claim).isSafety)
	if len(claims) == 0 {
		return nil
	}
	t := &translator{ev: p.ev}
	var unfair error
	l.fair, unfair = t.translate(p.model.Temporal, claims...)
	for _, c := range claims {
		f, err := t.translate(c.Rest, c)
		if unfair != nil {
			err = unfair
		}
		if c.refusal = err; err == nil {
			l.claims, l.negations = append(l.claims, c), append(l.negations, cycles.Not(f))
		} else if len(c.Initial)+len(c.Always)+len(c.Steps) == 0 {
			_ = p.abandon(c, err) // if the context has ended, so will the search
		}
	}
	l.atoms, l.wanted = t.atoms, make([]bool, len(t.atoms))
	return l
}

// review notes what the next batch must work out.
func (l *liveness) review() {
	if l == nil {
		return
	}
	isOpen := func(c *claim) bool { return l.open[c.index] && c.refusal == nil }
	if l.on = slices.ContainsFunc(l.claims, isOpen); !l.on {
		l.graph = cycles.Graph{}
	}
	for i, a := range l.atoms {
		l.wanted[i] = slices.ContainsFunc(a.claims, isOpen)
	}
}

func (l *liveness) noteInitial() {
	if l != nil {
		l.graph.Initial = int(l.states.count)
	}
}

func (l *liveness) bytes() int64 {
	if l == nil {
		return 0
	}
	return l.graph.Bytes()
}

// record adds the edges of a chunk, whose rows have got these numbers.
func (l *liveness) record(c *chunk, numbers []uint32) {
	if l == nil {
		return
	}
	g := &l.graph
	for _, end := range c.ends {
		g.Ends = append(g.Ends, len(g.Edges)+end)
	}
	for _, e := range c.edges {
		if e.To >= unnumbered {
			e.To = numbers[e.To-unnumbered]
		}
		g.Edges = append(g.Edges, cycles.Edge{To: e.To, Label: l.labelOf(intern.ID(e.Label))})
	}
}

func (l *liveness) labelOf(tuple intern.ID) uint32 {
	n, ok := l.labels[tuple]
	if !ok {
		words, _ := l.heap.Items(tuple)
		atoms := func(first int) (bits cycles.Bits) {
			for i := first; i < first+len(l.atoms); i++ {
				if words[i/labelBits].Small()>>(i%labelBits)&1 != 0 {
					bits.Add(i - first)
				}
			}
			return bits
		}
		g := &l.graph
		n = uint32(len(g.Labels))
		l.labels[tuple], g.Labels, g.Undefined = n, append(g.Labels, atoms(0)), append(g.Undefined, atoms(len(l.atoms)))
	}
	return n
}

func (l *liveness) checkIfGrown() error {
	if l == nil || l.reduced != nil || l.broken != nil {
		return nil
	}
	isDue := func(c *claim) bool { return c.isOpen() && c.pending != nil && len(l.graph.Ends) >= c.patience }
	if len(l.graph.Ends) >= l.nextCheck {
		l.nextCheck *= growth
	} else if !slices.ContainsFunc(l.claims, isDue) {
		return nil
	}
	if err := l.check(false); err != nil {
		return err
	}
	for _, c := range l.claims {
		if isDue(c) && !l.isOver() {
			l.settle(c, *c.pending)
		}
	}
	return nil
}

// check looks for a lasso that violates each open claim. If the graph is whole, those that have none hold.
func (l *liveness) check(whole bool) error {
	if l == nil {
		return nil
	}
	for i, c := range l.claims {
		if !c.isOpen() || l.isOver() {
			continue
		}
		o, err := l.refute(c, l.negations[i])
		switch {
		case err != nil:
			if err = l.abandon(c, err); err != nil {
				return err
			}
		case whole || o.Verdict != Holds:
			l.settle(c, o)
		}
	}
	return nil
}

// find gives a fair lasso that satisfies negation, or nil.
func (l *liveness) find(negation *cycles.Formula) (*cycles.Lasso, error) {
	l.graph.Nodes = int(l.states.count)
	for _, way := range negation.Disjuncts() {
		if lasso, err := cycles.Find(l.ctx, &l.graph, cycles.And(l.fair, way), l.room(0)); lasso != nil || err != nil {
			return lasso, err
		}
	}
	return nil, nil
}

func (l *liveness) refute(c *claim, negation *cycles.Formula) (Outcome, error) {
	lasso, err := l.find(negation)
	if undefined := (*cycles.UndefinedError)(nil); errors.As(err, &undefined) {
		return l.explain(undefined)
	}
	if lasso == nil {
		return Outcome{Verdict: Holds, Loop: -1}, err
	}
	o := Outcome{Verdict: Violated, Trace: l.statesOf(lasso.Nodes), Loop: lasso.Loop}
	// Only a formula that is not TLA+, such as [](x' > x), can need the stuttering steps.
	if short := withoutStuttering(o); l.confirmLasso(c, short) == nil {
		return short, nil
	}
	return o, l.confirmLasso(c, o)
}

func (l *liveness) statesOf(nodes []uint32) (states []value.State) {
	for _, n := range nodes {
		states = append(states, l.heap.ExportAll(l.states.state(n)))
	}
	return states
}

// explain has the evaluator say why an atom is undefined.
func (l *liveness) explain(fault *cycles.UndefinedError) (Outcome, error) {
	a, states := l.atoms[fault.Atom], l.statesOf(fault.Nodes)
	last := len(states) - 1
	_, err := l.ev.Holds(a.expr, states[last-1], states[last])
	if diag.KindOf(err) != diag.Undefined {
		return Outcome{}, cmp.Or(err, disagreement(a.expr.Pos, "the evaluator finds nothing undefined in it"))
	}
	if !a.onStep {
		states = states[:last]
	}
	o := withoutStuttering(Outcome{Verdict: Undefined, Trace: states, Err: err, Atom: a.expr})
	o.Loop = -1
	return o, l.confirmBehaviour(o.Trace, false)
}

func withoutStuttering(o Outcome) Outcome {
	var states []value.State
	loop := 0
	for i, state := range o.Trace {
		if i == 0 || !eval.SameState(o.Trace[i-1], state) {
			states = append(states, state)
		}
		if i == o.Loop {
			loop = len(states) - 1
		}
	}
	o.Trace, o.Loop = states, loop
	return o
}

func (l *liveness) confirmLasso(c *claim, o Outcome) error {
	if err := l.confirmBehaviour(o.Trace, true); err != nil {
		return err
	}
	pos := c.Formula.Expr.Pos
	for _, e := range append(slices.Clone(l.model.Temporal), ir.New(ir.Not, pos, model.Conjoin(c.Rest))) {
		holds, err := l.ev.OnLasso(e, o.Trace, o.Loop)
		if err != nil {
			return err
		}
		if !holds {
			return disagreement(pos, "the evaluator finds it unfair, or no counterexample")
		}
	}
	return nil
}
