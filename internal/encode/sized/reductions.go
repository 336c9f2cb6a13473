package sized

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// UseSymmetry lets Instances, Goals and Canonical drop what mirrors something they keep. It has
// to be called before anything is encoded, with every formula that will be.
func (e *Encoder) UseSymmetry(formulas ...*ir.Expr) {
	if !e.NoReduce {
		e.Symmetry = reduce.FindSymmetry(e.Algebra, formulas)
	}
}

// Symmetric counts the model values that are still taken to be alike. If it falls while
// formulas are encoded, what Instances and Goals gave before is incomplete: ask again.
func (e *Encoder) Symmetric() int { return e.Symmetry.Count() }

// Canonical says of a path, made of Transitions by one action, that it is the least of those that
// end alike. Only the first movable steps may be reordered.
func (e *Encoder) Canonical(action *ir.Expr, states []State, steps []Step, movable int) circuit.Lit {
	path := reduce.Path{Symmetry: e.Symmetry, States: states, Movable: movable, Ways: func(from State) (ways []reduce.Way) {
		for _, s := range (&stepper{Encoder: e, from: from}).run(action) {
			ways = append(ways, reduce.Way{Label: s.label, Guard: s.Guard, State: s.State})
		}
		return ways
	}}
	for _, s := range steps {
		path.Picks = append(path.Picks, s.picks)
	}
	return path.Canonical(e.Algebra)
}

// turn extends b's label, unless that is settled.
func (b Step) turn(turn int, witness *val) Step {
	if b.opening {
		b.label = b.label.Then(turn, witness)
	}
	return b
}
