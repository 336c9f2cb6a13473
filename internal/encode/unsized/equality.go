package unsized

import "github.com/paxsmt/paxsmt/internal/encode/fol"

// compare is the operator =, which is undefined on values that are plainly of different kinds.
func (e *encoder) compare(a, b val) *fol.Term {
	if x, ok := a.(*either); ok {
		return e.test(x, func(a val) *fol.Term { return e.compare(a, b) })
	}
	if x, ok := b.(*either); ok {
		return e.test(x, func(b val) *fol.Term { return e.compare(a, b) })
	}
	if isUndefined(a) || isUndefined(b) {
		return fol.False // it is not reached, and so a filter drops the records that lack a field
	}
	if ka, kb := kindName(a), kindName(b); ka != kb && ka != opaqueClass && kb != opaqueClass {
		e.require(fol.False, "values of different kinds may be compared")
	}
	return e.equal(a, b)
}

func kindName(x val) string {
	switch x := x.(type) {
	case scalar:
		return x.Sort.Class()
	case count:
		return fol.Int.Class()
	case text:
		return "string"
	case *set:
		return "set"
	}
	return "function"
}

// equal says that two values are the same. Values of different kinds are not.
func (e *encoder) equal(a, b val) *fol.Term {
	defer e.enter(e.at)()
	if a == b {
		return fol.True
	}
	if _, ok := b.(*either); ok || rank(b) > rank(a) {
		a, b = b, a
	}
	switch a := a.(type) {
	case *either:
		return e.test(a, func(a val) *fol.Term { return e.equal(a, b) })
	case count:
		if _, ok := small(b); ok {
			return fol.And(e.atMost(a, b), e.atMost(b, a))
		}
		return e.equal(scalar{e.cardinality(a)}, b)
	case *set:
		return e.equalSets(a, b)
	case *function:
		return e.equalFunctions(a, b)
	case *record:
		if r, ok := b.(*record); ok {
			return e.equalRecords(a, r)
		}
		return e.equalFunctions(e.recordFunction(a), b)
	case text:
		if isOpaque(b) {
			return fol.Eq(e.box(b), e.box(a))
		}
		return fol.False
	}
	x := a.(scalar)
	if isOpaque(x) {
		return fol.Eq(x.Term, b.(scalar).Term)
	}
	content, is := e.view(b, x.Sort)
	return fol.And(is, fol.Eq(x.Term, content))
}

// rank orders values by how much of their structure is known. The one that knows more leads a comparison.
func rank(x val) int {
	switch x.(type) {
	case *either:
		return 7
	case count:
		return 6
	case *set:
		return 5
	case *function:
		return 4
	case *record:
		return 3
	case text:
		return 2
	}
	if isOpaque(x) {
		return 0
	}
	return 1
}

func (e *encoder) equalRecords(a, b *record) *fol.Term {
	if !sameKeys(a.keys, b.keys) {
		return fol.False
	}
	for i, field := range a.fields {
		if isText(field) && isText(b.fields[i]) && field != b.fields[i] {
			return fol.False
		}
	}
	var fields []*fol.Term
	for i, field := range a.fields {
		fields = append(fields, e.equal(field, b.fields[i]))
	}
	return fol.And(fields...)
}

func (e *encoder) equalSets(a *set, other val) *fol.Term {
	b, is := e.viewSet(other)
	switch {
	case is == fol.False:
		return is
	case a.comparable(b.handle):
		return fol.Eq(a.term, b.term)
	case a.indices && b.indices:
		return fol.And(is, fol.Eq(a.size, b.size))
	}
	return fol.And(is, e.subset(a, b), e.subset(b, a))
}

func (e *encoder) equalFunctions(f *function, other val) *fol.Term {
	g, is := e.viewFunction(other)
	if f.comparable(g.handle) {
		return fol.Eq(f.term, g.term)
	}
	keys := f.domain
	if _, listed := other.(*record); listed {
		keys = g.domain
	}
	return e.both(e.both(is, func() *fol.Term { return e.equal(f.domain, g.domain) }), func() *fol.Term {
		return e.forall(keys, "k", func(k val) *fol.Term { return e.equal(f.at(k), g.at(k)) })
	})
}
