package compiled

import "github.com/paxsmt/paxsmt/internal/lang/ir"

// A guard is a part of an action that can give no variable a value. As in TLC, while some variable
// has none, all of a guard's disjuncts are evaluated, and so an undefined one is a fault.

func (m *Machine) guardOf(e *ir.Expr, s scope, target *frame) test {
	if target.free {
		return m.truth(e, s)
	}
	thorough := m.guard(e, s)
	if thorough == nil {
		return m.truth(e, s)
	}
	plain := later(func() test { return m.truth(e, s) })
	return func() bool {
		if target.open > 0 {
			return thorough()
		}
		return plain()
	}
}

// thorough compiles e so that it evaluates every disjunct.
func (m *Machine) thorough(e *ir.Expr, s scope) test {
	if holds := m.guard(e, s); holds != nil {
		return holds
	}
	return m.truth(e, s)
}

// guard is thorough, but gives nil where truth does the same.
func (m *Machine) guard(e *ir.Expr, s scope) test {
	if !m.hasChoice(e, s) {
		return nil
	}
	part := m.thorough
	if body, inner := m.expand(e, s); body != nil {
		return part(body, inner)
	}
	switch e.Op {
	case ir.If, ir.Case:
		return branch(m, e, s, func(arm *ir.Expr) test { return part(arm, s) })
	case ir.Implies:
		condition, consequence := m.truth(e.Args[0], s), part(e.Args[1], s)
		return func() bool { return !condition() || consequence() }
	case ir.Forall:
		return byOperands(m, e, s, func(e *ir.Expr, s scope) test { return m.rememberTruth(e, s, m.quantifier(e, s, part)) })
	case ir.Exists:
		return byOperands(m, e, s, func(e *ir.Expr, s scope) test {
			inner, cell := s.bind(e.Bound)
			set, body := m.value(e.Args[0], s), part(e.Args[1], inner)
			return m.rememberTruth(e, s, func() bool { return len(m.pop(m.pushKept(m.elements(set.get()), cell, body))) > 0 })
		})
	}
	parts := make([]test, len(e.Args))
	for i, arg := range e.Args {
		parts[i] = part(arg, s)
	}
	if e.Op == ir.And {
		return junction(parts, false)
	}
	return func() (holds bool) {
		for _, part := range parts {
			holds = part() || holds
		}
		return holds
	}
}

// hasChoice reports whether a \/ or a \E lies where guard would reach it.
func (m *Machine) hasChoice(e *ir.Expr, s scope) bool {
	if isRecursive(e) {
		return false
	}
	if body, inner := m.expand(e, s); body != nil {
		return m.hasChoice(body, inner)
	}
	switch e.Op {
	case ir.Or, ir.Exists:
		return true
	case ir.Forall:
		inner, _ := s.bind(e.Bound)
		return m.hasChoice(e.Args[1], inner)
	case ir.And, ir.If, ir.Case, ir.Implies:
		for i, arg := range e.Args {
			if isArm := e.Op == ir.And || i%2 == 1 || i == len(e.Args)-1; isArm && m.hasChoice(arg, s) {
				return true
			}
		}
	}
	return false
}
