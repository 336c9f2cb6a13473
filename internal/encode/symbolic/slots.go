package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A function whose keys have too many possible values for a cell each keeps them in slots: a guard,
// a symbolic key and a result. No two of its cells and slots that are on have equal keys.

// Slotted makes a function of cells in any order, whose keys need not be known.
// No two that are on may have equal keys.
func (e *Algebra) Slotted(cells []Part) *Val {
	var keys, known, slots []Part
	results := map[*Val][]Part{}
	for _, c := range cells {
		if c.On == no || c.Key == e.Undefined {
			continue
		}
		if results[c.Key] == nil {
			keys = append(keys, c)
		}
		results[c.Key] = append(results[c.Key], c)
	}
	for _, c := range keys {
		if same := results[c.Key]; len(same) > 1 {
			c.On, c.V = e.Any(Guards(same)...), e.Merge(same)
		}
		if c.Key.Known != nil {
			known = append(known, c)
		} else {
			slots = append(slots, c)
		}
	}
	slices.SortFunc(known, CompareParts)
	if len(slots) == 0 {
		return e.Function(known, false)
	}
	return e.intern(Val{Kind: SlottedKind, Parts: known, Rest: slots})
}

// flatFunction gives a slotted function a cell for each key that it may have.
func (e *Algebra) flatFunction(f *Val) *Val {
	cells := slices.Clone(f.Parts)
	for _, s := range f.Rest {
		for _, key := range e.MustExpand(s.Key) {
			cells = append(cells, Part{On: e.And(s.On, key.On), Key: key.V, V: s.V})
		}
	}
	return e.Slotted(cells)
}

// slotsAt gives the cells and slots of f that have the key x, each on where it does.
func (e *Algebra) slotsAt(f, x *Val) (hits []Part, inside Lit) {
	if hits, ok := e.locate(f, x); ok {
		return hits, yes
	}
	cells := f.Rest
	if x.Known == nil {
		cells = e.Every(f)
	} else if c := Find(f.Parts, x); c != nil {
		hits = append(hits, *c)
	}
	for _, c := range cells {
		if c.On = e.And(c.On, e.Equal(c.Key, x)); c.On != no {
			hits = append(hits, c)
		}
	}
	return hits, e.Any(Guards(hits)...)
}

// equalSlotted compares two functions, of which one at least has slots.
func (e *Algebra) equalSlotted(f, g *Val) Lit {
	all := []Lit{e.Subset(e.Domain(g), e.Domain(f))}
	for _, c := range e.cellsOf(f) {
		hits, inside := e.LookUp(g, c.Key)
		for i, h := range hits {
			hits[i].On = e.And(h.On, e.Equal(h.V, c.V))
		}
		all = append(all, e.Implies(c.On, e.And(inside, e.Any(Guards(hits)...))))
	}
	return e.All(all...)
}

// cellsOf gives the cells and slots of a function, with keys that are read only where they are on.
func (e *Algebra) cellsOf(f *Val) []Part {
	cells, domain := slices.Clone(e.Every(f)), e.Domain(f)
	for i, c := range cells {
		cells[i].Key = e.Member(domain, Part{On: c.On, V: c.Key})
	}
	return cells
}

// slottedIn says that a function is in a product, or a set of records or functions, without listing its keys.
func (e *Algebra) slottedIn(l *Lazy, f *Val) Lit {
	if l.Form != ir.FuncSet {
		cells := e.signature(l)
		for i, c := range cells {
			hits, _ := e.LookUp(f, c.Key)
			cells[i].V = e.Merge(hits)
		}
		g := e.Function(cells, false)
		return e.AndThen(e.Equal(e.Domain(f), e.Domain(g)), func() Lit { return e.containsFunction(l, g) })
	}
	return e.AndThen(e.Equal(e.Domain(f), l.Args[0]), func() Lit {
		var all []Lit
		for _, c := range e.Every(f) {
			e.Under(c.On, func() { all = append(all, e.Implies(c.On, e.Contains(l.Args[1], c.V))) })
		}
		return e.All(all...)
	})
}

// setPrecedes orders listed sets by size, and then by the least element that only one has.
func (e *Algebra) setPrecedes(a, b *Val) Lit {
	sizeA, sizeB := e.Cardinality(a), e.Cardinality(b)
	onlyA, onlyB := e.Every(e.without(a, b)), e.Every(e.without(b, a))
	first := e.And(e.Any(Guards(onlyA)...), e.Precedes(e.Least(onlyA), e.Least(onlyB)))
	return e.If(e.Equal(sizeA, sizeB), first, e.Precedes(sizeA, sizeB))
}

// slottedPrecedes orders functions by domain, and then by the result at the least key where they differ.
func (e *Algebra) slottedPrecedes(f, g *Val) Lit {
	at := func(h, x *Val) *Val {
		hits, _ := e.LookUp(h, x)
		return e.Merge(hits)
	}
	differing := e.Every(e.Keep(e.Domain(f), func(x *Val) Lit { return e.Equal(at(f, x), at(g, x)).Not() }))
	key := e.Least(differing)
	first := e.And(e.Any(Guards(differing)...), e.Precedes(at(f, key), at(g, key)))
	return e.If(e.Equal(e.Domain(f), e.Domain(g)), first, e.setPrecedes(e.Domain(f), e.Domain(g)))
}

// FunctionOn makes a function on the keys that are on, which may be equal to one another.
// It calls result once for each key, so the results may be drawn freely.
func (e *Algebra) FunctionOn(keys []Part, result func() *Val) *Val {
	return e.Tabulate(e.SetOf(keys), false, func(*Val) *Val { return result() })
}
