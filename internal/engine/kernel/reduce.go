package kernel

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Reduce lets Search pass over paths that end as an earlier one does. The claims must be
// these goals, or depend on the last state alone, and the encoder must know their symmetry.
func (p *Path) Reduce(goals []Goal) {
	p.reduced = !p.c.Encode.NoReduce
	p.stepGoals = slices.ContainsFunc(goals, func(g Goal) bool { return g.Scope == EveryStep })
}

// encodeRound gives the literal that says that one of the round's obligations fails.
func (p *Path) encodeRound(r *round, extend bool, claims func() []*Obligation) (fails circuit.Lit, err error) {
	defer diag.Catch(&err)
	if extend {
		p.extend()
	}
	e := p.c.Encoder
	obligations := append(append([]*Obligation{}, claims()...), p.pending...)
	bySteps := make([][]circuit.Lit, len(p.States))
	for _, o := range obligations {
		assumed := e.All(o.Assumed...)
		for _, k := range o.Cases {
			steps := len(k.States) - 1
			bySteps[steps] = append(bySteps[steps], e.And(assumed, k.When))
		}
	}
	var canonical func(steps int) circuit.Lit
	for steps, cases := range bySteps {
		some := e.Any(cases...)
		if some != circuit.False && p.reduced {
			// A later round matters only if this one finds nothing.
			p.passed = append(p.passed, some.Not())
			if steps >= tuning.OrderFrom {
				if canonical == nil {
					canonical = e.Canonical(p.c.Model.Next, p.States, p.steps, p.course())
				}
				some = e.And(some, canonical(steps))
			}
		}
		fails = e.Or(fails, some)
	}
	r.obligations, p.pending = obligations, nil
	return fails, nil
}

func (p *Path) course() sized.Course {
	course := sized.Course{States: Exprs(p.given), LastFixed: p.stepGoals}
	for _, g := range p.constraints {
		if g.Scope == EveryStep {
			course.Steps, course.LastFixed = append(course.Steps, g.Expr), true
		} else {
			course.States = append(course.States, g.Expr)
		}
	}
	return course
}
