package cycles

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const atoms = 3

func randomGraph(random *rand.Rand) *Graph {
	g := &Graph{Nodes: 1 + random.IntN(4), Initial: 1}
	for label := range uint64(1 << atoms) {
		g.Labels = append(g.Labels, Bits{label})
	}
	for range g.Nodes {
		for _, to := range random.Perm(g.Nodes)[:min(g.Nodes, 1+random.IntN(2))] {
			g.Edges = append(g.Edges, Edge{uint32(to), random.Uint32N(1 << atoms)})
		}
		g.Ends = append(g.Ends, len(g.Edges))
	}
	return g
}

// A meaning says whether a formula holds from each step of a lasso with these labels.
type meaning func(labels []Bits, loop, at int) bool

func randomFormula(random *rand.Rand, depth int) (*Formula, meaning) {
	if depth == 0 {
		i := random.IntN(atoms)
		return Atom(i), func(labels []Bits, _, at int) bool { return labels[at].Has(i) }
	}
	f, a := randomFormula(random, depth-1)
	g, b := randomFormula(random, random.IntN(depth))
	some := func(from func(loop, at int) int, wanted bool) meaning {
		return func(labels []Bits, loop, at int) bool {
			for i := from(loop, at); i < len(labels); i++ {
				if a(labels, loop, i) == wanted {
					return wanted
				}
			}
			return !wanted
		}
	}
	later, looping := func(loop, at int) int { return min(loop, at) }, func(loop, _ int) int { return loop }
	switch random.IntN(9) {
	case 0:
		return Not(f), func(l []Bits, loop, at int) bool { return !a(l, loop, at) }
	case 1, 2:
		return And(f, g), func(l []Bits, loop, at int) bool { return a(l, loop, at) && b(l, loop, at) }
	case 3, 4:
		return Or(Not(f), g), func(l []Bits, loop, at int) bool { return !a(l, loop, at) || b(l, loop, at) }
	case 5:
		return Always(f), some(later, false)
	case 6:
		return Eventually(f), some(later, true)
	case 7:
		return Always(Eventually(f)), some(looping, true)
	}
	return Eventually(Always(f)), some(looping, false)
}

// anyLasso tries every lasso of up to depth more steps that begins with path.
func anyLasso(g *Graph, holds meaning, path []uint32, labels []Bits, depth int) bool {
	last := path[len(path)-1]
	for loop := range labels {
		if path[loop] == last && holds(labels, loop, 0) {
			return true
		}
	}
	return depth > 0 && slices.ContainsFunc(g.From(last), func(e Edge) bool {
		return anyLasso(g, holds, append(path, e.To), append(labels, g.Labels[e.Label]), depth-1)
	})
}

func TestFindAgreesWithTryingEveryLasso(t *testing.T) {
	found := 0
	const trials = 6000
	for seed := range uint64(trials) {
		random := rand.New(rand.NewPCG(seed, 0))
		g, f, parts := randomGraph(random), And(), []meaning{}
		for range 1 + random.IntN(3) {
			part, holds := randomFormula(random, 1+random.IntN(4))
			f, parts = And(f, part), append(parts, holds)
		}
		holds := func(labels []Bits, loop, at int) bool {
			return !slices.ContainsFunc(parts, func(part meaning) bool { return !part(labels, loop, at) })
		}
		lasso, err := Find(t.Context(), g, f, math.MaxInt64)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if lasso == nil {
			if anyLasso(g, holds, []uint32{0}, nil, 6) {
				t.Errorf("seed %d: a lasso was missed", seed)
			}
			continue
		}
		found++
		var labels []Bits
		for i, to := range lasso.Nodes[1:] {
			edges := g.From(lasso.Nodes[i])
			labels = append(labels, g.Labels[edges[slices.IndexFunc(edges, func(e Edge) bool { return e.To == to })].Label])
		}
		if lasso.Nodes[0] != 0 || lasso.Nodes[lasso.Loop] != lasso.Nodes[len(labels)] || !holds(labels, lasso.Loop, 0) {
			t.Errorf("seed %d: %v does not satisfy the formula", seed, lasso)
		}
	}
	if found < trials/4 || found > 3*trials/4 {
		t.Errorf("%d of %d formulas had a lasso, so one answer is hardly tested", found, trials)
	}
}

// Neither mark is forbidden outright, and only the cycle that keeps the first is fair.
func TestAChoiceOfMarksToAvoid(t *testing.T) {
	g := &Graph{Nodes: 2, Initial: 1, Ends: []int{2, 4}, Labels: []Bits{{0b001}, {0b110}, {0b111}},
		Edges: []Edge{{0, 1}, {1, 2}, {1, 0}, {0, 2}}}
	stops := func(i int) *Formula { return Eventually(Always(Not(Atom(i)))) }
	f := And(Or(stops(0), stops(1)), Or(stops(1), stops(2)))
	lasso, err := Find(t.Context(), g, f, math.MaxInt64)
	if err != nil || lasso == nil || !slices.Equal(lasso.Nodes[lasso.Loop:], []uint32{1, 1}) {
		t.Errorf("got %v, %v; want the loop at node 1", lasso, err)
	}
}
