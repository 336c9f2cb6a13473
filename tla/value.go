package tla

import (
	"iter"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Value is a TLA+ value in a trace. An accessor for another Kind gives its zero result.
type Value value.Value

// Kind is the sort of a Value.
type Kind string

// The kinds of value.
const (
	KindBool     Kind = "boolean"
	KindInt      Kind = "integer"
	KindString   Kind = "string"
	KindModel    Kind = "model value"
	KindSet      Kind = "set"
	KindFunction Kind = "function" // tuples, sequences and records too
)

var kinds = [...]Kind{
	value.Bool: KindBool, value.Int: KindInt, value.String: KindString,
	value.Model: KindModel, value.Set: KindSet, value.Func: KindFunction,
}

func (v *Value) core() *value.Value { return (*value.Value)(v) }

// String writes the value as a TLA+ expression.
func (v *Value) String() string { return v.core().String() }

// Equal reports whether v and w are the same value.
func (v *Value) Equal(w *Value) bool { return value.Equal(v.core(), w.core()) }

// Kind is the value's sort.
func (v *Value) Kind() Kind { return kinds[v.core().Kind()] }

// Bool is the truth of a Boolean.
func (v *Value) Bool() bool { return v.Kind() == KindBool && v.core().Bool() }

// Int is the number of an integer.
func (v *Value) Int() int64 {
	if v.Kind() != KindInt {
		return 0
	}
	return v.core().Int()
}

// Text is the content of a string, or the name of a model value.
func (v *Value) Text() string { return v.core().Text() }

// Elements are the elements of a set, in increasing order.
func (v *Value) Elements() []*Value {
	if v.Kind() != KindSet {
		return nil
	}
	elements := make([]*Value, v.core().Len())
	for i, x := range v.core().Keys() {
		elements[i] = (*Value)(x)
	}
	return elements
}

// Entries are the arguments of a function, in increasing order, each with its result.
func (v *Value) Entries() iter.Seq2[*Value, *Value] {
	return func(yield func(key, result *Value) bool) {
		for i, result := range v.core().Vals() {
			if !yield((*Value)(v.core().Keys()[i]), (*Value)(result)) {
				return
			}
		}
	}
}
