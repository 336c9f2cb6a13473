package decide

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/solve/sat"
)

// Project gives a solver for an engine that asks its own questions about a few literals of a circuit.
// Variable i+1 has the value of named[i], where the asserted literals hold; the later variables mean nothing
// to the caller. It gives nil if clauses cannot say all, because an integer has no finite range.
func Project(g *circuit.Graph, named []circuit.Lit, asserted ...circuit.Lit) *sat.Solver {
	t := &translation{graph: g, reading: counting}
	t.cnf.Vars = len(named)
	t.clause(t.lit(circuit.True))
	for i, l := range named {
		if v := t.vars.At(l); *v == 0 {
			*v = int32(i+1) * (1 - 2*int32(l&1))
		}
		if v, is, not := int32(i+1), t.lit(l), t.lit(l.Not()); is != v {
			t.clause(-v, is)
			t.clause(v, not)
		}
	}
	if t.assert(asserted); t.hasArithmetic() {
		return nil
	}
	return sat.Project(t.cnf.Lits, len(named))
}
