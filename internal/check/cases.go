package check

import (
	"github.com/paxsmt/paxsmt/internal/circuit"
	"github.com/paxsmt/paxsmt/internal/sized"
)

// Facts are literals that are known to be true, and the conjuncts of those.
type Facts map[circuit.Lit]bool

// Learn adds what follows at sight from the literals.
func (c *Check) Learn(facts Facts, lits ...circuit.Lit) {
	for _, l := range lits {
		c.Encoder.Conjuncts(l, facts, func(circuit.Lit) {})
	}
}

// open gives the conjuncts of the literals that are not among the facts. A step leaves most
// instances of an invariant the very literal that they were, so few are left.
func (c *Check) open(facts Facts, lits ...circuit.Lit) []circuit.Lit {
	var left []circuit.Lit
	seen := map[circuit.Lit]bool{}
	var visit func(l circuit.Lit)
	visit = func(l circuit.Lit) {
		if l == circuit.True || facts[l] || seen[l] {
			return
		}
		seen[l] = true
		if c.Encoder.Kind(l) != circuit.And || l.Negated() {
			left = append(left, l)
			return
		}
		for _, a := range c.Encoder.Args(l) {
			visit(a)
		}
	}
	for _, l := range lits {
		visit(l)
	}
	return left
}

// Falsify adds to o the cases in which the goal is defined and false at the end of states,
// reached by step. It gives the goal's encoding.
func (c *Check) Falsify(o *Obligation, g Goal, facts Facts, step sized.Step, states []sized.State) sized.Truth {
	e := c.Encoder
	cur, next := Ends(g, states)
	truth := e.Formula(g.Expr, cur, next)
	when := e.And(step.Guard, truth.Undefined.Not())
	if c.Encode.NoReduce {
		o.Add(e.And(when, truth.Holds.Not()), states)
		return truth
	}
	left := c.open(facts, truth.Holds)
	if !e.CountsWidely(left...) {
		o.Add(e.And(when, e.All(left...).Not()), states)
		return truth
	}
	// What counts quorums is hard, so only one of its symmetric instances is proved. After a
	// step those lean on one another, and are best proved together; otherwise one at a time.
	var together []circuit.Lit
	for _, goal := range e.Goals(g.Expr, cur, next, step) {
		if part := e.All(c.open(facts, goal)...); len(states) == 1 && e.CountsWidely(part) {
			o.Add(e.And(when, part.Not()), states)
		} else {
			together = append(together, part)
		}
	}
	o.Add(e.And(when, e.All(together...).Not()), states)
	return truth
}
