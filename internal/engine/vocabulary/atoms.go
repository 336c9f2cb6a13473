package vocabulary

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// What the parts of a clause cost, beside one for each function application. The cheapest
// clause that will do is the likeliest to be true at every size.
const (
	sourceCost     = 2
	comparisonCost = 2
	relationCost   = 3
	witnessCost    = 2 // for a quantifier inside an atom
)

// Limits on the atoms of a frame; a rich one may have three times as many.
const (
	mostAtoms     = 512
	mostInstances = 48   // of one relation or operator
	mostTried     = 4096 // lists of arguments for one relation or operator
)

// atom is a predicate of some terms.
type atom struct {
	text, negation string
	cost           int
	role           role
	args           []*term
	// test is given the values of args, none of them nil. Its second result is false if it is undefined.
	test func(s *State, args []*value.Value) (truth, defined bool)
}

// role says on which side of an implication an atom reads best.
type role uint8

const (
	equality role = iota
	order
	relation
)

func (f *Frame) findAtoms(rich bool) {
	scale := 1
	if rich {
		scale = 3
	}
	for _, op := range f.operators {
		f.instantiate(op.params, false, scale*mostInstances, op.atom)
	}
	for i, t := range f.terms {
		f.describe(t)
		for _, other := range f.terms[:i] {
			if !other.constant {
				f.compare(other, t, rich)
			} else if !t.constant {
				f.compare(t, other, rich)
			}
		}
		if t.shape.element != nil && !t.constant {
			for _, c := range t.shape.element.cases() {
				f.memberships(t, c, scale*mostInstances)
			}
		}
	}
	f.atoms = cheapest(f.atoms, scale*mostAtoms)
	f.Usable = NewRow(len(f.atoms))
	for i, a := range f.atoms {
		f.Costs = append(f.Costs, a.cost)
		f.Usable.Set(i)
	}
}

func cheapest(atoms []atom, n int) []atom {
	slices.SortStableFunc(atoms, func(a, b atom) int { return a.cost - b.cost })
	return atoms[:min(n, len(atoms))]
}

func costOf(args []*term) int {
	cost := relationCost
	for _, t := range args {
		cost += t.cost
	}
	return cost
}

// infix adds the atom "a op b", whose negation has the operator not.
func (f *Frame) infix(a *term, op, not string, b *term, r role, test func(x, y *value.Value) (bool, bool)) *atom {
	f.atoms = append(f.atoms, atom{
		text: a.text + " " + op + " " + b.text, negation: a.text + " " + not + " " + b.text,
		cost: comparisonCost + a.cost + b.cost, role: r, args: []*term{a, b},
		test: func(_ *State, args []*value.Value) (bool, bool) { return test(args[0], args[1]) },
	})
	return &f.atoms[len(f.atoms)-1]
}

func equal(x, y *value.Value) (truth, defined bool) {
	return value.Equal(x, y), value.Comparable(x.Kind(), y.Kind())
}

func member(x, set *value.Value) (truth, defined bool) {
	_, found := set.Index(x)
	return found, set.Kind() == value.Set
}

func subset(x, y *value.Value) (truth, defined bool) {
	outside := func(e *value.Value) bool { _, found := y.Index(e); return !found }
	return !slices.ContainsFunc(x.Keys(), outside), x.Kind() == value.Set && y.Kind() == value.Set
}

// difference makes a test of x - y.
func difference(test func(int64) bool) func(x, y *value.Value) (bool, bool) {
	return func(x, y *value.Value) (bool, bool) {
		return test(x.Int() - y.Int()), x.Kind() == value.Int && y.Kind() == value.Int
	}
}

// describe adds the atoms that compare a term with a value that needs no name.
func (f *Frame) describe(t *term) {
	switch {
	case t.constant:
	case t.shape.is(value.Bool):
		a := f.infix(t, "=", "#", f.constant(constant{"TRUE", value.True}), relation, equal)
		a.text, a.negation = t.text, "~"+t.text
	case t.shape.element != nil:
		f.infix(t, "=", "#", f.constant(constant{"{}", value.Empty}), equality, equal)
	case f.sortNamed(t.shape.values) == nil || t.compute != nil:
		for _, x := range t.shape.values {
			if x.Kind() == value.String {
				f.infix(t, "=", "#", f.constant(constant{x.String(), x}), equality, equal)
			}
		}
	}
}

