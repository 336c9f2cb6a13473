package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A sequence is a function whose domain is known to be 1..size.

func plus(a, b *fol.Term) *fol.Term  { return fol.Arith(fol.OpAdd, a, b) }
func minus(a, b *fol.Term) *fol.Term { return fol.Arith(fol.OpSub, a, b) }

func between(low, n, high *fol.Term) *fol.Term { return fol.And(fol.Le(low, n), fol.Le(n, high)) }

// natural says of the symbol that t applies that it is never negative, and gives t.
func natural(t *fol.Term) *fol.Term {
	if f := t.Sym; f.Axioms == nil {
		var params []*fol.Term
		for _, s := range f.Args {
			params = append(params, fol.NewVar("x", s))
		}
		f.Axioms = []*fol.Term{fol.Forall(params, fol.Le(fol.Num(0), fol.App(f, params...)))}
	}
	return t
}

// indices is 1..n, for an n that is never negative.
func (e *encoder) indices(n *fol.Term) *set {
	s := e.integers(fol.Num(1), n)
	s.size = n
	return s
}

func (e *encoder) sequence(length *fol.Term, item func(i *fol.Term) val) *function {
	return &function{domain: e.indices(length), sequence: true, at: func(k val) val {
		i, _ := e.view(k, fol.Int)
		return item(i)
	}}
}

// viewSequence reads x as a sequence, and says when it is one.
func (e *encoder) viewSequence(x val) (s *function, is *fol.Term) {
	f, is := e.viewFunction(x)
	if f.domain.indices {
		return f, is
	}
	// The length is named by a symbol: the n for which the domain is 1..n, if there is one.
	d, args := e.describe(&shape{sort: fol.Int}, func(i val) *fol.Term { return e.in(i, f.domain) })
	symbols, _ := e.named("length"+d.key(), d.body, func() []*fol.Symbol {
		length := natural(fol.App(fol.NewSymbol("Len", fol.SortsOf(d.params), fol.Int), d.params...))
		upTo := func(n *fol.Term) *fol.Term {
			return fol.Forall(d.vars, fol.Eq(d.body, between(fol.Num(1), d.vars[0], n)))
		}
		n := []*fol.Term{fol.NewVar("n", fol.Int)}
		length.Sym.Axioms = append(length.Sym.Axioms, fol.Forall(slices.Concat(d.params, n),
			fol.Implies(fol.And(fol.Le(fol.Num(0), n[0]), upTo(n[0])), fol.Eq(length, n[0]))))
		return []*fol.Symbol{length.Sym}
	})
	s = e.sequence(fol.App(symbols[0], args...), func(i *fol.Term) val { return f.at(scalar{i}) })
	return s, e.both(is, func() *fol.Term { return e.equal(f.domain, s.domain) })
}

func (e *encoder) asSequence(x val) *function {
	if _, ok := x.(text); ok {
		panic(e.unsupported("a string that is used as a sequence"))
	}
	s, is := e.viewSequence(x)
	e.require(is, "a value that must be a sequence may not be one")
	return s
}

// sequenceOperator encodes the operators of the module Sequences, and gives nil for any other.
func (e *encoder) sequenceOperator(x *ir.Expr, sc scope) val {
	arg := func(i int) *function { return e.asSequence(e.value(x.Args[i], sc)) }
	one := fol.Num(1)
	switch x.Op {
	case ir.SeqSet:
		return e.sequences(e.set(x.Args[0], sc))
	case ir.Len:
		return scalar{arg(0).domain.size}
	case ir.Concat:
		return e.concat(arg(0), arg(1))
	case ir.Tail:
		s := arg(0)
		e.require(fol.Le(one, s.domain.size), "Tail may be applied to an empty sequence")
		return e.slice(s, fol.Num(2), s.domain.size)
	case ir.SubSeq:
		s, from, to := arg(0), e.integer(x.Args[1], sc), e.integer(x.Args[2], sc)
		e.require(fol.Or(fol.Lt(to, from), fol.And(fol.Le(one, from), fol.Le(to, s.domain.size))), "SubSeq may reach outside the sequence")
		return e.slice(s, from, to)
	case ir.SelectSeq:
		return e.selection(arg(0), e.predicate(x, sc))
	}
	return nil
}

