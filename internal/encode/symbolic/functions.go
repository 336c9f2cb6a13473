package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// LazyFunction makes a function whose body is read where it is applied.
func (e *Algebra) LazyFunction(domain *Val, sequence bool, body func(*Val) *Val) *Val {
	return e.register(&Val{Kind: LazyFuncKind, Sequence: sequence, Lazy: &Lazy{Form: ir.FuncOf, Args: []*Val{domain}, Body: body}})
}

// Tabulate makes a function with a cell or a slot for each element of the domain.
func (e *Algebra) Tabulate(domain *Val, sequence bool, body func(*Val) *Val) *Val {
	domain = e.distinctSet(e.Listed(domain))
	var cells []Part
	for _, p := range e.Every(domain) {
		c := Part{On: p.On, Key: p.V.plain(), V: e.Undefined}
		e.Under(p.On, func() { c.V = body(e.Member(domain, p)) })
		cells = append(cells, c)
	}
	if len(domain.Rest) > 0 {
		return e.Slotted(cells)
	}
	return e.Function(cells, sequence)
}

// Tabulated gives a function with a cell for each key; v is undefined where it is no function.
func (e *Algebra) Tabulated(v *Val) *Val {
	f := e.listedFunction(v)
	if f.Kind == FuncKind {
		return f
	}
	return e.derive(deriveCells, f, f, func() *Val { return e.flatFunction(f) })
}

// listedFunction is Tabulated, but leaves slots as they are.
func (e *Algebra) listedFunction(v *Val) *Val {
	if v.Kind == FuncKind || v.Kind == SlottedKind {
		return v
	}
	return e.derive(deriveMerged, v, v, func() *Val {
		if v.Kind == LazyFuncKind {
			return e.Tabulate(v.Lazy.Args[0], v.Sequence, v.Lazy.Body)
		}
		options := slices.Clone(e.Only(v, FuncKind))
		if len(options) == 0 {
			return e.Function(nil, true)
		}
		for i, o := range options {
			options[i].V = e.Function(nil, true)
			e.Under(o.On, func() { options[i].V = e.listedFunction(o.V) })
		}
		return e.mergeFuncs(options)
	})
}

// CellAt gives the cell of a tabulated function at a known key, or nil.
func (e *Algebra) CellAt(f, key *Val) *Part { return Find(e.Parts(f), key) }

// Domain is DOMAIN f.
func (e *Algebra) Domain(f *Val) *Val {
	if f.Kind == LazyFuncKind {
		return f.Lazy.Args[0]
	}
	keys := func(cells []Part) []Part {
		keys := make([]Part, len(cells))
		for i, c := range cells {
			keys[i] = Part{On: c.On, V: c.Key}
		}
		return keys
	}
	f = e.listedFunction(f)
	return e.setWith(keys(e.Parts(f)), keys(f.Rest), len(f.Parts)+len(f.Rest), true)
}

// Apply is f[x].
func (e *Algebra) Apply(f, x *Val) *Val {
	switch {
	case e.Err == yes:
		return e.Undefined
	case f.Kind == FuncKind && x.Known != nil:
		c := e.CellAt(f, x)
		if c == nil {
			return e.Wrong()
		}
		e.Fail(c.On.Not())
		return c.V
	case f.Kind == LazyFuncKind:
		return e.applyLazy(f.Lazy, x)
	}
	return e.derive(deriveOperator+Derivation(ir.Apply), f, x, func() *Val {
		if f.Kind == ChoiceKind && (x.Known != nil || slices.ContainsFunc(f.Rest, func(o Part) bool { return o.V.Kind == LazyFuncKind })) {
			return e.Across(e.Only(f, FuncKind), func(g *Val) *Val { return e.Apply(g, x) })
		}
		hits, inside := e.LookUp(e.listedFunction(f), x)
		e.Fail(inside.Not())
		return e.Merge(hits)
	})
}

func (e *Algebra) applyLazy(l *Lazy, x *Val) *Val {
	if x.Kind == ChoiceKind {
		return e.Across(e.Every(x), func(o *Val) *Val { return e.applyLazy(l, o) })
	}
	if e.Fail(e.Contains(l.Args[0], x).Not()); e.Err == yes {
		return e.Undefined
	}
	return l.Body(x)
}

// LookUp gives the cells of f that x may name, each on where it does, and when x is in the domain.
func (e *Algebra) LookUp(f, x *Val) (hits []Part, inside Lit) {
	if f.Kind == SlottedKind {
		return e.slotsAt(f, x)
	}
	for _, c := range e.Parts(f) {
		if on := e.Equal(c.Key, x); on != no {
			hits = append(hits, Part{On: on, Key: c.Key, V: c.V})
		}
	}
	return hits, e.Contains(e.Domain(f), x)
}

// Except is f with another result at the key x, which is asked for only where x is in the domain.
// The old result is worked out only if it is called for.
func (e *Algebra) Except(f *Val, key func() *Val, result func(old func() *Val) *Val) *Val {
	f = e.listedFunction(f)
	hits, inside := e.LookUp(f, key())
	if inside == no || e.Err == yes {
		return f
	}
	changed := e.Undefined
	e.Under(inside, func() { changed = result(func() *Val { return e.Merge(hits) }) })
	cells := slices.Clone(e.Every(f))
	for _, h := range hits {
		known := len(f.Parts)
		cell := (*Part)(nil)
		if h.Key.Known != nil {
			cell = Find(cells[:known], h.Key)
		} else {
			cell = &cells[known+slices.IndexFunc(f.Rest, func(s Part) bool { return s.Key == h.Key })]
		}
		cell.V = e.IfElse(h.On, changed, h.V)
	}
	return e.rebuiltFunction(f, cells)
}

func (e *Algebra) rebuiltFunction(f *Val, cells []Part) *Val {
	if f.Kind == SlottedKind {
		return e.Slotted(cells)
	}
	return e.Function(cells, f.Sequence)
}

// Override is f @@ g.
func (e *Algebra) Override(f, g *Val) *Val {
	f, g = e.listedFunction(f), e.listedFunction(g)
	var cells []Part
	if f.Kind == FuncKind && g.Kind == FuncKind {
		Zip(e.Parts(f), e.Parts(g), func(a, b Part) {
			cells = append(cells, Part{On: e.Or(a.On, b.On), Key: a.Key, V: e.IfElse(a.On, a.V, b.V)})
		})
		return e.Function(cells, false)
	}
	cells = slices.Clone(e.Every(f))
	taken := e.Domain(f)
	for _, c := range e.Every(g) {
		c.On = e.And(c.On, e.Contains(taken, c.Key).Not())
		cells = append(cells, c)
	}
	return e.Slotted(cells)
}
