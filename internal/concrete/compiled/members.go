package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// members is the code of a set that is only asked what it holds, and so need not be listed.
type members struct {
	// check evaluates the operands that has might pass over, since an undefined one is a fault.
	check func()
	has   func(id) bool
}

// isLazy reports whether e is written as a set that may be too large to list.
func (m *Machine) isLazy(e *ir.Expr, s scope) bool {
	e, s = m.resolve(e, s)
	some := func(es ...*ir.Expr) bool {
		return slices.ContainsFunc(es, func(part *ir.Expr) bool { return m.isLazy(part, s) })
	}
	switch e.Op {
	case ir.Range, ir.Nat, ir.Int, ir.Strings, ir.Powerset, ir.SeqSet, ir.FuncSet, ir.Product, ir.RecordSet:
		return true
	case ir.Union:
		return some(e.Args...)
	case ir.If:
		return some(e.Args[1:]...)
	case ir.Minus, ir.Intersect:
		return some(e.Args[0])
	case ir.Filter:
		return m.isFamily(e.Args[0], s)
	case ir.BigUnion:
		switch sets := e.Args[0].Unfold(); sets.Op {
		case ir.SetOf:
			return some(sets.Args...)
		case ir.Map:
			inner, _ := s.bind(sets.Bound)
			return m.isLazy(sets.Args[1], inner)
		}
	}
	return false
}

// isFamily reports whether e is surely a set of which a Filter tests only the element asked about.
func (m *Machine) isFamily(e *ir.Expr, s scope) bool {
	switch e, s = m.resolve(e, s); e.Op {
	case ir.Nat, ir.Int, ir.Strings, ir.Powerset, ir.SeqSet, ir.FuncSet, ir.Product, ir.RecordSet:
		return true
	case ir.Filter, ir.Minus:
		return m.isFamily(e.Args[0], s)
	}
	return false
}

func (m *Machine) members(e *ir.Expr, s scope) members {
	if !m.isLazy(e, s) {
		set := m.value(e, s)
		return members{func() { m.elements(set.get()) }, func(x id) bool {
			listed := set.get()
			m.elements(listed)
			return m.Index(listed, x) >= 0
		}}
	}
	e, s = m.resolve(e, s)
	set := m.lazyMembers(e, s)
	switch e.Op {
	case ir.Nat, ir.Int, ir.Strings, ir.Range:
		return set
	}
	checked := m.rememberLast(e, s, func() id { set.check(); return m.True })
	asked := &cells(1)[0]
	has := m.newMemo(append(m.inputs(e, s), asked)).round(func() bool { m.work++; return set.has(*asked) })
	return members{func() { checked() }, func(x id) bool {
		old := *asked
		*asked = x
		holds := has()
		*asked = old
		return holds
	}}
}

func (m *Machine) lazyMembers(e *ir.Expr, s scope) members {
	switch e.Op {
	case ir.Nat:
		return members{func() {}, func(x id) bool { return m.Kind(x) == value.Int && m.integer(x) >= 0 }}
	case ir.Int:
		return members{func() {}, func(x id) bool { return m.Kind(x) == value.Int }}
	case ir.Strings:
		return members{func() {}, func(x id) bool { return m.Kind(x) == value.String }}
	case ir.Range:
		low, high := m.value(e.Args[0], s), m.value(e.Args[1], s)
		return members{func() { m.integer(low.get()); m.integer(high.get()) }, func(x id) bool {
			return m.Kind(x) == value.Int && m.integer(low.get()) <= m.integer(x) && m.integer(x) <= m.integer(high.get())
		}}
	case ir.If:
		chosen := branch(m, e, s, func(arm *ir.Expr) func() members {
			set := m.members(arm, s)
			return func() members { return set }
		})
		return members{func() { chosen().check() }, func(x id) bool { return chosen().has(x) }}
	case ir.Filter:
		base := m.members(e.Args[0], s)
		inner, cell := s.bind(e.Bound)
		keeps := m.truth(e.Args[1], inner)
		return members{base.check, func(x id) bool { return base.has(x) && with(cell, x, keeps) }}
	case ir.BigUnion:
		return m.unionMembers(e.Args[0].Unfold(), s)
	case ir.FuncSet:
		domain, results := m.value(e.Args[0], s), m.members(e.Args[1], s)
		return members{func() { m.elements(domain.get()); results.check() }, func(x id) bool {
			own, all := m.Function(x)
			return own == domain.get() && m.hasAll(results, all)
		}}
	}
	return m.compoundMembers(e, s)
}

