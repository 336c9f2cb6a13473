package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// An operand such as log[i] has far fewer values than log and i have. So where an operator
// evaluates an operand anyway, that is done first, and the operator's memo is keyed on the value.

// byOperands compiles e, by compile, with its operands evaluated beforehand.
func byOperands[T any](m *Machine, e *ir.Expr, s scope, compile func(*ir.Expr, scope) func() T) func() T {
	rest, inner := *e, s
	rest.Args = slices.Clone(e.Args)
	var operands []code
	var places []*id
	for i, arg := range e.Args {
		if !m.isOperand(e, i, s) || !m.narrowsKey(e, arg, s) {
			continue
		}
		if c := m.value(arg, s); c.cell == &nothing {
			name, cell := &ir.Bound{}, (*id)(nil)
			inner, cell = inner.bind(name)
			rest.Args[i], operands, places = &ir.Expr{Op: ir.Ref, Pos: arg.Pos, Bound: name}, append(operands, c), append(places, cell)
		}
	}
	run := compile(&rest, inner)
	for i, operand := range slices.Backward(operands) {
		cell, then := places[i], run
		run = func() T { return with(cell, operand.run(), then) }
	}
	return run
}

// narrowsKey reports whether arg reads a variable that the body of e, if it has one, does not.
func (m *Machine) narrowsKey(e, arg *ir.Expr, s scope) bool {
	var inBody []int
	if e.Binds() {
		inner, _ := s.bind(e.Bound)
		inBody = m.needsOf(e.Args[1], inner.env).vars
	}
	return len(joined(inBody, m.needsOf(arg, s.env).vars)) > len(inBody)
}

// isOperand reports whether the compiled code of e always lists its ith argument.
func (m *Machine) isOperand(e *ir.Expr, i int, s scope) bool {
	switch {
	case e.Binds():
		return i == 0
	case e.Op == ir.Fold:
		return i > 0
	case e.Op == ir.Intersect, e.Op == ir.Minus, e.Op == ir.Subseteq:
		return !m.isLazy(e.Args[i], s)
	}
	return true
}

// callByValue compiles a call of a costly operator that reads no variable, so that all of its calls
// share a memo. It gives nil if that does not suit. Should an argument turn out to have no value,
// which is no fault if it is not used, the call is put in place from then on.
func (m *Machine) callByValue(e *ir.Expr, s scope) func() id {
	if e.Op != ir.Call || !e.CanOpen() || len(e.Args) == 0 || !m.ofDef(e.Def).isCostly || !m.takesValues(e, s) ||
		!m.needsOf(&ir.Expr{Op: ir.Lambda, Def: e.Def}, s.env).isConstant() ||
		slices.ContainsFunc(e.Args, func(arg *ir.Expr) bool { return m.mayStayLazy(arg, s) }) {
		return nil
	}
	in, args := m.instanceOf(e.Def, e.Def.Params, e.Def.Body, scope{env: s.env}), m.values(e.Args, s)
	inPlace, unfinished := m.unrolled(e, s), false
	return func() id {
		if unfinished {
			return inPlace()
		}
		unfinished = true
		base := m.pushAll(args)
		result := m.enter(in, base)
		unfinished = false
		return result
	}
}

// mayStayLazy reports whether e is a set or a function that its user might not list.
func (m *Machine) mayStayLazy(e *ir.Expr, s scope) bool {
	written, _ := m.resolve(e, s)
	return written.Op == ir.FuncOf || isRecursive(written) && written.Def.Body.Op == ir.FuncOf || m.isLazy(e, s)
}
