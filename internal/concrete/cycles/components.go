package cycles

import (
	"math"
	"slices"
)

// A search looks for the fair component of a product that is nearest to the initial nodes.
type search struct {
	*product
	// rank is 0 for a node that Tarjan's algorithm is still to visit, and outside for one that it
	// is done with or is not asked about. In between, it is the node's low link.
	rank []uint32
	best *component
}

const outside = math.MaxUint32

// A component is strongly connected by the edges that have no banned mark.
type component struct {
	nodes   []uint32
	banned  Bits
	entry   uint32 // its first node
	visited []int  // the marks that a fair cycle passes
}

func newSearch(p *product) *search { return &search{product: p, rank: make([]uint32, p.Nodes)} }

func (s *search) run(c *condition) {
	all := make([]uint32, s.Nodes)
	for i := range all {
		all[i] = uint32(i)
	}
	s.split(all, nil, c)
}

func (s *search) allows(e Edge, banned Bits) bool {
	return banned == nil || !s.Labels[e.Label].meets(banned)
}

// split tries each component that nodes fall into without the edges that have a banned mark.
func (s *search) split(nodes []uint32, banned Bits, c *condition) {
	members, ends := s.components(nodes, banned)
	var present Bits
	start := uint32(0)
	for _, end := range ends {
		part := members[start:end]
		if start = end; !s.goesOn() {
			return
		}
		if s.best != nil && s.best.entry <= slices.Min(part) {
			continue
		}
		var cyclic bool
		if present, cyclic = s.marksWithin(part, banned, present[:0]); cyclic {
			s.try(part, banned, present, c)
		}
	}
}

func (s *search) setRanks(nodes []uint32, rank uint32) {
	for _, node := range nodes {
		s.rank[node] = rank
	}
}

// marksWithin adds to marks those of the edges between nodes, and reports whether there is such an edge.
func (s *search) marksWithin(nodes []uint32, banned, marks Bits) (_ Bits, cyclic bool) {
	s.setRanks(nodes, 0)
	for _, node := range nodes {
		for _, e := range s.From(node) {
			if s.rank[e.To] == 0 && s.allows(e, banned) {
				marks.addAll(s.Labels[e.Label])
				cyclic = true
			}
		}
	}
	s.setRanks(nodes, outside)
	return marks, cyclic
}

// try looks for a cycle that satisfies c in a component that has the marks present.
func (s *search) try(nodes []uint32, banned, present Bits, c *condition) {
	if !c.holds(present, nil) || !s.goesOn() {
		return
	}
	if c.holds(present, present) {
		if entry := slices.Min(nodes); s.best == nil || entry < s.best.entry {
			s.best = &component{slices.Clone(nodes), banned, entry, c.needed(present)}
		}
		return
	}
	c = c.replace(func(leaf *condition) *condition {
		if present.Has(leaf.mark) {
			return leaf
		}
		return truth(leaf.op == finitely)
	})
	if c.op == or {
		for _, arg := range c.args {
			s.try(nodes, banned, present, arg)
		}
		return
	}
	if forbidden := c.forbidden(); forbidden != nil {
		forbidden.addAll(banned)
		s.split(nodes, forbidden, c)
		return
	}
	mark := c.someAvoided()
	s.split(nodes, banned.with(mark), c)
	s.try(nodes, banned, present, c.replace(func(leaf *condition) *condition {
		if leaf.op == finitely && leaf.mark == mark {
			return truth(false)
		}
		return leaf
	}))
}

// components is Tarjan's algorithm. It lists nodes component by component, and where each ends.
func (s *search) components(nodes []uint32, banned Bits) (members, ends []uint32) {
	type visit struct{ node, order, edge uint32 }
	var path []visit
	var open []uint32
	count := uint32(0)
	enter := func(node uint32) {
		count++
		s.rank[node], path, open = count, append(path, visit{node: node, order: count}), append(open, node)
	}
	s.setRanks(nodes, 0)
	members = make([]uint32, 0, len(nodes))
	for _, root := range nodes {
		if s.rank[root] == 0 {
			enter(root)
		}
		for len(path) > 0 && s.goesOn() {
			top := &path[len(path)-1]
			edges := s.From(top.node)
			for ; int(top.edge) < len(edges); top.edge++ {
				if e := edges[top.edge]; s.allows(e, banned) {
					if s.rank[e.To] == 0 {
						break // and come back to this edge for its low link
					}
					s.rank[top.node] = min(s.rank[top.node], s.rank[e.To])
				}
			}
			if int(top.edge) < len(edges) {
				enter(edges[top.edge].To)
				continue
			}
			if path = path[:len(path)-1]; s.rank[top.node] == top.order {
				first := len(open) - 1
				for open[first] != top.node {
					first--
				}
				s.setRanks(open[first:], outside)
				members, open = append(members, open[first:]...), open[:first]
				ends = append(ends, uint32(len(members)))
			}
		}
	}
	return members, ends
}

// lasso goes to the best component by a shortest path, and round it by way of the marks that it needs.
func (s *search) lasso() *Lasso {
	c := s.best
	path := s.pathTo(c.entry)
	loop := len(path) - 1
	var passed Bits
	walk := func(goal func(Edge) bool) {
		for _, e := range s.shortest(c, path[len(path)-1], goal) {
			passed.addAll(s.Labels[e.Label])
			path = append(path, e.To)
		}
	}
	for _, mark := range c.visited {
		if !passed.Has(mark) {
			walk(func(e Edge) bool { return s.Labels[e.Label].Has(mark) })
		}
	}
	if len(path) == loop+1 || path[len(path)-1] != c.entry {
		walk(func(e Edge) bool { return e.To == c.entry })
	}
	return &Lasso{s.nodesOf(path), loop}
}

// shortest gives the fewest edges within c that lead from start through one that is a goal.
func (s *search) shortest(c *component, start uint32, goal func(Edge) bool) (edges []Edge) {
	type arrival struct {
		Edge
		before uint32
	}
	s.setRanks(c.nodes, 0)
	defer s.setRanks(c.nodes, outside)
	s.rank[start] = 1
	queue := []arrival{{Edge: Edge{To: start}}}
	for i := uint32(0); int(i) < len(queue) && s.goesOn(); i++ {
		for _, e := range s.From(queue[i].To) {
			switch {
			case s.rank[e.To] == outside || !s.allows(e, c.banned):
			case goal(e):
				for edges = []Edge{e}; i > 0; i = queue[i].before {
					edges = append(edges, queue[i].Edge)
				}
				slices.Reverse(edges)
				return edges
			case s.rank[e.To] == 0:
				s.rank[e.To], queue = 1, append(queue, arrival{e, i})
			}
		}
	}
	return nil
}
