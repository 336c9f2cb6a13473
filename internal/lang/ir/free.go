package ir

import "slices"

// Mentions reports whether e uses one of the names.
func Mentions(e *Expr, names []*Bound) (found bool) {
	Walk(e, func(x *Expr) { found = found || slices.Contains(names, x.Bound) })
	return found
}

// HasFreeParameter reports whether e uses a parameter of a definition that it lies in.
func HasFreeParameter(e *Expr) (found bool) {
	own := map[*Bound]bool{}
	Walk(e, func(x *Expr) {
		if x.Def != nil {
			for _, param := range x.Def.Params {
				own[param] = true
			}
		}
		found = found || x.Bound != nil && !x.Bound.Rigid && !own[x.Bound]
	})
	return found
}
