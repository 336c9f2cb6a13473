package implication

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// obligations also gives the literals that say that the hypotheses are satisfied.
func (p *attempt) obligations(first sized.Step) (all []*kernel.Obligation, possible []circuit.Lit, err error) {
	e, one := p.Encoder, []sized.State{first.State}
	supposed := p.Conjunction(p.state, first.State, nil)
	assumed := []circuit.Lit{first.Guard, supposed.Holds}
	facts := p.Know(assumed...)
	defined := &kernel.Obligation{Undefined: true, Assumed: assumed[:1], Confirm: p.confirm(p.ProbeGoals(kernel.StateGoals(p.state)), nil)}
	defined.Add(supposed.Undefined, one)
	all = []*kernel.Obligation{defined}
	steps := []sized.Step{{Guard: circuit.True}}
	if p.pair {
		var undefined circuit.Lit
		if steps, undefined, err = p.secondStates(first.State); err != nil {
			return nil, nil, err
		}
		all = append(all, p.actionDefined(assumed, undefined, first.State))
		for i := range steps {
			steps[i].Guard = e.And(steps[i].Guard, undefined.Not())
		}
	}
	var guards []circuit.Lit
	for _, step := range steps {
		guards = append(guards, step.Guard)
	}
	if possible = slices.Clone(assumed); p.premise == nil {
		possible = append(possible, e.Any(guards...))
	}
	for _, g := range p.goals {
		holds := &kernel.Obligation{Action: "Given", Conjunct: g.Name, Assumed: assumed, Confirm: p.confirm(nil, &g)}
		isDefined := &kernel.Obligation{Action: "Given", Conjunct: g.Name, Assumed: assumed, Undefined: true, Confirm: p.confirm(p.ProbeGoals([]kernel.Goal{g}), nil)}
		for _, step := range steps {
			states := one
			if p.pair {
				states = []sized.State{first.State, step.State}
			}
			isDefined.Add(e.And(step.Guard, p.Falsify(holds, g, facts, step, states).Undefined), states)
		}
		all = append(all, holds, isDefined)
	}
	return all, possible, nil
}

func (p *attempt) actionDefined(assumed []circuit.Lit, undefined circuit.Lit, first sized.State) *kernel.Obligation {
	o := &kernel.Obligation{Undefined: true, Assumed: assumed, Confirm: p.confirm(func([]value.State) error { return nil }, nil)}
	if p.drawn != nil {
		o.Add(undefined, []sized.State{first, p.drawn})
	} else {
		o.Confirm = p.confirm(p.ProbeAction(p.action), nil)
		o.Add(undefined, []sized.State{first})
	}
	return o
}

// confirm replays the hypotheses, and then probes for an undefined value or refutes a goal.
func (p *attempt) confirm(probe func([]value.State) error, goal *kernel.Goal) func([]value.State) (*tla.Trace, error) {
	return func(states []value.State) (*tla.Trace, error) {
		trace, err := evidence.Trace(p.Eval, p.Model, states)
		if err != nil { // the step need not be one of Next
			free := *p.Model
			free.Next = &ir.Expr{Op: ir.Call, Def: &ir.Def{Name: "(any step)", Body: ir.Literal(diag.Pos{}, value.True)}}
			trace, err = evidence.Trace(p.Eval, &free, states)
		}
		if err == nil {
			err = p.Require(p.state, states[0], nil)
		}
		if err == nil && len(states) > 1 {
			err = p.Require(p.actions, states[0], states[1])
		}
		switch {
		case err != nil:
			return trace, err
		case goal != nil:
			return trace, p.Refutes(trace, *goal)
		}
		return trace, probe(states)
	}
}
