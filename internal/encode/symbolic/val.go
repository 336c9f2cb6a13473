package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Kind is the form of a Val.
type Kind uint8

// The first kinds are those of package value.
const (
	ModelKind  = Kind(value.Model)
	BoolKind   = Kind(value.Bool)
	IntKind    = Kind(value.Int)
	StringKind = Kind(value.String)
	SetKind    = Kind(value.Set)
	FuncKind   = Kind(value.Func)

	ChoiceKind    = FuncKind + 1 // one of several values
	LazySetKind   = FuncKind + 2 // a set that is not listed
	LazyFuncKind  = FuncKind + 3 // a function that is applied on demand
	SlottedKind   = FuncKind + 4 // a function with keys that are not known
	UndefinedKind = FuncKind + 5
)

// Val is a symbolic value. Values of equal structure are the same pointer, but for those of Member.
type Val struct {
	ID       int32
	Kind     Kind
	Sequence bool  // a function whose domain is always some 1..n
	kinds    uint8 // of a choice: a bit for each value.Kind that it may have
	distinct bool  // of a set with a Rest: no two elements that are on are equal
	most     int32 // of a set: the most elements that it has at once, or 0 if that is all that it lists
	Lit      Lit   // a Boolean's truth, or the term of an integer that is not known
	Known    *value.Value

	// Parts are a set's known elements, a function's keys or a choice's known options, in
	// increasing order. For a known set or function, read them through Algebra.Parts.
	Parts []Part
	// Rest are a set's elements, a choice's options or a slotted function's keys that are not known.
	// Elements here may be equal to each other, and to those in parts.
	Rest []Part
	Lazy *Lazy

	member   *membership
	members  map[Part]*Val // of a distinct set, as far as they have been asked for
	sameHash *Val
}

// Part is an element with its membership, a key with its presence and result, or an option
// with its guard. Wherever a choice is read, exactly one of its guards holds.
type Part struct {
	On  Lit
	Key *Val // of a function only
	V   *Val
}

// place is what a part is ordered by.
func (p Part) place() *Val {
	if p.Key != nil {
		return p.Key
	}
	return p.V
}

func compareVals(a, b *Val) int {
	if a == b {
		return 0
	}
	return value.Compare(a.Known, b.Known)
}

// CompareParts orders parts whose places are known.
func CompareParts(a, b Part) int { return compareVals(a.place(), b.place()) }

// Find looks for the known value x among ordered parts.
func Find(parts []Part, x *Val) *Part {
	if len(parts) <= 16 {
		for i := range parts {
			if parts[i].place() == x {
				return &parts[i]
			}
		}
		return nil
	}
	if i, ok := slices.BinarySearchFunc(parts, Part{V: x}, CompareParts); ok {
		return &parts[i]
	}
	return nil
}

// Zip visits the places of two ordered lists together. A part that is missing is never on.
func Zip(as, bs []Part, visit func(a, b Part)) {
	for len(as) > 0 || len(bs) > 0 {
		order := len(bs) - len(as)
		if len(as) > 0 && len(bs) > 0 {
			order = CompareParts(as[0], bs[0])
		}
		var a, b Part
		if order <= 0 {
			a, as = as[0], as[1:]
			b = Part{On: no, Key: a.Key, V: a.V}
		}
		if order >= 0 {
			b, bs = bs[0], bs[1:]
			if order > 0 {
				a = Part{On: no, Key: b.Key, V: b.V}
			}
		}
		visit(a, b)
	}
}

func (e *Algebra) register(v *Val) *Val {
	e.values++
	v.ID = e.values
	e.Tick()
	return v
}

// Constant gives the val of a known value.
func (e *Algebra) Constant(x *value.Value) *Val {
	first := e.interned[x.Hash()]
	for v := first; v != nil; v = v.sameHash {
		if v.Known != nil && value.Equal(v.Known, x) {
			return v
		}
	}
	v := e.register(&Val{Kind: Kind(x.Kind()), Known: x, Sequence: x.IsTuple(), sameHash: first})
	if v.Kind == BoolKind {
		v.Lit = circuit.Const(x.Bool())
	}
	e.interned[x.Hash()] = v
	return v
}

// intern gives the val that has the structure of draft.
func (e *Algebra) intern(draft Val) *Val {
	h := uint64(draft.Kind)<<32 | uint64(draft.Lit)
	for _, list := range [][]Part{draft.Parts, draft.Rest} {
		for _, p := range list {
			h = (h ^ uint64(p.On) ^ uint64(p.V.ID)<<32) * 0x9e3779b97f4a7c15
			h ^= h>>29 + uint64(p.place().ID)
		}
	}
	first := e.interned[h]
	for v := first; v != nil; v = v.sameHash {
		if v.Known == nil && v.Kind == draft.Kind && v.Lit == draft.Lit && v.Sequence == draft.Sequence &&
			v.distinct == draft.distinct && v.most == draft.most &&
			slices.Equal(v.Parts, draft.Parts) && slices.Equal(v.Rest, draft.Rest) {
			return v
		}
	}
	v := new(Val)
	*v = draft
	v.sameHash, e.interned[h] = first, v
	return e.register(v)
}

