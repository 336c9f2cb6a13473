// Package graph lists the states and steps of a small model, and answers questions by looking at
// them. It is the oracle for generated systems: it takes Init and Next as the configuration names
// them and splits no formula, so it shares nothing with the checkers but the evaluator.
package graph

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// None is the distance to what cannot be reached within the Graph's Depth.
const None = 1 << 30

// Graph is the behaviours of up to Depth steps. As in TLC, a state or step outside the constraints
// is reached, and not gone on from. Its methods panic with a *diag.Error if a value is undefined.
type Graph struct {
	Depth     int
	Exhausted bool // no longer behaviour has another state or step

	ev    *eval.Evaluator
	model *model.Model
	nodes []*node // by distance
	known map[string]*node
}

type node struct {
	state    value.State
	distance int
	onward   int // the distance along which a behaviour may go on from here, or None
	steps    []step
}

type step struct {
	to      *node
	allowed bool
}

// Explore goes depth steps deep, or less if it has found more than most states.
func Explore(ctx context.Context, m *model.Model, depth, most int) *Graph {
	g := &Graph{ev: eval.New(ctx, m), model: m, known: map[string]*node{}}
	var frontier []*node
	arrive := func(s value.State, allowed bool) step {
		key := value.NewTuple(s...).String()
		n := g.known[key]
		if n == nil {
			n = &node{state: s, distance: g.Depth, onward: None}
			g.known[key], g.nodes = n, append(g.nodes, n)
		}
		if allowed = allowed && g.all(m.Constraints, s, nil); allowed && n.onward == None {
			n.onward, frontier = g.Depth, append(frontier, n)
		}
		return step{n, allowed}
	}
	must(g.ev.Initial(m.Init, func(s value.State) bool { arrive(s, true); return true }))
	for g.Depth < depth && len(frontier) > 0 && (len(g.nodes) <= most || g.Depth == 0) {
		level := frontier
		frontier = nil
		g.Depth++
		for _, n := range level {
			must(g.ev.Successors(m.Next, n.state, func(s value.State) bool {
				n.steps = append(n.steps, arrive(s, g.all(m.ActionConstraints, n.state, s)))
				return true
			}))
		}
	}
	if g.Exhausted = len(frontier) == 0; g.Exhausted {
		g.Depth = depth
	}
	return g
}

func must(err error) {
	if err != nil {
		panic(diag.Errorf(diag.KindOf(err), diag.Pos{}, "%v", err))
	}
}

func (g *Graph) holds(e *ir.Expr, cur, next value.State) bool {
	holds, err := g.ev.Holds(e, cur, next)
	must(err)
	return holds
}

func (g *Graph) all(formulas []model.Formula, cur, next value.State) bool {
	for _, f := range formulas {
		if !g.holds(f.Expr, cur, next) {
			return false
		}
	}
	return true
}

func (g *Graph) parse(text string) *ir.Expr {
	f, err := g.model.Parse("question", text)
	must(err)
	return f.Expr
}

// Farthest lists the states that take the most steps to reach.
func (g *Graph) Farthest() (states []value.State) {
	for _, n := range g.nodes {
		if n.distance == g.nodes[len(g.nodes)-1].distance {
			states = append(states, n.state)
		}
	}
	return states
}

// ToFalseState is the distance to the nearest state in which a predicate is false.
func (g *Graph) ToFalseState(predicate string) int {
	e := g.parse(predicate)
	for _, n := range g.nodes {
		if !g.holds(e, n.state, nil) {
			return n.distance
		}
	}
	return None
}

// ToFalseStep is the length of the shortest behaviour of whose last step an action is false.
func (g *Graph) ToFalseStep(action string) int {
	e, least := g.parse(action), None
	for _, n := range g.nodes {
		for _, s := range n.steps {
			if n.onward+1 < least && !g.holds(e, n.state, s.to.state) {
				least = n.onward + 1
			}
		}
	}
	return least
}

// ToDeadlock is the distance to the nearest state with no step, among those nearer than Depth.
func (g *Graph) ToDeadlock() int {
	least := None
	for _, n := range g.nodes {
		if n.onward < g.Depth && len(n.steps) == 0 {
			least = min(least, n.onward)
		}
	}
	return least
}

// ToFalseLasso is the length of the shortest lasso of which a temporal formula is false. It tries
// every path of up to depth steps, or of fewer if there are more than most, and says how far it went.
func (g *Graph) ToFalseLasso(formula string, depth, most int) (length, tried int) {
	e := g.parse(formula)
	var paths [][]*node
	for _, n := range g.nodes {
		if n.onward == 0 {
			paths = append(paths, []*node{n})
		}
	}
	for ; ; tried++ {
		var longer [][]*node
		for _, path := range paths {
			if g.refutes(e, path) {
				return tried, tried
			}
			for _, s := range path[tried].steps {
				if s.allowed {
					longer = append(longer, append(path[:tried+1:tried+1], s.to))
				}
			}
		}
		if paths = longer; tried == min(depth, g.Depth) || len(paths) > most {
			return None, tried
		}
	}
}

// refutes tries each loop that the path's last state closes, stuttering included.
func (g *Graph) refutes(formula *ir.Expr, path []*node) bool {
	states := make([]value.State, len(path))
	for i, n := range path {
		states[i] = n.state
	}
	for loop, n := range path {
		if n == path[len(path)-1] {
			holds, err := g.ev.OnLasso(formula, states, loop)
			if must(err); !holds {
				return true
			}
		}
	}
	return false
}
