package compiled

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// isFormula reports whether formula compiles the operator.
func isFormula(op ir.Op) bool {
	switch op {
	case ir.Not, ir.And, ir.Or, ir.Implies, ir.Equiv, ir.Eq, ir.Assert, ir.Forall, ir.Exists, ir.In, ir.Subseteq,
		ir.Lt, ir.Le, ir.Gt, ir.Ge, ir.Unchanged, ir.BoxAction, ir.Angle, ir.Enabled:
		return true
	}
	return false
}

func (m *Machine) truth(e *ir.Expr, s scope) test {
	m.count()
	if !m.needsOf(e, s.env).isConstant() {
		switch {
		case isFormula(e.Op):
			return m.formula(e, s)
		case e.Op == ir.If, e.Op == ir.Case:
			return branch(m, e, s, func(arm *ir.Expr) test { return m.truth(arm, s) })
		case e.CanOpen() && len(e.Args) > 0:
			if run := m.callByValue(e, s); run != nil {
				return m.isTrue(computed(run))
			}
			return m.truth(m.expand(e, s))
		}
	}
	return m.isTrue(m.value(e, s))
}

func (m *Machine) isTrue(c code) test {
	return func() bool {
		v := c.get()
		if v != m.True && v != m.False {
			giveUp()
		}
		return v == m.True
	}
}

func (m *Machine) formula(e *ir.Expr, s scope) test {
	switch e.Op {
	case ir.And, ir.Or:
		parts := make([]test, len(e.Args))
		for i, arg := range e.Args {
			parts[i] = m.truth(arg, s)
		}
		return junction(parts, e.Op == ir.Or)
	case ir.Forall, ir.Exists:
		return byOperands(m, e, s, func(e *ir.Expr, s scope) test { return m.rememberTruth(e, s, m.quantifier(e, s, m.truth)) })
	case ir.Eq:
		return m.equal(m.value(e.Args[0], s), m.value(e.Args[1], s))
	case ir.In:
		return m.in(e, s)
	case ir.Subseteq:
		return byOperands(m, e, s, func(e *ir.Expr, s scope) test { return m.rememberTruth(e, s, m.subset(e, s)) })
	case ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return m.comparison(e, s)
	case ir.Unchanged:
		return m.unchanged(m.components(e.Args[0], s))
	case ir.Enabled:
		return m.enabled(e, s)
	}
	a := m.truth(e.Args[0], s)
	switch e.Op {
	case ir.Not:
		return func() bool { return !a() }
	case ir.Assert:
		return func() bool {
			if !a() {
				giveUp()
			}
			return true
		}
	case ir.BoxAction:
		same := m.unchanged(m.components(e.Args[1], s))
		return func() bool { return a() || same() }
	case ir.Angle:
		same := m.unchanged(m.components(e.Args[1], s))
		return func() bool { return a() && !same() }
	}
	b := m.truth(e.Args[1], s)
	if e.Op == ir.Implies {
		return func() bool { return !a() || b() }
	}
	return func() bool { return a() == b() }
}

// junction is a disjunction if decisive is true, and otherwise a conjunction.
func junction(parts []test, decisive bool) test {
	return func() bool {
		for _, part := range parts {
			if part() == decisive {
				return decisive
			}
		}
		return !decisive
	}
}

// quantifier compiles \A or \E, with compile for its body.
func (m *Machine) quantifier(e *ir.Expr, s scope, compile func(*ir.Expr, scope) test) test {
	inner, cell := s.bind(e.Bound)
	return m.search(m.value(e.Args[0], s), cell, compile(e.Args[1], inner), e.Op == ir.Exists)
}

// search puts each element of set in cell until body is decisive, and gives that if it ever is.
func (m *Machine) search(set code, cell *id, body test, decisive bool) test {
	return func() bool {
		elements, old := m.elements(set.get()), *cell
		m.spend(len(elements))
		for _, *cell = range elements {
			if body() == decisive {
				*cell = old
				return decisive
			}
		}
		*cell = old
		return !decisive
	}
}

func (m *Machine) equal(left, right code) test {
	return func() bool {
		a, b := left.get(), right.get()
		if a != b && !m.Comparable(a, b) {
			giveUp()
		}
		return a == b
	}
}

func (m *Machine) comparison(e *ir.Expr, s scope) test {
	left, right := m.value(e.Args[0], s), m.value(e.Args[1], s)
	if e.Op == ir.Gt || e.Op == ir.Ge {
		left, right = right, left
	}
	orEqual := e.Op == ir.Le || e.Op == ir.Ge
	return func() bool {
		a, b := left.get(), right.get()
		if !(a & b).IsSmall() {
			return m.ask(e, s) == m.True
		}
		return a < b || orEqual && a == b
	}
}
