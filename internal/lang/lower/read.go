package lower

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A reader puts values in place of variables. A nil state leaves them as they are written.
type reader struct {
	solver
	now, next state
	primed    bool // now is the action's next state, so what it has no say over must be primed

	missing **ir.Variable // the first that was read with no value
	defs    map[*ir.Def]*ir.Def
	own     map[*ir.Bound]bool // parameters whose arguments have been read already
}

// tryRead gives e in the given states, unless it reads a variable that has no value there.
func (s solver) tryRead(e *ir.Expr, now, next state) (result *ir.Expr, missing *ir.Variable) {
	return reader{solver: s, missing: &missing}.in(now, next, false).read(e), missing
}

func (s solver) read(e *ir.Expr, now, next state) *ir.Expr {
	result, missing := s.tryRead(e, now, next)
	if missing != nil {
		refuse("%s is read in a state where no conjunct has given it a value", missing.Name)
	}
	return result
}

func (r reader) in(now, next state, primed bool) reader {
	r.now, r.next, r.primed, r.defs = now, next, primed, map[*ir.Def]*ir.Def{}
	if r.own == nil {
		r.own = map[*ir.Bound]bool{}
	}
	return r
}

func (r reader) affects(e *ir.Expr) bool {
	t := r.of(e)
	return r.now != nil && t&(readsOwn|readsOuter) != 0 || r.next != nil && t&primes != 0 || r.primed && r.open && t&readsParam != 0
}

func (r reader) read(e *ir.Expr) *ir.Expr {
	if *r.missing != nil || !r.affects(e) {
		return e
	}
	r.spend()
	if v := r.variable(e); v != nil {
		if r.now[v] == nil {
			*r.missing = v
			return e
		}
		return r.now[v]
	}
	switch e.Op {
	case ir.Var, ir.Ref, ir.CallParam:
		return r.foreign(e)
	case ir.Call, ir.Lambda:
		return r.call(e)
	case ir.Prime:
		if r.next == nil {
			return e
		}
		return r.in(r.next, nil, true).read(e.Args[0])
	case ir.Unchanged:
		return r.unchanged(e)
	case ir.BoxAction:
		return ir.New(ir.Or, e.Pos, r.read(e.Args[0]), r.read(ir.New(ir.Unchanged, e.Pos, e.Args[1])))
	case ir.Angle:
		return ir.New(ir.And, e.Pos, r.read(e.Args[0]), ir.New(ir.Not, e.Pos, r.read(ir.New(ir.Unchanged, e.Pos, e.Args[1]))))
	case ir.Enabled, ir.Compose:
		return r.hiding(e)
	}
	return withArgs(e, r.read)
}

// foreign reads a parameter, or a variable of an outer module.
func (r reader) foreign(e *ir.Expr) *ir.Expr {
	switch {
	case e.Bound != nil && (r.own[e.Bound] || !r.primed || !r.open):
		return withArgs(e, r.read)
	case !r.open:
		refuse("it uses a variable of an outer module")
	case r.of(e)&readsOwn != 0:
		refuse("it primes an operator that is a parameter")
	}
	return ir.New(ir.Prime, e.Pos, e)
}

func (r reader) call(e *ir.Expr) *ir.Expr {
	switch {
	case e.Def.Variable != nil && r.of(e)&readsOwn == 0 && r.now != nil:
		return r.foreign(e)
	case e.CanOpen() && len(e.Args) > 0:
		return r.read(ir.Inline(e))
	case len(e.Def.Params) > 0 && r.of(e)&primes != 0 && (r.of(e.Def.Body)&primes != 0 || slices.ContainsFunc(e.Args, r.isPrimingOperator)):
		refuse("it has an action that is recursive, or is passed to a recursive operator")
	}
	copied := withArgs(e, r.read)
	if r.defs[e.Def] == nil {
		def := *e.Def
		r.defs[e.Def], def.Local, def.Variable = &def, true, nil
		for _, param := range def.Params {
			r.own[param] = true
		}
		if def.Body != nil {
			def.Body = r.read(def.Body)
		}
	}
	copied.Def = r.defs[e.Def]
	return copied
}

func (r reader) isPrimingOperator(e *ir.Expr) bool { return e.Op == ir.Lambda && r.of(e)&primes != 0 }

// unchanged compares tuples, since a comparison of their items is never undefined. Where the
// next state is left as written, it keeps to the forms that give a variable its value.
func (r reader) unchanged(e *ir.Expr) *ir.Expr {
	subscript := e.Args[0]
	if r.open && r.now == nil && r.of(e)&readsOwn == 0 {
		return e // it may give an outer variable its value
	}
	if r.next == nil {
		if parts := r.components(subscript); len(parts) > 1 || r.variable(parts[0]) != nil {
			return r.read(ir.New(ir.And, e.Pos, r.solver.unchanged(e, parts)...))
		}
	}
	after, before := ir.New(ir.Tuple, e.Pos, ir.New(ir.Prime, e.Pos, subscript)), ir.New(ir.Tuple, e.Pos, subscript)
	return ir.New(ir.Eq, e.Pos, r.read(after), r.read(before))
}

// hiding reads an ENABLED or a \cdot inside the action. The primes in it are its own.
func (r reader) hiding(e *ir.Expr) *ir.Expr {
	if e = r.rewrite(e); e.Op != ir.Enabled {
		return r.read(e)
	}
	if r.primed && r.open && r.of(e)&(readsOuter|readsParam) != 0 {
		refuse("it primes an ENABLED that reads an outer variable or a parameter")
	}
	return withArgs(e, r.in(r.now, nil, false).read)
}