// sequences is Seq(items).
func (e *encoder) sequences(items *set) *set {
	return e.shaped(func() *shape { return sequenceShape(mixed(e.elementShapes(items))) },
		func(x val) *fol.Term {
			s, is := e.viewSequence(x)
			return e.both(is, func() *fol.Term {
				if s.parts != nil {
					return fol.And(e.in(s.parts[0], e.sequences(items)), e.in(s.parts[1], e.sequences(items)))
				}
				return e.forall(s.domain, "i", func(i val) *fol.Term { return e.in(s.at(i), items) })
			})
		},
		func() *fol.Term { return fol.False })
}

func (e *encoder) concat(a, b *function) *function {
	n := a.domain.size
	if fol.Same(n, fol.Num(0)) {
		return b
	}
	s := e.sequence(plus(n, b.domain.size), func(i *fol.Term) val {
		return e.branch(fol.Le(i, n), func() val { return a.at(scalar{i}) }, func() val { return b.at(scalar{minus(i, n)}) })
	})
	s.parts = []*function{a, b}
	return s
}

func (e *encoder) slice(s *function, from, to *fol.Term) *function {
	skipped := minus(from, fol.Num(1))
	length := fol.Ite(fol.Le(from, to), minus(to, skipped), fol.Num(0))
	return e.sequence(length, func(i *fol.Term) val { return s.at(scalar{plus(i, skipped)}) })
}

// selection is SelectSeq. Its symbols count the indices that are kept, list them in increasing order,
// and give the place of each in that list.
func (e *encoder) selection(s *function, keep func(val) *fol.Term) *function {
	d, args := e.describe(&shape{sort: fol.Int}, func(i val) *fol.Term {
		return e.both(e.in(i, s.domain), func() *fol.Term { return keep(s.at(i)) })
	})
	symbols, _ := e.named("selection"+d.key(), d.body, func() []*fol.Symbol {
		sorts, one := fol.SortsOf(d.params), fol.Num(1)
		kept := natural(fol.App(fol.NewSymbol("kept", sorts, fol.Int), d.params...))
		sorts = append(sorts, fol.Int)
		nth, place := fol.NewSymbol("nth_kept", sorts, fol.Int), fol.NewSymbol("place_kept", sorts, fol.Int)
		at := func(f *fol.Symbol, i *fol.Term) *fol.Term { return fol.App(f, append(slices.Clip(d.params), i)...) }
		closed := func(f *fol.Term) *fol.Term { return fol.Forall(f.Free(), f) }
		i, j, y := fol.NewVar("i", fol.Int), fol.NewVar("j", fol.Int), d.vars[0]
		nth.Axioms = []*fol.Term{
			closed(fol.Implies(between(one, i, kept), fol.And(fol.Subst(d.body, d.vars, []*fol.Term{at(nth, i)}), fol.Eq(at(place, at(nth, i)), i)))),
			closed(fol.Implies(fol.And(fol.Le(one, i), fol.Lt(i, j), fol.Le(j, kept)), fol.Lt(at(nth, i), at(nth, j)))),
		}
		kept.Sym.Axioms = append(kept.Sym.Axioms,
			closed(fol.Implies(d.body, fol.And(between(one, at(place, y), kept), fol.Eq(at(nth, at(place, y)), y)))),
			closed(fol.Implies(fol.Le(one, kept), fol.And(fol.Le(kept, at(nth, kept)), fol.Le(one, at(nth, one))))))
		return []*fol.Symbol{kept.Sym, nth}
	})
	return e.sequence(fol.App(symbols[0], args...), func(i *fol.Term) val {
		return s.at(scalar{fol.App(symbols[1], append(slices.Clip(args), i)...)})
	})
}
