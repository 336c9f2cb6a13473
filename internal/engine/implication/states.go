package implication

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

func (p *attempt) firstState() (sized.Step, error) {
	idle := p.unread(false)
	if len(idle) == len(p.Model.Vars) {
		return sized.Step{Guard: circuit.True, State: p.Encoder.Known(slices.Repeat(value.State{value.False}, len(idle)))}, nil
	}
	if init := p.Model.Init; init != nil && slices.ContainsFunc(p.state, func(f model.Formula) bool { return f.Expr.Unfold() == init.Unfold() }) {
		if step, ok := p.listed(init); ok {
			return step, nil
		}
	}
	state, typeOK, err := p.draw(p.state, idle)
	if err != nil && !p.typed && len(p.state) > 0 {
		if step, ok := p.listed(model.Conjoin(slices.Concat(idle, kernel.Exprs(p.state)))); ok {
			return step, nil
		}
	}
	p.before, p.state = typeOK, slices.Concat(typeOK, p.state)
	return sized.Step{Guard: circuit.True, State: state}, err
}

// listed runs a predicate as an initial one, and reports whether that gives all its states.
func (p *attempt) listed(predicate *ir.Expr) (step sized.Step, ok bool) {
	var refused error
	defer diag.Catch(&refused)
	step, undefined := p.Encoder.Initial(predicate)
	return step, undefined == circuit.False
}

// draw makes a state that can be any in which the hypotheses hold, but for the variables that
// idle pins. If the attempt is typed, it gives TypeOK where it had to draw on that.
func (p *attempt) draw(hypotheses []model.Formula, idle []*ir.Expr) (sized.State, []model.Formula, error) {
	if p.typed {
		idle = nil // a counterexample reads better with values of their type
	}
	state, open := p.Encoder.Range(slices.Concat(kernel.Exprs(hypotheses), idle))
	if open == nil {
		return state, nil, nil
	}
	if p.open = open; !p.typed {
		return nil, nil, open
	}
	return p.Range(hypotheses)
}

// unread pins each variable that the question does not speak of, in the first state or in the
// second: one value of it is as good as any.
func (p *attempt) unread(second bool) (pins []*ir.Expr) {
	read, parameters := map[*ir.Variable]bool{}, map[*ir.Bound]bool{}
	question := model.Conjoin(kernel.Exprs(p.whole))
	var primed []*ir.Expr
	ir.Walk(question, func(e *ir.Expr) {
		switch e.Op {
		case ir.Prime, ir.Unchanged, ir.BoxAction, ir.Angle:
			primed = append(primed, e.Args[len(e.Args)-1])
		case ir.Call, ir.Lambda:
			for _, b := range e.Def.Params {
				parameters[b] = true
			}
		}
	})
	// A parameter that is primed, or an operator that is passed, may stand for any variable.
	everywhere := !second
	for _, operand := range primed {
		ir.Walk(operand, func(e *ir.Expr) { read[e.Var], everywhere = true, everywhere || parameters[e.Bound] })
	}
	if everywhere {
		ir.Walk(question, func(e *ir.Expr) { read[e.Var] = true })
	}
	for _, v := range p.Model.Vars {
		if !read[v] {
			pins = append(pins, ir.New(ir.In, v.Pos, &ir.Expr{Op: ir.Var, Pos: v.Pos, Var: v}, ir.Literal(v.Pos, value.NewSet(value.False))))
		}
	}
	return pins
}

// secondStates follows the hypotheses' action, or else what the goal supposes too, if that gives
// every variable a value. Otherwise it draws the second state from the primed hypotheses.
func (p *attempt) secondStates(first sized.State) (steps []sized.Step, undefined circuit.Lit, err error) {
	e, idle := p.Encoder, p.unread(true)
	actions := kernel.Exprs(p.actions)
	for _, pin := range idle {
		if !p.typed {
			actions = append(actions, ir.New(ir.In, pin.Pos, ir.New(ir.Prime, pin.Pos, pin.Args[0]), pin.Args[1]))
		}
	}
	for _, premise := range []*ir.Expr{nil, premiseOf(p.goal)} {
		if premise != nil {
			actions = append(actions, premise)
		}
		if len(actions) > 0 && e.Assigns(model.Conjoin(actions), first) {
			p.action, p.premise = model.Conjoin(actions), premise
			steps, undefined = e.Instances(p.action, first)
			return steps, undefined, nil
		}
	}
	var after []model.Formula
	for _, f := range p.actions {
		if body := f.Expr.Unfold(); body.Op == ir.Prime {
			after = append(after, model.Formula{Name: f.Name, Expr: body.Args[0]})
		}
	}
	if p.drawn, p.after, err = p.draw(after, idle); err != nil {
		return nil, circuit.False, err
	}
	typed, taken := p.Conjunction(p.after, p.drawn, nil), p.Conjunction(p.actions, first, p.drawn)
	return []sized.Step{{Guard: e.And(typed.Holds, taken.Holds), State: p.drawn}}, e.Or(typed.Undefined, e.And(typed.Holds, taken.Undefined)), nil
}

// premiseOf gives an action that is true of every step that falsifies the goal, or nil.
func premiseOf(goal *ir.Expr) *ir.Expr {
	switch {
	case goal.Op == ir.Not:
		return goal.Args[0]
	case goal.Op == ir.Implies:
		if more := premiseOf(goal.Args[1]); more != nil {
			return ir.New(ir.And, goal.Pos, goal.Args[0], more)
		}
		return goal.Args[0]
	case equates(goal):
		return ir.New(ir.Or, goal.Pos, goal.Args...)
	case goal.Op == ir.And:
		either := ir.New(ir.Or, goal.Pos)
		for _, part := range goal.Args {
			either.Args = append(either.Args, premiseOf(part))
		}
		if !slices.Contains(either.Args, nil) {
			return either
		}
	case goal.Op == ir.Forall:
		if body := premiseOf(goal.Args[1]); body != nil {
			return &ir.Expr{Op: ir.Exists, Pos: goal.Pos, Bound: goal.Bound, Args: []*ir.Expr{goal.Args[0], body}}
		}
	case goal.CanOpen():
		call, def := *goal, *goal.Def
		if def.Body, call.Def = premiseOf(def.Body), &def; def.Body != nil {
			return &call
		}
	}
	return nil
}

// equates reports whether e says that two formulas are equivalent, with <=> or with =.
func equates(e *ir.Expr) bool {
	connective := func(side *ir.Expr) bool {
		for side.CanOpen() {
			side = side.Def.Body
		}
		return side.Op == ir.And || side.Op == ir.Or || side.Op == ir.Exists
	}
	return e.Op == ir.Equiv || e.Op == ir.Eq && connective(e.Args[0]) && connective(e.Args[1])
}
