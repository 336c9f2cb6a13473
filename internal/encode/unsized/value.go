package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// val is a TLA+ value whose structure is known and whose leaves are terms.
type val interface{ isVal() }

type (
	// scalar is a Boolean, an integer or an opaque value, according to its sort.
	scalar struct{ *fol.Term }

	// text is a string that is known outright.
	text string

	// record is a record or a tuple: a function whose domain is known outright.
	record struct {
		keys   []*value.Value // in increasing order
		fields []val
	}

	// set has two views of the same elements. Each call of members binds fresh variables.
	set struct {
		members func(b binder) []member
		has     func(x val) *fol.Term
		size    *fol.Term // set if its form gives its number of elements
		indices bool      // it is 1..size
		handle
	}

	// function may give anything outside its domain.
	function struct {
		domain   *set
		at       func(x val) val
		parts    []*function // the two that it is the concatenation of, if it is one
		sequence bool        // it was made as one, so its domain is no part of its shape
		handle
	}

	// either is yes if cond holds, and otherwise no.
	either struct {
		cond    *fol.Term
		yes, no val
	}

	// count is the number of elements of a set. Compared with a small number, it is spelt out.
	count struct {
		of       *set
		origin   *ir.Expr // that gives the set
		constant *ir.Def  // the set, if it is a declared constant
	}
)

func (scalar) isVal()    {}
func (text) isVal()      {}
func (*record) isVal()   {}
func (*set) isVal()      {}
func (*function) isVal() {}
func (*either) isVal()   {}
func (count) isVal()     {}

// A handle is one term that stands for a whole set or function of some shape, so that it can be
// quantified over or be part of an element of a set. Most sets and functions have none.
type handle struct {
	term  *fol.Term
	shape *shape
}

func (h handle) comparable(g handle) bool {
	return h.term != nil && g.term != nil && h.term.Sort.Class() == g.term.Sort.Class()
}

// A member is part of a set: the values of elem for those vars that satisfy guard.
type member struct {
	vars  []*fol.Term
	guard *fol.Term
	elem  val
	// finite, if set, gives a condition that is enough for this part to be finite.
	finite func() *fol.Term
}

// A binder names the unknowns of a member. They are constants where an action picks a member.
type binder struct {
	name   string
	picked *[]*fol.Term // if set, they are constants, and are added to it
}

func (b binder) unknown(vars *[]*fol.Term, sort *fol.Sort) *fol.Term {
	if b.picked != nil {
		*b.picked = append(*b.picked, fol.NewConst(b.name, sort))
		return (*b.picked)[len(*b.picked)-1]
	}
	v := fol.NewVar(b.name, sort)
	*vars = append(*vars, v)
	return v
}

// choice is yes if cond holds, and otherwise no.
func (e *encoder) choice(cond *fol.Term, yes, no val) val {
	switch {
	case cond == fol.True || yes == no:
		return yes
	case cond == fol.False:
		return no
	case isOpaque(yes) && isText(no), isText(yes) && isOpaque(no):
		return scalar{fol.Ite(cond, e.box(yes), e.box(no))}
	}
	switch a := yes.(type) {
	case scalar:
		if b, ok := no.(scalar); ok && a.Sort.Class() == b.Sort.Class() {
			return scalar{fol.Ite(cond, a.Term, b.Term)}
		}
	case *record:
		if b, ok := no.(*record); ok && sameKeys(a.keys, b.keys) {
			return a.each(func(i int, field val) val { return e.choice(cond, field, b.fields[i]) })
		}
	}
	return &either{cond, yes, no}
}

// branch is like choice, but evaluates each side only where it is taken.
func (e *encoder) branch(cond *fol.Term, yes, no func() val) val {
	switch cond {
	case fol.True:
		return yes()
	case fol.False:
		return no()
	}
	return e.choice(cond, under(e, nil, cond, yes), under(e, nil, fol.Not(cond), no))
}

// across applies f to both sides of x.
func (e *encoder) across(x *either, f func(val) val) val {
	defer e.enter(e.at)()
	return e.branch(x.cond, func() val { return f(x.yes) }, func() val { return f(x.no) })
}

// test is across for a predicate.
func (e *encoder) test(x *either, f func(val) *fol.Term) *fol.Term {
	return e.across(x, func(side val) val { return scalar{f(side)} }).(scalar).Term
}

func isText(x val) bool {
	_, ok := x.(text)
	return ok
}

func sameKeys(a, b []*value.Value) bool { return slices.EqualFunc(a, b, value.Equal) }

func (r *record) each(f func(i int, field val) val) *record {
	out := &record{keys: r.keys}
	for i, field := range r.fields {
		out.fields = append(out.fields, f(i, field))
	}
	return out
}

func tupleKeys(n int) []*value.Value {
	keys := make([]*value.Value, n)
	for i := range keys {
		keys[i] = value.NewInt(int64(i + 1))
	}
	return keys
}

func (e *encoder) literal(v *value.Value) val {
	switch v.Kind() {
	case value.Bool:
		return scalar{fol.Truth(v.Bool())}
	case value.Int:
		return scalar{fol.Num(v.Int())}
	case value.String:
		return text(v.Text())
	case value.Set:
		return e.setOf(e.literals(v.Keys()))
	case value.Func:
		return &record{v.Keys(), e.literals(v.Vals())}
	}
	return scalar{e.atom("model value "+v.Text(), kindModel, 1)}
}

func (e *encoder) literals(vs []*value.Value) []val {
	out := make([]val, len(vs))
	for i, v := range vs {
		out[i] = e.literal(v)
	}
	return out
}
