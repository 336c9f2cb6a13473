package fol

import "slices"

// Skolemize replaces the existential quantifiers of a formula by fresh functions. The result
// can be satisfied exactly if f can.
func Skolemize(f *Term) *Term {
	switch {
	case !f.quantified:
		return f
	case f.Op == OpExists:
		witnesses := each(f.Vars, func(v *Term) *Term {
			sym := NewSymbol(v.Name, SortsOf(f.free), v.Sort)
			sym.skolem = true
			return App(sym, f.free...)
		})
		return Skolemize(Subst(f.Args[0], f.Vars, witnesses))
	case f.Op == OpAnd || f.Op == OpOr || f.Op == OpForall:
		return f.With(each(f.Args, Skolemize))
	}
	return f
}

// Instantiated is f, with each universal also stated at the ground terms that it compares its variable
// with. That is where a step has changed a function, and no pattern need match there.
func Instantiated(f *Term) *Term {
	const most = 2
	switch {
	case f.quantified && (f.Op == OpAnd || f.Op == OpOr):
		return f.With(each(f.Args, Instantiated))
	case f.Op != OpForall || len(f.Vars) > 1:
		return f
	}
	var points []*Term
	f.Walk(func(t *Term) {
		if t.Op != OpIte || t.Args[0].Op != OpEq {
			return
		}
		if i := slices.Index(t.Args[0].Args, f.Vars[0]); i >= 0 {
			p := t.Args[0].Args[1-i]
			if len(p.free) == 0 && len(points) < most && !slices.ContainsFunc(points, func(q *Term) bool { return Same(p, q) }) {
				points = append(points, p)
			}
		}
	})
	return And(append(each(points, func(p *Term) *Term { return Subst(f.Args[0], f.Vars, []*Term{p}) }), f)...)
}

// gather moves universal quantifiers outwards until each binds all the variables of one
// clause, which is where a solver can find terms to match.
func gather(f *Term) *Term {
	switch {
	case !f.quantified:
		return f
	case f.Op == OpForall:
		return And(clauses(nil, nil, []*Term{f})...)
	case f.Op == OpAnd || f.Op == OpOr:
		return f.With(each(f.Args, gather))
	}
	return f
}

// clauses gives the conjuncts of: for all vars, one of done or todo holds.
func clauses(vars, done, todo []*Term) []*Term {
	var nested []*Term // conjunctions with a quantifier inside
	for len(todo) > 0 {
		f := todo[0]
		todo = todo[1:]
		switch {
		case f.Op == OpForall:
			fresh := Renamed(f.Vars)
			vars = slices.Concat(vars, fresh)
			todo = slices.Concat([]*Term{Subst(f.Args[0], f.Vars, fresh)}, todo)
		case f.Op == OpOr:
			todo = slices.Concat(f.Args, todo)
		case f.Op == OpAnd && f.quantified:
			nested = append(nested, f)
		default:
			done = append(slices.Clip(done), f)
		}
	}
	if len(nested) != 1 { // distributing over several would multiply them
		body := Or(slices.Concat(done, each(nested, gather))...)
		vars = slices.DeleteFunc(slices.Clone(vars), func(v *Term) bool { return !body.Mentions(v) })
		if len(vars) == 0 {
			return []*Term{body}
		}
		return []*Term{build(Term{Op: OpForall, Sort: Bool, Vars: vars, Args: []*Term{body}})}
	}
	var out, plain []*Term
	for _, part := range nested[0].Args {
		if part.quantified {
			out = append(out, clauses(vars, done, []*Term{part})...)
		} else {
			plain = append(plain, part)
		}
	}
	return append(clauses(vars, done, []*Term{And(plain...)}), out...)
}

// Split gives formulas whose conjunction is f, each as small as taking apart conjunctions under
// universal quantifiers and implications can make it.
func Split(f *Term) []*Term {
	const most = 48
	var pieces []*Term
	switch f.Op {
	case OpAnd:
		for _, a := range f.Args {
			pieces = append(pieces, Split(a)...)
		}
		return pieces
	case OpForall:
		pieces = each(Split(f.Args[0]), func(p *Term) *Term { return Forall(f.Vars, p) })
	case OpOr:
		// The last disjunct is what an implication concludes.
		last := len(f.Args) - 1
		if last < 0 {
			break
		}
		pieces = each(Split(f.Args[last]), func(p *Term) *Term { return Or(append(slices.Clone(f.Args[:last]), p)...) })
	}
	if len(pieces) < 2 || len(pieces) > most || len(pieces)*f.size > MaxSize {
		return []*Term{f}
	}
	return pieces
}
