package evidence

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// Abstraction shows a step from cur to next as another specification sees it. step is that
// specification's [Next]_vars, perhaps under calls and \A, and is false of the step.
func Abstraction(ev *eval.Evaluator, step *ir.Expr, cur, next value.State) (*tla.Abstraction, error) {
	box, around, err := findBox(ev, step, cur, next)
	if err != nil {
		return nil, err
	}
	a := &tla.Abstraction{}
	for _, v := range variables(box.Args[1], around) {
		before, err := ev.Value(v.Expr, cur, nil)
		if err != nil {
			return nil, err
		}
		after, err := ev.Value(v.Expr, next, nil)
		if err != nil {
			return nil, err
		}
		a.Before = append(a.Before, tla.Binding{Name: v.Name, Value: (*tla.Value)(before)})
		a.After = append(a.After, tla.Binding{Name: v.Name, Value: (*tla.Value)(after)})
	}
	for _, action := range model.Actions(box.Args[0]) {
		why, err := ev.Why(around.close(action.Expr), cur, next)
		if err != nil {
			return nil, err
		}
		a.Misfits = append(a.Misfits, tla.Misfit{Action: action.Name, Why: why})
	}
	return a, nil
}

// A context is the calls that a subexpression lies under, outermost first.
type context []*ir.Expr

// close puts e under the calls. They are hidden, so that explanations pass over them.
func (c context) close(e *ir.Expr) *ir.Expr {
	for _, call := range slices.Backward(c) {
		def := &ir.Def{Params: call.Def.Params, Body: e, Local: true, Hidden: true}
		e = &ir.Expr{Op: ir.Call, Pos: e.Pos, Args: call.Args, Def: def}
	}
	return e
}

func (c context) under(call *ir.Expr) context { return append(slices.Clip(c), call) }

// findBox goes down to the [A]_v in e. A \A is replaced with the instance that fails.
func findBox(ev *eval.Evaluator, e *ir.Expr, cur, next value.State) (*ir.Expr, context, error) {
	var around context
	for e.Op != ir.BoxAction {
		switch {
		case e.CanOpen():
			around, e = around.under(e), e.Def.Body
		case e.Op == ir.Forall:
			failing := &ir.Expr{Op: ir.Choose, Pos: e.Pos, Bound: e.Bound,
				Args: []*ir.Expr{e.Args[0], ir.New(ir.Not, e.Pos, e.Args[1])}}
			x, err := ev.Value(around.close(failing), cur, next)
			if err != nil {
				return nil, nil, err
			}
			instance := ir.New(ir.Call, e.Pos, ir.Literal(e.Pos, x))
			instance.Def = &ir.Def{Params: []*ir.Bound{e.Bound}}
			around, e = around.under(instance), e.Args[1]
		case e.Op == ir.Implies, e.Op == ir.If, e.Op == ir.Case:
			// The step is false, so the conditions chose the one arm that is not just TRUE.
			e = e.Args[slices.IndexFunc(e.Args, func(a *ir.Expr) bool { return ir.LevelOf(a) == ir.ActionLevel })]
		default:
			return nil, nil, diag.Errorf(diag.System, e.Pos, "%s is not of the form [Next]_vars", e.Pos.Brief())
		}
	}
	return e, around, nil
}

// variables takes a subscript apart, and names each part as the abstract specification does.
// A substitution is a hidden definition, and stays whole even if it is a tuple.
func variables(e *ir.Expr, around context) (vars []model.Formula) {
	switch {
	case e.Op == ir.Tuple:
		for _, arg := range e.Args {
			vars = append(vars, variables(arg, around)...)
		}
		return vars
	case e.CanOpen() && !e.Def.Hidden && isVariableList(e.Def.Body):
		return variables(e.Def.Body, around.under(e))
	}
	return []model.Formula{{Name: e.Pos.Brief(), Expr: around.close(e)}}
}

func isVariableList(e *ir.Expr) bool {
	return e.Op == ir.Tuple || e.Op == ir.Var || e.CanOpen() && (e.Def.Hidden || isVariableList(e.Def.Body))
}
