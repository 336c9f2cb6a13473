package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
)

// selected is what a descent gives if it only picks and arranges the items of its argument, as a
// maximum or a set of permutations does. Nothing is known of it but its shape, and that it is made of those.
func (d *descent) selected() val {
	d.selecting++
	defer func() { d.selecting-- }()
	d.level = d.selecting
	d.nested = slices.ContainsFunc(d.elementShapes(d.items), func(s *shape) bool { return s.form != scalarForm && s.form != textForm })
	result, computed := d.resultShape()
	if computed && !d.unreached() {
		panic(d.refused("computes a number that is not a sum"))
	}
	_, scalarBase := d.base.(scalar)
	guessed, part := d.mayGuess(fmt.Sprint(result.signature(), d.nested, scalarBase)), d.arbitrary()
	picked := func(x, arg val) val {
		if !guessed {
			return x
		}
		return unchecked(d.encoder, func() val { return d.choice(d.madeOf(x, d.itemsOf(arg)), x, d.base) })
	}
	step := under(d.encoder, part.vars, part.guard, func() val {
		step := d.body(part.elem, func(smaller val) val {
			d.require(d.precedes(smaller, part.elem), "the recursion of "+d.def.Name+" may not descend")
			return picked(d.someResult(result, smaller, part, nil), smaller)
		})
		// The step is read as a result is: in that shape it may have less structure, and so count only as an item.
		x := d.read(result, namedStore(d.def.Name))
		d.require(fol.Implies(d.equal(x, step), d.madeOf(x, d.itemsOf(part.elem))), "the recursion of "+d.def.Name+" may give what is not made of its argument's items")
		return step
	})
	return picked(d.someResult(result, d.arg, part, step), d.arg)
}

// resultShape takes in the base, and what the body makes of any results that it takes in. It reports whether that may be by arithmetic.
func (d *descent) resultShape() (result *shape, computed bool) {
	const rounds = 5
	result = unchecked(d.encoder, func() *shape {
		s := d.shapeOf(d.base)
		for range rounds {
			earlier := d.read(s, namedStore(d.def.Name))
			step := d.body(d.arbitrary().elem, func(val) val { return earlier })
			if n, ok := step.(scalar); ok && computes(n.Term) {
				computed = true
			}
			wider := join(s, d.shapeOf(step))
			if wider.signature() == s.signature() {
				return wider
			}
			s = wider
		}
		panic(d.refused("gives values that are nested ever more deeply"))
	})
	return result, computed
}

// computes reports whether t may be the result of arithmetic.
func computes(t *fol.Term) bool {
	if t.Op == fol.OpIte {
		return computes(t.Args[1]) || computes(t.Args[2])
	}
	return t.Sort == fol.Int && t.Op != fol.OpApp && t.Op != fol.OpVar && t.Op != fol.OpNum
}

// itemsOf gives the items of a value of the argument's kind.
func (d *descent) itemsOf(x val) *set {
	if _, ok := d.arg.(*set); ok {
		s, _ := d.viewSet(x)
		return s
	}
	s, _ := d.viewSequence(x)
	return d.image(s.domain, s.at)
}

// precedes says that smaller is a proper subset of whole, or a shorter sequence of its items.
func (d *descent) precedes(smaller, whole val) *fol.Term {
	within := d.subset(d.itemsOf(smaller), d.itemsOf(whole))
	if whole, ok := whole.(*set); ok {
		s, is := d.viewSet(smaller)
		return fol.And(is, within, fol.Not(d.subset(whole, s)))
	}
	s, is := d.viewSequence(smaller)
	return fol.And(is, within, fol.Lt(s.domain.size, whole.(*function).domain.size))
}

// madeOf says that x is the base, or one of the items, or is put together from such and from strings and Booleans.
func (d *descent) madeOf(x val, items *set) *fol.Term {
	defer d.enter(d.at)()
	each := func(s *set) *fol.Term {
		return d.forall(s, "x", func(y val) *fol.Term { return d.madeOf(y, items) })
	}
	isItem := func() *fol.Term { // a set or function is taken for one only if some item has structure
		return d.given(fol.Truth(d.nested), func() *fol.Term { return d.in(x, items) })
	}
	switch x := x.(type) {
	case text:
		return fol.True
	case *either:
		return d.test(x, func(side val) *fol.Term { return d.madeOf(side, items) })
	case *set:
		return fol.Or(each(x), isItem())
	case *record, *function:
		f, _ := d.viewFunction(x)
		return fol.Or(each(d.image(f.domain, f.at)), isItem())
	}
	if s, ok := x.(scalar); ok && s.Sort == fol.Bool {
		return fol.True
	}
	if _, ok := d.base.(scalar); ok {
		return fol.Or(d.in(x, items), d.equal(x, d.base))
	}
	return d.in(x, items)
}

// someResult gives any value of a shape. It is a function of whatever arg
// depends on. For the whole, step is what the body gives for the part, and it is a function of what that
// depends on too. For a call within the body, step is nil, and it is a function of the part,
// and another than those which stand for the calls of the recursions around it.
func (d *descent) someResult(s *shape, arg val, part member, step val) val {
	return unchecked(d.encoder, func() val {
		vars, y := d.unknown(d.shapeOf(arg), binder{name: "y"})
		terms, further, level := []*fol.Term{d.equal(y, arg)}, part.vars, d.level
		if step != nil {
			own, z := d.unknown(s, binder{name: "z"})
			vars, terms, further, level = slices.Concat(vars, part.vars, own), append(terms, d.equal(z, step)), nil, 0
		}
		params, args, lifted := fol.Lift(vars, terms...)
		d.refuseOpen(fol.And(terms...))
		key := fmt.Sprint(level, " ") + s.signature() + fol.Key(further) + description{params, vars, fol.True}.key() + fol.Key(slices.Concat(params, vars), lifted...)
		if _, ok := d.results[key]; !ok {
			d.results[key] = namedStore(d.def.Name)
		}
		return d.read(s, d.results[key].with(slices.Concat(args, further)))
	})
}
