package lower

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Luck gives a part of an action whose random draw may decide whether a step can be taken, or nil.
// TLC reports a deadlock after an unlucky draw, which a choice among all the outcomes would hide.
// A draw is harmless if it only gives a variable a value that no other conjunct looks at.
func Luck(action *ir.Expr) *ir.Expr {
	l := &luck{chooser: chooser{draws: map[*ir.Expr]bool{}}}
	l.assigned(action)
	return l.decisive
}

type luck struct {
	chooser
	decisive *ir.Expr
}

// assigned gives the variables to which e gives a drawn value.
func (l *luck) assigned(e *ir.Expr) (vars []*ir.Variable) {
	if l.decisive != nil || !l.has(e) {
		return nil
	}
	switch e.Op {
	case ir.Call:
		if e.CanOpen() {
			return l.assigned(ir.Inline(e))
		}
	case ir.And, ir.Or, ir.Exists, ir.Implies, ir.If, ir.Case:
		for i, a := range e.Args {
			drawn := l.assigned(a)
			sees := func(other *ir.Expr) bool { return mayPrime(other, drawn) }
			if e.Op == ir.And && drawn != nil && (slices.ContainsFunc(e.Args[:i], sees) || slices.ContainsFunc(e.Args[i+1:], sees)) {
				l.decisive = a
			}
			vars = append(vars, drawn...)
		}
		return vars
	case ir.Eq, ir.In:
		name := drawName(e.Args[1])
		sample := name != "" && name != "RandomElement" && !slices.ContainsFunc(e.Args[1].Args, l.has)
		if target := e.Args[0].Unfold(); target.Op == ir.Prime && target.Args[0].Unfold().Op == ir.Var && (e.Op == ir.Eq || sample) {
			return []*ir.Variable{target.Args[0].Unfold().Var}
		}
	}
	l.decisive = e
	return nil
}

// mayPrime reports whether e may read one of the variables in the next state.
func mayPrime(e *ir.Expr, vars []*ir.Variable) (may bool) {
	ir.Walk(e, func(part *ir.Expr) {
		if part.Op == ir.Prime || part.Op == ir.Unchanged || part.Op == ir.BoxAction || part.Op == ir.Angle {
			ir.Walk(part.Args[len(part.Args)-1], func(x *ir.Expr) {
				may = may || x.Op == ir.Var && slices.Contains(vars, x.Var) || (x.Op == ir.Ref || x.Op == ir.CallParam) && !x.Bound.Rigid
			})
		}
	})
	return may
}