// Boolean gives the value of a literal.
func (e *Algebra) Boolean(l Lit) *Val {
	switch l {
	case yes:
		return e.TrueVal
	case no:
		return e.FalseVal
	}
	return e.intern(Val{Kind: BoolKind, Lit: l})
}

// Parts gives v.parts, making them first for a known set or function.
func (e *Algebra) Parts(v *Val) []Part {
	if v.Parts != nil || v.Known == nil || v.Known.Len() == 0 {
		return v.Parts
	}
	parts := make([]Part, v.Known.Len())
	for i, k := range v.Known.Keys() {
		parts[i] = Part{On: yes, V: e.Constant(k)}
		if v.Kind == FuncKind {
			parts[i].Key, parts[i].V = parts[i].V, e.Constant(v.Known.Vals()[i])
		}
	}
	v.Parts = parts
	return parts
}

// Every gives all the elements of a set, all the cells and slots of a function, or all the options of a choice.
func (e *Algebra) Every(v *Val) []Part {
	if len(v.Rest) == 0 {
		return e.Parts(v)
	}
	return slices.Concat(v.Parts, v.Rest)
}

// Alternatives reads any value as a choice.
func (e *Algebra) Alternatives(v *Val) []Part {
	if v.Kind == ChoiceKind {
		return e.Every(v)
	}
	return []Part{{On: yes, V: v}}
}

// IsOff reports whether the part is never on.
func IsOff(p Part) bool { return p.On == no }

func isOpen(p Part) bool { return p.On != yes || p.V.Known == nil }

func knownValues(parts []Part, of func(Part) *Val) []*value.Value {
	values := make([]*value.Value, len(parts))
	for i, p := range parts {
		values[i] = of(p).Known
	}
	return values
}

// SortedSet makes a set of ordered known elements and others. It takes over both slices.
func (e *Algebra) SortedSet(parts, rest []Part) *Val {
	return e.setWith(parts, rest, len(parts)+len(rest), false)
}

// setWith is SortedSet for a set that has at most so many elements at once, and may be known to be distinct.
func (e *Algebra) setWith(parts, rest []Part, most int, distinct bool) *Val {
	parts, rest = slices.DeleteFunc(parts, IsOff), slices.DeleteFunc(rest, IsOff)
	if len(rest) > 0 || slices.ContainsFunc(parts, isOpen) {
		if most >= len(parts)+len(rest) {
			most = 0
		}
		return e.intern(Val{Kind: SetKind, Parts: parts, Rest: rest, most: int32(most), distinct: distinct && len(rest) > 0})
	}
	v := e.Constant(value.SortedSet(knownValues(parts, Part.place)))
	if v.Parts == nil {
		v.Parts = parts
	}
	return v
}

// Function makes a function of ordered cells, taking over the slice.
// The caller sets sequence if it knows that the domain is always some 1..n.
func (e *Algebra) Function(cells []Part, sequence bool) *Val {
	cells = slices.DeleteFunc(cells, IsOff)
	if !slices.ContainsFunc(cells, isOpen) {
		v := e.Constant(value.SortedFunc(knownValues(cells, Part.place), knownValues(cells, func(p Part) *Val { return p.V })))
		if v.Parts == nil {
			v.Parts = cells
		}
		return v
	}
	whole := true
	for i, c := range cells {
		counts := c.Key.Kind == IntKind && c.Key.Known.Int() == int64(i+1)
		whole, sequence = whole && counts && c.On == yes, sequence && counts
	}
	return e.intern(Val{Kind: FuncKind, Parts: cells, Sequence: sequence || whole})
}

// Coalesce orders known parts, and joins those with the same value.
func (e *Algebra) Coalesce(parts []Part) []Part {
	if !slices.IsSortedFunc(parts, CompareParts) {
		slices.SortFunc(parts, CompareParts)
	}
	out := parts[:0]
	var ons []Lit
	for i, p := range parts {
		ons = append(ons, p.On)
		if i+1 == len(parts) || parts[i+1].V != p.V {
			out, ons = append(out, Part{On: e.Any(ons...), V: p.V}), ons[:0]
		}
	}
	return out
}

// Gather joins parts that are the same val, keeping the order in which they first occur.
func (e *Algebra) Gather(parts []Part) []Part {
	if len(parts) < 2 {
		return parts
	}
	var out []Part
	var ons [][]Lit
	at := make(map[*Val]int, min(len(parts), 8))
	for _, p := range parts {
		i, ok := at[p.V]
		if !ok {
			i, at[p.V] = len(out), len(out)
			out, ons = append(out, p), append(ons, nil)
		}
		ons[i] = append(ons[i], p.On)
	}
	for i := range out {
		out[i].On = e.Any(ons[i]...)
	}
	return out
}

// sort is the value.Kind of a val that is no choice.
func (v *Val) sort() Kind {
	switch v.Kind {
	case LazySetKind:
		return SetKind
	case LazyFuncKind, SlottedKind:
		return FuncKind
	}
	return v.Kind
}

// Sorts has a bit for each value.Kind that v may have.
func (v *Val) Sorts() uint8 {
	if v.Kind == ChoiceKind {
		return v.kinds
	}
	return uint8(uint16(1)<<v.sort()) & (1<<ChoiceKind - 1)
}

// Integer gives a known integer.
func (e *Algebra) Integer(n int) *Val { return e.Constant(value.NewInt(int64(n))) }
