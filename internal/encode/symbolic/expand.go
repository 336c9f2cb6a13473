package symbolic

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Ways bounds the number of known values that v may be.
func (e *Algebra) Ways(v *Val) float64 {
	if v.Known != nil {
		return 1
	}
	n := 1.0
	switch v.Kind {
	case UndefinedKind:
		return 0
	case BoolKind:
		return 2
	case ChoiceKind:
		n = float64(len(v.Parts))
		for _, o := range v.Rest {
			n += e.Ways(o.V)
		}
	case SetKind, FuncKind, SlottedKind:
		for _, p := range e.Every(v) {
			each := e.Ways(p.V)
			if p.Key != nil {
				each *= e.Ways(p.Key)
			}
			if p.On != yes {
				each++
			}
			if n *= each; n > math.MaxInt32 {
				return math.Inf(1)
			}
		}
	case LazySetKind:
		if v.Lazy.Size > tuning.SmallSet {
			return math.Inf(1)
		}
		return e.Ways(e.Listed(v))
	default:
		return math.Inf(1)
	}
	return n
}

// Expand lists the known values that v may be, with guards that exclude one another.
func (e *Algebra) Expand(v *Val) []Part {
	if v.Known != nil {
		return []Part{{On: yes, V: v}}
	}
	switch v.Kind {
	case UndefinedKind:
		return nil
	case BoolKind:
		return []Part{{On: v.Lit.Not(), V: e.FalseVal}, {On: v.Lit, V: e.TrueVal}}
	case LazySetKind:
		return e.Expand(e.Listed(v))
	case SlottedKind:
		return e.expandSlots(v)
	case ChoiceKind:
		options := slices.Clone(v.Parts)
		for _, o := range v.Rest {
			for _, inner := range e.Expand(o.V) {
				options = append(options, Part{On: e.And(o.On, inner.On), V: inner.V})
			}
		}
		return slices.DeleteFunc(e.Coalesce(options), IsOff)
	}
	return e.expandParts(v)
}

// expandParts expands a set or a function.
func (e *Algebra) expandParts(v *Val) []Part {
	parts := e.Every(v)
	each := make([][]Part, len(parts))
	for i, p := range parts {
		each[i] = e.Expand(p.V)
	}
	var options []Part
	var build func(i int, on Lit, chosen []Part)
	build = func(i int, on Lit, chosen []Part) {
		switch {
		case on == no:
		case i < len(parts):
			for _, o := range each[i] {
				build(i+1, e.And(on, e.And(parts[i].On, o.On)), append(chosen, Part{On: yes, Key: parts[i].Key, V: o.V}))
			}
			after := i + 1
			if v.Sequence {
				after = len(parts)
			}
			build(after, e.And(on, parts[i].On.Not()), chosen)
		case v.Kind == SetKind:
			options = append(options, Part{On: on, V: e.SortedSet(e.Coalesce(slices.Clone(chosen)), nil)})
		default:
			options = append(options, Part{On: on, V: e.Function(slices.Clone(chosen), false)})
		}
	}
	build(0, yes, nil)
	return e.Coalesce(options)
}

// expandSlots expands a slotted function as the set of its pairs.
func (e *Algebra) expandSlots(f *Val) []Part {
	var pairs, options []Part
	for _, c := range e.Every(f) {
		pairs = append(pairs, Part{On: c.On, V: e.Sequence([]Part{{On: yes, V: c.Key}, {On: yes, V: c.V}})})
	}
	for _, o := range e.expandParts(&Val{Kind: SetKind, Rest: pairs}) {
		var cells []Part
		for _, p := range e.Parts(o.V) {
			pair := e.Parts(p.V)
			cells = append(cells, Part{On: yes, Key: pair[0].V, V: pair[1].V})
		}
		// Pairs that give one key two results are never on together.
		if len(slices.CompactFunc(slices.Clone(cells), func(a, b Part) bool { return a.Key == b.Key })) == len(cells) {
			options = append(options, Part{On: o.On, V: e.Function(cells, false)})
		}
	}
	return e.Coalesce(options)
}

// MustExpand is expand for places where nothing but known values will do.
func (e *Algebra) MustExpand(v *Val) []Part {
	if e.Ways(v) > MaxElements/8 {
		e.Refuse(diag.Unsupported, "%s needs its values listed, and they are too many or have no finite range; bound them in the hypotheses",
			e.Pos.Brief())
	}
	return e.Expand(v)
}

// Flat gives a listed set with known elements only.
func (e *Algebra) Flat(set *Val) *Val {
	if len(set.Rest) == 0 {
		return set
	}
	return e.derive(deriveFlat, set, set, func() *Val {
		parts := slices.Clone(set.Parts)
		for _, p := range set.Rest {
			for _, o := range e.MustExpand(p.V) {
				parts = append(parts, Part{On: e.And(p.On, o.On), V: o.V})
			}
		}
		return e.setWith(e.Coalesce(parts), nil, e.Most(set), false)
	})
}

// Solid gives v with every set in it listed, and every function tabulated, as a state needs.
func (e *Algebra) Solid(v *Val) *Val {
	if v = v.plain(); v.Known != nil || v.Kind < SetKind || v == e.Undefined {
		return v
	}
	return e.derive(deriveSolid, v, v, func() *Val {
		switch v.Kind {
		case LazySetKind:
			return e.Solid(e.Listed(v))
		case LazyFuncKind:
			return e.Solid(e.listedFunction(v))
		}
		parts, changed := slices.Clone(e.Every(v)), false
		for i, p := range parts {
			if p.V.Known == nil {
				e.Under(p.On, func() { parts[i].V = e.Solid(p.V) })
			}
			if p.Key != nil && p.Key.Known == nil {
				e.Under(p.On, func() { parts[i].Key = e.Solid(p.Key) })
			}
			changed = changed || parts[i] != p
		}
		if !changed {
			return v
		}
		return e.rebuilt(v, parts)
	})
}
