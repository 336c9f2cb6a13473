package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Initial yields each state that satisfies pred once, until yield returns false. As in TLC,
// a conjunct x = e, x \in S or x \subseteq S gives x a value if it has none yet.
func (ev *Evaluator) Initial(pred *ir.Expr, yield func(value.State) bool) error {
	b := &builder{Evaluator: ev, target: ev.blankWorld(), level: ir.StateLevel}
	return b.yieldAll(pred, scope{now: b.target, next: ev.void}, yield)
}

// Successors yields each state that action leads to from cur once, until yield returns false.
// As in TLC, every disjunct is explored while some variable has no value, and it is an error
// to leave one without.
func (ev *Evaluator) Successors(action *ir.Expr, cur value.State, yield func(value.State) bool) error {
	b := &builder{Evaluator: ev, target: ev.blankWorld(), level: ir.ActionLevel}
	return b.yieldAll(action, scope{now: ev.worldOf(cur), next: b.target}, yield)
}

func (ev *Evaluator) action(e *ir.Expr, s scope) bool {
	switch e.Op {
	case ir.Unchanged:
		return ev.unchanged(e.Args[0], s)
	case ir.BoxAction:
		return ev.truth(e.Args[0], s) || ev.unchanged(e.Args[1], s)
	case ir.Angle:
		return ev.truth(e.Args[0], s) && !ev.unchanged(e.Args[1], s)
	}
	return ev.enabled(e.Args[0], s)
}

func (ev *Evaluator) unchanged(e *ir.Expr, s scope) bool {
	return ev.equal(ev.eval(e, s), ev.eval(e, ev.primed(s)))
}

func (ev *Evaluator) enabled(action *ir.Expr, s scope) bool {
	b := &builder{Evaluator: ev, target: ev.blankWorld(), level: ir.ActionLevel}
	b.target.free, s.next = true, b.target
	return !b.satisfy(action, s, func() bool {
		return slices.ContainsFunc(b.target.changing, func(c component) bool { return !b.mayChange(c.expr, c.scope) })
	})
}

// A builder searches for the states that satisfy a formula, by backtracking. Its methods call
// then for each way to satisfy their part, and give false once then has asked to stop.
type builder struct {
	*Evaluator
	target *world
	level  ir.Level // of the formulas that can read target
}

func (b *builder) yieldAll(e *ir.Expr, s scope, yield func(value.State) bool) error {
	var seen StateSet
	return b.run(func() {
		b.satisfy(e, s, func() bool {
			if i := slices.Index(b.target.state, nil); i >= 0 {
				panic(diag.Errorf(diag.Undefined, e.Pos, "%s leaves the variable %s without a value", quote(e), b.model.Vars[i].Name))
			}
			state := slices.Clone(b.target.state)
			return !seen.Add(state) || yield(state)
		})
	})
}

func (b *builder) satisfy(e *ir.Expr, s scope, then func() bool) bool {
	b.enter(e)
	defer func() { b.depth-- }()
	switch {
	case !slices.Contains(b.target.state, nil):
		return !b.truth(e, s) || then()
	case b.usesOf(e, s.env).level < b.level:
		return !b.guard(e, s) || then()
	}
	return b.explore(e, s, then)
}

// guard decides a formula that can give no variable a value. However many ways there are to
// satisfy it, what follows is searched once.
func (b *builder) guard(e *ir.Expr, s scope) (holds bool) {
	if b.target.free || e.Op == ir.Call && e.Def.Recursive { // a recursion may rely on \/ to end it
		return b.truth(e, s)
	}
	if e.Op == ir.Exists {
		if set := b.set(e.Args[0], s); sizeBound(set) > manyElements || b.isLargeFamily(set) {
			return b.truth(e, s)
		}
	}
	b.explore(e, s, func() bool {
		holds = true
		return true
	})
	return holds
}

func (b *builder) explore(e *ir.Expr, s scope, then func() bool) bool {
	if body, inner := b.expand(e, s); body != nil {
		return b.satisfy(body, inner, then)
	}
	switch e.Op {
	case ir.And:
		return conjoin(e.Args, then, func(a *ir.Expr, rest func() bool) bool { return b.satisfy(a, s, rest) })
	case ir.Or:
		return !slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return !b.satisfy(a, s, then) })
	case ir.Forall, ir.Exists:
		return b.quantifier(e, s, then)
	case ir.If, ir.Case:
		return b.satisfy(b.branch(e, s), s, then)
	case ir.Implies:
		if !b.truth(e.Args[0], s) {
			return then()
		}
		return b.satisfy(e.Args[1], s, then)
	case ir.Eq, ir.In, ir.Subseteq:
		if v := b.unassigned(e.Args[0], s); v != nil {
			return b.assignEach(v, e, s, then)
		}
	case ir.Unchanged:
		return b.hold(e.Args[0], s, then)
	case ir.BoxAction:
		return b.satisfy(e.Args[0], s, then) && b.hold(e.Args[1], s, then)
	case ir.Angle:
		return b.satisfy(e.Args[0], s, func() bool { return b.change(e.Args[1], s, then) })
	case ir.Prime:
		return b.satisfyPrimed(e.Args[0], s, then)
	}
	return !b.truth(e, s) || then()
}

