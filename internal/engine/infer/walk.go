package infer

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	mostListed  = 1024    // initial states, or successors by one action
	mostChoices = 64      // of those successors, that a walk chooses among
	mostChanges = 1 << 16 // that are remembered
	actionWork  = 100 * time.Microsecond
	slowCalls   = 100 // that a successor counts as, if compiled code could not list it
	sharedDepth = 5   // the steps in which walks are likely to meet
)

// walker takes random steps that favour what uniform ones seldom reach. Those use up a
// protocol's rounds at once, and keep all its processes abreast. So each walk has a temperament:
// it puts off some changes for long, neglects some model values, and is slow to raise the
// state's greatest integer. And a change is the likelier the less often it has been made.
type walker struct {
	*judge
	actions []*action
	random  *rand.Rand
	made    map[uint64]int // how often each change was
	changes map[[3]intern.ID]*change
}

// action lists the successors by one action. Where that is costly it sits out some steps, so that it
// takes no more than actionWork on average.
type action struct {
	list func() []intern.ID
	debt time.Duration
}

func newWalker(j *judge, random *rand.Rand) *walker {
	w := &walker{judge: j, random: random, made: map[uint64]int{}, changes: map[[3]intern.ID]*change{}}
	for _, a := range model.Actions(j.model.Next) {
		w.actions = append(w.actions, &action{list: j.Some(a.Expr, mostListed)})
	}
	return w
}

// temperament is the bias of one walk.
type temperament struct {
	salt   uint64  // decides what it likes
	spread float64 // how much that matters
	haste  float64 // the weight of a step that raises the greatest integer
}

func (w *walker) temperament() temperament {
	return temperament{w.random.Uint64(), 8 * w.random.Float64(), math.Pow(0.01, w.random.Float64())}
}

// liking is the weight of whatever has that hash.
func (t temperament) liking(hash uint64) float64 {
	return math.Exp(-t.spread * float64(mix(t.salt, hash)>>11) / (1 << 53))
}

// node is a state, and the way to it.
type node struct {
	state  state
	before *node
	change         // from before
	next   []*node // once they are listed, for a node that walks will come to again
	depth  int
	visits int
}

// change is what a step does to a state, or to one variable.
type change struct {
	leaves   uint64   // the sum of their hashes, afterwards; of one variable only
	sum      uint64   // by how much that sum has grown, which stands for the change
	greatest int64    // integer, afterwards
	touched  []uint64 // the hashes of the model values in what has changed
}

func (w *walker) newNode(s state, before *node) *node {
	n := &node{state: s, before: before, change: change{greatest: math.MinInt64}}
	for i, v := range s {
		old := v
		if before != nil {
			old = before.state[i]
		}
		c := w.changeOf(i, old, v)
		n.sum, n.greatest = n.sum+c.sum, max(n.greatest, c.greatest)
		for _, m := range c.touched {
			n.touch(m)
		}
	}
	return n
}

func (w *walker) changeOf(variable int, old, v intern.ID) *change {
	key := [3]intern.ID{intern.ID(variable), old, v} //nolint:gosec // variables are few
	if c := w.changes[key]; c != nil {
		return c
	}
	if len(w.changes) >= mostChanges {
		clear(w.changes)
	}
	c := &change{greatest: math.MinInt64}
	if c.add(w.Export(v), uint64(key[0]+1)); old != v {
		c.sum = c.leaves - w.changeOf(variable, old, old).leaves
		c.compare(w.Export(old), w.Export(v))
	}
	w.charge(8)
	w.changes[key] = c
	return c
}

func (n *change) touch(hash uint64) {
	if !slices.Contains(n.touched, hash) {
		n.touched = append(n.touched, hash)
	}
}

// compare notes the model values in the parts of a value that are new.
func (n *change) compare(old, v *value.Value) {
	touch := func(m *value.Value) { n.touch(m.Hash()) }
	if old.Hash() == v.Hash() {
		return
	}
	for i, key := range v.Keys() {
		at, found := old.Index(key)
		if !found {
			key.EachModel(touch)
		} else if v.Kind() == value.Func && old.Kind() == value.Func && old.Vals()[at].Hash() != v.Vals()[i].Hash() {
			key.EachModel(touch)
			n.compare(old.Vals()[at], v.Vals()[i])
		}
	}
}

