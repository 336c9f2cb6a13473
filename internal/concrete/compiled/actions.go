package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// satisfy compiles the search for the ways to make e true by giving values to the variables of
// target, as eval's builder does it. The code runs then for each, and undoes what it gave.
func (m *Machine) satisfy(e *ir.Expr, s scope, target *frame, then test) test {
	m.count()
	n := m.needsOf(e, s.env)
	if len(n.vars) == 0 || s.now != target && (s.next != target || !n.primes) {
		return provided(m.guardOf(e, s, target), then)
	}
	if isRecursive(e) {
		return m.unlessComplete(e, s, target, then, later(func() test {
			body, inner := m.expand(e, s)
			level := m.satisfy(body, inner, target, then)
			return func() bool {
				m.descend()
				more := level()
				m.calls--
				return more
			}
		}))
	}
	if body, inner := m.expand(e, s); body != nil {
		return m.satisfy(body, inner, target, then)
	}
	switch e.Op {
	case ir.And:
		for _, part := range slices.Backward(e.Args) {
			then = m.satisfy(part, s, target, then)
		}
		return then
	case ir.Or, ir.Exists, ir.Forall, ir.BoxAction:
		return m.unlessComplete(e, s, target, then, m.choices(e, s, target, then))
	case ir.If, ir.Case:
		return branch(m, e, s, func(arm *ir.Expr) test { return m.satisfy(arm, s, target, then) })
	case ir.Implies:
		condition, consequence := m.truth(e.Args[0], s), m.satisfy(e.Args[1], s, target, then)
		return func() bool {
			if condition() {
				return consequence()
			}
			return then()
		}
	case ir.Eq, ir.In, ir.Subseteq:
		if cell := m.variable(e.Args[0], s, target); cell != nil {
			return m.assignment(e, s, target, cell, then)
		}
	case ir.Unchanged:
		return m.hold(m.components(e.Args[0], s), target, then)
	case ir.Angle:
		return m.satisfy(e.Args[0], s, target, m.changing(e.Args[1], s, target, then))
	case ir.Prime:
		return m.satisfy(e.Args[0], s.primed(), target, then)
	case ir.Compose:
		return func() bool { panic(gaveUp{}) }
	}
	return provided(m.truth(e, s), then)
}

func provided(condition, then test) test {
	return func() bool { return !condition() || then() }
}

// unlessComplete reads e as a plain formula once every variable has a value.
func (m *Machine) unlessComplete(e *ir.Expr, s scope, target *frame, then, explore test) test {
	holds := later(func() test { return m.truth(e, s) })
	return func() bool {
		if target.open > 0 {
			return explore()
		}
		return !holds() || then()
	}
}

func (m *Machine) choices(e *ir.Expr, s scope, target *frame, then test) test {
	var options []test
	switch e.Op {
	case ir.Forall:
		return m.every(e, s, target, then)
	case ir.Exists:
		inner, cell := s.bind(e.Bound)
		return m.search(m.sieved(e, s, target), cell, m.satisfy(e.Args[1], inner, target, then), false)
	case ir.BoxAction:
		options = []test{m.satisfy(e.Args[0], s, target, then), m.hold(m.components(e.Args[1], s), target, then)}
	default:
		for _, option := range e.Args {
			options = append(options, m.satisfy(option, s, target, then))
		}
	}
	return junction(options, false)
}

// every satisfies the body of a \A for each element, each inside the search of the one before.
func (m *Machine) every(e *ir.Expr, s scope, target *frame, then test) test {
	const mostInstances = 1 << 12
	inner, cell := s.bind(e.Bound)
	set := m.value(e.Args[0], s)
	var body test
	var left []id
	rest := func() bool {
		if len(left) == 0 {
			return then()
		}
		m.spend(1)
		all := left
		left = all[1:]
		more := with(cell, all[0], body)
		left = all
		return more
	}
	body = m.satisfy(e.Args[1], inner, target, rest)
	return func() bool {
		old := left
		if left = m.elements(set.get()); len(left) > mostInstances {
			giveUp()
		}
		more := rest()
		left = old
		return more
	}
}

// variable gives the cell of the variable of target that e names, or nil.
func (m *Machine) variable(e *ir.Expr, s scope, target *frame) *id {
	if e, s = m.resolve(e, s); e.Op == ir.Var && s.now == target {
		return &target.vals[e.Var.Index]
	}
	return nil
}

// assignment compiles x' = e, x' \in S or x' \subseteq S, where x' is cell.
func (m *Machine) assignment(e *ir.Expr, s scope, target *frame, cell *id, then test) test {
	holds, right := later(func() test { return m.truth(e, s) }), e.Args[1]
	if e.Op == ir.Subseteq {
		right = ir.New(ir.Powerset, e.Pos, right)
	}
	given, single := m.value(right, s), e.Op == ir.Eq
	each := m.search(given, cell, then, false)
	if e.Op == ir.In && s.now == m.built && s.next == nil {
		each = m.stream(right, s, cell, then, each)
	}
	return func() (more bool) {
		if *cell != intern.None {
			return !holds() || then()
		}
		if single {
			*cell = given.get()
			target.open--
			more = then()
			*cell = intern.None
		} else {
			target.open--
			more = each()
		}
		target.open++
		return more
	}
}

// components gives the expressions that a subscript is a tuple of.
func (m *Machine) components(e *ir.Expr, s scope) (parts []site) {
	if !isRecursive(e) {
		if body, inner := m.expand(e, s); body != nil {
			if parts = m.components(body, inner); len(parts) != 1 || parts[0].expr.Op == ir.Var {
				return parts
			}
			parts = nil // the call is the better form: its code is shared
		}
	}
	if e.Op != ir.Tuple {
		return []site{{e, s}}
	}
	for _, arg := range e.Args {
		parts = append(parts, m.components(arg, s)...)
	}
	return parts
}

func (m *Machine) unchanged(parts []site) test {
	var before, after []code
	for _, part := range parts {
		before, after = append(before, m.value(part.expr, part.scope)), append(after, m.value(part.expr, part.primed()))
	}
	return func() bool {
		same := true
		for i, old := range before {
			same = old.get() == after[i].get() && same
		}
		return same
	}
}

// hold satisfies UNCHANGED of parts.
func (m *Machine) hold(parts []site, target *frame, then test) test {
	var vars []int
	for _, part := range parts {
		if part.expr.Op != ir.Var || part.now == nil || part.now != parts[0].now || part.next != target || len(vars) == 64 {
			break
		}
		vars = append(vars, part.expr.Var.Index)
	}
	switch {
	case len(parts) == 0:
		return then
	case len(vars) == 0:
		return provided(m.unchanged(parts[:1]), m.hold(parts[1:], target, then))
	}
	from, to, rest := parts[0].now.vals, target.vals, m.hold(parts[len(vars):], target, then)
	return func() bool {
		given, same, open := uint64(0), true, target.open
		for i, v := range vars {
			if from[v] == intern.None {
				giveUp()
			}
			if to[v] == intern.None {
				to[v], given = from[v], given|1<<(i&63)
				target.open--
			}
			same = same && to[v] == from[v]
		}
		more := !same || rest()
		for i, v := range vars {
			if given>>(i&63)&1 != 0 {
				to[v] = intern.None
			}
		}
		target.open = open
		return more
	}
}
