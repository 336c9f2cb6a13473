package fol

import "slices"

// Not negates a formula.
func Not(f *Term) *Term {
	switch f.Op {
	case OpNot:
		return f.Args[0]
	case OpAnd, OpOr:
		if len(f.Args) == 0 {
			return Truth(f == False)
		}
		return build(Term{Op: dual(f.Op), Sort: Bool, Args: each(f.Args, Not)})
	case OpForall, OpExists:
		return build(Term{Op: dual(f.Op), Sort: Bool, Vars: f.Vars, Args: each(f.Args, Not)})
	}
	return build(Term{Op: OpNot, Sort: Bool, Args: []*Term{f}})
}

func dual(op Op) Op {
	switch op {
	case OpAnd:
		return OpOr
	case OpOr:
		return OpAnd
	case OpForall:
		return OpExists
	}
	return OpForall
}

func each(terms []*Term, f func(*Term) *Term) []*Term {
	out := make([]*Term, len(terms))
	for i, t := range terms {
		out[i] = f(t)
	}
	return out
}

// And conjoins formulas.
func And(fs ...*Term) *Term { return junction(OpAnd, fs) }

// Or disjoins formulas.
func Or(fs ...*Term) *Term { return junction(OpOr, fs) }

// Implies says a => b.
func Implies(a, b *Term) *Term { return Or(Not(a), b) }

// Parts lists the conjuncts of f if op is OpAnd, and its disjuncts if op is OpOr.
func Parts(op Op, f *Term) []*Term {
	if f.Op == op {
		return f.Args
	}
	return []*Term{f}
}

func junction(op Op, fs []*Term) *Term {
	const window = 64 // how far back to look for a repeat, so that long junctions stay linear
	unit, zero := Truth(op == OpAnd), Truth(op == OpOr)
	var parts []*Term
	for _, f := range fs {
		for _, p := range Parts(op, f) {
			recent := parts[max(0, len(parts)-window):]
			if p == zero || contradicted(op, p, recent) {
				return zero
			}
			if !slices.ContainsFunc(recent, func(q *Term) bool { return Same(p, q) }) {
				parts = append(parts, p)
			}
		}
	}
	switch len(parts) {
	case 0:
		return unit
	case 1:
		return parts[0]
	}
	return build(Term{Op: op, Sort: Bool, Args: parts})
}

// contradicted reports whether others are opposed to p, or to each part of it if it is a junction of the other kind.
func contradicted(op Op, p *Term, others []*Term) bool {
	return !slices.ContainsFunc(Parts(dual(op), p), func(part *Term) bool {
		return !slices.ContainsFunc(others, func(q *Term) bool { return opposed(part, q) })
	})
}

func opposed(a, b *Term) bool {
	return a.Op == OpNot && Same(a.Args[0], b) || b.Op == OpNot && Same(a, b.Args[0])
}

// Forall quantifies a formula universally.
func Forall(vars []*Term, body *Term) *Term { return quantify(OpForall, vars, body) }

// Exists quantifies a formula existentially.
func Exists(vars []*Term, body *Term) *Term { return quantify(OpExists, vars, body) }

// quantify binds as few variables as it can, over as little as it can. No sort is empty, so
// a variable that is not used may be dropped.
func quantify(op Op, vars []*Term, body *Term) *Term {
	vars = slices.DeleteFunc(slices.Clone(vars), func(v *Term) bool { return !body.Mentions(v) })
	spreads := OpAnd // the junction that the quantifier distributes over
	if op == OpExists {
		spreads = OpOr
	}
	switch {
	case len(vars) == 0:
		return body
	case body.Op == spreads:
		return junction(spreads, each(body.Args, func(f *Term) *Term { return quantify(op, vars, f) }))
	case body.Op == op:
		return quantify(op, append(vars, body.Vars...), body.Args[0])
	}
	var outside, inside []*Term
	for _, p := range Parts(dual(spreads), body) {
		if v, t := onePoint(op, vars, p); v != nil {
			return quantify(op, vars, Subst(body, []*Term{v}, []*Term{t}))
		}
		if v, t := solved(op, vars, p, body); v != nil {
			return quantify(op, vars, Subst(body, []*Term{v}, []*Term{t}))
		}
		if p.Mentions(vars...) {
			inside = append(inside, p)
		} else {
			outside = append(outside, p)
		}
	}
	if len(outside) > 0 {
		return junction(dual(spreads), append(outside, quantify(op, vars, junction(dual(spreads), inside))))
	}
	return build(Term{Op: op, Sort: Bool, Vars: vars, Args: []*Term{body}})
}

