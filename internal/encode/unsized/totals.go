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
		gap := minus(a.value(), b.value())
		if points := turningPoints(a, b); points != nil && a.symbol == b.symbol && !a.sum {
			a.relate(fol.Differences, sharing(fol.Implies(finite, differencesAt(a, b, gap, points)), a, b, points))
		} else if points != nil {
			a.relate(fol.Differences, fol.Implies(finite, differencesAt(a, b, gap, points)))
		} else {
			a.relate(fol.Differences, fol.Implies(finite, differences(a, b, gap, nil)))
		}
	}
}

// sharing narrows an axiom about one symbol at two sets of parameters to those that differ only at the points.
func sharing(axiom *fol.Term, a, b total, points []*fol.Term) *fol.Term {
	shared := slices.Clone(b.params)
	for i, p := range a.params {
		if !slices.Contains(points, p) {
			shared[i] = p
		}
	}
	return fol.Subst(axiom, b.params, shared)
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

// turningPoints gives the few elements at which the form of two totals suggests that they differ: those
// that one singles out, and for one symbol at two sets of parameters, the ends of its range too.
func turningPoints(a, b total) (points []*fol.Term) {
	const most = 4
	if len(a.vars) != 1 {
		return nil
	}
	y := a.vars[0]
	for _, t := range []total{a, b} {
		t.term(t.vars).Walk(func(u *fol.Term) {
			if i := slices.Index(u.Args, y); i >= 0 && (u.Op == fol.OpEq || u.Op == fol.OpLe && a.symbol == b.symbol) {
				if p := u.Args[1-i]; slices.Contains(t.params, p) && !slices.Contains(points, p) {
					points = append(points, p)
				}
			}
		})
	}
	if len(points) > most && a.symbol != b.symbol {
		return nil
	}
	return points
}

// differencesAt says that the terms at the points account for the gap between two totals, unless they
// differ elsewhere too.
func differencesAt(a, b total, gap *fol.Term, points []*fol.Term) *fol.Term {
	z := fol.Renamed(a.vars)
	elsewhere := []*fol.Term{a.differs(b, z)}
	for i, p := range points {
		at, repeated := points[i:i+1], fol.False
		for _, q := range points[:i] {
			repeated = fol.Or(repeated, fol.Eq(p, q))
		}
		gap = minus(gap, fol.Ite(repeated, fol.Num(0), minus(a.term(at), b.term(at))))
		elsewhere = append(elsewhere, fol.Not(fol.Eq(z[0], p)))
	}
	return fol.Or(fol.Eq(gap, fol.Num(0)), fol.Exists(z, fol.And(elsewhere...)))
}

// differs says that two totals over the same variables have different terms at a tuple.
func (a total) differs(b total, at []*fol.Term) *fol.Term {
	if a.sum {
		return fol.Not(fol.Eq(a.term(at), b.term(at)))
	}
	return fol.Not(fol.Subst(fol.Eq(a.body, b.body), a.vars, at))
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
	further := []*fol.Term{a.differs(b, z)}
	for _, y := range seen {
		further = append(further, fol.Not(equalTuples(y, z)))
	}
	done := fol.And(fol.Eq(gap, fol.Num(0)), fol.Not(fol.Exists(z, fol.And(further...))))
	if len(seen) < most {
		further = append(further, differences(a, b, minus(gap, minus(mine, theirs)), append(slices.Clip(seen), z)))
	}
	return fol.Or(done, fol.Exists(z, fol.And(further...)))
}
