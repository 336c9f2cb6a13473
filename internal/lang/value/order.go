package value

import (
	"cmp"
	"strings"
)

// Equal reports whether a and b are the same value. Values of different kinds differ.
func Equal(a, b *Value) bool {
	return a == b || a.hash == b.hash && Compare(a, b) == 0
}

// Compare is the total order in which sets are enumerated, and so the one CHOOSE follows:
// by kind; sets by size, then elements; functions by size, then domain, then results.
func Compare(a, b *Value) int { return compare(a, b, nil) }

// compare notes in equal the large parts that it has found equal.
func compare(a, b *Value, equal map[[2]*Value]bool) int {
	if a == b {
		return 0
	}
	if a.kind != b.kind {
		return cmp.Compare(a.kind, b.kind)
	}
	switch a.kind {
	case Bool, Int:
		return cmp.Compare(a.num, b.num)
	case String:
		return strings.Compare(a.text, b.text)
	case Model:
		return compareNames(a.text, b.text)
	}
	if c := cmp.Compare(len(a.keys), len(b.keys)); c != 0 {
		return c
	}
	if a.isLarge() {
		return compareLarge(a, b, equal)
	}
	return compareParts(a, b, nil)
}

func compareLarge(a, b *Value, equal map[[2]*Value]bool) int {
	pair := [2]*Value{a, b}
	if equal[pair] {
		return 0
	} else if equal == nil {
		equal = map[[2]*Value]bool{}
	}
	c := compareParts(a, b, equal)
	equal[pair] = c == 0
	return c
}

func compareParts(a, b *Value, equal map[[2]*Value]bool) int {
	for i, k := range a.keys {
		if c := compare(k, b.keys[i], equal); c != 0 {
			return c
		}
	}
	for i, r := range a.vals {
		if c := compare(r, b.vals[i], equal); c != 0 {
			return c
		}
	}
	return 0
}

// compareNames orders by stem and then by trailing number, so that a2 comes before a10.
func compareNames(a, b string) int {
	if a == b {
		return 0
	}
	return cmp.Or(strings.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

func stem(name string) string {
	n := len(name)
	for n > 0 && name[n-1] >= '0' && name[n-1] <= '9' {
		n--
	}
	return name[:n]
}

// Comparable reports whether `a = b` is defined for values of these kinds:
// as in TLC, the kinds must agree unless one is a model value.
func Comparable(a, b Kind) bool { return a == b || a == Model || b == Model }

// EachModel calls visit on every occurrence of a model value inside v.
func (v *Value) EachModel(visit func(*Value)) {
	if !v.hasModel {
		return
	}
	if v.kind == Model {
		visit(v)
	}
	for _, k := range v.keys {
		k.EachModel(visit)
	}
	for _, r := range v.vals {
		r.EachModel(visit)
	}
}

// Rename replaces model values by name. The map must be one to one on those that v holds.
func (v *Value) Rename(to map[string]*Value) *Value {
	if v.isLarge() {
		return v.rename(to, map[*Value]*Value{})
	}
	return v.rename(to, nil)
}

// rename keeps in done what it has made of the parts of a large value, which so stay shared.
func (v *Value) rename(to map[string]*Value, done map[*Value]*Value) *Value {
	if !v.hasModel {
		return v
	}
	if v.kind == Model {
		return cmp.Or(to[v.text], v)
	}
	if w := done[v]; w != nil {
		return w
	}
	each := func(vs []*Value) []*Value {
		out := make([]*Value, len(vs))
		for i, x := range vs {
			out[i] = x.rename(to, done)
		}
		return out
	}
	var w *Value
	if v.kind == Set {
		w = NewSet(each(v.keys)...)
	} else {
		w = NewFunc(each(v.keys), each(v.vals))
	}
	if done != nil {
		done[v] = w
	}
	return w
}
