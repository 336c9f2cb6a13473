package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A run executes Init or an action. Each way through it gives the target state its values and adds
// its guards to the hypotheses; then it calls a continuation, and takes both back.
type run struct {
	*encoder
	target *state
	level  ir.Level // of a formula that can give the target a value
	// enabling is set under ENABLED. The guards are then frames of the path, and no hypotheses.
	enabling bool
}

// newRun has a target in which a variable that is read before it is given a value may hold anything, unless the Problem is Eager.
func (e *encoder) newRun(vars int, level ir.Level) run {
	return run{e, &state{values: make([]val, vars), missing: func(v *ir.Variable) val {
		if e.eager {
			panic(e.unsupported("a step in which " + v.Name + "' is read before it has a value"))
		}
		return scalar{fol.NewConst(v.Name, opaqueSort())}
	}}, level, false}
}

// enabled is ENABLED: some way through the action can be taken.
func (e *encoder) enabled(x *ir.Expr, sc scope) *fol.Term {
	r := e.newRun(e.vars, ir.ActionLevel)
	r.enabling, r.target.missing = true, func(v *ir.Variable) val {
		panic(e.unsupported("ENABLED of an action that reads " + v.Name + "' before it gives it a value"))
	}
	var ways []*fol.Term
	outer := len(e.path)
	r.fork(func() {
		r.exec(x.Args[0], scope{names: sc.names, now: sc.now, next: r.target}, func() {
			way := fol.True
			for _, fr := range slices.Backward(e.path[outer:]) {
				way = fol.Exists(fr.vars, fol.And(fr.guard, way))
			}
			ways = append(ways, way)
		})
	})
	return fol.Or(ways...)
}

// fork takes one way, and then undoes it.
func (r run) fork(way func()) {
	facts, picked, frames, values := r.facts, r.picked, len(r.path), slices.Clone(r.target.values)
	way()
	r.facts, r.picked, r.path = facts, picked, r.path[:frames]
	copy(r.target.values, values)
}

func (r run) guard(f *fol.Term, then func()) {
	switch {
	case f == fol.False:
		return
	case r.enabling:
		r.path = append(r.path, frame{guard: f})
	default:
		r.assume(r.action, f)
	}
	then()
}

func (r run) exec(x *ir.Expr, sc scope, then func()) {
	defer r.enter(x.Pos)()
	if !slices.Contains(r.target.values, nil) || !r.assigns(x, sc) {
		r.test(x, sc, then)
		return
	}
	x, sc = r.resolve(x, sc)
	switch x.Op {
	case ir.And:
		r.each(x.Args, then, func(a *ir.Expr, then func()) { r.exec(a, sc, then) })
	case ir.Or:
		for _, a := range x.Args {
			r.fork(func() { r.exec(a, sc, then) })
		}
	case ir.Exists:
		r.pick(x.Bound.Name, r.set(x.Args[0], sc).members, func(v val) { r.exec(x.Args[1], sc.bind(x.Bound, v), then) })
	case ir.If, ir.Case:
		r.arms(x.Args, sc, then)
	case ir.Unchanged:
		r.keep(x.Args[0], sc, then)
	case ir.BoxAction:
		r.fork(func() { r.exec(x.Args[0], sc, then) })
		r.fork(func() { r.keep(x.Args[1], sc, then) })
	case ir.Angle:
		r.exec(x.Args[0], sc, func() { r.guard(fol.Not(r.unchanged(x.Args[1], sc)), then) })
	case ir.Eq, ir.In, ir.Subseteq:
		r.assignment(x, sc, then)
	default:
		r.test(x, sc, then)
	}
}

// test executes a formula that gives no value. While some variable has none, an evaluator tries all its disjuncts.
func (r run) test(x *ir.Expr, sc scope, then func()) {
	if r.eager && !r.enabling && slices.Contains(r.target.values, nil) {
		r.tryDisjuncts(x, sc)
	}
	r.guard(r.formula(x, sc), then)
}

