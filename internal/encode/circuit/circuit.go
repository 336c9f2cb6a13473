// Package circuit builds Boolean formulas, with a little integer arithmetic, as one shared
// graph. Equal gates are the same gate and constants fold, so a part of a formula that a
// step leaves alone comes out as the very literal it was before. It knows no TLA+ and no solver.
package circuit

import (
	"slices"
)

// Lit is a gate or its negation.
type Lit uint32

// The constants.
const (
	False Lit = 0
	True  Lit = 1
)

// Const gives True or False.
func Const(b bool) Lit {
	if b {
		return True
	}
	return False
}

// Not negates l.
func (l Lit) Not() Lit { return l ^ 1 }

// Negated reports whether l is the negation of its gate.
func (l Lit) Negated() bool { return l&1 == 1 }

// IsConst reports whether l is True or False.
func (l Lit) IsConst() bool { return l <= True }

// Gate is the number of l's gate. A gate's arguments have lower numbers.
func (l Lit) Gate() int { return int(l >> 1) }

// Of is the literal of the gate with the given number.
func Of(gate int) Lit { return Lit(gate << 1) }

// Kind says what a gate computes.
type Kind uint8

// The kinds of gate. Those from IntInput on are integers.
const (
	Zero    Kind = iota // the gate of False
	Input               // a free Boolean
	And                 // all arguments hold
	AtLeast             // Number of the arguments hold, or more
	Less                // the first integer is below the second
	Same                // the two integers are equal
	IntInput
	IntConst // Number
	Plus
	Times
	Quotient // rounded down; the divisor is positive
	Pick     // the second argument if the first holds, else the third
)

type gate struct {
	number   int64
	from, to uint32 // its arguments
	kind     Kind
}

// Graph is the gates made up to some moment. It may be read while its Circuit grows.
type Graph struct {
	gates []gate
	args  []Lit
}

// Size is the number of gates.
func (g *Graph) Size() int { return len(g.gates) }

// Kind is the kind of l's gate.
func (g *Graph) Kind(l Lit) Kind { return g.gates[l>>1].kind }

// Args are the arguments of l's gate. Do not change them.
func (g *Graph) Args(l Lit) []Lit {
	n := &g.gates[l>>1]
	return g.args[n.from:n.to:n.to]
}

// Number is the threshold of an AtLeast, or the value of an IntConst.
func (g *Graph) Number(l Lit) int64 { return g.gates[l>>1].number }

// Circuit makes and shares gates. It is not safe for concurrent use.
type Circuit struct {
	Graph
	table   []uint32 // gate numbers, by hash with linear probing; 0 is free
	scratch []Lit
	wide    []bool // by gate, as far as CountsWidely has come
	// Poll, if set, is called now and then as gates are asked for. It may panic to stop the work.
	Poll  func()
	calls uint32
}

// New makes an empty circuit.
func New() *Circuit {
	return &Circuit{Graph: Graph{gates: []gate{{}}}, table: make([]uint32, 1<<10)}
}

// Snapshot gives the gates made so far.
func (c *Circuit) Snapshot() *Graph {
	g := c.Graph
	return &g
}

// Input makes a free Boolean.
func (c *Circuit) Input() Lit { return c.add(Input, 0, nil) }

// Inputs makes n free Booleans, with consecutive numbers.
func (c *Circuit) Inputs(n int) []Lit {
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = c.Input()
	}
	return lits
}

func (c *Circuit) add(kind Kind, number int64, args []Lit) Lit {
	from := uint32(len(c.args))
	c.args = append(c.args, args...)
	c.gates = append(c.gates, gate{number, from, uint32(len(c.args)), kind})
	return Of(len(c.gates) - 1)
}

func hashGate(kind Kind, number int64, args []Lit) uint64 {
	h := uint64(kind) + uint64(number)<<8
	for _, a := range args {
		h = (h ^ uint64(a)) * 0x9e3779b97f4a7c15
		h ^= h >> 32
	}
	return (h * 0xbf58476d1ce4e5b9) >> 20
}

// shared finds the gate, or makes it.
func (c *Circuit) shared(kind Kind, number int64, args ...Lit) Lit {
	if c.calls++; c.calls&0x3fff == 0 && c.Poll != nil {
		c.Poll()
	}
	if 2*len(c.gates) > len(c.table) {
		c.grow()
	}
	mask := uint64(len(c.table) - 1)
	slot := hashGate(kind, number, args) & mask
	for ; c.table[slot] != 0; slot = (slot + 1) & mask {
		g := &c.gates[c.table[slot]]
		if g.kind == kind && g.number == number && slices.Equal(c.args[g.from:g.to], args) {
			return Of(int(c.table[slot]))
		}
	}
	l := c.add(kind, number, args)
	c.table[slot] = uint32(l.Gate())
	return l
}

func (c *Circuit) grow() {
	size := 2 * len(c.table)
	for size < 3*len(c.gates) {
		size *= 2
	}
	c.table = make([]uint32, size)
	mask := uint64(size - 1)
	for i, g := range c.gates {
		if g.kind == Zero || g.kind == Input || g.kind == IntInput {
			continue
		}
		slot := hashGate(g.kind, g.number, c.args[g.from:g.to]) & mask
		for c.table[slot] != 0 {
			slot = (slot + 1) & mask
		}
		c.table[slot] = uint32(i)
	}
}
