package eval

import "math"

// A node is a Boolean function, as a reduced ordered binary decision diagram.
type node int32

const (
	never node = iota
	always
)

type decision struct {
	bit       int32
	low, high node
}

// A diagram makes and shares nodes. Bits with lower numbers are tested first.
type diagram struct {
	nodes  []decision
	unique map[decision]node
	cache  map[[3]node]node
	// grow is called for each piece of work, and may panic to end it.
	grow func()
}

func newDiagram(grow func()) diagram {
	leaf := decision{bit: math.MaxInt32}
	return diagram{nodes: []decision{leaf, leaf}, unique: map[decision]node{}, cache: map[[3]node]node{}, grow: grow}
}

func (d *diagram) decide(bit int32, low, high node) node {
	if low == high {
		return low
	}
	key := decision{bit, low, high}
	n, ok := d.unique[key]
	if !ok {
		n = node(len(d.nodes)) //nolint:gosec // grow bounds the number of nodes
		d.nodes, d.unique[key] = append(d.nodes, key), n
	}
	return n
}

// split gives f with a bit clear and set. No earlier bit may occur in f.
func (d *diagram) split(f node, bit int32) (low, high node) {
	if top := d.nodes[f]; top.bit == bit {
		return top.low, top.high
	}
	return f, f
}

// ite is IF f THEN g ELSE h.
func (d *diagram) ite(f, g, h node) node {
	switch {
	case f == always || g == h:
		return g
	case f == never:
		return h
	case g == always && h == never:
		return f
	}
	key := [3]node{f, g, h}
	n, ok := d.cache[key]
	if !ok {
		d.grow()
		bit := min(d.nodes[f].bit, d.nodes[g].bit, d.nodes[h].bit)
		f0, f1 := d.split(f, bit)
		g0, g1 := d.split(g, bit)
		h0, h1 := d.split(h, bit)
		n = d.decide(bit, d.ite(f0, g0, h0), d.ite(f1, g1, h1))
		d.cache[key] = n
	}
	return n
}

func (d *diagram) and(f, g node) node { return d.ite(f, g, never) }
func (d *diagram) or(f, g node) node  { return d.ite(f, always, g) }
func (d *diagram) not(f node) node    { return d.ite(f, never, always) }

// exists quantifies away the bits for which hidden is true.
func (d *diagram) exists(f node, hidden func(bit int32) bool) node {
	done := map[node]node{never: never, always: always}
	var walk func(f node) node
	walk = func(f node) node {
		n, ok := done[f]
		if !ok {
			top := d.nodes[f]
			if low, high := walk(top.low), walk(top.high); hidden(top.bit) {
				n = d.or(low, high)
			} else {
				n = d.decide(top.bit, low, high)
			}
			done[f] = n
		}
		return n
	}
	return walk(f)
}

// share is the fraction of all assignments that satisfy f.
func (d *diagram) share(f node, done map[node]float64) float64 {
	if f <= always {
		return float64(f)
	}
	if _, ok := done[f]; !ok {
		done[f] = (d.share(d.nodes[f].low, done) + d.share(d.nodes[f].high, done)) / 2
	}
	return done[f]
}

// An outcome says for which members of a family a formula is surely true, and surely false.
// For the others it is undefined, or the pruner cannot tell. The zero outcome tells nothing.
type outcome struct{ yes, no node }

func surely(holds bool) outcome { return outcome{always, never}.negatedIf(!holds) }

func (o outcome) negatedIf(negate bool) outcome {
	if negate {
		return outcome{o.no, o.yes}
	}
	return o
}

// exactly is the outcome of a formula that is f wherever known holds.
func (d *diagram) exactly(known, f node) outcome {
	return outcome{d.and(known, f), d.ite(f, never, known)}
}

// choice is IF c THEN a ELSE b, which has no value where c has none.
func (d *diagram) choice(c, a, b outcome) outcome {
	return outcome{d.ite(c.yes, a.yes, d.and(c.no, b.yes)), d.ite(c.yes, a.no, d.and(c.no, b.no))}
}

// both is a /\ b, from left to right.
func (d *diagram) both(a, b outcome) outcome { return d.choice(a, b, surely(false)) }

// either is a \/ b, from left to right.
func (d *diagram) either(a, b outcome) outcome { return d.choice(a, surely(true), b) }

func (d *diagram) within(known node, o outcome) outcome {
	return outcome{d.and(known, o.yes), d.and(known, o.no)}
}

func (d *diagram) known(o outcome) node { return d.or(o.yes, o.no) }