// tryDisjuncts asks that each disjunct in x be defined, whatever those before it are.
func (e *encoder) tryDisjuncts(x *ir.Expr, sc scope) {
	defer e.enter(x.Pos)()
	frames := len(e.path)
	defer func() { e.path = e.path[:frames] }()
	suppose := func(f *fol.Term) bool {
		e.path = append(e.path, frame{guard: f})
		return f != fol.False
	}
	switch x, sc = e.resolve(x, sc); x.Op {
	case ir.Or:
		for _, a := range x.Args {
			e.tryDisjuncts(a, sc)
			e.formula(a, sc)
		}
	case ir.And:
		for i, a := range x.Args {
			if e.tryDisjuncts(a, sc); i == len(x.Args)-1 || !suppose(e.formula(a, sc)) {
				break
			}
		}
	case ir.Implies, ir.If, ir.Case:
		for arm := range slices.Chunk(x.Args, 2) {
			if len(arm) == 1 {
				e.tryDisjuncts(arm[0], sc)
				break
			}
			cond := e.formula(arm[0], sc)
			e.given(cond, func() *fol.Term { e.tryDisjuncts(arm[1], sc); return fol.True })
			if !suppose(fol.Not(cond)) {
				break
			}
		}
	case ir.Forall, ir.Exists:
		e.forall(e.set(x.Args[0], sc), x.Bound.Name, func(v val) *fol.Term {
			e.tryDisjuncts(x.Args[1], sc.bind(x.Bound, v))
			return fol.True
		})
	default:
	}
}

// assigns reports whether x, or an argument that it refers to, may speak of the target.
func (r run) assigns(x *ir.Expr, sc scope) bool {
	defer r.enter(x.Pos)()
	s := r.survey(x)
	return s.level >= r.level || slices.ContainsFunc(s.params, func(p *ir.Bound) bool {
		b := sc.lookup(p)
		return b != nil && b.arg != nil && r.assigns(b.arg, scope{names: b.from})
	})
}

func (r run) each(xs []*ir.Expr, then func(), do func(*ir.Expr, func())) {
	if len(xs) == 0 {
		then()
		return
	}
	do(xs[0], func() { r.each(xs[1:], then, do) })
}

// pick takes one way for each member. Its unknowns are constants, or under ENABLED variables.
func (r run) pick(name string, members func(binder) []member, then func(val)) {
	var picked []*fol.Term
	b := binder{name, &picked}
	if r.enabling {
		b.picked = nil
	}
	for _, m := range members(b) {
		r.fork(func() {
			if r.enabling {
				r.path = append(r.path, frame{m.vars, fol.True})
			}
			m.guard.Walk(func(t *fol.Term) {
				if slices.Contains(picked, t) && !slices.Contains(r.picked, t) {
					r.picked = append(slices.Clip(r.picked), t)
				}
			})
			r.guard(m.guard, func() { then(m.elem) })
		})
	}
}

func (r run) arms(arms []*ir.Expr, sc scope, then func()) {
	switch len(arms) {
	case 0:
		r.require(fol.False, noArm)
	case 1:
		r.exec(arms[0], sc, then)
	default:
		cond := r.formula(arms[0], sc)
		r.fork(func() { r.guard(cond, func() { r.exec(arms[1], sc, then) }) })
		r.fork(func() { r.guard(fol.Not(cond), func() { r.arms(arms[2:], sc, then) }) })
	}
}

// unset gives the variable of the target that x names, if it has no value yet.
func (r run) unset(x *ir.Expr, sc scope) *ir.Variable {
	if x, sc = r.resolve(x, sc); x.Op == ir.Prime {
		return r.unset(x.Args[0], r.primed(sc))
	}
	if x.Op == ir.Var && sc.now == r.target && r.target.values[x.Var.Index] == nil {
		return x.Var
	}
	return nil
}

func (r run) assignment(x *ir.Expr, sc scope, then func()) {
	v := r.unset(x.Args[0], sc)
	switch {
	case v == nil:
		r.guard(r.formula(x, sc), then)
	case x.Op == ir.Eq:
		r.assign(v, r.value(x.Args[1], sc), then)
	default:
		s := r.set(x.Args[1], sc)
		if x.Op == ir.Subseteq {
			s = r.powerset(s)
		}
		r.pick(v.Name, func(b binder) []member { return r.merged(s, b) }, func(elem val) { r.assign(v, elem, then) })
	}
}

func (r run) assign(v *ir.Variable, x val, then func()) {
	if old := r.target.values[v.Index]; old != nil { // the right-hand side has read it
		r.guard(r.equal(old, x), then)
		return
	}
	r.target.values[v.Index] = x
	then()
}

// keep executes UNCHANGED x.
func (r run) keep(x *ir.Expr, sc scope, then func()) {
	defer r.enter(x.Pos)()
	x, sc = r.resolve(x, sc)
	if x.Op == ir.Tuple {
		r.each(x.Args, then, func(a *ir.Expr, then func()) { r.keep(a, sc, then) })
	} else if v := r.unset(x, r.primed(sc)); v != nil {
		r.assign(v, r.value(x, sc), then)
	} else {
		r.guard(r.unchanged(x, sc), then)
	}
}
