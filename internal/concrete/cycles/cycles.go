// Package cycles finds in a finite graph an infinite path that satisfies a temporal formula.
//
// Conjuncts that speak only of what happens infinitely often, as fairness does, become a condition
// on cycles, which components decide (Emerson and Lei; Baier, Blahoudek, Duret-Lutz, Klein, Müller
// and Strejček). So they cost no states. The rest becomes a tableau with its acceptance on the
// transitions (Couvreur), built as far as the product with the graph needs it.
package cycles

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Graph has the nodes 0, 1 and so on. Those past the end of Ends have no edges.
type Graph struct {
	Nodes, Initial int    // paths start at the first Initial nodes
	Ends           []int  // by node: where its edges end, and those of the next begin
	Edges          []Edge // at most 1<<32 of them
	Labels         []Bits // the atoms that are true of a step, and so of the state that it starts from
	Undefined      []Bits // by label, as far as it goes: the atoms that have no value
}

// Edge is a step to a node.
type Edge struct{ To, Label uint32 }

// From gives the edges that leave a node.
func (g *Graph) From(node uint32) []Edge {
	switch {
	case int(node) >= len(g.Ends):
		return nil
	case node == 0:
		return g.Edges[:g.Ends[0]]
	}
	return g.Edges[g.Ends[node-1]:g.Ends[node]]
}

// Bytes is the memory that g takes.
func (g *Graph) Bytes() int64 { return int64(8*cap(g.Ends) + 8*cap(g.Edges) + 64*len(g.Labels)) }

// Lasso is a path whose last node is also Nodes[Loop], an earlier one.
type Lasso struct {
	Nodes []uint32
	Loop  int
}

// An UndefinedError says that a formula needs an atom on a step where it has no value.
type UndefinedError struct {
	Atom  int
	Nodes []uint32 // a path that ends with the step
}

func (e *UndefinedError) Error() string { return "an atom of a temporal formula is undefined" }

// Find gives a lasso of g that satisfies f, or nil if there is no such path. It may use room
// bytes. Its errors are ctx's, a diag.Limit or an *UndefinedError.
func Find(ctx context.Context, g *Graph, f *Formula, room int64) (*Lasso, error) {
	p := &product{ctx: ctx, base: g, room: room}
	var often []*condition
	var others []*Formula
	for _, part := range f.parts(and) {
		if part.isLimit() {
			often = append(often, p.conditionOf(part))
		} else {
			others = append(others, part)
		}
	}
	p.tableau = newTableau(others)
	for i := range len(p.tableau.promises) {
		often = append(often, &condition{op: infinitely, mark: len(p.marked) + i})
	}
	if p.build(); p.err != nil {
		return nil, p.err
	}
	s := newSearch(p)
	if s.run(join(and, often)); p.err != nil || s.best == nil {
		return nil, p.err
	}
	if lasso := s.lasso(); p.err == nil {
		return lasso, nil
	}
	return nil, p.err
}

// A product is the graph of pairs of a node and a state of the tableau, numbered breadth first.
// Its labels are sets of marks: first those of marked, and then one for each promise that is not put off.
type product struct {
	Graph
	ctx     context.Context
	base    *Graph
	tableau *tableau
	marked  []*Formula // the formulas of a step that the condition counts

	pairs   []pair
	numbers [][]uint32 // by state and node: the pair's number, plus one
	moves   [][][]Edge // by state and label of base: the next state and the marks; nil if not yet known
	labels  map[string]uint32

	room, used int64
	ticks      int
	err        error
}

type pair struct{ node, state, parent uint32 }

// goesOn reports whether the search is to continue.
func (p *product) goesOn() bool {
	const bytesPerPair = 48 // with what the search for components needs
	if p.ticks++; p.ticks%1024 == 0 && p.err == nil {
		p.err = p.ctx.Err()
		if p.used+p.Bytes()+bytesPerPair*int64(len(p.pairs)) > p.room || len(p.Edges) >= 1<<31 {
			p.err = diag.Errorf(diag.Limit, diag.Pos{}, "the search for a cycle ran out of memory; raise --memory, or try smaller sizes")
		}
	}
	return p.err == nil
}

func (p *product) build() {
	p.labels = map[string]uint32{}
	for node := range uint32(p.base.Initial) {
		p.number(pair{node: node})
	}
	p.Initial = len(p.pairs)
	for i := uint32(0); int(i) < len(p.pairs) && p.goesOn(); i++ {
		from := p.pairs[i]
		for _, edge := range p.base.From(from.node) {
			for _, move := range p.movesOn(i, edge) {
				p.Edges = append(p.Edges, Edge{p.number(pair{edge.To, move.To, i}), move.Label})
			}
		}
		p.Ends = append(p.Ends, len(p.Edges))
	}
	p.Nodes, p.numbers = len(p.pairs), nil
}

func (p *product) number(of pair) uint32 {
	for int(of.state) >= len(p.numbers) {
		p.numbers, p.moves = append(p.numbers, nil), append(p.moves, nil)
	}
	if p.numbers[of.state] == nil {
		p.numbers[of.state], p.moves[of.state] = make([]uint32, p.base.Nodes), make([][]Edge, len(p.base.Labels))
		p.used += int64(4*p.base.Nodes + 24*len(p.base.Labels))
		p.ticks = -1
	}
	number := &p.numbers[of.state][of.node]
	if *number == 0 {
		p.pairs = append(p.pairs, of)
		*number = uint32(len(p.pairs))
	}
	return *number - 1
}

// pathTo gives a shortest path of pairs from an initial one.
func (p *product) pathTo(last uint32) []uint32 {
	path := []uint32{last}
	for at := last; int(at) >= p.Initial; at = p.pairs[at].parent {
		path = append(path, p.pairs[at].parent)
	}
	slices.Reverse(path)
	return path
}

// nodesOf turns a path of pairs into one of the base graph.
func (p *product) nodesOf(path []uint32) []uint32 {
	for i, at := range path {
		path[i] = p.pairs[at].node
	}
	return path
}

// movesOn gives the moves of the tableau from a pair, along an edge of the base graph.
func (p *product) movesOn(from uint32, edge Edge) []Edge {
	state, label := p.pairs[from].state, edge.Label
	if known := p.moves[state][label]; known != nil || p.err != nil {
		return known
	}
	atoms, moves := &reading{atoms: p.base.Labels[label]}, []Edge{}
	if int(label) < len(p.base.Undefined) {
		atoms.undefined = p.base.Undefined[label]
	}
	var always Bits
	for i, f := range p.marked {
		if f.holdsOf(atoms) {
			always.Add(i)
		}
	}
	options, err := p.tableau.expand(state, atoms)
	if p.err = err; atoms.fault != nil {
		p.err = &UndefinedError{atoms.fault.atom, append(p.nodesOf(p.pathTo(from)), edge.To)}
	}
	for _, o := range options {
		marks := slices.Clone(always)
		for i := range len(p.tableau.promises) {
			if !o.putOff.Has(i) {
				marks.Add(len(p.marked) + i)
			}
		}
		key := marks.key()
		if _, ok := p.labels[key]; !ok {
			p.labels[key], p.Labels = uint32(len(p.Labels)), append(p.Labels, marks)
		}
		moves = append(moves, Edge{p.tableau.stateOf(o.next), p.labels[key]})
	}
	p.moves[state][label] = moves
	if p.err == nil {
		p.err = p.ctx.Err()
	}
	return moves
}
