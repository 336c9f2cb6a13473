package unsized

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// A clause is a conjunct of a hypothesis, found by looking through definitions.
type clause struct {
	name string // of the hypothesis
	expr *ir.Expr
	sc   scope
}

func (e *encoder) clauses(formulas []model.Formula, sc scope) []clause {
	var all []clause
	var add func(name string, x *ir.Expr, sc scope)
	add = func(name string, x *ir.Expr, sc scope) {
		defer e.enter(x.Pos)()
		if inner, within := e.resolve(x, sc); inner.Op == ir.And {
			for _, a := range inner.Args {
				add(name, a, within)
			}
		} else {
			all = append(all, clause{name, x, sc})
		}
	}
	for _, f := range formulas {
		add(f.Name, f.Expr, sc)
	}
	return all
}

// subject gives x if the clause is x \in S or x \subseteq S, or for a constant x = v. Otherwise
// it gives nil.
func (e *encoder) subject(c clause) *ir.Expr {
	x, sc := e.resolve(c.expr, c.sc)
	if x.Op == ir.In || x.Op == ir.Subseteq || x.Op == ir.Eq {
		left, _ := e.resolve(x.Args[0], sc)
		if left.Op == ir.Var && x.Op != ir.Eq || isOpenConstant(left) {
			return left
		}
	}
	return e.domainOf(c)
}

func isOpenConstant(x *ir.Expr) bool { return x.Op == ir.Call && x.Def.Body == nil && len(x.Args) == 0 }

// typesFirst moves to the front the clauses that give a type, and first of all those whose type
// does not depend on the state. Claims of finiteness follow. The others may then rely on them to be defined.
func (e *encoder) typesFirst(clauses []clause) []clause {
	rank := func(c clause) int {
		x, sc := e.resolve(c.expr, c.sc)
		if x.Op == ir.IsFinite {
			if s, _ := e.resolve(x.Args[0], sc); s.Op == ir.Var || isOpenConstant(s) {
				return 2
			}
		}
		if e.subject(c) == nil || x.Op == ir.Forall {
			return 3
		}
		return int(min(e.survey(x.Args[1]).level, 1))
	}
	slices.SortStableFunc(clauses, func(a, b clause) int { return rank(a) - rank(b) })
	return clauses
}

// typed gives a value of the shape that the first usable clause allows, or nil if there is none.
// This assumes no more than the clause does, and the clause is a hypothesis.
func (e *encoder) typed(name string, clauses []clause) val {
	// The clause's own conditions are recorded when it is encoded as a hypothesis.
	e.path = append(e.path, frame{guard: fol.False})
	defer func(frames int) { e.path = e.path[:frames] }(len(e.path) - 1)
	var byDomain []clause
	for _, c := range clauses {
		if results, _ := e.selfTyped(c); results != nil || e.domainOf(c) != nil {
			byDomain = append(byDomain, c)
			continue
		}
		var s *shape
		x, sc := e.resolve(c.expr, c.sc)
		if e.try(func() {
			switch x.Op {
			case ir.In:
				s = mixed(e.elementShapes(e.set(x.Args[1], sc)))
			case ir.Subseteq:
				s = setShape(e.elementShapes(e.set(x.Args[1], sc)))
			default:
				s = e.shapeOf(e.value(x.Args[1], sc))
			}
		}) == nil {
			return e.read(s, namedStore(name))
		}
	}
	if byDomain != nil {
		return e.partial(name, byDomain)
	}
	return nil
}

// settle gives a name its value, once. If its type depends on itself, the value is opaque.
func (e *encoder) settle(slot *val, name string, clauses *[]clause) val {
	if *slot == nil {
		usable := *clauses
		*clauses = nil
		if x := e.typed(name, usable); *slot == nil {
			*slot = x
		}
	}
	if *slot == nil {
		*slot = scalar{fol.NewConst(name, opaqueSort())}
	}
	return *slot
}

// A constant is a declared constant, with what the assumptions say of it.
type constant struct {
	value   val
	clauses []clause
}

func (e *encoder) declared(def *ir.Def) *constant {
	if e.constants[def] == nil {
		e.constants[def] = &constant{}
	}
	return e.constants[def]
}

func (e *encoder) constant(def *ir.Def) val {
	c := e.declared(def)
	bare := c.value == nil && len(c.clauses) == 0
	x := e.settle(&c.value, def.Name, &c.clauses)
	if bare {
		e.untyped[x.(scalar).Term] = def
	}
	return x
}

// assumeConstants makes the assumptions hypotheses. One that cannot be encoded is left out.
func (e *encoder) assumeConstants(assumptions []model.Formula, skipped []*ir.Expr) {
	clauses := slices.DeleteFunc(e.typesFirst(e.clauses(assumptions, scope{})), func(c clause) bool { return slices.Contains(skipped, c.expr) })
	defer func() { e.assumption = nil }()
	for _, c := range clauses {
		if x := e.subject(c); x != nil && x.Op == ir.Call {
			e.declared(x.Def).clauses = append(e.declared(x.Def).clauses, c)
		}
	}
	used := map[string]bool{}
	for _, c := range clauses {
		e.assumption = c.expr
		if err := e.try(func() { e.assume("ASSUME "+c.name, e.formula(c.expr, c.sc)) }); err != nil {
			e.plan.Dropped = append(e.plan.Dropped, c.expr.Pos.Brief())
			used[c.name] = used[c.name] || e.subject(c) != nil
		} else {
			used[c.name], e.assumed = true, e.facts
		}
	}
	for _, a := range assumptions {
		if used[a.Name] {
			e.plan.Assumed = append(e.plan.Assumed, a.Name)
		}
	}
}

// assumeState makes the formulas hypotheses about an arbitrary state, which it returns.
func (e *encoder) assumeState(vars int, formulas []model.Formula) *state {
	s := &state{values: make([]val, vars)}
	e.before = s
	types := make([][]clause, vars)
	s.missing = func(v *ir.Variable) val { return e.settle(&s.values[v.Index], v.Name, &types[v.Index]) }
	clauses := e.typesFirst(e.clauses(formulas, scope{now: s}))
	for _, c := range clauses {
		if x := e.subject(c); x != nil && x.Op == ir.Var {
			types[x.Var.Index] = append(types[x.Var.Index], c)
		}
	}
	for _, c := range clauses {
		e.assume(c.name, e.formula(c.expr, c.sc))
	}
	return s
}

// Untyped lists the variables to which no conjunct of the formulas gives a type.
func Untyped(vars []*ir.Variable, formulas []model.Formula) (untyped []*ir.Variable, err error) {
	defer diag.Catch(&err)
	e := newEncoder(context.Background())
	untyped = slices.Clone(vars)
	for _, c := range e.clauses(formulas, scope{}) {
		if x := e.subject(c); x != nil && e.domainOf(c) == nil {
			untyped = slices.DeleteFunc(untyped, func(v *ir.Variable) bool { return v == x.Var })
		}
	}
	return untyped, nil
}
