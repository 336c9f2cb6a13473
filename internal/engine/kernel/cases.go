package kernel

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
)

// Falsify adds to o the cases in which the goal is defined and false at the end of states,
// reached by step. It gives the goal's encoding.
func (c *Check) Falsify(o *Obligation, g Goal, facts *Facts, step sized.Step, states []sized.State) sized.Truth {
	e := c.Encoder
	cur, next := Ends(g, states)
	truth := e.Formula(g.Expr, cur, next)
	when := e.And(step.Guard, truth.Undefined.Not())
	if c.Encode.NoReduce {
		o.Add(e.And(when, truth.Holds.Not()), states)
		return truth
	}
	left := facts.open(truth.Holds)
	if !e.CountsWidely(left...) {
		o.Add(e.And(when, e.All(left...).Not()), states)
		return truth
	}
	// What counts quorums is hard, so only one of its symmetric instances is proved. After a
	// step those lean on one another, and are best proved together; otherwise one at a time.
	var together []circuit.Lit
	for _, goal := range e.Goals(g.Expr, cur, next, step) {
		if part := e.All(facts.open(goal)...); len(states) == 1 && e.CountsWidely(part) {
			o.Add(e.And(when, part.Not()), states)
		} else {
			together = append(together, part)
		}
	}
	o.Add(e.And(when, e.All(together...).Not()), states)
	return truth
}
