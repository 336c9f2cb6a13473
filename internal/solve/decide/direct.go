package decide

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

// Clauses is part of a circuit as clauses, for an engine that runs the embedded solver itself.
type Clauses struct{ t *translation }

// NewClauses starts with the clauses that make the literals true.
func NewClauses(g *circuit.Graph, asserted ...circuit.Lit) *Clauses {
	c := &Clauses{newTranslation(g, counting)}
	c.t.assert(asserted)
	return c
}

// Equivalent gives a literal of the solver that has the value of l, whichever that is.
func (c *Clauses) Equivalent(l circuit.Lit) int32 {
	defer c.t.flush()
	c.t.lit(l.Not())
	return c.t.lit(l)
}

// Propositional reports whether the clauses say all, as they do unless an integer has no finite range.
func (c *Clauses) Propositional() bool { return !c.t.hasArithmetic() }

// Load gives a solver the clauses.
func (c *Clauses) Load(s *sat.Solver) {
	s.Reserve(c.t.cnf.Vars)
	s.AddAll(c.t.cnf.Lits)
}

// Assignment gives the circuit's inputs their values in a solver's model.
func (c *Clauses) Assignment(s *sat.Solver) *circuit.Assignment { return c.t.assignment(s.Model()) }
