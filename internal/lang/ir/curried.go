package ir

import "slices"

// InnerFunctions gives the constructors that a recursive function f[i \in S] == [j \in T |-> e]
// takes its results from, if e uses f[i] itself. Like f, they can only be applied on demand.
func InnerFunctions(def *Def) (inner []*Expr) {
	f := def.Body
	if !def.Recursive || f.Op != FuncOf {
		return nil
	}
	isKey := func(e *Expr) bool { return e.Op == Ref && e.Bound == f.Bound }
	isPart := func(e *Expr) bool { return e.Unfold().Op == Apply && isKey(e.Unfold().Args[0]) }
	reenters := false
	Walk(f, func(e *Expr) {
		if e.Op == Apply && e.Args[0].Def == def {
			key := e.Args[1]
			reenters = reenters || isKey(key) || key.Op == Tuple && !slices.ContainsFunc(key.Args, func(a *Expr) bool { return !isPart(a) })
		}
	})
	var collect func(e *Expr)
	collect = func(e *Expr) {
		switch e.Op {
		case FuncOf:
			inner = append(inner, e)
			collect(e.Args[1])
		case If, Case:
			for _, a := range e.Args {
				collect(a)
			}
		}
	}
	if reenters {
		collect(f.Args[1])
	}
	return inner
}
