package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// An opaque value is a term that may be any TLA+ value. It is read as a number, a set or a function
// through symbols of its sort. Their axioms are few, and all true of TLA+ values.
const opaqueClass = "value"

func opaqueSort() *fol.Sort { return fol.NewSort(opaqueClass) }

func isOpaque(x val) bool {
	s, ok := x.(scalar)
	return ok && s.Sort.Class() == opaqueClass
}

// The kinds of an opaque value. Strings have kinds up to 0, and model values from kindModel on.
const (
	kindInteger = iota + 1
	kindBoolean
	kindFunction
	kindModel
)

// project applies the named unary symbol of u's sort.
func project(name string, u *fol.Term, result *fol.Sort) *fol.Term {
	return fol.App(u.Sort.Owned(name, func(f *fol.Symbol) { f.Args, f.Result = []*fol.Sort{u.Sort}, result }), u)
}

func kindOf(u *fol.Term) *fol.Term { return project("kind", u, fol.Int) }

func hasKind(u *fol.Term, kind int64) *fol.Term { return fol.Eq(kindOf(u), fol.Num(kind)) }

// unbox reads u as an integer or a Boolean, according to sort, and says when it is one.
func unbox(u *fol.Term, sort *fol.Sort) (content, is *fol.Term) {
	kind := int64(kindInteger)
	if sort == fol.Bool {
		kind = kindBoolean
	}
	read := u.Sort.Owned("as"+sort.Class(), func(f *fol.Symbol) {
		f.Args, f.Result = []*fol.Sort{u.Sort}, sort
		// The content decides the value: some function leads back from the one to the other.
		back, v := fol.NewSymbol("from"+sort.Class(), []*fol.Sort{sort}, u.Sort), fol.NewVar("v", u.Sort)
		f.Axioms = []*fol.Term{fol.Forall([]*fol.Term{v}, fol.Implies(hasKind(v, kind), fol.Eq(v, fol.App(back, fol.App(f, v)))))}
	})
	return fol.App(read, u), hasKind(u, kind)
}

func elementOf(x, u *fol.Term) *fol.Term {
	in := u.Sort.Owned("in", func(f *fol.Symbol) { f.Args, f.Result = []*fol.Sort{x.Sort, u.Sort}, fol.Bool })
	return fol.App(in, x, u)
}

// opaqueSet reads u as a set, which in TLA+ every value is.
func (e *encoder) opaqueSet(u *fol.Term) *set {
	s := &set{}
	s.members = func(b binder) []member {
		var m member
		x := b.unknown(&m.vars, opaqueSort())
		m.guard, m.elem = elementOf(x, u), scalar{x}
		if u.Op == fol.OpApp && len(u.Args) == 0 && e.untyped[u] != nil {
			x.Sort.Suggest(e.untyped[u].Name)
		}
		return []member{m}
	}
	s.has = func(x val) *fol.Term {
		if isAtom(x) {
			return elementOf(e.box(x), u)
		}
		return e.among(s, x)
	}
	return s
}

func isAtom(x val) bool {
	_, ok := x.(scalar)
	return ok || isText(x)
}

// opaqueFunction reads u as a function.
func (e *encoder) opaqueFunction(u *fol.Term) *function {
	return &function{domain: e.opaqueSet(project("domain", u, opaqueSort())), at: func(x val) val {
		key := e.box(x)
		apply := u.Sort.Owned("apply", func(f *fol.Symbol) { f.Args, f.Result = []*fol.Sort{u.Sort, key.Sort}, opaqueSort() })
		return scalar{fol.App(apply, u, key)}
	}}
}

// box gives the opaque value that equals x.
func (e *encoder) box(x val) *fol.Term {
	switch x := x.(type) {
	case text:
		return e.atom("string "+string(x), -1, -1)
	case scalar:
		if isOpaque(x) {
			return x.Term
		}
		return construct("of"+x.Sort.Class(), []*fol.Term{x.Term}, func(u *fol.Term, params []*fol.Term) *fol.Term {
			return e.equal(scalar{u}, scalar{params[0]})
		})
	case count:
		return e.box(scalar{e.cardinality(x)})
	case *either:
		return fol.Ite(x.cond, e.box(x.yes), e.box(x.no))
	case *record:
		var fields []*fol.Term
		for _, field := range x.fields {
			fields = append(fields, e.box(field))
		}
		return construct(fmt.Sprintf("record %q", x.keys), fields, func(u *fol.Term, params []*fol.Term) *fol.Term {
			return e.equal(scalar{u}, x.each(func(i int, _ val) val { return scalar{params[i]} }))
		})
	case *set:
		return e.boxSet(x)
	}
	panic(e.unsupported("a function that is the argument of a function"))
}

