package intern

import (
	"cmp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// IsSmall reports whether id is an integer that Small can read.
func (id ID) IsSmall() bool { return id >= smallBit }

// Small is the number of a small integer.
func (id ID) Small() int64 { return int64(id) - smallZero }

// Int interns an integer.
func (h *Heap) Int(n int64) ID {
	if uint64(n+1<<30) < smallBit {
		return ID(n + smallZero)
	}
	return h.largeInt(n)
}

func (h *Heap) largeInt(n int64) ID { return h.atom(value.NewInt(n)) }

// Bool gives True or False.
func (h *Heap) Bool(b bool) ID {
	if b {
		return h.True
	}
	return h.False
}

// Kind is the sort of a value.
func (h *Heap) Kind(id ID) value.Kind {
	if id.IsSmall() {
		return value.Int
	}
	return value.Kind(h.node(id)[0] & kindMask)
}

// Comparable is value.Comparable.
func (h *Heap) Comparable(a, b ID) bool {
	return (a & b).IsSmall() || min(a, b) < h.truth[0] || h.comparableNodes(a, b)
}

func (h *Heap) comparableNodes(a, b ID) bool {
	return min(a, b) > h.truth[1] && max(a, b) < h.sortedBelow || value.Comparable(h.Kind(a), h.Kind(b))
}

// HasModel reports whether a value is or holds a model value.
func (h *Heap) HasModel(id ID) bool { return !id.IsSmall() && h.node(id)[0]&hasModel != 0 }

// Elements gives those of a set in increasing order, and reports whether id is a set. Do not change them.
func (h *Heap) Elements(id ID) ([]ID, bool) {
	if id.IsSmall() {
		return nil, false
	}
	node := h.node(id)
	return node[1 : 1+node[0]>>sizeShift], node[0]&kindMask == ID(value.Set)
}

// Function gives the domain and the results of a function, and None for any other value.
func (h *Heap) Function(id ID) (domain ID, results []ID) {
	if !id.IsSmall() {
		if node := h.node(id); node[0]&kindMask == ID(value.Func) {
			return node[1], node[2 : 1+node[0]>>sizeShift]
		}
	}
	return None, nil
}

// Items gives those of a sequence, and reports whether id is one.
func (h *Heap) Items(id ID) ([]ID, bool) {
	if !id.IsSmall() {
		if node := h.node(id); node[0]&(kindMask|isIndices) == ID(value.Func)|isIndices {
			return node[2 : 1+node[0]>>sizeShift], true
		}
	}
	return nil, false
}

// Index gives the place of x among the elements of set, or -1.
func (h *Heap) Index(set, x ID) int {
	const scanned = 48 // up to here, reading every ID is quicker than comparing a few values
	node := h.node(set)
	elements := node[1 : 1+node[0]>>sizeShift]
	switch {
	case node[0]&isIndices != 0:
		if i := x - smallZero - 1; i < ID(len(elements)) {
			return int(i)
		}
	case len(elements) <= scanned:
		return slices.Index(elements, x)
	default:
		if i, found := slices.BinarySearchFunc(elements, x, h.Compare); found {
			return i
		}
	}
	return -1
}

// IndexAfter is Index for a caller that may be going through set in order, and last asked for place i.
func (h *Heap) IndexAfter(set, x ID, i int) int {
	if node := h.node(set); i+1 < int(node[0]>>sizeShift) && node[i+2] == x {
		return i + 1
	}
	return h.Index(set, x)
}

// SortedSet interns the set of elements that are in strictly increasing order.
func (h *Heap) SortedSet(elements []ID) ID {
	n := ID(len(elements))
	header := n<<sizeShift | ID(value.Set)
	if n == 0 || elements[0] == smallZero+1 && elements[n-1] == smallZero+n {
		header |= isIndices
	}
	return h.intern(header, None, elements)
}

// Sort puts elements in increasing order and takes out repeats, in place.
func (h *Heap) Sort(elements []ID) []ID {
	slices.SortFunc(elements, h.Compare)
	return slices.Compact(elements)
}

// Func interns the function on the set domain that has these results.
func (h *Heap) Func(domain ID, results []ID) ID {
	return h.intern(ID(len(results)+1)<<sizeShift|ID(value.Func)|h.node(domain)[0]&isIndices, domain, results)
}

// Indices interns the set 1..n.
func (h *Heap) Indices(n int) ID {
	if n >= len(h.indices) {
		h.indices = append(h.indices, make([]ID, n+1-len(h.indices))...)
	}
	if h.indices[n] == None {
		elements := make([]ID, n)
		for i := range elements {
			elements[i] = ID(smallZero + 1 + i)
		}
		h.indices[n] = h.SortedSet(elements)
	}
	return h.indices[n]
}

// Tuple interns a sequence.
func (h *Heap) Tuple(items []ID) ID { return h.Func(h.Indices(len(items)), items) }

// Replace gives the function on domain that has these results, but for x at place i.
func (h *Heap) Replace(domain ID, results []ID, i int, x ID) ID {
	h.scratch = append(h.scratch[:0], results...)
	h.scratch[i] = x
	return h.Func(domain, h.scratch)
}

// Compare is value.Compare.
func (h *Heap) Compare(a, b ID) int {
	for a != b {
		if a&b >= smallBit || max(a, b) < h.sortedBelow {
			return cmp.Compare(a, b)
		}
		if (a | b).IsSmall() {
			return h.compareUnlike(a, b)
		}
		x, y := h.node(a), h.node(b)
		if kind := x[0] & kindMask; kind != y[0]&kindMask || kind < ID(value.Set) {
			return h.compareUnlike(a, b)
		}
		if m, n := x[0]>>sizeShift, y[0]>>sizeShift; m != n {
			return cmp.Compare(m, n)
		}
		i := 1
		for x[i] == y[i] {
			i++
		}
		a, b = x[i], y[i]
	}
	return 0
}

// compareUnlike compares values that are of different kinds, or have no parts.
func (h *Heap) compareUnlike(a, b ID) int {
	if c := cmp.Compare(h.Kind(a), h.Kind(b)); c != 0 {
		return c
	}
	return value.Compare(h.Export(a), h.Export(b))
}

// Import interns v.
func (h *Heap) Import(v *value.Value) ID {
	switch v.Kind() {
	case value.Bool:
		return h.Bool(v.Bool())
	case value.Int:
		return h.Int(v.Int())
	case value.Set:
		return h.SortedSet(h.ImportAll(v.Keys()))
	case value.Func:
		return h.Func(h.SortedSet(h.ImportAll(v.Keys())), h.ImportAll(v.Vals()))
	}
	return h.atom(v)
}

// ImportAll interns each of vs.
func (h *Heap) ImportAll(vs []*value.Value) []ID {
	ids := make([]ID, len(vs))
	for i, v := range vs {
		ids[i] = h.Import(v)
	}
	return ids
}

// Export gives the value that id names, and nil for None. It panics as value's constructors do.
func (h *Heap) Export(id ID) *value.Value { return h.export(id, 0) }

// CheckDepth panics if a walk has gone further into a value than any value.Value goes. A pool has no such limit.
func CheckDepth(depth int) {
	if depth > value.MaxDepth {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "a value is nested more than %d deep, which is too deep to handle", value.MaxDepth))
	}
}

func (h *Heap) export(id ID, depth int) *value.Value {
	const kept = 1 << 16
	if id.IsSmall() {
		return value.NewInt(id.Small())
	}
	v := h.exported[id]
	if v != nil || id == None {
		return v
	}
	CheckDepth(depth)
	if elements, ok := h.Elements(id); ok {
		v = value.SortedSet(h.exportAll(elements, depth+1))
	} else if domain, results := h.Function(id); domain != None {
		v = value.SortedFunc(h.export(domain, depth).Keys(), h.exportAll(results, depth+1))
	} else {
		v = h.atomOf(id)
	}
	if len(h.exported) >= kept {
		clear(h.exported)
	}
	h.exported[id] = v
	return v
}

// ExportAll gives the value of each of ids.
func (h *Heap) ExportAll(ids []ID) []*value.Value { return h.exportAll(ids, 0) }

func (h *Heap) exportAll(ids []ID, depth int) []*value.Value {
	vs := make([]*value.Value, len(ids))
	for i, id := range ids {
		vs[i] = h.export(id, depth)
	}
	return vs
}
