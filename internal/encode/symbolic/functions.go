package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// LazyFunction makes a function whose body is read where it is applied.
func (e *Algebra) LazyFunction(domain *Val, sequence bool, body func(*Val) *Val) *Val {
	return e.register(&Val{Kind: LazyFuncKind, Sequence: sequence, Lazy: &Lazy{Form: ir.FuncOf, Args: []*Val{domain}, Body: body}})
}

// Tabulate makes a function with a cell for each element of the domain.
func (e *Algebra) Tabulate(domain *Val, sequence bool, body func(*Val) *Val) *Val {
	var cells []Part
	for _, p := range e.Parts(e.Flat(e.Listed(domain))) {
		c := Part{On: p.On, Key: p.V, V: e.Undefined}
		e.Under(p.On, func() { c.V = body(p.V) })
		cells = append(cells, c)
	}
	return e.Function(cells, sequence)
}

// Tabulated gives a function with a cell for each key; v is undefined where it is no function.
func (e *Algebra) Tabulated(v *Val) *Val {
	if v.Kind == FuncKind {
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
			e.Under(o.On, func() { options[i].V = e.Tabulated(o.V) })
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
	var keys []Part
	for _, c := range e.Parts(e.Tabulated(f)) {
		keys = append(keys, Part{On: c.On, V: c.Key})
	}
	return e.SortedSet(keys, nil)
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
		hits, inside := e.LookUp(e.Tabulated(f), x)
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
	for _, c := range e.Parts(f) {
		if on := e.Equal(c.Key, x); on != no {
			hits = append(hits, Part{On: on, Key: c.Key, V: c.V})
		}
	}
	return hits, e.Contains(e.Domain(f), x)
}
