package unsized

import (
	"github.com/paxsmt/paxsmt/internal/fol"
	"github.com/paxsmt/paxsmt/internal/ir"
)

func (e *encoder) forall(s *set, name string, body func(val) *fol.Term) *fol.Term {
	return fol.Not(e.exists(s, name, func(x val) *fol.Term { return fol.Not(body(x)) }))
}

func (e *encoder) exists(s *set, name string, body func(val) *fol.Term) *fol.Term {
	var cases []*fol.Term
	for _, m := range s.members(binder{name: name}) {
		cases = append(cases, e.some(m, body))
	}
	return fol.Or(cases...)
}

func (e *encoder) some(m member, body func(val) *fol.Term) *fol.Term {
	if m.guard == fol.False {
		return fol.False
	}
	return fol.Exists(m.vars, fol.And(m.guard, under(e, m.vars, m.guard, func() *fol.Term { return body(m.elem) })))
}

// matches says that x is in a part of a set. Where the equations pin the member's variables, the
// quantifier goes away.
func (e *encoder) matches(m member, x val) *fol.Term {
	return e.some(m, func(elem val) *fol.Term { return e.equal(elem, x) })
}

// among tests membership by way of the members.
func (e *encoder) among(s *set, x val) *fol.Term {
	return e.exists(s, "x", func(elem val) *fol.Term { return e.equal(elem, x) })
}

// choose encodes CHOOSE as a function of whatever the set and the condition depend on. Nothing is
// known of it but that it satisfies the condition if anything does.
func (e *encoder) choose(x *ir.Expr, sc scope) val {
	if excluded := outsiderOf(x); excluded != nil {
		return e.outsider(e.set(excluded, sc))
	}
	s := e.filter(e.set(x.Args[0], sc), e.predicate(x, sc))
	shape := mixed(e.elementShapes(s))
	d, args := e.describe(shape, func(y val) *fol.Term { return e.in(y, s) })
	e.require(fol.Subst(fol.Exists(d.vars, d.body), d.params, args), "CHOOSE may have nothing to choose")
	symbols, fresh := e.named("choose"+shape.signature()+d.key(), d.body, func() (made []*fol.Symbol) {
		for _, v := range d.vars {
			made = append(made, fol.NewSymbol("choose_"+x.Bound.Name, fol.SortsOf(d.params), v.Sort))
		}
		return made
	})
	if fresh {
		var chosen []*fol.Term
		for _, f := range symbols {
			chosen = append(chosen, fol.App(f, d.params...))
		}
		for _, f := range symbols {
			f.Axioms = []*fol.Term{fol.Forall(d.params, fol.Implies(fol.Exists(d.vars, d.body), fol.Subst(d.body, d.vars, chosen)))}
		}
	}
	return e.assemble(shape, "", func(_ string, sort *fol.Sort) *fol.Term {
		leaf := fol.App(symbols[0], args...)
		fol.Unify(leaf.Sort, sort)
		symbols = symbols[1:]
		return leaf
	})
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
	return fol.Key(nil, fol.Num(int64(len(d.vars)))) + fol.Key(append(d.params[:len(d.params):len(d.params)], d.vars...), d.body)
}
