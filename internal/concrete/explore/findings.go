package explore

import (
	"cmp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A finding is a behaviour that ends in something wrong: the path to from, and then last if it is set.
type finding struct {
	claim *claim
	expr  *ir.Expr // the part of the claim that is false; nil for a deadlock
	err   error    // or else what kept something from being evaluated
	from  uint32
	last  []intern.ID
}

func (p *pass) judgeAll(chunks []*chunk) error {
	for _, c := range chunks {
		for _, f := range c.findings {
			if err := p.judge(f); err != nil {
				return err
			}
		}
	}
	return nil
}

// judge settles the claim of a finding. It gives an error if the search cannot go on.
func (p *pass) judge(f finding) error {
	if f.claim == p.defined && p.broken != nil || f.claim != p.defined && !f.claim.isOpen() {
		return nil
	}
	o := Outcome{Verdict: Violated, Loop: -1, Err: f.err, Given: p.reduced.given()}
	if f.err != nil {
		if o.Verdict = Undefined; diag.KindOf(f.err) != diag.Undefined {
			return p.abandon(f.claim, f.err)
		}
	}
	path := p.states.path(f.from)
	if f.last != nil {
		path = append(path, f.last)
	}
	for _, state := range path {
		o.Trace = append(o.Trace, p.heap.ExportAll(state))
	}
	err := p.confirmBehaviour(o.Trace, false)
	if err == nil && f.err == nil {
		err = p.confirmFault(f, o.Trace)
	}
	if err != nil {
		return p.abandon(f.claim, err)
	}
	if p.settle(f.claim, o); f.claim == p.defined {
		p.broken = f.err
	}
	return nil
}

// abandon gives up on a claim.
func (p *pass) abandon(c *claim, cause error) error {
	if c == p.defined || p.ctx.Err() != nil {
		return cause
	}
	p.settle(c, Outcome{Loop: -1, Err: cause})
	return nil
}

func disagreement(pos diag.Pos, what string) error {
	return diag.Errorf(diag.System, pos, "paxsmt has a bug: the explicit search found a trace, but %s; please report it", what)
}

// expect has the evaluator confirm that each of es is as wanted.
func (p *pass) expect(wanted bool, es []*ir.Expr, cur, next value.State) error {
	for _, e := range es {
		holds, err := p.ev.Holds(e, cur, next)
		if err != nil {
			return err
		}
		if holds != wanted {
			return disagreement(e.Pos, "the evaluator gives "+e.Pos.Brief()+" the other value")
		}
	}
	return nil
}

// confirmBehaviour has the evaluator confirm that states start in Init, follow Next and keep to the
// constraints. The last of them need not keep to those, unless they make a lasso.
func (p *pass) confirmBehaviour(states []value.State, isLasso bool) error {
	for i, state := range states {
		var err error
		within := isLasso || i < len(states)-1
		switch {
		case i == 0:
			err = p.confirmInitial(state)
		case isLasso && eval.SameState(states[i-1], state):
		default:
			if err = p.confirmStep(states[i-1], state); err == nil && within {
				err = p.expect(true, expressions(p.model.ActionConstraints), states[i-1], state)
			}
		}
		if err == nil && within {
			err = p.expect(true, expressions(p.model.Constraints), state, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// confirmInitial lists the initial states if Init is undefined as a plain formula, as it is when
// a disjunct that made other states compares unlike values.
func (p *pass) confirmInitial(state value.State) error {
	err := p.expect(true, []*ir.Expr{p.model.Init}, state, nil)
	if err == nil {
		return nil
	}
	found := false
	_ = p.ev.Initial(p.model.Init, func(s value.State) bool { // if it fails, the first error stands
		found = eval.SameState(s, state)
		return !found
	})
	if found {
		return nil
	}
	return err
}

func (p *pass) confirmStep(cur, next value.State) (fault error) {
	for _, action := range p.actions {
		_, ok, err := p.ev.Step(action, cur, next)
		if !ok && err != nil {
			_ = p.ev.Successors(action.Expr, cur, func(s value.State) bool { // as in confirmInitial
				ok = eval.SameState(s, next)
				return !ok
			})
		}
		if fault = cmp.Or(fault, err); ok {
			return nil
		}
	}
	return cmp.Or(fault, disagreement(p.model.Next.Pos, "the evaluator finds no action for one of its steps"))
}

// confirmFault has the evaluator confirm that states end as f says.
func (p *pass) confirmFault(f finding, states []value.State) error {
	last := states[len(states)-1]
	switch {
	case f.expr == nil:
		stuck := true
		if err := p.ev.Successors(p.model.Next, last, func(value.State) bool { stuck = false; return false }); err != nil || stuck {
			return err
		}
		return disagreement(p.model.Next.Pos, "its last state is no deadlock")
	case slices.Contains(f.claim.Steps, f.expr):
		return p.expect(false, []*ir.Expr{f.expr}, states[len(states)-2], last)
	}
	return p.expect(false, []*ir.Expr{f.expr}, last, nil)
}
