package lower

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A use is how a part of an action is read.
type use uint8

const (
	asValue use = iota
	asFormula
	underPrime
)

// Exposes reports whether an ENABLED or a fairness condition among the expressions primes a parameter
// or an outer variable, or takes a parameter as a formula. What is then primed in it are other
// variables than the instance's own, even if it only renames them.
func (p *Pass) Exposes(exprs []*ir.Expr) bool {
	p.traits = map[*ir.Expr]traits{}
	return slices.ContainsFunc(exprs, func(e *ir.Expr) bool {
		p.work = 0
		return hides(e.Op) && e.Op != ir.Compose && p.exposes(e, asFormula)
	})
}

// ReadsParameter reports whether e is an ENABLED or a fairness condition that depends on an argument.
func ReadsParameter(e *ir.Expr) bool {
	return hides(e.Op) && e.Op != ir.Compose && ir.HasFreeParameter(e)
}

// Refuse replaces e by what is refused where it is reached. why completes "cannot be read, since".
func Refuse(e *ir.Expr, why string) {
	*e = *refused(e, refusal(why))
}

func (p *Pass) exposes(e *ir.Expr, as use) bool {
	if p.of(e)&(readsParam|readsOuter) == 0 {
		return false
	}
	switch p.work++; {
	case p.work > maxWork, e.Op == ir.CallParam:
		return true
	case e.Op == ir.Ref:
		return as != asValue
	case e.Op == ir.Var:
		return as == underPrime
	case e.CanOpen():
		return p.exposes(ir.Inline(e), as)
	case e.Def != nil && (as != asValue || p.of(e)&primes != 0):
		return true
	}
	for i, a := range e.Args {
		if p.exposes(a, operandUse(e.Op, i, as)) {
			return true
		}
	}
	return false
}

func operandUse(op ir.Op, i int, as use) use {
	if as == underPrime {
		return as
	}
	switch op {
	case ir.Prime, ir.Unchanged:
		return underPrime
	case ir.BoxAction, ir.Angle, ir.WeakFair, ir.StrongFair:
		return []use{asFormula, underPrime}[i]
	case ir.Exists, ir.Forall:
		return []use{asValue, as}[i]
	case ir.And, ir.Or, ir.Not, ir.Implies, ir.Equiv, ir.If, ir.Case, ir.Enabled, ir.Compose:
		return as
	}
	return asValue
}
