package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxCount is the largest number up to which elements are counted one by one.
const maxCount = 4

func small(x val) (int, bool) {
	n, ok := x.(scalar)
	if !ok || n.Op != fol.OpNum || !n.Num.IsInt64() || n.Num.Int64() > maxCount {
		return 0, false
	}
	return int(max(n.Num.Int64(), -1)), true
}

// atMost is a <= b.
func (e *encoder) atMost(a, b val) *fol.Term {
	if c, ok := a.(count); ok {
		if n, ok := small(b); ok {
			return fol.Not(e.distinct(c.of, n+1, nil))
		}
	}
	if c, ok := b.(count); ok {
		if n, ok := small(a); ok {
			return e.distinct(c.of, n, nil)
		}
	}
	return fol.Le(e.as(a, fol.Int), e.as(b, fol.Int))
}

// distinct says that s has n elements that differ from one another and from those taken. So an
// infinite set counts as larger than any number.
func (e *encoder) distinct(s *set, n int, taken []val) *fol.Term {
	if e.plan.Counts = true; n <= 0 {
		return fol.True
	}
	return e.exists(s, "x", func(x val) *fol.Term {
		var fresh []*fol.Term
		for _, y := range taken {
			fresh = append(fresh, fol.Not(e.equal(x, y)))
		}
		return e.both(fol.And(fresh...), func() *fol.Term { return e.distinct(s, n-1, append(slices.Clip(taken), x)) })
	})
}

// A measure is a symbol that says something of the size of a description, given its parameters.
type measure struct {
	description
	symbol *fol.Symbol
}

func (a measure) value() *fol.Term { return fol.App(a.symbol, a.params...) }

func (a measure) alike(b measure) bool {
	return slices.EqualFunc(a.vars, b.vars, func(x, y *fol.Term) bool { return x.Sort.Class() == y.Sort.Class() })
}

// over is a with fresh parameters, and the given variables.
func (a measure) over(vars []*fol.Term) measure {
	for i, v := range vars {
		fol.Unify(v.Sort, a.vars[i].Sort)
	}
	params := fol.Renamed(a.params)
	return measure{description{params, vars, fol.Subst(a.body, slices.Concat(a.params, a.vars), slices.Concat(params, vars))}, a.symbol}
}

// slightSize is that of the largest description which is compared with every other.
const slightSize = 24

func (a measure) slight() bool { return a.body.Size() <= slightSize }

func (a measure) within(b measure) *fol.Term { return fol.Forall(a.vars, fol.Implies(a.body, b.body)) }

func (a measure) state(axiom *fol.Term) {
	a.symbol.Axioms = append(a.symbol.Axioms, fol.Forall(axiom.Free(), axiom))
}

func (a measure) relate(family fol.Families, axiom *fol.Term) {
	a.symbol.Extras = append(a.symbol.Extras, fol.Extra{Family: family, Axiom: fol.Forall(axiom.Free(), axiom)})
}

// cardinality is the number of elements of a set, which must be finite. Its symbol is -1 for an
// infinite set, so that its axioms can be stated for any parameters.
func (e *encoder) cardinality(c count) *fol.Term {
	s := c.of
	finite := e.finite(s)
	if c.constant == nil || finite != fol.True && !e.isAssumed(finite) && !e.presume(c.constant, value.Set, finite) {
		e.require(finite, "Cardinality may be applied to an infinite set")
	}
	if s.size != nil && s.size.Op == fol.OpNum {
		return s.size
	}
	n, shape := e.measured(s, c.origin), mixed(e.elementShapes(s))
	for _, whole := range slices.Clone(e.containers) {
		if whole.size != nil && len(whole.size.Free()) == 0 && shape.sort == fol.Int {
			// Its subsets are then known to be no larger.
			size := fol.Eq(unchecked(e, func() *fol.Term { return e.measured(whole.set, nil) }), whole.size)
			if len(size.Free()) == 0 && !slices.ContainsFunc(n.Sym.Extras, func(x fol.Extra) bool { return fol.Same(x.Axiom, size) }) {
				measure{symbol: n.Sym}.relate(fol.Inclusions, size)
			}
		}
	}
	e.link(n.Sym, fol.Implies(finite, fol.Le(fol.Num(0), n)))
	return n
}

