package model

import "github.com/paxsmt/paxsmt/internal/lang/ir"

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
