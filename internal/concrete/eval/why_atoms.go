package eval

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/tla"
)

// atomValues gives the values that a reader needs to check an atom.
func (ev *Evaluator) atomValues(e *ir.Expr, s scope) (bindings []tla.Binding) {
	switch e.Op {
	case ir.Not:
		return ev.atomValues(e.Args[0], s)
	case ir.Enabled:
		return nil
	case ir.Unchanged:
		for _, c := range ev.components(e.Args[0], s) {
			if name := c.expr.Pos.Brief(); !ev.unchanged(c.expr, c.scope) && len(bindings) < mostBindings {
				bindings = append(bindings, binding(name, ev.value(c.expr, c.scope)),
					binding(name+"'", ev.value(c.expr, ev.primed(c.scope))))
			}
		}
		return bindings
	case ir.Subseteq:
		if !ev.truth(e, s) {
			_ = ev.try(func() { bindings = ev.strayElement(e, s) }) // an infinite set has none to show
			return ev.operandValues(bindings, e.Args[1:], s)
		}
	}
	return ev.operandValues(nil, e.Args, s)
}

func (ev *Evaluator) strayElement(e *ir.Expr, s scope) []tla.Binding {
	superset := ev.set(e.Args[1], s)
	for x := range ev.elements(ev.set(e.Args[0], s)) {
		if !ev.contains(superset, x) {
			return []tla.Binding{binding("an element of "+e.Args[0].Pos.Brief(), x)}
		}
	}
	return nil
}

// operandValues adds the operands that are small, defined and not plain from their text.
func (ev *Evaluator) operandValues(bindings []tla.Binding, operands []*ir.Expr, s scope) []tla.Binding {
	const mostElements = 64
	for _, operand := range operands {
		if operand.Op == ir.Range {
			bindings = ev.operandValues(bindings, operand.Args, s)
			continue
		}
		name := operand.Pos.Brief()
		if operand.Op == ir.Lit || operand.Op == ir.Lambda || name == "" ||
			len(bindings) >= mostBindings || slices.ContainsFunc(bindings, named(name)) {
			continue
		}
		_ = ev.try(func() { // an operand that cannot be shown is left out
			v := ev.eval(operand, s)
			if lazy, ok := v.(*lazySet); ok && sizeBound(lazy) > mostElements {
				return
			}
			if finite := ev.force(v); strings.ReplaceAll(name, " ", "") != strings.ReplaceAll(show(finite), " ", "") {
				bindings = append(bindings, binding(name, finite))
			}
		})
	}
	return bindings
}