// boxSet names a set by a symbol over whatever it depends on. The one description is used in both
// directions, so there is such a set for any parameters.
func (e *encoder) boxSet(s *set) *fol.Term {
	d, args := e.describe(opaqueShape(), func(y val) *fol.Term { return e.in(y, s) })
	symbols, _ := e.named("set"+d.key(), d.body, func() []*fol.Symbol {
		f := fol.NewSymbol("set", fol.SortsOf(d.params), opaqueSort())
		f.Axioms = []*fol.Term{fol.Forall(slices.Concat(d.params, d.vars), fol.Eq(elementOf(d.vars[0], fol.App(f, d.params...)), d.body))}
		return []*fol.Symbol{f}
	})
	return fol.App(symbols[0], args...)
}

// atom is a string or model value that is written out. It has a kind of its own, counted from first.
func (e *encoder) atom(name string, first, direction int64) *fol.Term {
	if e.atoms[name] == 0 {
		e.atoms[name] = first + direction*int64(len(e.atoms))
	}
	return construct(name, nil, func(u *fol.Term, _ []*fol.Term) *fol.Term { return hasKind(u, e.atoms[name]) })
}

// construct applies a symbol that makes an opaque value, of which meaning holds.
func construct(name string, args []*fol.Term, meaning func(u *fol.Term, params []*fol.Term) *fol.Term) *fol.Term {
	sort := opaqueSort()
	return fol.App(sort.Owned(name, func(f *fol.Symbol) {
		f.Args, f.Result = fol.SortsOf(args), sort
		var params []*fol.Term
		for _, s := range f.Args {
			params = append(params, fol.NewVar("x", s))
		}
		f.Axioms = []*fol.Term{fol.Forall(params, meaning(fol.App(f, params...), params))}
	}), args...)
}

// anything stands for a value that does not matter, because it is undefined.
func anything(sort *fol.Sort) *fol.Term {
	switch sort {
	case fol.Bool:
		return fol.False
	case fol.Int:
		return fol.Num(0)
	}
	return fol.App(sort.Owned(undefinedName, func(f *fol.Symbol) { f.Result = sort }))
}

const undefinedName = "undefined"

func isUndefined(x val) bool {
	s, ok := x.(scalar)
	return ok && s.Op == fol.OpApp && s.Sym.Polymorphic() && s.Sym.Name == undefinedName
}

// undefined records that the expression must not be reached.
func (e *encoder) undefined(why string) val {
	e.require(fol.False, why)
	return scalar{anything(opaqueSort())}
}

// view reads x as an integer or a Boolean, according to sort, and says when it is one.
func (e *encoder) view(x val, sort *fol.Sort) (content, is *fol.Term) {
	switch x := x.(type) {
	case scalar:
		if x.Sort == sort {
			return x.Term, fol.True
		} else if isOpaque(x) {
			return unbox(x.Term, sort)
		}
	case *either:
		yes, isYes := e.view(x.yes, sort)
		no, isNo := e.view(x.no, sort)
		return fol.Ite(x.cond, yes, no), fol.Ite(x.cond, isYes, isNo)
	case count:
		return e.view(scalar{e.cardinality(x)}, sort)
	}
	return anything(sort), fol.False
}

// as reads x as an integer or a Boolean, which it must be.
func (e *encoder) as(x val, sort *fol.Sort) *fol.Term {
	content, is := e.view(x, sort)
	kind, name := value.Int, "an integer"
	if sort == fol.Bool {
		kind, name = value.Bool, "a Boolean"
	}
	s, _ := x.(scalar)
	if def := e.untyped[s.Term]; def == nil {
		e.require(is, "a value that must be "+name+" may not be one")
	} else if !e.presume(def, kind, is) {
		e.require(is, "no ASSUME makes the constant "+def.Name+" "+name)
	}
	return content
}
