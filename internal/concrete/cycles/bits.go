package cycles

import (
	"encoding/binary"
	"slices"
)

// Bits is a set of small numbers. Its last word is not zero.
type Bits []uint64

// Has reports whether i is in b.
func (b Bits) Has(i int) bool { return i/64 < len(b) && b[i/64]>>(i%64)&1 != 0 }

// Add puts i in b.
func (b *Bits) Add(i int) {
	for i/64 >= len(*b) {
		*b = append(*b, 0)
	}
	(*b)[i/64] |= 1 << (i % 64)
}

// with gives a copy of b that has i.
func (b Bits) with(i int) Bits {
	b = slices.Clone(b)
	b.Add(i)
	return b
}

func (b *Bits) addAll(more Bits) {
	for i, word := range more {
		if i == len(*b) {
			*b = append(*b, 0)
		}
		(*b)[i] |= word
	}
}

func (b Bits) meets(other Bits) bool {
	for i := range min(len(b), len(other)) {
		if b[i]&other[i] != 0 {
			return true
		}
	}
	return false
}

func (b Bits) within(other Bits) bool {
	for i, word := range b {
		if i >= len(other) || word&^other[i] != 0 {
			return false
		}
	}
	return true
}

func (b Bits) key() string {
	var text []byte
	for _, word := range b {
		text = binary.LittleEndian.AppendUint64(text, word)
	}
	return string(text)
}
