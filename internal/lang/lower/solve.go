package lower

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A state gives each variable that has a value an expression for it. It is never changed.
type state map[*ir.Variable]*ir.Expr

func (s state) with(v *ir.Variable, e *ir.Expr) state {
	more := maps.Clone(s)
	more[v] = e
	return more
}

// A sequel makes the formula for what follows, once the next state is known this far.
type sequel func(state) *ir.Expr

// A solver replaces the primed variables of an action by the values that the action gives them.
type solver struct {
	*Pass
	open bool // under ENABLED: parameters and outer variables may stay primed
}

// solve gives a formula that says: for some next state that extends next, action and then hold.
func (s solver) solve(action *ir.Expr, next state, then sequel) *ir.Expr {
	s.spend()
	if dead := action.Unfold(); dead.Op == ir.Lit && value.Equal(dead.Value, value.False) {
		return dead // what follows is not read, and may read what this arm would have had to assign
	}
	test, missing := s.tryRead(action, nil, next)
	if missing == nil {
		return ir.New(ir.And, action.Pos, test, then(next))
	}
	part := func(e *ir.Expr) *ir.Expr { return s.solve(e, next, then) }
	switch args := action.Args; action.Op {
	case ir.Call:
		if action.CanOpen() {
			return part(s.rewrite(ir.Inline(action)))
		}
	case ir.And:
		return s.each(args, next, then)
	case ir.Or:
		return withArgs(action, part)
	case ir.Exists:
		// The same action may follow inside this binder, so it needs a variable of its own.
		bound := *action.Bound
		body := ir.Inline(&ir.Expr{Op: ir.Call, Def: &ir.Def{Params: []*ir.Bound{action.Bound}, Body: args[1]}, Args: []*ir.Expr{reference(action, &bound)}})
		return &ir.Expr{Op: ir.Exists, Pos: action.Pos, Bound: &bound, Args: []*ir.Expr{s.read(args[0], nil, next), part(body)}}
	case ir.Implies:
		return ir.New(ir.If, action.Pos, s.read(args[0], nil, next), part(args[1]), then(next))
	case ir.If, ir.Case:
		arms := ir.New(action.Op, action.Pos, slices.Clone(args)...)
		for i, a := range args {
			if i%2 == 1 || i == len(args)-1 {
				arms.Args[i] = part(a)
			} else {
				arms.Args[i] = s.read(a, nil, next)
			}
		}
		return arms
	case ir.Eq, ir.In, ir.Subseteq:
		if v := s.primedVariable(args[0], false); v != nil && next[v] == nil {
			return s.assign(v, action, next, then)
		}
	case ir.Unchanged:
		if parts := s.components(args[0]); len(parts) > 1 || s.variable(parts[0]) != nil {
			return s.each(s.unchanged(action, parts), next, then)
		}
	case ir.BoxAction:
		return ir.New(ir.Or, action.Pos, part(args[0]), part(ir.New(ir.Unchanged, action.Pos, args[1])))
	case ir.Angle:
		return s.solve(args[0], next, func(next state) *ir.Expr { return s.change(args[1], next, then) })
	}
	refuse("%s' is read before a conjunct %[1]s' = e or %[1]s' \\in S gives it a value", missing.Name)
	return nil
}

func (s solver) each(conjuncts []*ir.Expr, next state, then sequel) *ir.Expr {
	if len(conjuncts) == 0 {
		return then(next)
	}
	return s.solve(conjuncts[0], next, func(next state) *ir.Expr { return s.each(conjuncts[1:], next, then) })
}

// assign takes v' = e, v' \in S or v' \subseteq S.
func (s solver) assign(v *ir.Variable, action *ir.Expr, next state, then sequel) *ir.Expr {
	given := s.read(action.Args[1], nil, next)
	switch action.Op {
	case ir.Eq:
		def := &ir.Def{Name: v.Name, Pos: action.Pos, Body: given, Local: true, Hidden: true}
		return then(next.with(v, &ir.Expr{Op: ir.Call, Pos: action.Args[0].Pos, Def: def}))
	case ir.Subseteq:
		given = ir.New(ir.Powerset, given.Pos, given)
	}
	bound := &ir.Bound{Name: v.Name, Pos: action.Pos, Rigid: true}
	return &ir.Expr{Op: ir.Exists, Pos: action.Pos, Bound: bound, Args: []*ir.Expr{given, then(next.with(v, reference(action.Args[0], bound)))}}
}

// change requires that a subscript changes, as it can if it lists a variable with no value yet.
func (s solver) change(subscript *ir.Expr, next state, then sequel) *ir.Expr {
	isFree := func(e *ir.Expr) bool { return s.variable(e) != nil && next[s.variable(e)] == nil }
	parts := s.components(subscript)
	if i := slices.IndexFunc(parts, isFree); s.open && i >= 0 {
		// It now has some new value, which a later conjunct can neither read nor replace.
		v := s.variable(parts[i])
		what := value.NewString(v.Name + "', which has no value yet at this <<A>>_v and is read after it,")
		return then(next.with(v, &ir.Expr{Op: ir.Opaque, Pos: subscript.Pos, Value: what}))
	}
	return s.solve(ir.New(ir.Not, subscript.Pos, ir.New(ir.Unchanged, subscript.Pos, subscript)), next, then)
}

// unchanged spells out UNCHANGED for the components of a tuple, with x' = x for each variable.
func (s solver) unchanged(at *ir.Expr, components []*ir.Expr) (conjuncts []*ir.Expr) {
	for _, c := range components {
		if s.variable(c) != nil {
			conjuncts = append(conjuncts, ir.New(ir.Eq, at.Pos, ir.New(ir.Prime, c.Pos, c), c))
		} else {
			conjuncts = append(conjuncts, ir.New(ir.Unchanged, at.Pos, c))
		}
	}
	return conjuncts
}

// components gives the expressions that e is a tuple or record of. There is at least one.
func (s solver) components(e *ir.Expr) (parts []*ir.Expr) {
	s.spend()
	switch {
	case s.variable(e) != nil, s.of(e)&readsOwn == 0:
	case e.CanOpen():
		return s.components(ir.Inline(e))
	case e.Op == ir.Tuple, e.Op == ir.Record:
		for _, a := range e.Args {
			parts = append(parts, s.components(a)...)
		}
		return parts
	}
	return []*ir.Expr{e}
}

// primedVariable gives x if e is x', perhaps through definitions.
func (s solver) primedVariable(e *ir.Expr, primed bool) *ir.Variable {
	switch {
	case primed && s.variable(e) != nil:
		return s.variable(e)
	case e.Op == ir.Prime:
		return s.primedVariable(e.Args[0], true)
	case e.CanOpen() && s.variable(e) == nil:
		return s.primedVariable(ir.Inline(e), primed)
	}
	return nil
}

func reference(at *ir.Expr, b *ir.Bound) *ir.Expr { return &ir.Expr{Op: ir.Ref, Pos: at.Pos, Bound: b} }
