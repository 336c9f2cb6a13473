package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// rememberMapped puts a memo round a closed formula. Where it reads the variables of an instance,
// as a refinement does, the key is their values and not those of the variables that they are
// made from: the instance has far fewer states.
func (m *Machine) rememberMapped(e *ir.Expr, s scope, compute test) test {
	var parts []*ir.Expr // variables, and the bodies of substitutions
	isMapped, seen := false, map[*ir.Expr]bool{}
	var walk func(e *ir.Expr)
	walk = func(e *ir.Expr) {
		if e == nil || seen[e] || len(m.of(e).vars) == 0 {
			return
		}
		seen[e] = true
		if e.CanOpen() && e.Def.Variable != nil && len(e.Args) == 0 && len(m.of(e).free) == 0 && !m.of(e).primes {
			e = e.Unfold()
			isMapped = isMapped || e.Op != ir.Var
		} else if e.Op != ir.Var {
			for _, arg := range e.Args {
				walk(arg)
			}
			if e.Def != nil {
				walk(e.Def.Body)
			}
			return
		}
		if !slices.ContainsFunc(parts, func(part *ir.Expr) bool { return part == e || e.Op == ir.Var && part.Var == e.Var }) {
			parts = append(parts, e)
		}
	}
	// Under ENABLED, a substitution may be read in a state that is neither of ours.
	if walk(e); !isMapped || hasEnabled(e) {
		return m.rememberTruth(e, s, compute)
	}
	var codes []code
	for _, part := range parts {
		if codes = append(codes, m.share(part, s)); s.next != nil && m.of(e).primes {
			codes = append(codes, m.share(part, s.primed()))
		}
	}
	key, inputs := cells(len(codes)), make([]*id, len(codes))
	for i := range key {
		inputs[i] = &key[i]
	}
	remembered, isSafe := m.newMemo(inputs).round(compute), true
	return func() bool {
		if !isSafe {
			return compute()
		}
		isSafe = false // for good, if a substitution has no value where the formula may not need one
		for i, c := range codes {
			key[i] = c.get()
		}
		isSafe = true
		return remembered()
	}
}

func hasEnabled(e *ir.Expr) (found bool) {
	ir.Walk(e, func(part *ir.Expr) { found = found || part.Op == ir.Enabled })
	return found
}
