package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Step reports whether an instance of action, one of model.Actions, leads from cur to next,
// and gives its arguments. An instance that is undefined does not hide one that fits: its
// error is returned only if none does. There are no arguments if one of them has no finite value.
func (ev *Evaluator) Step(action model.Formula, cur, next value.State) (args []*value.Value, ok bool, err error) {
	m := &matcher{Evaluator: ev, name: action.Name}
	err = ev.run(func() {
		if ok = m.option(action.Expr, ev.scopeOf(cur, next), true); !ok && m.fault != nil {
			panic(m.fault)
		}
	})
	return m.args, ok, err
}

// A matcher looks for a way in which an action makes a given step.
type matcher struct {
	*Evaluator
	name  string
	args  []*value.Value
	named bool        // args are set
	fault *diag.Error // the first that was passed over
}

// option is fits for one choice among several, whose fault must not end the search.
func (m *matcher) option(e *ir.Expr, s scope, leading bool) (ok bool) {
	if fault := m.try(func() { ok = m.fits(e, s, leading) }); m.fault == nil {
		m.fault = fault
	}
	return ok
}

// fits reports whether e holds. leading is set until a conjunction has been entered.
func (m *matcher) fits(e *ir.Expr, s scope, leading bool) bool {
	m.enter(e)
	defer func() { m.depth-- }()
	if !leading && m.usesOf(e, s.env).level < ir.ActionLevel {
		var holds bool
		if m.try(func() { holds = m.truth(e, s) }) == nil {
			return holds
		}
	}
	switch e.Op {
	case ir.Or:
		return slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return m.option(a, s, leading) })
	case ir.And:
		return !slices.ContainsFunc(e.Args, func(a *ir.Expr) bool { return !m.fits(a, s, false) })
	case ir.If, ir.Case:
		return m.fits(m.branch(e, s), s, false)
	case ir.Exists:
		return m.someInstance(e, s, leading)
	}
	body, inner := m.expand(e, s)
	if body == nil || e.Op == ir.Call && e.Def.Recursive {
		return m.truth(e, s)
	}
	if !m.fits(body, inner, leading) {
		return false
	}
	if leading && !m.named && e.Op == ir.Call && e.Def.Name == m.name {
		m.named = true
		_ = m.try(func() { m.args = m.values(e.Args, s) }) // an argument may be an operator, or unused
	}
	return true
}

func (m *matcher) someInstance(e *ir.Expr, s scope, leading bool) bool {
	set := m.set(e.Args[0], s)
	fits := func(x *value.Value) bool { return m.option(e.Args[1], s.with(e.Bound, x), leading) }
	if sizeBound(set) > manyElements && m.guess(set, s, fits) != nil {
		return true
	}
	for x := range m.instances(e, set, s) {
		if fits(x) {
			return true
		}
	}
	return false
}