// measured applies the symbol for the size of s.
func (e *encoder) measured(s *set, origin *ir.Expr) *fol.Term {
	d, args := e.describe(mixed(e.elementShapes(s)), func(y val) *fol.Term { return e.in(y, s) })
	symbols, fresh := e.named("cardinality"+d.key(), d.body, func() []*fol.Symbol {
		return []*fol.Symbol{fol.NewSymbol("Cardinality", fol.SortsOf(d.params), fol.Int)}
	})
	if a := (measure{d, symbols[0]}); fresh {
		e.relateSizes(a)
		e.relateTotals(total{measure: a, weight: fol.Num(1), origin: origin})
	}
	n := fol.App(symbols[0], args...)
	if s.size != nil {
		e.link(n.Sym, fol.Eq(n, s.size))
	}
	return n
}

// link adds an axiom about one use of a symbol.
func (e *encoder) link(f *fol.Symbol, axiom *fol.Term) {
	axiom = fol.Forall(axiom.Free(), axiom)
	if key := fol.Key(nil, axiom); e.openIn(axiom) == nil && !slices.ContainsFunc(f.Axioms, func(a *fol.Term) bool { return fol.Key(nil, a) == key }) {
		f.Axioms = append(f.Axioms, axiom)
	}
}

// relateSizes states what makes majorities meet, of a new symbol, the last one and the first few: those
// are the assumptions' and the invariant's. A subset is smaller than its set or is all of it, and two
// subsets that are together larger have an element in common.
func (e *encoder) relateSizes(a measure) {
	const most = 3
	var kin []measure
	for _, b := range e.totals {
		if !b.sum && a.alike(b.measure) && (b.action == "" || b.action == e.action) {
			kin = append(kin, b.measure)
		}
	}
	if len(kin) > most {
		kin = append(kin[:most], kin[len(kin)-1])
	}
	kin = append(kin, a)
	zero := fol.Num(0)
	a.state(fol.Eq(fol.Eq(a.value(), zero), fol.Not(fol.Exists(a.vars, a.body))))
	other := fol.Renamed(a.vars)
	a.relate(fol.Differences, fol.Implies(fol.Eq(a.value(), fol.Num(1)),
		fol.Exists(other, fol.Forall(a.vars, fol.Implies(a.body, equalTuples(a.vars, other))))))
	if len(a.params) < 2 { // with more, there are too many sizes to give each two witnesses
		a.relate(fol.Differences, fol.Implies(fol.Le(fol.Num(2), a.value()),
			fol.Exists(slices.Concat(a.vars, other), fol.And(a.body, fol.Subst(a.body, a.vars, other), fol.Not(equalTuples(a.vars, other))))))
	}
	for _, whole := range kin {
		for i, x := range kin {
			whole, x := whole.over(a.vars), x.over(a.vars)
			inside := fol.And(fol.Le(zero, whole.value()), x.within(whole))
			if (whole.symbol == a.symbol || x.symbol == a.symbol) && (whole.slight() || x.slight() || a.body.Size() <= 4*slightSize) {
				a.relate(fol.Inclusions, fol.Implies(inside, fol.And(fol.Le(zero, x.value()), fol.Le(x.value(), whole.value()),
					fol.Or(fol.Lt(x.value(), whole.value()), whole.within(x)))))
			}
			for _, y := range kin[i:] {
				if y = y.over(a.vars); (whole.symbol == a.symbol || y.symbol == a.symbol) && whole.slight() && x.slight() && y.slight() {
					crowded := fol.Lt(whole.value(), fol.Arith(fol.OpAdd, x.value(), y.value()))
					a.relate(fol.Inclusions, fol.Implies(fol.And(inside, y.within(whole), crowded), fol.Exists(a.vars, fol.And(x.body, y.body))))
				}
			}
		}
	}
}
