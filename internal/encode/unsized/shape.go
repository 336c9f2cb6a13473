package unsized

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

type form uint8

const (
	scalarForm   form = iota // sort
	textForm                 // text
	recordForm               // keys, and one of parts for each
	setForm                  // each element has one of the shapes in parts
	functionForm             // domain; parts are the shapes of an argument and of a result
	sequenceForm             // the one of parts is the shape of an item
	mixedForm                // one of the shapes in parts
)

// A shape describes the structure of a collection of values. It may take in more values than it
// was made from, and never fewer: whatever else is known of them stays a hypothesis.
type shape struct {
	form   form
	text   string // the string; for a function, the key of its domain
	keys   []*value.Value
	parts  []*shape
	domain *set
	// sort is that of a scalar. For a set or function it is that of a handle, which ranges over
	// exactly the values of this shape. A mixed value that must be one term is opaque.
	sort *fol.Sort
}

func opaqueShape() *shape { return &shape{sort: opaqueSort()} }

// signature is the same for two shapes only if they describe the same values in the same way.
func (s *shape) signature() string {
	if s.form == scalarForm {
		return s.sort.Class()
	}
	var parts []string
	for _, p := range s.parts {
		parts = append(parts, p.signature())
	}
	return fmt.Sprintf("%d%q%q(%s)", s.form, s.text, s.keys, strings.Join(parts, ","))
}

// sealed gives a set or function shape the sort of its handles.
func (s *shape) sealed(hint string) *shape {
	s.sort = fol.NewSort(s.signature())
	s.sort.Suggest(hint)
	return s
}

func setShape(elements []*shape) *shape {
	return (&shape{form: setForm, parts: elements}).sealed("set")
}

func sequenceShape(item *shape) *shape {
	return (&shape{form: sequenceForm, parts: []*shape{item}}).sealed("sequence")
}

// functionShape takes in the functions from a domain to a shape. A domain that varies with a bound
// variable can be no part of it.
func (e *encoder) functionShape(domain *set, result *shape) *shape {
	key := mixed(e.elementShapes(domain))
	if key.hasHandle() {
		key = opaqueShape()
	}
	vars, x := e.unknown(key, binder{name: "k"})
	inDomain := under(e, vars, fol.True, func() *fol.Term { return e.in(x, domain) })
	if len(fol.Captured(vars, inDomain)) > 0 {
		if domain.indices {
			return sequenceShape(result)
		}
		return opaqueShape()
	}
	s := &shape{form: functionForm, text: fol.Key(vars, inDomain), parts: []*shape{key, result}, domain: domain}
	return s.sealed("function")
}

func (s *shape) hasHandle() bool {
	return s.form == setForm || s.form == functionForm || s.form == sequenceForm ||
		s.form == recordForm && slices.ContainsFunc(s.parts, (*shape).hasHandle)
}

func (e *encoder) shapeOf(x val) *shape {
	switch x := x.(type) {
	case scalar:
		return &shape{sort: x.Sort}
	case count:
		return &shape{sort: fol.Int}
	case text:
		return &shape{form: textForm, text: string(x)}
	case *record:
		s := &shape{form: recordForm, keys: x.keys}
		for _, field := range x.fields {
			s.parts = append(s.parts, e.shapeOf(field))
		}
		return s
	case *set:
		if x.shape != nil {
			return x.shape
		}
		return setShape(e.elementShapes(x))
	case *function:
		if x.shape != nil {
			return x.shape
		}
		result := mixed(e.elementShapes(e.image(x.domain, x.at)))
		if x.sequence {
			return sequenceShape(result)
		}
		return e.functionShape(x.domain, result)
	case *either:
		yes := under(e, nil, x.cond, func() *shape { return e.shapeOf(x.yes) })
		return join(yes, under(e, nil, fol.Not(x.cond), func() *shape { return e.shapeOf(x.no) }))
	}
	return opaqueShape()
}

// elementShapes gives shapes of which each element of s has one.
func (e *encoder) elementShapes(s *set) []*shape { return e.memberShapes(s.members(binder{name: "x"})) }

func (e *encoder) memberShapes(members []member) []*shape {
	var shapes []*shape
	for _, m := range members {
		shapes = include(shapes, under(e, m.vars, m.guard, func() *shape { return e.shapeOf(m.elem) }))
	}
	return shapes
}

// include adds s to a list of alternatives, merged with one of them if it can be.
func include(shapes []*shape, s *shape) []*shape {
	if s.form == mixedForm {
		for _, p := range s.parts {
			shapes = include(shapes, p)
		}
		return shapes
	}
	for i, t := range shapes {
		if merged := merge(t, s); merged != nil {
			return slices.Concat(shapes[:i], []*shape{merged}, shapes[i+1:])
		}
	}
	return append(slices.Clip(shapes), s)
}

// mixed is the shape of a value that has one of the given shapes.
func mixed(shapes []*shape) *shape {
	switch len(shapes) {
	case 0:
		return opaqueShape()
	case 1:
		return shapes[0]
	}
	return &shape{form: mixedForm, parts: shapes, sort: opaqueSort()}
}

func join(a, b *shape) *shape { return mixed(include(include(nil, a), b)) }

// merge gives one shape for the values of two, or nil if they are better kept apart.
func merge(a, b *shape) *shape {
	if a.form > b.form {
		a, b = b, a
	}
	switch {
	case a == b:
		return a
	case a.form == scalarForm && b.form == textForm && a.sort.Class() == opaqueClass:
		return a
	case a.form != b.form:
		return nil
	case a.form == scalarForm && a.sort.Class() == b.sort.Class():
		fol.Unify(a.sort, b.sort)
		return a
	case a.form == textForm && a.text == b.text:
		return a
	case a.form == textForm:
		return opaqueShape()
	case a.form == recordForm && sameKeys(a.keys, b.keys) && !taggedApart(a, b):
		s := &shape{form: recordForm, keys: a.keys}
		for i := range a.parts {
			s.parts = append(s.parts, join(a.parts[i], b.parts[i]))
		}
		return s
	case a.form == setForm:
		return setShape(include(a.parts, &shape{form: mixedForm, parts: b.parts}))
	case a.form == sequenceForm:
		return sequenceShape(join(a.parts[0], b.parts[0]))
	case a.form == functionForm && a.text == b.text && a.parts[0].signature() == b.parts[0].signature():
		s := *a
		s.parts = []*shape{a.parts[0], join(a.parts[1], b.parts[1])}
		return s.sealed("function")
	}
	return nil
}

// taggedApart reports whether two record shapes have different strings in one field.
func taggedApart(a, b *shape) bool {
	for i, p := range a.parts {
		if q := b.parts[i]; p.form == textForm && q.form == textForm && p.text != q.text {
			return true
		}
	}
	return false
}

// tag is the first string in a shape, by which a reader knows it.
func (s *shape) tag() string {
	if s.form == textForm {
		return s.text
	}
	for _, p := range s.parts {
		if p.form == textForm {
			return p.text
		}
	}
	return ""
}
