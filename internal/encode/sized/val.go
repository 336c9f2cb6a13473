package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

type kind uint8

// The first kinds are those of package value.
const (
	modelKind  = kind(value.Model)
	boolKind   = kind(value.Bool)
	intKind    = kind(value.Int)
	stringKind = kind(value.String)
	setKind    = kind(value.Set)
	funcKind   = kind(value.Func)

	choiceKind    = funcKind + 1 // one of several values
	lazySetKind   = funcKind + 2 // a set that is not listed
	lazyFuncKind  = funcKind + 3 // a function that is applied on demand
	undefinedKind = funcKind + 4
)

// val is a symbolic value. Values of equal structure are the same pointer.
type val struct {
	id       int32
	kind     kind
	sequence bool  // a function whose domain is always some 1..n
	kinds    uint8 // of a choice: a bit for each value.Kind that it may have
	lit      lit   // a Boolean's truth, or the term of an integer that is not known
	known    *value.Value

	// parts are a set's known elements, a function's keys or a choice's known options, in
	// increasing order. For a known set or function, read them through Encoder.parts.
	parts []part
	// rest are a set's elements, or a choice's options, that are not known.
	// Elements here may be equal to each other, and to those in parts.
	rest []part
	lazy *lazy

	sameHash *val
}

// part is an element with its membership, a key with its presence and result, or an option
// with its guard. Wherever a choice is read, exactly one of its guards holds.
type part struct {
	on  lit
	key *val // of a function only
	v   *val
}

// place is what a part is ordered by.
func (p part) place() *val {
	if p.key != nil {
		return p.key
	}
	return p.v
}

func compareVals(a, b *val) int {
	if a == b {
		return 0
	}
	return value.Compare(a.known, b.known)
}

func compareParts(a, b part) int { return compareVals(a.place(), b.place()) }

// find looks for the known value x among ordered parts.
func find(parts []part, x *val) *part {
	if len(parts) <= 16 {
		for i := range parts {
			if parts[i].place() == x {
				return &parts[i]
			}
		}
		return nil
	}
	if i, ok := slices.BinarySearchFunc(parts, part{v: x}, compareParts); ok {
		return &parts[i]
	}
	return nil
}

// zip visits the places of two ordered lists together. A part that is missing is never on.
func zip(as, bs []part, visit func(a, b part)) {
	for len(as) > 0 || len(bs) > 0 {
		order := len(bs) - len(as)
		if len(as) > 0 && len(bs) > 0 {
			order = compareParts(as[0], bs[0])
		}
		var a, b part
		if order <= 0 {
			a, as = as[0], as[1:]
			b = part{no, a.key, a.v}
		}
		if order >= 0 {
			b, bs = bs[0], bs[1:]
			if order > 0 {
				a = part{no, b.key, b.v}
			}
		}
		visit(a, b)
	}
}

func (e *Encoder) register(v *val) *val {
	e.values++
	v.id = e.values
	e.tick()
	return v
}

// constant gives the val of a known value.
func (e *Encoder) constant(x *value.Value) *val {
	first := e.interned[x.Hash()]
	for v := first; v != nil; v = v.sameHash {
		if v.known != nil && value.Equal(v.known, x) {
			return v
		}
	}
	v := e.register(&val{kind: kind(x.Kind()), known: x, sequence: x.IsTuple(), sameHash: first})
	if v.kind == boolKind {
		v.lit = circuit.Const(x.Bool())
	}
	e.interned[x.Hash()] = v
	return v
}

// intern gives the val that has the structure of draft.
func (e *Encoder) intern(draft val) *val {
	h := uint64(draft.kind)<<32 | uint64(draft.lit)
	for _, list := range [][]part{draft.parts, draft.rest} {
		for _, p := range list {
			h = (h ^ uint64(p.on) ^ uint64(p.v.id)<<32) * 0x9e3779b97f4a7c15
			h ^= h>>29 + uint64(p.place().id)
		}
	}
	first := e.interned[h]
	for v := first; v != nil; v = v.sameHash {
		if v.known == nil && v.kind == draft.kind && v.lit == draft.lit && v.sequence == draft.sequence &&
			slices.Equal(v.parts, draft.parts) && slices.Equal(v.rest, draft.rest) {
			return v
		}
	}
	v := new(val)
	*v = draft
	v.sameHash, e.interned[h] = first, v
	return e.register(v)
}

