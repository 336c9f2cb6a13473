package infer

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

const (
	mostChoices = 256 // initial states, or successors by one action, that a walk chooses among
	sharedDepth = 5   // the steps in which walks are likely to meet
)

// walker takes random steps that favour what uniform ones seldom reach. Those use up a
// protocol's rounds at once, and keep all its processes abreast. So each walk has a temperament:
// it puts off some changes for long, neglects some model values, and is slow to raise the
// state's greatest integer. And a change is the likelier the less often it has been made.
type walker struct {
	eval    *eval.Evaluator
	model   *model.Model
	actions []model.Formula
	random  *rand.Rand
	made    map[uint64]int // how often each change was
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
	state    value.State
	before   *node
	sum      uint64 // of the hashes of its leaves, so that a difference of sums stands for a change
	greatest int64
	next     []*node // once they are listed, for a node that walks will come to again
	depth    int
	visits   int
	touched  []uint64 // the hashes of the model values in what the step to it has changed
}

func newNode(state value.State, before *node) *node {
	n := &node{state: state, before: before, greatest: math.MinInt64}
	for i, v := range state {
		n.add(v, uint64(i+1))
		if before != nil {
			n.compare(before.state[i], v)
		}
	}
	return n
}

// compare notes the model values in the parts of a value that are new.
func (n *node) compare(old, v *value.Value) {
	touch := func(m *value.Value) {
		if !slices.Contains(n.touched, m.Hash()) {
			n.touched = append(n.touched, m.Hash())
		}
	}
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
func (n *node) add(v *value.Value, path uint64) {
	switch v.Kind() {
	case value.Func:
		for i, result := range v.Vals() {
			n.add(result, min(path, 1)*mix(path, v.Keys()[i].Hash()))
		}
	case value.Set:
		for _, element := range v.Keys() {
			n.sum += min(path, 1) * mix(path, element.Hash())
			n.add(element, 0)
		}
	default:
		if n.sum += min(path, 1) * mix(path, v.Hash()); v.Kind() == value.Int {
			n.greatest = max(n.greatest, v.Int())
		}
	}
}

func (n *node) path() (states []value.State) {
	for ; n != nil; n = n.before {
		states = append(states, n.state)
	}
	slices.Reverse(states)
	return states
}

// collect gives a function that adds to nodes the states that are within the constraints.
func (w *walker) collect(nodes *[]*node, before *node) func(value.State) bool {
	limit := len(*nodes) + mostChoices
	breaks := func(constraints []model.Formula, cur, next value.State) bool {
		return slices.ContainsFunc(constraints, func(f model.Formula) bool {
			holds, err := w.eval.Holds(f.Expr, cur, next)
			return err != nil || !holds
		})
	}
	return func(s value.State) bool {
		if !breaks(w.model.Constraints, s, nil) &&
			(before == nil || !eval.SameState(before.state, s) && !breaks(w.model.ActionConstraints, before.state, s)) {
			*nodes = append(*nodes, newNode(s, before))
		}
		return len(*nodes) < limit
	}
}

// initial gives what it can list of the initial states; the solver will supply any that matter.
func (w *walker) initial() (nodes []*node) {
	_ = w.eval.Initial(w.model.Init, w.collect(&nodes, nil))
	return nodes
}

// step gives nil if there is none to take.
func (w *walker) step(from *node, t temperament) *node {
	next := from.next
	if next == nil {
		for _, action := range w.actions {
			// An action that is undefined is the solver's to find, and to report.
			_ = w.eval.Successors(action.Expr, from.state, w.collect(&next, from))
		}
	}
	if from.depth < sharedDepth {
		from.next = next
	}
	var chosen *node
	total := 0.0
	for _, n := range next {
		weight := t.liking(n.sum-from.sum) / math.Sqrt(float64((1+w.made[n.sum-from.sum])*(1+n.visits)))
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
		w.made[chosen.sum-from.sum]++
		chosen.visits, chosen.depth = chosen.visits+1, from.depth+1
	}
	return chosen
}
