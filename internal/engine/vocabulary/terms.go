package vocabulary

import (
	"regexp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Limits on the terms of a frame.
const (
	costliestTerm = 2
	mostTerms     = 96
)

// term is an expression under a frame's quantifiers.
type term struct {
	text     string // with a placeholder for each bound variable
	shape    *shape
	cost     int // the number of function applications
	constant bool
	index    int // among the frame's terms, each of which comes after its parts
	// compute gives the value, or nil, from those of the earlier terms. A bound variable has none.
	compute func(s value.State, terms []*value.Value) *value.Value
}

// add gives the frame's own term with t's text.
func (f *Frame) add(t term) *term {
	if i := slices.IndexFunc(f.terms, func(o *term) bool { return o.text == t.text }); i >= 0 {
		return f.terms[i]
	}
	t.index = len(f.terms)
	f.terms = append(f.terms, &t)
	return &t
}

func (f *Frame) constant(c constant) *term {
	return f.add(term{
		text: c.text, shape: f.shapeOf([]*value.Value{c.value}, false), constant: true,
		compute: func(value.State, []*value.Value) *value.Value { return c.value },
	})
}

func (f *Frame) variable(i int) *term {
	return f.add(term{
		text: f.model.Vars[i].Name, shape: f.variables[i],
		compute: func(s value.State, _ []*value.Value) *value.Value { return s[i] },
	})
}

// derive adds a term that is computed from one other, of the given kind.
func (f *Frame) derive(from *term, kind value.Kind, t term, compute func(*value.Value, []*value.Value) *value.Value) *term {
	t.cost += from.cost
	t.compute = func(_ value.State, terms []*value.Value) *value.Value {
		if x := terms[from.index]; x != nil && x.Kind() == kind {
			return compute(x, terms)
		}
		return nil
	}
	return f.add(t)
}

var identifier = regexp.MustCompile(`^\w*[A-Za-z]\w*$`)

// selector writes the access to a field.
func selector(key *value.Value) string {
	if key.Kind() == value.String && identifier.MatchString(key.Text()) {
		return "." + key.Text()
	}
	return "[" + key.String() + "]"
}

func (f *Frame) field(record *term, of field) *term {
	return f.derive(record, value.Func, term{text: record.text + selector(of.key), shape: of.shape},
		func(x *value.Value, _ []*value.Value) *value.Value { return x.Get(of.key) })
}

func (f *Frame) apply(function, key *term) *term {
	t := term{text: function.text + "[" + key.text + "]", shape: function.shape.result, cost: key.cost + 1}
	return f.derive(function, value.Func, t, func(x *value.Value, terms []*value.Value) *value.Value {
		if terms[key.index] == nil {
			return nil
		}
		return x.Get(terms[key.index])
	})
}

func (f *Frame) domain(function *term) *term {
	keys := function.shape.key
	set := &shape{values: []*value.Value{value.SortedSet(keys.values)}, element: keys}
	return f.derive(function, value.Func, term{text: "DOMAIN " + function.text, shape: set, constant: !function.shape.varying},
		func(x *value.Value, _ []*value.Value) *value.Value { return value.SortedSet(x.Keys()) })
}

// size adds Len or Cardinality of a term, if the module has that operator.
func (f *Frame) size(operator string, of *term, kind value.Kind) {
	if _, err := f.model.Parse("", operator+"(<<>>)"); err != nil {
		return
	}
	size := func(x *value.Value, _ []*value.Value) *value.Value { return value.NewInt(int64(x.Len())) }
	sizes := of.shape.collect(func(x *value.Value) []*value.Value { return []*value.Value{size(x, nil)} })
	f.derive(of, kind, term{text: operator + "(" + of.text + ")", shape: f.shapeOf(sizes, false), cost: 1}, size)
}

// closeTerms adds the variables, and whatever can be selected from the terms so far.
func (f *Frame) closeTerms(rich bool) {
	for i := range f.variables {
		f.variable(i)
	}
	for _, c := range slices.Concat(f.constants, f.sorts) {
		f.constant(c)
	}
	for i := 0; i < len(f.terms) && len(f.terms) < mostTerms; i++ {
		t := f.terms[i]
		for _, part := range t.shape.fields {
			f.field(t, part)
		}
		switch {
		case t.shape.sequence:
			f.size("Len", t, value.Func)
		case rich && f.counts && t.shape.element != nil && !t.constant:
			f.size("Cardinality", t, value.Set)
		}
		for _, other := range f.terms[:i] {
			f.applyIfTotal(t, other, rich)
			f.applyIfTotal(other, t, rich)
		}
	}
}

func (f *Frame) applyIfTotal(function, key *term, rich bool) {
	s := function.shape
	if s.key == nil || s.varying || function.cost+key.cost >= costliestTerm || !key.shape.within(s.key) {
		return
	}
	// A number is seldom meant as the name of a process.
	if rich || !key.constant || !key.shape.is(value.Int) || f.sortNamed(s.key.values) == nil {
		f.apply(function, key)
	}
}
