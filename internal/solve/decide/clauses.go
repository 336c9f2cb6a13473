package decide

import (
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/solve/smt"
)

// translation turns gates into clauses, only in the directions in which they are used
// (Plaisted and Greenbaum). A true CNF literal implies its circuit literal.
type translation struct {
	graph *circuit.Graph
	cnf   smt.CNF
	vars  circuit.Table[int32] // by gate; 0 if it has none
	done  circuit.Table[uint8] // by gate: bit 0 if its literal is defined, bit 1 if its negation is; bits 2 and 3 if asserted
	todo  []circuit.Lit

	inputs   []circuit.Lit
	counters map[int][]int32 // by gate
	reading  reading
	abstract []circuit.Lit

	theory    strings.Builder // SMT-LIB that ties variables to arithmetic
	intInputs []circuit.Term
}

// reading says what a wide AtLeast is taken for.
type reading uint8

const (
	counting     reading = iota // itself
	free                        // a free variable: if the query then has no model, it has none
	firstMembers                // that its first members hold: a model is then a real one
	lastMembers                 // likewise
)

func newTranslation(g *circuit.Graph, r reading) *translation {
	t := &translation{graph: g, reading: r}
	t.clause(t.lit(circuit.True))
	return t
}

func (t *translation) fresh() int32 {
	t.cnf.Vars++
	return int32(t.cnf.Vars)
}

func (t *translation) clause(lits ...int32) {
	t.cnf.Lits = append(append(t.cnf.Lits, lits...), 0)
}

// peek gives l's CNF literal, without defining it.
func (t *translation) peek(l circuit.Lit) int32 {
	v := *t.vars.At(l)
	if v == 0 {
		v = t.fresh()
		*t.vars.At(l) = v
		if t.graph.Kind(l) == circuit.Input {
			t.inputs = append(t.inputs, circuit.Of(l.Gate()))
		}
	}
	if l.Negated() {
		return -v
	}
	return v
}

// claim reports whether l is yet to be defined, and notes that it will be.
func (t *translation) claim(l circuit.Lit) bool {
	bit := uint8(1) << (l & 1)
	first := *t.done.At(l)&bit == 0
	*t.done.At(l) |= bit
	return first
}

// lit gives l's CNF literal. It is defined by the next flush.
func (t *translation) lit(l circuit.Lit) int32 {
	if t.claim(l) {
		t.todo = append(t.todo, l)
	}
	return t.peek(l)
}

// assert makes each of roots true.
func (t *translation) assert(roots []circuit.Lit) {
	var one func(l circuit.Lit)
	one = func(l circuit.Lit) {
		bit := uint8(4) << (l & 1)
		if *t.done.At(l)&bit != 0 {
			return
		}
		*t.done.At(l) |= bit
		if t.graph.Kind(l) != circuit.And || l.Negated() {
			t.clause(t.lit(l))
			return
		}
		t.claim(l)
		t.clause(t.peek(l))
		for _, a := range t.graph.Args(l) {
			one(a)
		}
	}
	for _, l := range roots {
		one(l)
	}
	t.flush()
}

func (t *translation) flush() {
	for len(t.todo) > 0 {
		l := t.todo[len(t.todo)-1]
		t.todo = t.todo[:len(t.todo)-1]
		t.define(l)
	}
}

func (t *translation) define(l circuit.Lit) {
	self, args := t.peek(l), t.graph.Args(l)
	switch t.graph.Kind(l) {
	case circuit.And:
		if !l.Negated() {
			for _, a := range args {
				t.clause(-self, t.lit(a))
			}
			return
		}
		t.cnf.Lits = append(t.cnf.Lits, -self)
		for _, a := range args {
			t.cnf.Lits = append(t.cnf.Lits, t.lit(a.Not()))
		}
		t.clause()
	case circuit.AtLeast:
		t.defineAtLeast(l)
	case circuit.Less, circuit.Same:
		atom := fmt.Sprintf("(%s %s %s)", smtOperators[t.graph.Kind(l)], t.term(args[0]), t.term(args[1]))
		if l.Negated() {
			atom = "(not " + atom + ")"
		}
		fmt.Fprintf(&t.theory, "(assert (=> %s %s))\n", smtLit(self), atom)
	}
}

func (t *translation) defineAtLeast(l circuit.Lit) {
	members := t.graph.Args(l)
	switch {
	case t.reading == counting || len(members) < tuning.Wide:
		t.count(l)
	case t.reading == free:
		t.abstract = append(t.abstract, l)
	default:
		n := need(t.graph, l)
		if t.reading == lastMembers {
			members = members[len(members)-n:]
		}
		for _, m := range members[:n] {
			t.clause(-t.peek(l), t.lit(m^l&1))
		}
	}
}

// count defines an AtLeast literal by a sequential counter: the cell for (i, k) implies
// that k or more of the first i members hold. Both signs of a gate share their cells.
func (t *translation) count(l circuit.Lit) {
	members, need, top := t.graph.Args(l), int(t.graph.Number(l)), t.peek(circuit.True)
	if t.counters == nil {
		t.counters = map[int][]int32{}
	}
	cells, ok := t.counters[l.Gate()]
	if !ok {
		cells = make([]int32, (len(members)+1)*(need+1))
		cells[len(cells)-1] = t.peek(circuit.Of(l.Gate()))
		t.counters[l.Gate()] = cells
	}
	cell := func(i, k int) int32 {
		switch {
		case k == 0:
			return top
		case k > i:
			return -top
		case cells[i*(need+1)+k] == 0:
			cells[i*(need+1)+k] = t.fresh()
		}
		return cells[i*(need+1)+k]
	}
	for i := 1; i <= len(members); i++ {
		for k := max(1, need-len(members)+i); k <= min(i, need); k++ {
			here, same, fewer := cell(i, k), cell(i-1, k), cell(i-1, k-1)
			if l.Negated() {
				t.clause(here, -same)
				t.clause(here, -fewer, t.lit(members[i-1].Not()))
			} else {
				t.clause(-here, fewer)
				t.clause(-here, same, t.lit(members[i-1]))
			}
		}
	}
}
