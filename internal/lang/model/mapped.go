package model

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// MappedEnabled reports whether e is ENABLED or fairness of an action that changes what an
// instance puts for a variable, where that is not a variable of its own. Such an ENABLED speaks
// of the instance's variables, and is not the ENABLED of the action after the mapping.
func MappedEnabled(e *ir.Expr) (mapped bool) {
	if e.Op != ir.Enabled && e.Op != ir.WeakFair && e.Op != ir.StrongFair {
		return false
	}
	standsFor := map[*ir.Variable]*ir.Def{}
	ir.Walk(e.Args[0], func(part *ir.Expr) {
		if part.Op == ir.Prime || part.Op == ir.Unchanged {
			mapped = mapped || slices.ContainsFunc(Components(part.Args[0]), func(x *ir.Expr) bool {
				if x.Op != ir.Call || !x.Def.Hidden || x.Def.Local {
					return false
				}
				v := x.Unfold().Var
				other := standsFor[v]
				standsFor[v] = x.Def
				return v == nil || other != nil && other.Pos != x.Def.Pos
			})
		}
	})
	return mapped
}

// Components gives the items of nested tuples and records. It stops at a substitution.
func Components(e *ir.Expr) (items []*ir.Expr) {
	switch {
	case isNamed(e):
		return Components(e.Def.Body)
	case e.Op != ir.Tuple && e.Op != ir.Record:
		return []*ir.Expr{e}
	}
	for _, a := range e.Args {
		items = append(items, Components(a)...)
	}
	return items
}
