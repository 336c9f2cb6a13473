// Package value holds finite TLA+ values in one canonical form, so that equal values
// have equal structure. Tuples, sequences and records are all functions.
package value

import (
	"hash/fnv"
	"slices"
)

// Kind is the sort of a Value. Values of different kinds are ordered by it.
type Kind uint8

// The kinds of value.
const (
	Model Kind = iota // a model value: equal to itself alone
	Bool
	Int
	String
	Set
	Func
)

// Value is an immutable value. Compare values with Equal, not by pointer.
type Value struct {
	kind     Kind
	hasModel bool   // it is or holds a model value
	depth    uint16 // of its parts below it
	inner    uint32 // its Size, less one

	hash uint64
	num  int64
	text string
	keys []*Value // a set's elements or a function's domain, in increasing order
	vals []*Value // a function's results, by key
}

// State gives each variable its value, by the variable's index.
type State []*Value

// The Booleans and the empty set.
var (
	True  = &Value{kind: Bool, num: 1, hash: mix(uint64(Bool), 1)}
	False = &Value{kind: Bool, hash: mix(uint64(Bool), 0)}
	Empty = SortedSet(nil)
)

func mix(h, x uint64) uint64 {
	h = (h*0x9e3779b97f4a7c15 + 0x632be59bd9b4e019) ^ x
	h *= 0xbf58476d1ce4e5b9
	return h ^ h>>29
}

// NewBool gives True or False.
func NewBool(b bool) *Value {
	if b {
		return True
	}
	return False
}

const smallLow, smallHigh = -16, 1024

var smallInts = func() (table [smallHigh - smallLow]*Value) {
	for i := range table {
		table[i] = makeInt(int64(i + smallLow))
	}
	return table
}()

func makeInt(n int64) *Value {
	return &Value{kind: Int, num: n, hash: mix(uint64(Int), uint64(n))}
}

// NewInt makes an integer.
func NewInt(n int64) *Value {
	if n >= smallLow && n < smallHigh {
		return smallInts[n-smallLow]
	}
	return makeInt(n)
}

func newText(kind Kind, s string) *Value {
	if len(s) > MaxText {
		panic(tooLarge("a string has more than %d bytes", MaxText))
	}
	h := fnv.New64a()
	_, _ = h.Write([]byte(s)) // a hash never fails to write
	return &Value{kind: kind, hasModel: kind == Model, inner: uint32(len(s) / bytesPerPart), text: s, hash: mix(uint64(kind), h.Sum64())}
}

// NewString makes a string.
func NewString(s string) *Value { return newText(String, s) }

// NewModel makes the model value of the given name.
func NewModel(name string) *Value { return newText(Model, name) }

// NewSet makes a set. It takes over elems, which may hold repeats in any order.
func NewSet(elems ...*Value) *Value {
	slices.SortFunc(elems, Compare)
	return SortedSet(slices.CompactFunc(elems, Equal))
}

// SortedSet makes a set of elements that are in strictly increasing order.
func SortedSet(elems []*Value) *Value {
	h := uint64(Set)
	for _, e := range elems {
		h = mix(h, e.hash)
	}
	return (&Value{kind: Set, keys: elems, hash: h}).measure()
}

// NewFunc makes the function that maps keys[i] to vals[i]. The keys are distinct, in any order.
func NewFunc(keys, vals []*Value) *Value {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return Compare(keys[i], keys[j]) })
	ks, vs := make([]*Value, len(keys)), make([]*Value, len(keys))
	for to, from := range order {
		ks[to], vs[to] = keys[from], vals[from]
	}
	return SortedFunc(ks, vs)
}

// SortedFunc is NewFunc for keys that are in strictly increasing order. It takes over both slices.
func SortedFunc(keys, vals []*Value) *Value {
	h := uint64(Func)
	for i, k := range keys {
		h = mix(mix(h, k.hash), vals[i].hash)
	}
	return (&Value{kind: Func, keys: keys, vals: vals, hash: h}).measure()
}

// NewTuple makes the function from 1..len(items) to items.
func NewTuple(items ...*Value) *Value {
	keys := make([]*Value, len(items))
	for i := range keys {
		keys[i] = NewInt(int64(i + 1))
	}
	return SortedFunc(keys, items)
}

// Kind is the value's sort.
func (v *Value) Kind() Kind { return v.kind }

// Hash is the same for equal values, in every run.
func (v *Value) Hash() uint64 { return v.hash }

// HashAll is the same for equal lists of values, in every run. The order counts.
func HashAll(values []*Value) (h uint64) {
	for _, v := range values {
		h = mix(h, v.hash)
	}
	return h
}

// Bool is the truth of a Boolean.
func (v *Value) Bool() bool { return v.num != 0 }

// Int is the number of an integer.
func (v *Value) Int() int64 { return v.num }

// Text is the content of a string, or the name of a model value.
func (v *Value) Text() string { return v.text }

// Keys are a set's elements or a function's domain, in increasing order. Do not change them.
func (v *Value) Keys() []*Value { return v.keys }

// Vals are a function's results, in the order of its Keys. Do not change them.
func (v *Value) Vals() []*Value { return v.vals }

// Len is the number of Keys.
func (v *Value) Len() int { return len(v.keys) }

// Index finds key among the Keys.
func (v *Value) Index(key *Value) (int, bool) {
	return slices.BinarySearchFunc(v.keys, key, Compare)
}

// Get applies a function. It gives nil outside the domain, and for a value that is no function.
func (v *Value) Get(key *Value) *Value {
	if v.kind == Func {
		if i, ok := v.Index(key); ok {
			return v.vals[i]
		}
	}
	return nil
}

// IsTuple reports whether v is a function with domain 1..n, for some n >= 0.
func (v *Value) IsTuple() bool {
	n := len(v.keys)
	return v.kind == Func && (n == 0 ||
		v.keys[0].kind == Int && v.keys[0].num == 1 && v.keys[n-1].kind == Int && v.keys[n-1].num == int64(n))
}

// IsRecord reports whether v is a function whose domain is a non-empty set of strings.
func (v *Value) IsRecord() bool {
	n := len(v.keys)
	return v.kind == Func && n > 0 && v.keys[0].kind == String && v.keys[n-1].kind == String
}