// compare adds the atoms between two terms, of which a is not constant.
func (f *Frame) compare(a, b *term, rich bool) {
	for _, pair := range [][2]*term{{a, b}, {b, a}} {
		x, set := pair[0], pair[1]
		if of := set.shape.element; of != nil && x.shape.fits(of) && (!set.constant || !x.shape.within(of)) {
			f.infix(x, `\in`, `\notin`, set, relation, member)
		}
	}
	if !a.shape.fits(b.shape) {
		return
	}
	if same := f.infix(a, "=", "#", b, equality, equal); a.shape.is(value.Func) {
		same.cost++ // it is better said of the part that matters
	}
	switch {
	case a.shape.element != nil && b.shape.element != nil:
		for _, pair := range [][2]*term{{a, b}, {b, a}} {
			atom := f.infix(pair[0], `\subseteq`, "", pair[1], relation, subset)
			atom.negation = "~(" + atom.text + ")"
		}
	case a.shape.is(value.Int) && b.shape.is(value.Int):
		f.infix(a, "<", ">=", b, order, difference(func(d int64) bool { return d < 0 }))
		f.infix(a, ">", "<=", b, order, difference(func(d int64) bool { return d > 0 }))
		if rich && f.counts && !b.constant {
			for _, pair := range [][2]*term{{a, b}, {b, a}} {
				f.infix(pair[0], "= 1 +", "# 1 +", pair[1], equality, difference(func(d int64) bool { return d == 1 })).cost += 2
				f.infix(pair[0], "> 1 +", "<= 1 +", pair[1], order, difference(func(d int64) bool { return d > 1 })).cost += 2
			}
		}
	}
}

// instantiate adds the cheapest atoms that give each parameter a term of its own. If open is
// set, a parameter may also be left nil.
func (f *Frame) instantiate(params []*shape, open bool, most int, build func(args []*term) atom) {
	lists := [][]*term{nil}
	for _, param := range params {
		var options []*term
		for _, t := range f.terms {
			if !t.constant && t.shape.fits(param) {
				options = append(options, t)
			}
		}
		if open {
			options = append(options, nil)
		}
		var longer [][]*term
		for _, list := range lists {
			for _, t := range options {
				if len(longer) < mostTried && (t == nil || !slices.Contains(list, t)) {
					longer = append(longer, append(slices.Clone(list), t))
				}
			}
		}
		lists = longer
	}
	atoms := make([]atom, len(lists))
	for i, list := range lists {
		atoms[i] = build(list)
	}
	f.atoms = append(f.atoms, cheapest(atoms, most)...)
}

// memberships adds the atoms that say that a set has a record, or tuple, with the given parts.
func (f *Frame) memberships(set *term, of variant, most int) {
	if of.tag == nil && of.shape.fields == nil {
		return
	}
	params := make([]*shape, len(of.shape.fields))
	for i, part := range of.shape.fields {
		params[i] = part.shape
	}
	f.instantiate(params, true, most, func(args []*term) atom {
		var keys []*value.Value
		var parts []*term
		if of.tag != nil {
			keys, parts = append(keys, of.key), append(parts, f.constant(constant{of.tag.String(), of.tag}))
		}
		for i, t := range args {
			if t != nil {
				keys, parts = append(keys, of.shape.fields[i].key), append(parts, t)
			}
		}
		return membership(set, of.shape, keys, parts)
	})
}

func membership(set *term, of *shape, keys []*value.Value, parts []*term) atom {
	a := atom{role: relation, args: append(slices.Clone(parts), set)}
	a.cost = costOf(a.args)
	fields := value.HashAll(keys)
	a.test = func(s *State, args []*value.Value) (bool, bool) {
		elements := args[len(keys)]
		return s.project(elements, keys, fields)[value.HashAll(args[:len(keys)])], elements.Kind() == value.Set
	}
	if len(keys) == of.widest() {
		element := writeStructure(keys, parts)
		a.text, a.negation = element+` \in `+set.text, element+` \notin `+set.text
		return a
	}
	tests := []string{"TRUE"}
	for i, key := range keys {
		tests = append(tests[:i], witnessMark+selector(key)+" = "+parts[i].text)
	}
	a.text = `(\E ` + witnessMark + ` \in ` + set.text + " : " + strings.Join(tests, ` /\ `) + ")"
	a.negation, a.cost = "~"+a.text, a.cost+witnessCost
	return a
}

func writeStructure(keys []*value.Value, parts []*term) string {
	items := make([]string, len(keys))
	if keys[0].Kind() == value.Int {
		for i, key := range keys {
			items[key.Int()-1] = parts[i].text
		}
		return "<<" + strings.Join(items, ", ") + ">>"
	}
	for i, key := range keys {
		items[i] = key.Text() + " |-> " + parts[i].text
	}
	return "[" + strings.Join(items, ", ") + "]"
}
