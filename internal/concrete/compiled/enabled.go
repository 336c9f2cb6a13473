package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (m *Machine) enabled(e *ir.Expr, s scope) test {
	target := m.newTarget(true)
	fails := m.satisfy(e.Args[0], scope{s.env, s.now, target}, target, func() bool {
		return slices.ContainsFunc(target.owed, func(changes test) bool { return !changes() })
	})
	return m.rememberTruth(e, scope{env: s.env, now: s.now}, func() bool {
		if target.open < len(target.vals) || len(target.owed) > 0 { // a recursion has come back to it
			giveUp()
		}
		return !fails()
	})
}

// changing runs then if the subscript of an <<A>>_v changes. Under ENABLED, one that holds a variable
// with no value is free to, unless a later conjunct gives it one: so the answer is owed until the end.
func (m *Machine) changing(subscript *ir.Expr, s scope, target *frame, then test) test {
	parts := m.components(subscript, s)
	var cells []*id
	for _, part := range parts {
		if cell := m.variable(part.expr, part.primed(), target); cell != nil && target.free {
			cells = append(cells, cell)
		}
	}
	isFree := func() bool { return slices.ContainsFunc(cells, func(cell *id) bool { return *cell == intern.None }) }
	same, isClosed := m.unchanged(parts), len(m.needsOf(subscript, s.env).cells) == 0
	atLast := func() bool {
		if isFree() {
			return true
		}
		if !isClosed { // its bound variables may have moved on
			giveUp()
		}
		return !same()
	}
	return func() bool {
		if !isFree() {
			return same() || then()
		}
		target.owed = append(target.owed, atLast)
		more := then()
		target.owed = target.owed[:len(target.owed)-1]
		return more
	}
}
