package model

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Behaviour is a formula Init /\ [][Next]_vars /\ Temporal.
type Behaviour struct {
	Init, Next *ir.Expr
	Temporal   []*ir.Expr // fairness, and any other conjunct
	Subscript  *ir.Expr   // vars; nil for a behaviour that was given as its two parts
}

// Parts are the conjuncts of a temporal formula, sorted by form.
type Parts struct {
	Initial []*ir.Expr // state predicates
	Always  []*ir.Expr // P, for each []P with P a state predicate
	Steps   []*ir.Expr // [A]_v, for each [][A]_v
	Rest    []*ir.Expr // fairness and liveness
}

// Decompose sorts the conjuncts of e, looking through definitions.
func Decompose(e *ir.Expr) Parts {
	var p Parts
	p.add(e, func(e *ir.Expr) *ir.Expr { return e })
	return p
}

// A closer puts a subexpression back under the binders and calls that it was found in.
type closer func(*ir.Expr) *ir.Expr

// underCall extends c with a call of a definition, for a part of that definition's body.
func (c closer) underCall(call *ir.Expr) closer {
	return func(body *ir.Expr) *ir.Expr {
		if body == call.Def.Body {
			return c(call)
		}
		def, copied := *call.Def, *call
		def.Body, copied.Def = body, &def
		return c(&copied)
	}
}

// underBinder extends c with a quantifier, for a part of its body.
func (c closer) underBinder(binder *ir.Expr) closer {
	return func(body *ir.Expr) *ir.Expr {
		copied := *binder
		copied.Args = []*ir.Expr{binder.Args[0], body}
		return c(&copied)
	}
}

func (p *Parts) add(e *ir.Expr, closed closer) {
	switch {
	case ir.LevelOf(e) <= ir.StateLevel:
		p.Initial = append(p.Initial, closed(e))
	case e.Op == ir.And:
		for _, a := range e.Args {
			p.add(a, closed)
		}
	case e.CanOpen() && len(e.Args) == 0:
		p.add(e.Def.Body, closed)
	case e.CanOpen() && !slices.ContainsFunc(e.Args, aboveState):
		p.add(e.Def.Body, closed.underCall(e))
	case e.Op == ir.Forall && ir.LevelOf(e.Args[0]) == ir.ConstantLevel:
		p.add(e.Args[1], closed.underBinder(e))
	case e.Op == ir.Always && e.Args[0].Unfold().Op == ir.BoxAction:
		p.Steps = append(p.Steps, closed(e.Args[0].Unfold()))
	case e.Op == ir.Always && !aboveState(e.Args[0]):
		p.Always = append(p.Always, closed(e.Args[0]))
	default:
		p.Rest = append(p.Rest, closed(e))
	}
}

func aboveState(e *ir.Expr) bool { return ir.LevelOf(e) > ir.StateLevel }

// BehaviourOf reads a specification. It reports false unless e has an initial predicate
// and a conjunct [][Next]_vars. Further such conjuncts restrict Next.
func BehaviourOf(e *ir.Expr) (Behaviour, bool) {
	p := Decompose(e)
	if len(p.Initial) == 0 || len(p.Steps) == 0 {
		return Behaviour{}, false
	}
	next := withoutStutter(p.Steps[0])
	if next == nil {
		return Behaviour{}, false
	}
	b := Behaviour{
		Init:     Conjoin(p.Initial),
		Next:     Conjoin(append([]*ir.Expr{next}, p.Steps[1:]...)),
		Temporal: p.Rest,
	}
	ir.Walk(p.Steps[0], func(x *ir.Expr) {
		if x.Op == ir.BoxAction && b.Subscript == nil {
			b.Subscript = x.Args[1]
		}
	})
	for _, always := range p.Always {
		b.Init = ir.New(ir.And, b.Init.Pos, b.Init, always)
		b.Next = ir.New(ir.And, b.Next.Pos, b.Next, ir.New(ir.Prime, always.Pos, always))
	}
	return b, true
}

// withoutStutter gives A for [A]_v, and nil for a step of another form.
func withoutStutter(step *ir.Expr) *ir.Expr {
	if step.Op == ir.BoxAction {
		return step.Args[0]
	}
	if step.CanOpen() {
		if inner := withoutStutter(step.Def.Body); inner != nil {
			return closer(func(e *ir.Expr) *ir.Expr { return e }).underCall(step)(inner)
		}
	}
	return nil
}

// Conjoin gives the conjunction of one or more expressions.
func Conjoin(es []*ir.Expr) *ir.Expr {
	if len(es) == 1 {
		return es[0]
	}
	return ir.New(ir.And, es[0].Pos, es...)
}
