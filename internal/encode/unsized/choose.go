package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A chooser is the symbols that give the leaves of what CHOOSE picks from a description.
type chooser struct {
	description
	shape   string
	symbols []*fol.Symbol
}

func (c chooser) at(args []*fol.Term) (leaves []*fol.Term) {
	for _, f := range c.symbols {
		leaves = append(leaves, fol.App(f, args...))
	}
	return leaves
}

// choose encodes CHOOSE as a function of whatever the set and the condition depend on. It satisfies
// the condition if anything does, and is the same wherever the candidates are. No more is known of it.
func (e *encoder) choose(x *ir.Expr, sc scope) val {
	if excluded := outsiderOf(x); excluded != nil {
		return e.outsider(e.set(excluded, sc))
	}
	from := e.set(x.Args[0], sc)
	candidates := e.filter(from, e.predicate(x, sc))
	shape := mixed(e.elementShapes(candidates))
	d, args := e.describe(shape, func(y val) *fol.Term { return e.in(y, candidates) })
	leaves := e.chooser(x, d, shape).at(args)

	exists := fol.Subst(fol.Exists(d.vars, d.body), d.params, args)
	if shape.sort == fol.Int && e.survey(x.Args[1]).orders {
		exists = fol.Implies(e.extremes(from), exists)
	}
	e.require(exists, "CHOOSE may have nothing to choose")
	e.grant("what CHOOSE picks at "+x.Pos.String(), fol.Subst(d.body, slices.Concat(d.params, d.vars), slices.Concat(args, leaves)))
	return e.assemble(shape, "", func(_ string, sort *fol.Sort) *fol.Term {
		leaf := leaves[0]
		fol.Unify(leaf.Sort, sort)
		leaves = leaves[1:]
		return leaf
	})
}

func (e *encoder) chooser(x *ir.Expr, d description, s *shape) chooser {
	c, fresh := chooser{description: d, shape: s.signature()}, false
	c.symbols, fresh = e.named("choose"+c.shape+d.key(), d.body, func() (made []*fol.Symbol) {
		for _, v := range d.vars {
			made = append(made, fol.NewSymbol("choose_"+x.Bound.Name, fol.SortsOf(d.params), v.Sort))
		}
		return made
	})
	if !fresh {
		return c
	}
	axioms := []*fol.Term{fol.Forall(d.params, fol.Implies(fol.Exists(d.vars, d.body), fol.Subst(d.body, d.vars, c.at(d.params))))}
	// Of the earlier readings of this CHOOSE, the first is the invariant's and the last may be this action's.
	for i, other := range e.choosers[x] {
		if other.shape == c.shape && (i == 0 || i == len(e.choosers[x])-1) {
			axioms = append(axioms, c.agrees(other))
		}
	}
	for _, f := range c.symbols {
		f.Axioms = axioms
	}
	e.choosers[x] = append(e.choosers[x], c)
	return c
}

// agrees says that two choices from the same candidates are equal.
func (c chooser) agrees(other chooser) *fol.Term {
	mine, theirs := c.at(c.params), other.at(other.params)
	var equal []*fol.Term
	for i := range mine {
		equal = append(equal, fol.Eq(mine[i], theirs[i]))
	}
	same := fol.Forall(c.vars, fol.Eq(c.body, fol.Subst(other.body, other.vars, c.vars)))
	return fol.Forall(slices.Concat(c.params, other.params), fol.Implies(same, fol.And(equal...)))
}

// extremes is true of any set, though no solver could show it: if the integers in one of its parts
// are finitely many or bounded, and there are some, then they have a greatest and a least.
func (e *encoder) extremes(s *set) *fol.Term {
	var lemmas []*fol.Term
	for _, m := range s.members(binder{name: "n"}) {
		n, limit := fol.NewVar("n", fol.Int), fol.NewVar("limit", fol.Int)
		ns, limits := []*fol.Term{n}, []*fol.Term{limit}
		holds := under(e, ns, fol.True, func() *fol.Term { return e.matches(m, scalar{n}) })
		for _, within := range []*fol.Term{fol.Le(n, limit), fol.Le(limit, n)} {
			bounds := fol.Forall(ns, fol.Implies(holds, within))
			lemmas = append(lemmas, fol.Implies(
				fol.And(fol.Exists(ns, holds), fol.Or(e.finitePart(m), fol.Exists(limits, bounds))),
				fol.Exists(limits, fol.And(fol.Subst(holds, ns, limits), bounds))))
		}
	}
	return fol.And(lemmas...)
}

// outsiderOf gives S if x is CHOOSE v : v \notin S.
func outsiderOf(x *ir.Expr) *ir.Expr {
	body := x.Args[1]
	if x.Args[0].Op != ir.Universe || body.Op != ir.Not || body.Args[0].Op != ir.In {
		return nil
	}
	isBound := func(y *ir.Expr) bool { return y.Op == ir.Ref && y.Bound == x.Bound }
	excluded, circular := body.Args[0].Args[1], false
	ir.Walk(excluded, func(y *ir.Expr) { circular = circular || isBound(y) })
	if circular || !isBound(body.Args[0].Args[0]) {
		return nil
	}
	return excluded
}

// outsider is a value outside s. There is one, since no set holds everything.
func (e *encoder) outsider(s *set) val {
	vars, y := e.unknown(opaqueShape(), binder{name: "v"})
	inside := under(e, vars, fol.True, func() *fol.Term { return e.in(y, s) })
	params := fol.Captured(vars, inside)
	symbols, _ := e.named("outsider"+fol.Key(append(params, vars...), inside), inside, func() []*fol.Symbol {
		f := fol.NewSymbol("outsider", fol.SortsOf(params), vars[0].Sort)
		f.Axioms = []*fol.Term{fol.Forall(params, fol.Not(fol.Subst(inside, vars, []*fol.Term{fol.App(f, params...)})))}
		return []*fol.Symbol{f}
	})
	return scalar{fol.App(symbols[0], params...)}
}

// A description is the collection of those tuples of vars that satisfy body, as a function of params.
type description struct {
	params, vars []*fol.Term
	body         *fol.Term
}

// describe gives the values of a shape that satisfy holds, and the arguments for its parameters.
func (e *encoder) describe(s *shape, holds func(val) *fol.Term) (d description, args []*fol.Term) {
	vars, y := e.unknown(s, binder{name: "y"})
	body := under(e, vars, fol.True, func() *fol.Term { return holds(y) })
	params, args, lifted := fol.Lift(vars, body)
	return description{params, vars, lifted[0]}, args
}

func (d description) key() string {
	return fol.Key(nil, fol.Num(int64(len(d.vars)))) + fol.Key(slices.Concat(d.params, d.vars), d.body)
}