func mix(path, h uint64) uint64 {
	h = (path*0x9e3779b97f4a7c15 ^ h) * 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

// add takes in a value. With a path of 0, it is inside a leaf and only its integers count.
func (n *change) add(v *value.Value, path uint64) {
	switch v.Kind() {
	case value.Func:
		for i, result := range v.Vals() {
			n.add(result, min(path, 1)*mix(path, v.Keys()[i].Hash()))
		}
	case value.Set:
		for _, element := range v.Keys() {
			n.leaves += min(path, 1) * mix(path, element.Hash())
			n.add(element, 0)
		}
	default:
		if n.leaves += min(path, 1) * mix(path, v.Hash()); v.Kind() == value.Int {
			n.greatest = max(n.greatest, v.Int())
		}
	}
}

func (w *walker) path(n *node) (states []value.State) {
	for ; n != nil; n = n.before {
		states = append(states, w.ExportAll(n.state))
	}
	slices.Reverse(states)
	return states
}

// admit adds a state to nodes if it is within the constraints.
func (w *walker) admit(nodes []*node, s state, before *node) []*node {
	breaks := func(constraints []model.Formula, cur, next state) bool {
		return slices.ContainsFunc(constraints, func(f model.Formula) bool {
			holds, err := w.truth(f.Expr, cur, next)
			return err != nil || !holds
		})
	}
	if breaks(w.model.Constraints, s, nil) ||
		before != nil && (slices.Equal(before.state, s) || breaks(w.model.ActionConstraints, before.state, s)) {
		return nodes
	}
	return append(nodes, w.newNode(slices.Clone(s), before))
}

// initial gives what it can list of the initial states; the solver will supply any that matter.
func (w *walker) initial() (nodes []*node) {
	var states []state
	_ = w.Initial(w.model.Init, func(s state) bool {
		states = append(states, slices.Clone(s))
		return len(states) < mostListed
	})
	for _, s := range states {
		nodes = w.admit(nodes, s, nil)
	}
	return nodes
}

// successors passes over an action that is undefined: that is the solver's to find, and to report.
func (w *walker) successors(from *node) (next []*node) {
	width := len(from.state)
	for _, action := range w.actions {
		if action.debt = max(0, action.debt-actionWork); action.debt > 0 {
			continue
		}
		copy(w.Cur, from.state)
		deferred := w.Deferred
		found := action.list()
		n := len(found) / max(width, 1)
		action.debt = w.charge(1 + 2*min(n, mostChoices) + (w.Deferred-deferred)*n*slowCalls)
		for i, wanted := 0, mostChoices; i < n; i++ {
			if wanted >= n-i || w.random.IntN(n-i) < wanted {
				next, wanted = w.admit(next, found[i*width:(i+1)*width], from), wanted-1
			}
		}
	}
	return next
}

// step gives nil if there is none to take.
func (w *walker) step(from *node, t temperament) *node {
	next := from.next
	if next == nil {
		next = w.successors(from)
	}
	if from.depth < sharedDepth && !slices.ContainsFunc(w.actions, func(a *action) bool { return a.debt > actionWork }) {
		from.next = next
	}
	var chosen *node
	total := 0.0
	for _, n := range next {
		weight := t.liking(n.sum) / math.Sqrt(float64((1+w.made[n.sum])*(1+n.visits)))
		for _, m := range n.touched {
			weight *= t.liking(m) * math.Exp(t.spread/2)
		}
		if n.greatest > from.greatest {
			weight *= t.haste
		}
		if total += weight; w.random.Float64()*total <= weight {
			chosen = n
		}
	}
	if chosen != nil {
		w.made[chosen.sum]++
		chosen.visits, chosen.depth = chosen.visits+1, from.depth+1
	}
	return chosen
}
