package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A total is a measure that adds up a weight over its description. A cardinality has the weight 1.
// What is said here of a few differences is true for any parameters: of cardinalities it is said only
// if one is finite, and of endless sums that differ in finitely many terms, one may be given any value.
type total struct {
	measure
	weight *fol.Term
	sum    bool     // it is no cardinality
	origin *ir.Expr // that gives the set
	action string   // in which it was first used
}

// term is what a tuple adds to the total.
func (a total) term(at []*fol.Term) *fol.Term {
	return fol.Subst(fol.Ite(a.body, a.weight, fol.Num(0)), a.vars, at)
}

func (a total) over(vars []*fol.Term) total {
	b := a
	b.measure = a.measure.over(vars)
	b.weight = fol.Subst(a.weight, slices.Concat(a.params, a.vars), slices.Concat(b.params, vars))
	return b
}

func equalTuples(a, b []*fol.Term) *fol.Term {
	var equal []*fol.Term
	for i := range a {
		equal = append(equal, fol.Eq(a[i], b[i]))
	}
	return fol.And(equal...)
}

// relateTotals compares a new total with itself at other parameters, and with some of those of the
// hypotheses and of this action: those that are the same text in another state, if there are any.
func (e *encoder) relateTotals(a total) {
	const most = 4
	a.action = e.action
	those := func(keep func(b total) bool) []total {
		return slices.DeleteFunc(slices.Clone(e.totals), func(b total) bool {
			return a.sum != b.sum || !a.alike(b.measure) || b.action != "" && b.action != e.action || !keep(b)
		})
	}
	kin := those(func(b total) bool { return b.origin == a.origin && a.sameReads(b) })
	if len(kin) == 0 {
		kin = those(func(b total) bool { return a.slight() && b.slight() && (!a.sum || a.sameReads(b)) })
	}
	kin, e.totals = kin[:min(len(kin), most)], append(e.totals, a)
	if len(a.params) > 0 && a.slight() {
		kin = append(kin, a)
	}
	if e.action == Base || e.action == Consequence {
		nothing := total{measure: measure{description: description{vars: a.vars, body: fol.False}}, weight: fol.Num(0)}
		a.relate(fol.Differences, differences(a, nothing, a.value(), nil))
	}
	for _, b := range kin {
		b = b.over(a.vars)
		finite := fol.Or(fol.Truth(a.sum), fol.Le(fol.Num(0), a.value()), fol.Le(fol.Num(0), b.value()))
		a.relate(fol.Differences, fol.Implies(finite, differences(a, b, minus(a.value(), b.value()), nil)))
	}
}

// sameReads reports whether the weights of two totals read some symbol in common, or either reads none.
func (a total) sameReads(b total) bool {
	read, reads, shared := map[*fol.Symbol]bool{}, false, false
	a.weight.Walk(func(t *fol.Term) {
		if t.Sym != nil {
			read[t.Sym] = true
		}
	})
	b.weight.Walk(func(t *fol.Term) { reads, shared = reads || t.Sym != nil, shared || read[t.Sym] })
	return shared || !reads || len(read) == 0
}

// differences says that two totals are a gap apart that their terms account for, unless they differ
// in too many. It has accounted for the terms at those seen.
func differences(a, b total, gap *fol.Term, seen [][]*fol.Term) *fol.Term {
	most := 1
	if a.sum || a.slight() && b.slight() && len(a.params) < 2 { // a transfer changes two terms
		most = 2
	}
	z := fol.Renamed(a.vars)
	mine, theirs := a.term(z), b.term(z)
	further := []*fol.Term{fol.Not(fol.Eq(mine, theirs))}
	if !a.sum {
		further[0] = fol.Not(fol.Subst(fol.Eq(a.body, b.body), a.vars, z))
	}
	for _, y := range seen {
		further = append(further, fol.Not(equalTuples(y, z)))
	}
	done := fol.And(fol.Eq(gap, fol.Num(0)), fol.Not(fol.Exists(z, fol.And(further...))))
	if len(seen) < most {
		further = append(further, differences(a, b, minus(gap, minus(mine, theirs)), append(slices.Clip(seen), z)))
	}
	return fol.Or(done, fol.Exists(z, fol.And(further...)))
}

// sum adds up a weight over a set, which must be finite.
func (e *encoder) sum(over *ir.Expr, sc scope, weight func(val) *fol.Term) *fol.Term {
	s := e.set(over, sc)
	origin, _ := e.resolve(over, sc)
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
	return n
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