func (e *Encoder) boolean(l lit) *val {
	switch l {
	case yes:
		return e.trueVal
	case no:
		return e.falseVal
	}
	return e.intern(val{kind: boolKind, lit: l})
}

// parts gives v.parts, making them first for a known set or function.
func (e *Encoder) parts(v *val) []part {
	if v.parts != nil || v.known == nil || v.known.Len() == 0 {
		return v.parts
	}
	parts := make([]part, v.known.Len())
	for i, k := range v.known.Keys() {
		parts[i] = part{on: yes, v: e.constant(k)}
		if v.kind == funcKind {
			parts[i].key, parts[i].v = parts[i].v, e.constant(v.known.Vals()[i])
		}
	}
	v.parts = parts
	return parts
}

// every gives all the elements of a set, or all the options of a choice.
func (e *Encoder) every(v *val) []part {
	if len(v.rest) == 0 {
		return e.parts(v)
	}
	return slices.Concat(v.parts, v.rest)
}

// options reads any value as a choice.
func (e *Encoder) options(v *val) []part {
	if v.kind == choiceKind {
		return e.every(v)
	}
	return []part{{on: yes, v: v}}
}

func isOff(p part) bool { return p.on == no }

func isOpen(p part) bool { return p.on != yes || p.v.known == nil }

func knownValues(parts []part, of func(part) *val) []*value.Value {
	values := make([]*value.Value, len(parts))
	for i, p := range parts {
		values[i] = of(p).known
	}
	return values
}

// sortedSet makes a set of ordered known elements and others. It takes over both slices.
func (e *Encoder) sortedSet(parts, rest []part) *val {
	parts, rest = slices.DeleteFunc(parts, isOff), slices.DeleteFunc(rest, isOff)
	if len(rest) > 0 || slices.ContainsFunc(parts, isOpen) {
		return e.intern(val{kind: setKind, parts: parts, rest: rest})
	}
	v := e.constant(value.SortedSet(knownValues(parts, part.place)))
	if v.parts == nil {
		v.parts = parts
	}
	return v
}

// function makes a function of ordered cells, taking over the slice.
// The caller sets sequence if it knows that the domain is always some 1..n.
func (e *Encoder) function(cells []part, sequence bool) *val {
	cells = slices.DeleteFunc(cells, isOff)
	if !slices.ContainsFunc(cells, isOpen) {
		v := e.constant(value.SortedFunc(knownValues(cells, part.place), knownValues(cells, func(p part) *val { return p.v })))
		if v.parts == nil {
			v.parts = cells
		}
		return v
	}
	whole := true
	for i, c := range cells {
		counts := c.key.kind == intKind && c.key.known.Int() == int64(i+1)
		whole, sequence = whole && counts && c.on == yes, sequence && counts
	}
	return e.intern(val{kind: funcKind, parts: cells, sequence: sequence || whole})
}

// coalesce orders known parts, and joins those with the same value.
func (e *Encoder) coalesce(parts []part) []part {
	if !slices.IsSortedFunc(parts, compareParts) {
		slices.SortFunc(parts, compareParts)
	}
	out := parts[:0]
	var ons []lit
	for i, p := range parts {
		ons = append(ons, p.on)
		if i+1 == len(parts) || parts[i+1].v != p.v {
			out, ons = append(out, part{on: e.Any(ons...), v: p.v}), ons[:0]
		}
	}
	return out
}

// gather joins parts that are the same val, keeping the order in which they first occur.
func (e *Encoder) gather(parts []part) []part {
	if len(parts) < 2 {
		return parts
	}
	var out []part
	var ons [][]lit
	at := make(map[*val]int, min(len(parts), 8))
	for _, p := range parts {
		i, ok := at[p.v]
		if !ok {
			i, at[p.v] = len(out), len(out)
			out, ons = append(out, p), append(ons, nil)
		}
		ons[i] = append(ons[i], p.on)
	}
	for i := range out {
		out[i].on = e.Any(ons[i]...)
	}
	return out
}

// sort is the value.Kind of a val that is no choice.
func (v *val) sort() kind {
	switch v.kind {
	case lazySetKind:
		return setKind
	case lazyFuncKind:
		return funcKind
	}
	return v.kind
}

// sorts has a bit for each value.Kind that v may have.
func (v *val) sorts() uint8 {
	if v.kind == choiceKind {
		return v.kinds
	}
	return uint8(uint16(1)<<v.sort()) & (1<<choiceKind - 1)
}
