package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

var presumptions = map[value.Kind]string{value.Int: `%s \in Int`, value.Bool: `%s \in BOOLEAN`, value.Set: "IsFiniteSet(%s)"}

// presume takes a constant to be of the kind that its use needs, and reports whether it may. A number
// or a Boolean is taken so only where the use is reached: a value that a guard keeps away is still covered.
func (e *encoder) presume(constant *ir.Def, kind value.Kind, is *fol.Term) bool {
	here := e.closed(is)
	if here == fol.True {
		return true
	}
	if e.presumable == nil || !e.presumable(constant, kind) {
		return false
	}
	label := fmt.Sprintf(presumptions[kind], constant.Name)
	if !slices.Contains(e.plan.Presumed, label) {
		e.plan.Presumed = append(e.plan.Presumed, label)
	}
	switch {
	case slices.ContainsFunc(e.plan.presumed, func(f fol.Fact) bool { return fol.Same(f.Formula, is) }):
	case kind == value.Set, e.action == "" && fol.Same(here, is): // the assumptions or the invariant use it outright
		e.plan.presumed = append(e.plan.presumed, fol.Fact{Label: label, Formula: is})
	default:
		e.grant(label, is)
	}
	return true
}

// presumable reports whether the configuration bears a presumption out, and no claim asks about it.
func (p Problem) presumable(constant *ir.Def, kind value.Kind) bool {
	if p.Configured == nil || !p.Configured(constant.Name, kind) {
		return false
	}
	asked := false
	claims := slices.Concat(p.Invariants, p.Lemmas, p.Goals, p.Initially, p.Steps)
	if kind == value.Set { // which is presumed everywhere, so no guard may ask either
		claims = slices.Concat(claims, p.Actions, p.Given, []model.Formula{{Expr: p.Init}})
	}
	for _, f := range claims {
		ir.Walk(f.Expr, func(x *ir.Expr) {
			if x.Op == ir.IsFinite && kind == value.Set {
				ir.Walk(x.Args[0], func(y *ir.Expr) { asked = asked || y.Def == constant })
			} else if x.Op == ir.In && kind != value.Set {
				asked = asked || x.Args[0].Unfold().Def == constant
			}
		})
	}
	return !asked
}
