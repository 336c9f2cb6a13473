package symbolic

import (
	"slices"
)

// StringOr applies an operator that takes a string as well as a sequence.
func (e *Algebra) StringOr(v *Val, onString func(string) *Val, onItems func([]Part) *Val) *Val {
	if v.Sorts()&(1<<StringKind) == 0 {
		return onItems(e.Items(v))
	}
	return e.Across(e.Alternatives(v), func(o *Val) *Val {
		if o.Kind == StringKind {
			return onString(o.Known.Text())
		}
		return onItems(e.Items(o))
	})
}

// isSequence says that the domain of a tabulated function is some 1..n.
func (e *Algebra) isSequence(f *Val) Lit {
	if f.Sequence {
		return yes
	}
	var all []Lit
	for _, c := range e.Parts(f) {
		before := no
		if c.Key.Kind == IntKind && c.Key.Known.Int() >= 1 {
			before = yes
			if i := c.Key.Known.Int(); i > 1 {
				before = onAt(e.Parts(f), e.Integer(int(i-1)))
			}
		}
		all = append(all, e.Implies(c.On, before))
	}
	return e.All(all...)
}

// Items gives the cells 1, 2, ... of v, which is undefined where it is no sequence.
func (e *Algebra) Items(v *Val) []Part {
	f := e.Tabulated(v)
	if f.Sequence {
		return e.Parts(f)
	}
	e.Fail(e.isSequence(f).Not())
	var items []Part
	for on := yes; ; {
		c := e.CellAt(f, e.Integer(len(items)+1))
		if c == nil {
			return items
		}
		on = e.And(on, c.On)
		items = append(items, Part{On: on, Key: c.Key, V: c.V})
	}
}

// Sequence numbers items, of which each is on only if those before it are.
func (e *Algebra) Sequence(items []Part) *Val {
	cells := make([]Part, len(items))
	for i, item := range items {
		cells[i] = Part{On: item.On, Key: e.Integer(i + 1), V: item.V}
	}
	return e.Function(cells, true)
}

// lengths gives each length that items may have, as a known integer.
func (e *Algebra) lengths(items []Part) []Part {
	options, reaches := make([]Part, 0, len(items)+1), yes
	for i, item := range items {
		options, reaches = append(options, Part{On: e.And(reaches, item.On.Not()), V: e.Integer(i)}), item.On
	}
	return slices.DeleteFunc(append(options, Part{On: reaches, V: e.Integer(len(items))}), IsOff)
}

// Length is the number of items that are on.
func (e *Algebra) Length(items []Part) *Val { return e.Merge(e.lengths(items)) }

// Concat gives the sequence of the items of as, and then of bs.
func (e *Algebra) Concat(as, bs []Part) *Val {
	cells := make([]Part, len(as)+len(bs))
	lengths := e.lengths(as)
	for i := range cells {
		var options []Part
		if i < len(as) {
			options = append(options, Part{On: as[i].On, V: as[i].V})
		}
		present := Guards(options)
		for _, l := range lengths {
			if j := i - int(l.V.Known.Int()); j >= 0 && j < len(bs) {
				options = append(options, Part{On: l.On, V: bs[j].V})
				present = append(present, e.And(l.On, bs[j].On))
			}
		}
		cells[i] = Part{On: e.Any(present...), V: e.Merge(options)}
	}
	return e.Sequence(cells)
}

// SubSeq gives the items between two positions.
func (e *Algebra) SubSeq(items []Part, from, to *Val) *Val {
	one := e.Integer(1)
	e.Fail(e.And(e.Precedes(to, from).Not(), e.Or(e.Precedes(from, one), e.Precedes(e.Length(items), to))))
	options := []Part{{On: e.Precedes(to, from), V: e.Sequence(nil)}}
	for start := range items {
		on := e.And(options[0].On.Not(), e.Equal(from, e.Integer(start+1)))
		if on == no {
			continue
		}
		taken := slices.Clone(items[start:])
		for i := range taken {
			taken[i].On = e.Precedes(to, e.Integer(start+i+1)).Not()
		}
		options = append(options, Part{On: on, V: e.Sequence(taken)})
	}
	return e.Merge(options)
}
