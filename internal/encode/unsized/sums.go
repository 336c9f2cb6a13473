package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// sum adds up a weight over a set, which must be finite.
func (e *encoder) sum(over *ir.Expr, sc scope, weight func(val) *fol.Term) *fol.Term {
	s := e.set(over, sc)
	origin, _ := e.resolve(over, sc)
	return e.total(s, origin, weight)
}

// total is sum, for a set that origin has given.
func (e *encoder) total(s *set, origin *ir.Expr, weight func(val) *fol.Term) *fol.Term {
	finite := e.finite(s)
	e.require(finite, "a sum may be taken over an infinite set")
	shape := mixed(e.elementShapes(s))
	vars, y := e.unknown(shape, binder{name: "y"})
	body := under(e, vars, fol.True, func() *fol.Term { return e.in(y, s) })
	term := under(e, vars, body, func() *fol.Term { return weight(y) })
	params, args, lifted := fol.Lift(vars, body, term)
	d := description{params, vars, lifted[0]}
	e.refuseOpen(term)
	symbols, fresh := e.named("sum"+d.key()+fol.Key(slices.Concat(params, vars), lifted[1]), d.body, func() []*fol.Symbol {
		return []*fol.Symbol{fol.NewSymbol("Sum", fol.SortsOf(params), fol.Int)}
	})
	if fresh {
		e.relateTotals(total{measure: measure{d, symbols[0]}, weight: lifted[1], sum: true, origin: origin})
	}
	// Terms that all have one sign give a total of that sign, which none of them exceeds.
	n, zero := fol.App(symbols[0], args...), fol.Num(0)
	each := func(f *fol.Term) *fol.Term { return fol.Forall(vars, fol.Implies(body, f)) }
	e.link(n.Sym, fol.Implies(fol.And(finite, each(fol.Le(zero, term))), fol.And(fol.Le(zero, n), each(fol.Le(term, n)))))
	e.link(n.Sym, fol.Implies(fol.And(finite, each(fol.Le(term, zero))), fol.And(fol.Le(n, zero), each(fol.Le(n, term)))))
	e.relateParts(addend{total{measure: measure{description{vars: vars, body: body}, n.Sym}, weight: term}, n, finite})
	return n
}

// An addend is one use of a sum, with no parameters.
type addend struct {
	total
	value, finite *fol.Term
}

// relateParts states, of a sum in the hypotheses or the goals and two others, that one is the sum of
// the other two if that is so term by term.
func (e *encoder) relateParts(a addend) {
	const most = 3
	if e.action != "" && e.action != Consequence || len(fol.Captured(a.vars, a.value, a.finite, a.term(a.vars))) > 0 ||
		slices.ContainsFunc(e.addends, func(b addend) bool { return fol.Same(a.value, b.value) }) {
		return
	}
	kin := slices.DeleteFunc(slices.Clone(e.addends), func(b addend) bool { return !a.alike(b.measure) || !a.sameReads(b.total) })
	kin, e.addends = kin[:min(len(kin), most)], append(e.addends, a)
	for i, b := range kin {
		for _, c := range kin[:i] {
			for j, v := range a.vars {
				fol.Unify(v.Sort, b.vars[j].Sort)
				fol.Unify(v.Sort, c.vars[j].Sort)
			}
			for _, three := range [][3]addend{{a, b, c}, {b, c, a}, {c, a, b}} {
				whole, x, y := three[0], three[1], three[2]
				termwise := fol.Forall(a.vars, fol.Eq(whole.term(a.vars), plus(x.term(a.vars), y.term(a.vars))))
				a.relate(fol.Differences, fol.Implies(fol.And(a.finite, b.finite, c.finite, termwise), fol.Eq(whole.value, plus(x.value, y.value))))
			}
		}
	}
}

// fold encodes a fold whose operator adds something to the total, since the order then plays no part.
func (e *encoder) fold(x *ir.Expr, sc scope) val {
	op, around := x.Args[0], sc.names
	for op.Op == ir.Ref { // an operator parameter that was passed on
		b := scope{names: around}.lookup(op.Bound)
		op, around = b.arg, b.from
	}
	refused := e.unsupported("a fold that is not a sum")
	if op.Def.Body == nil || op.Def.Recursive {
		panic(refused)
	}
	inner := scope{names: around, now: sc.now, next: sc.next}
	sofar := fol.NewVar("total", fol.Int)
	n := e.sum(x.Args[2], sc, func(y val) *fol.Term {
		next := under(e, []*fol.Term{sofar}, fol.True, func() *fol.Term {
			v, ok := e.value(op.Def.Body, inner.bind(op.Def.Params[0], y).bind(op.Def.Params[1], scalar{sofar})).(scalar)
			if !ok || v.Sort != fol.Int {
				panic(refused)
			}
			return v.Term
		})
		added := increment(next, sofar)
		if added == nil {
			panic(refused)
		}
		return added
	})
	return scalar{plus(e.integer(x.Args[1], sc), n)}
}

// increment gives t - v if the form of t shows that this does not depend on v, and otherwise nil.
func increment(t, v *fol.Term) *fol.Term {
	switch {
	case t == v:
		return fol.Num(0)
	case t.Op == fol.OpIte && !t.Args[0].Mentions(v):
		if yes, no := increment(t.Args[1], v), increment(t.Args[2], v); yes != nil && no != nil {
			return fol.Ite(t.Args[0], yes, no)
		}
	case t.Op == fol.OpAdd && !t.Args[0].Mentions(v):
		if rest := increment(t.Args[1], v); rest != nil {
			return plus(t.Args[0], rest)
		}
	case (t.Op == fol.OpAdd || t.Op == fol.OpSub) && !t.Args[1].Mentions(v):
		if rest := increment(t.Args[0], v); rest != nil {
			return fol.Arith(t.Op, rest, t.Args[1])
		}
	}
	return nil
}
