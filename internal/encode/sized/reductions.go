package sized

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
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

// Course is what a path is held to on its way.
type Course struct {
	States    []*ir.Expr // true of each state but the last
	Steps     []*ir.Expr // true of each step but the last
	LastFixed bool       // what is asked of the path turns on its last step, and not only on its last state
}

// Canonical says of the first so many steps of a path, made of Transitions by one action, that they
// are the least of the shortest paths that keep to the course and end alike.
func (e *Encoder) Canonical(action *ir.Expr, states []State, steps []Step, course Course) func(steps int) circuit.Lit {
	conditions := func(formulas []*ir.Expr, cur, next State) (lits []lit) {
		for _, f := range formulas {
			t := e.Formula(f, cur, next)
			lits = append(lits, t.Holds, t.Undefined.Not())
		}
		return lits
	}
	path := reduce.Path{Symmetry: e.Symmetry, States: states, LastFixed: course.LastFixed}
	path.Limits = func(s State) []lit { return conditions(course.States, s, nil) }
	path.Ways = func(from State) (ways []reduce.Way) {
		steps := (&stepper{Encoder: e, from: from, survey: true, listed: 2 * tuning.MaxListed}).run(action)
		if e.Err == yes {
			return nil
		}
		for _, s := range steps {
			needs := append(conditions(course.Steps, from, s.State), s.Guard)
			for _, p := range s.ways() {
				ways = append(ways, reduce.Way{Label: p.Label, Needs: needs, State: s.State})
			}
		}
		return ways
	}
	for _, s := range steps {
		path.Picks = append(path.Picks, s.picks)
	}
	return path.Canonical(e.Algebra)
}

// ways gives the label of each way that b stands for.
func (b Step) ways() []reduce.Pick {
	if b.picks == nil && b.label != nil {
		return []reduce.Pick{{Label: b.label, When: yes}}
	}
	return b.picks
}

// disjunct extends b's label, unless that is settled.
func (b Step) disjunct(index int) Step {
	if b.opening {
		b.label = b.label.Disjunct(index)
	}
	return b
}