// with runs body while cell holds x.
func with[T any](cell *id, x id, body func() T) T {
	old := *cell
	*cell = x
	result := body()
	*cell = old
	return result
}

func (m *Machine) integer(v id) int64 {
	if v.IsSmall() {
		return v.Small()
	}
	if m.Kind(v) != value.Int {
		giveUp()
	}
	return m.Export(v).Int()
}

// unionMembers compiles the UNION of a SetOf or a Map.
func (m *Machine) unionMembers(sets *ir.Expr, s scope) members {
	if sets.Op == ir.SetOf {
		return m.compoundMembers(ir.New(ir.Union, sets.Pos, sets.Args...), s)
	}
	inner, cell := s.bind(sets.Bound)
	over, part := m.value(sets.Args[0], s), m.members(sets.Args[1], inner)
	checkAll := m.search(over, cell, func() bool { part.check(); return true }, false)
	return members{func() { checkAll() }, func(x id) bool {
		return m.search(over, cell, func() bool { return part.has(x) }, true)()
	}}
}

// compoundMembers compiles a set whose operands are all sets that need not be listed.
func (m *Machine) compoundMembers(e *ir.Expr, s scope) members {
	parts := make([]members, len(e.Args))
	for i, arg := range e.Args {
		parts[i] = m.members(arg, s)
	}
	set := members{check: func() {
		for _, part := range parts {
			part.check()
		}
	}}
	switch e.Op {
	case ir.Union:
		set.has = func(x id) bool { return slices.ContainsFunc(parts, func(part members) bool { return part.has(x) }) }
	case ir.Intersect, ir.Minus:
		set.has = func(x id) bool { return parts[0].has(x) && parts[1].has(x) == (e.Op == ir.Intersect) }
	case ir.Powerset:
		set.has = func(x id) bool {
			elements, ok := m.Elements(x)
			return ok && m.hasAll(parts[0], elements)
		}
	case ir.SeqSet:
		set.has = func(x id) bool {
			items, ok := m.Items(x)
			return ok && m.hasAll(parts[0], items)
		}
	default:
		domain := m.domainOf(e)
		set.has = func(x id) bool {
			own, results := m.Function(x)
			m.work += len(results)
			return own == domain && slices.EqualFunc(parts, results, func(part members, r id) bool { return part.has(r) })
		}
	}
	return set
}

func (m *Machine) hasAll(set members, xs []id) bool {
	m.spend(len(xs))
	for _, x := range xs {
		if !set.has(x) {
			return false
		}
	}
	return true
}

func (m *Machine) in(e *ir.Expr, s scope) test {
	element := m.value(e.Args[0], s)
	if m.isLazy(e.Args[1], s) {
		set := m.members(e.Args[1], s)
		return func() bool {
			x := element.get()
			set.check()
			return set.has(x)
		}
	}
	if written := e.Args[1]; written.Op == ir.SetOf && !m.needsOf(written, s.env).isConstant() {
		options := m.values(written.Args, s)
		return func() bool {
			x, found := element.get(), intern.None
			for _, option := range options {
				if option.get() == x {
					found = x
				}
			}
			return found == x
		}
	}
	set := m.value(e.Args[1], s)
	return func() bool {
		x, listed := element.get(), set.get()
		m.elements(listed)
		return m.Index(listed, x) >= 0
	}
}

func (m *Machine) subset(e *ir.Expr, s scope) test {
	part, whole := m.value(e.Args[0], s), m.members(e.Args[1], s)
	return func() bool {
		elements := m.elements(part.get())
		whole.check()
		return m.hasAll(whole, elements)
	}
}
