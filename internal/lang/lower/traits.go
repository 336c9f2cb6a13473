package lower

import "github.com/paxsmt/paxsmt/internal/lang/ir"

// traits are what an expression holds, with the definitions that it uses.
type traits uint8

const (
	readsOwn    traits = 1 << iota // a variable of the pass
	readsOuter                     // any other variable
	readsParam                     // a parameter, which may stand for anything
	primes                         // an operator that reads the next state
	enables                        // ENABLED or fairness
	composes                       // \cdot, or what was made of one
	wasComposed                    // just the second
)

// variable gives the variable of the pass that e names, or nil.
func (p *Pass) variable(e *ir.Expr) *ir.Variable {
	if e.Op == ir.Var && p.Vars[e.Var] {
		return e.Var
	}
	if e.Op == ir.Call && p.Vars[e.Def.Variable] {
		return e.Def.Variable
	}
	return nil
}

func (p *Pass) of(e *ir.Expr) traits {
	if e == nil {
		return 0
	}
	t, known := p.traits[e]
	if known {
		return t
	}
	if e.Def != nil && e.Def.Recursive {
		t = p.gather(e, map[*ir.Expr]bool{})
	} else {
		t = p.combine(e, p.of)
	}
	p.traits[e] = t
	return t
}

// gather is of for what lies on a cycle, where the answer for a part is not known until the end.
func (p *Pass) gather(e *ir.Expr, seen map[*ir.Expr]bool) traits {
	if t, known := p.traits[e]; known || e == nil || seen[e] {
		return t
	}
	seen[e] = true
	return p.combine(e, func(part *ir.Expr) traits { return p.gather(part, seen) })
}

func (p *Pass) combine(e *ir.Expr, of func(*ir.Expr) traits) (t traits) {
	if p.variable(e) != nil {
		return readsOwn
	}
	switch e.Op {
	case ir.Var:
		t = readsOuter
	case ir.Ref, ir.CallParam:
		if !e.Bound.Rigid {
			t = readsParam
		}
	case ir.Prime, ir.Unchanged, ir.BoxAction, ir.Angle:
		t = primes
	case ir.Enabled, ir.WeakFair, ir.StrongFair:
		t = enables
	case ir.Compose:
		t = primes | composes
	}
	if p.Composed[e] {
		t |= composes | wasComposed
	}
	for _, a := range e.Args {
		t |= of(a)
	}
	if e.Def != nil && e.Def.Local {
		t |= of(e.Def.Body)
	} else if e.Def != nil {
		t |= of(e.Def.Body) &^ readsParam
	}
	return t
}
