package sized

import (
	"cmp"
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// bound is something that a hypothesis says of one variable's range.
type bound struct {
	variable *ir.Variable
	pos      *diag.Pos
	set      func() *val // read in a state where the variables it needs have values
}

// Range makes a state that can be any in which the hypotheses hold. It can be others too,
// so the caller asserts them. If they leave a variable's range open, it gives the reason.
func (e *Encoder) Range(hypotheses []*ir.Expr) (State, *diag.Error) {
	var bounds []bound
	for _, h := range hypotheses {
		e.enter(h, nil, nil)
		bounds = append(bounds, e.boundsIn(e.compile(h), nil)...)
	}
	r := ranger{Encoder: e, state: make(State, len(e.model.Vars))}
	for r.settle(bounds, true) || r.settle(bounds, false) {
		e.Poll()
	}
	open := slices.Index(r.state, nil)
	switch {
	case open < 0:
		return r.state, nil
	case r.refusal != nil:
		return nil, r.refusal
	}
	v := e.model.Vars[open]
	return nil, diag.Errorf(diag.Unsupported, v.Pos,
		`nothing gives the variable %[1]s a range; add a conjunct %[1]s \in S or %[1]s \subseteq S, or define TypeOK`, v.Name)
}

type ranger struct {
	*Encoder
	state   State
	refusal *diag.Error
}

// settle draws the variables that have a usable bound, each from its smallest, and reports
// whether there were any. Infinite ranges wait, since a finite one may yet become usable.
func (r *ranger) settle(bounds []bound, finite bool) (progress bool) {
	for _, v := range r.model.Vars {
		var sets []bound
		sizes := map[*diag.Pos]float64{}
		for _, b := range bounds {
			if b.variable != v || r.state[v.Index] != nil {
				continue
			}
			if set := r.try(b, func(set *val) *val { return set }); set != nil && (!finite || set.Lazy == nil || set.Lazy.Finite) {
				sets, sizes[b.pos] = append(sets, b), r.SizeOf(set)
			}
		}
		slices.SortStableFunc(sets, func(a, b bound) int { return cmp.Compare(sizes[a.pos], sizes[b.pos]) })
		for _, b := range sets {
			if r.state[v.Index] == nil {
				r.state[v.Index] = r.try(b, func(set *val) *val { return r.Solid(r.Draw(set)) })
			}
		}
		if progress = progress || len(sets) > 0 && r.state[v.Index] != nil; progress && !finite {
			break
		}
	}
	return progress
}

// try gives what use makes of a bound's set. It gives nil if either needs a variable that has no
// value yet, or if use meets an undefined value: a lazy set is read only then, and would lose elements.
func (r *ranger) try(b bound, use func(*val) *val) (v *val) {
	r.frame, r.Pos, r.Err = frame{cur: slices.Clone(r.state)}, b.pos, no
	reads := r.EarlyReads
	if refusal := r.Refused(func() {
		set := r.AsSet(b.set())
		// A variable that is passed and not read, as to each definition of I(x), leaves nothing undefined.
		if r.Err == yes || r.Err != no && r.EarlyReads != reads {
			return
		}
		if err := r.Apart(func() { v = use(set) }); err != no {
			v = nil
		}
	}); refusal != nil && r.refusal == nil {
		r.refusal = refusal
	}
	return v
}

// variableOf gives the variable that n is, if it is one.
func (e *Encoder) variableOf(n *node, env *binding) *ir.Variable {
	for ; n != nil; n, env = e.expansion(n, env) {
		if n.Op == ir.Var {
			return n.Var
		}
	}
	return nil
}

func (e *Encoder) boundsIn(n *node, env *binding) []bound {
	if !varies(n.uses, env) {
		return nil
	}
	if body, inner := e.expansion(n, env); body != nil {
		return e.boundsIn(body, inner)
	}
	var bounds []bound
	add := func(x *node, set func() *val) {
		if v := e.variableOf(x, env); v != nil {
			bounds = append(bounds, bound{v, &n.Pos, set})
		}
	}
	single := func(x *node) func() *val {
		return func() *val { return e.Singleton(e.eval(x, env)) }
	}
	booleans := func() *val { return e.Constant(value.NewSet(value.False, value.True)) }
	switch n.Op {
	case ir.And:
		for _, a := range n.args {
			bounds = append(bounds, e.boundsIn(a, env)...)
		}
	case ir.Or:
		return e.boundsInEither(n, env)
	case ir.Var:
		add(n, booleans)
	case ir.Not:
		add(n.args[0], booleans)
	case ir.Equiv:
		add(n.args[0], booleans)
		add(n.args[1], booleans)
	case ir.Eq:
		add(n.args[0], single(n.args[1]))
		add(n.args[1], single(n.args[0]))
	case ir.In:
		add(n.args[0], func() *val { return e.eval(n.args[1], env) })
	case ir.Subseteq:
		add(n.args[0], func() *val { return e.subsetsOf(n.args[1], env) })
	case ir.Forall:
		if body := n.args[1]; body.Op == ir.In && body.args[0].isRef(n.Bound) && !body.args[1].mentions(n.Bound) {
			add(n.args[0], func() *val { return e.subsetsOf(body.args[1], env) })
		}
	}
	return bounds
}

func (e *Encoder) subsetsOf(n *node, env *binding) *val {
	return e.FamilyOf(n.Expr, e.AsSet(e.eval(n, env)), 0, math.MaxInt32)
}

// boundsInEither bounds each variable that every disjunct bounds.
func (e *Encoder) boundsInEither(n *node, env *binding) []bound {
	each := make([][]bound, len(n.args))
	for i, a := range n.args {
		each[i] = e.boundsIn(a, env)
	}
	var bounds []bound
	for _, v := range e.model.Vars {
		var cases []bound
		for _, bs := range each {
			if i := slices.IndexFunc(bs, func(b bound) bool { return b.variable == v }); i >= 0 {
				cases = append(cases, bs[i])
			}
		}
		if len(cases) == len(each) {
			bounds = append(bounds, bound{v, &n.Pos, func() *val {
				sets := make([]part, len(cases))
				for i, c := range cases {
					sets[i] = part{On: yes, V: e.AsSet(c.set())}
				}
				return e.GuardedUnion(n.Expr, sets)
			}})
		}
	}
	return bounds
}