// onePoint finds the variable that a part of a quantifier's body pins to a term: v = t among
// the conjuncts of an existential, v # t among the disjuncts of a universal.
func onePoint(op Op, vars []*Term, part *Term) (v, t *Term) {
	asserted := op == OpExists
	if part.Op == OpNot {
		part, asserted = part.Args[0], !asserted
	}
	if slices.Contains(vars, part) {
		return part, Truth(asserted)
	}
	if part.Op != OpEq || !asserted {
		return nil, nil
	}
	for i, side := range part.Args {
		if other := part.Args[1-i]; slices.Contains(vars, side) && !other.Mentions(side) {
			return side, other
		}
	}
	return nil, nil
}

// Subst replaces free variables by terms, all at once.
func Subst(t *Term, vars, by []*Term) *Term {
	if !t.Mentions(vars...) {
		return t
	}
	switch t.Op {
	case OpVar:
		return by[slices.Index(vars, t)]
	case OpForall, OpExists:
		fresh := Renamed(t.Vars) // so that nothing is captured
		return quantify(t.Op, fresh, Subst(t.Args[0], slices.Concat(t.Vars, vars), slices.Concat(fresh, by)))
	}
	return t.With(each(t.Args, func(a *Term) *Term { return Subst(a, vars, by) }))
}

// Renamed makes a fresh variable for each of vars.
func Renamed(vars []*Term) []*Term {
	return each(vars, func(v *Term) *Term { return NewVar(v.Name, v.Sort) })
}

// Constants makes a fresh constant for each of vars.
func Constants(vars []*Term) []*Term {
	return each(vars, func(v *Term) *Term { return NewConst(v.Name, v.Sort) })
}

// Rewrite replaces each outermost subterm for which rule gives a term. It does not rename
// binders: the rule must not bring in a variable that t binds.
func Rewrite(t *Term, rule func(*Term) *Term) *Term {
	if r := rule(t); r != nil {
		return r
	}
	return t.With(each(t.Args, func(a *Term) *Term { return Rewrite(a, rule) }))
}

// With is t with other arguments.
func (t *Term) With(args []*Term) *Term {
	if slices.Equal(args, t.Args) {
		return t
	}
	switch t.Op {
	case OpApp:
		return App(t.Sym, args...)
	case OpNot:
		return Not(args[0])
	case OpAnd, OpOr:
		return junction(t.Op, args)
	case OpForall, OpExists:
		return quantify(t.Op, t.Vars, args[0])
	case OpEq:
		return Eq(args[0], args[1])
	case OpLe:
		return Le(args[0], args[1])
	case OpIte:
		return Ite(args[0], args[1], args[2])
	}
	return Arith(t.Op, args[0], args[1])
}

// Alternates reports whether f has a quantifier inside one of the other kind.
func Alternates(f *Term) bool {
	var under func(f *Term, outer Op) bool
	under = func(f *Term, outer Op) bool {
		if len(f.Vars) > 0 {
			if outer != OpVar && outer != f.Op {
				return true
			}
			outer = f.Op
		}
		return f.quantified && slices.ContainsFunc(f.Args, func(a *Term) bool { return under(a, outer) })
	}
	return under(f, OpVar)
}
