package sized

import (
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// ways bounds the number of known values that v may be.
func (e *Encoder) ways(v *val) float64 {
	if v.known != nil {
		return 1
	}
	n := 1.0
	switch v.kind {
	case undefinedKind:
		return 0
	case boolKind:
		return 2
	case choiceKind:
		n = float64(len(v.parts))
		for _, o := range v.rest {
			n += e.ways(o.v)
		}
	case setKind, funcKind:
		for _, p := range e.every(v) {
			each := e.ways(p.v)
			if p.on != yes {
				each++
			}
			if n *= each; n > math.MaxInt32 {
				return math.Inf(1)
			}
		}
	case lazySetKind:
		if v.lazy.size > tuning.SmallSet {
			return math.Inf(1)
		}
		return e.ways(e.listed(v))
	default:
		return math.Inf(1)
	}
	return n
}

// expand lists the known values that v may be, with guards that exclude one another.
func (e *Encoder) expand(v *val) []part {
	if v.known != nil {
		return []part{{on: yes, v: v}}
	}
	switch v.kind {
	case undefinedKind:
		return nil
	case boolKind:
		return []part{{on: v.lit.Not(), v: e.falseVal}, {on: v.lit, v: e.trueVal}}
	case lazySetKind:
		return e.expand(e.listed(v))
	case choiceKind:
		options := slices.Clone(v.parts)
		for _, o := range v.rest {
			for _, inner := range e.expand(o.v) {
				options = append(options, part{on: e.And(o.on, inner.on), v: inner.v})
			}
		}
		return slices.DeleteFunc(e.coalesce(options), isOff)
	}
	return e.expandParts(v)
}

// expandParts expands a set or a function.
func (e *Encoder) expandParts(v *val) []part {
	parts := e.every(v)
	each := make([][]part, len(parts))
	for i, p := range parts {
		each[i] = e.expand(p.v)
	}
	var options []part
	var build func(i int, on lit, chosen []part)
	build = func(i int, on lit, chosen []part) {
		switch {
		case on == no:
		case i < len(parts):
			for _, o := range each[i] {
				build(i+1, e.And(on, e.And(parts[i].on, o.on)), append(chosen, part{yes, parts[i].key, o.v}))
			}
			after := i + 1
			if v.sequence {
				after = len(parts)
			}
			build(after, e.And(on, parts[i].on.Not()), chosen)
		case v.kind == setKind:
			options = append(options, part{on: on, v: e.sortedSet(e.coalesce(slices.Clone(chosen)), nil)})
		default:
			options = append(options, part{on: on, v: e.function(slices.Clone(chosen), false)})
		}
	}
	build(0, yes, nil)
	return e.coalesce(options)
}

// mustExpand is expand for places where nothing but known values will do.
func (e *Encoder) mustExpand(v *val) []part {
	if e.ways(v) > MaxElements/8 {
		e.refuse(diag.Unsupported, "%s needs its values listed, and they are too many or have no finite range; bound them in the hypotheses",
			e.pos.Brief())
	}
	return e.expand(v)
}

// flat gives a listed set with known elements only.
func (e *Encoder) flat(set *val) *val {
	if len(set.rest) == 0 {
		return set
	}
	return e.derive(deriveFlat, set, set, func() *val {
		parts := slices.Clone(set.parts)
		for _, p := range set.rest {
			for _, o := range e.mustExpand(p.v) {
				parts = append(parts, part{on: e.And(p.on, o.on), v: o.v})
			}
		}
		return e.sortedSet(e.coalesce(parts), nil)
	})
}