// satisfyPrimed reads P' as an initial predicate of the next state, so that TypeOK' assigns.
func (b *builder) satisfyPrimed(e *ir.Expr, s scope, then func() bool) bool {
	inner := &builder{Evaluator: b.Evaluator, target: b.target, level: ir.StateLevel}
	return inner.satisfy(e, b.primed(s), then)
}

// conjoin satisfies each of parts in turn.
func conjoin[T any](parts []T, then func() bool, satisfy func(part T, rest func() bool) bool) bool {
	if len(parts) == 0 {
		return then()
	}
	return satisfy(parts[0], func() bool { return conjoin(parts[1:], then, satisfy) })
}

func (b *builder) quantifier(e *ir.Expr, s scope, then func() bool) bool {
	set := b.set(e.Args[0], s)
	instance := func(x *value.Value, rest func() bool) bool { return b.satisfy(e.Args[1], s.with(e.Bound, x), rest) }
	if e.Op == ir.Exists {
		for x := range b.instances(e, set, s) {
			if !instance(x, then) {
				return false
			}
		}
		return true
	}
	if b.usesOf(e, s.env).level >= b.level && sizeBound(set) <= manyElements {
		return conjoin(b.force(set).Keys(), then, instance)
	}
	for x := range b.instances(e, set, s) {
		if !b.guard(e.Args[1], s.with(e.Bound, x)) {
			return true
		}
	}
	return then()
}

// unassigned gives the variable of the target that e names, if it has no value yet.
func (b *builder) unassigned(e *ir.Expr, s scope) *ir.Variable {
	for e != nil {
		switch {
		case e.Op == ir.Var && s.now == b.target && b.target.state[e.Var.Index] == nil:
			return e.Var
		case e.Op == ir.Prime:
			e, s = e.Args[0], b.primed(s)
		case e.Op == ir.Call && e.Def.Recursive:
			return nil
		default:
			e, s = b.expand(e, s)
		}
	}
	return nil
}

func (b *builder) assignEach(v *ir.Variable, e *ir.Expr, s scope, then func() bool) bool {
	if e.Op == ir.Eq {
		return b.assign(v, b.value(e.Args[1], s), then)
	}
	set := b.set(e.Args[1], s)
	if e.Op == ir.Subseteq {
		set = &lazySet{op: ir.Powerset, expr: e, parts: []val{set}}
	}
	if sizeBound(set) > MaxElements && !b.target.free && b.isLargeFamily(set) {
		set = b.force(set) // refuses at once what would be refused after a million states
	}
	for x := range b.elements(set) {
		if !b.assign(v, x, then) {
			return false
		}
	}
	return true
}

func (b *builder) assign(v *ir.Variable, x *value.Value, then func() bool) bool {
	b.target.state[v.Index] = x
	more := then()
	b.stamps++
	b.target.state[v.Index], b.target.stamp, b.target.memo = nil, b.stamps, nil
	return more
}

// A component is one of the expressions that a subscript is a tuple of.
type component struct {
	expr  *ir.Expr
	scope scope
}

func (ev *Evaluator) components(e *ir.Expr, s scope) (parts []component) {
	if e.Op != ir.Call || !e.Def.Recursive {
		if body, inner := ev.expand(e, s); body != nil {
			if parts = ev.components(body, inner); len(parts) != 1 || parts[0].expr.Op == ir.Var {
				return parts
			}
			parts = nil // the call is the better form: its value is remembered
		}
	}
	if e.Op != ir.Tuple {
		return []component{{e, s}}
	}
	for _, arg := range e.Args {
		parts = append(parts, ev.components(arg, s)...)
	}
	return parts
}

// hold satisfies UNCHANGED e.
func (b *builder) hold(e *ir.Expr, s scope, then func() bool) bool {
	return conjoin(b.components(e, s), then, func(c component, rest func() bool) bool {
		if v := b.unassigned(c.expr, b.primed(c.scope)); v != nil {
			return b.assign(v, b.value(c.expr, c.scope), rest)
		}
		return !b.unchanged(c.expr, c.scope) || rest()
	})
}

// change requires that a subscript changes. Under ENABLED it is asked again at the end, since a
// later conjunct may give a value to the variable that was free to change.
func (b *builder) change(e *ir.Expr, s scope, then func() bool) bool {
	if !b.mayChange(e, s) {
		return true
	}
	defer func(before []component) { b.target.changing = before }(b.target.changing)
	b.target.changing = append(b.target.changing, component{e, s})
	return then()
}

// mayChange reports whether e' differs from e, or holds a variable that is free to.
func (b *builder) mayChange(e *ir.Expr, s scope) bool {
	parts := b.components(e, s)
	isFree := func(c component) bool { return b.target.free && b.unassigned(c.expr, b.primed(c.scope)) != nil }
	return slices.ContainsFunc(parts, isFree) ||
		slices.ContainsFunc(parts, func(c component) bool { return !b.unchanged(c.expr, c.scope) })
}
