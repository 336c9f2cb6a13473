package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Most actions of a protocol begin \E m \in messages : m.type = "x" /\ ..., often inside other
// loops. The first conjuncts, if they read nothing but m, sieve the set once for all of those.

// sieved compiles the set of the action e, a \E, without the elements that its first conjuncts rule out.
func (m *Machine) sieved(e *ir.Expr, s scope, target *frame) code {
	set := m.value(e.Args[0], s)
	inner, cell := s.bind(e.Bound)
	v := &sieve{machine: m, element: cell, target: target}
	if v.collect(e.Args[1], inner); !v.isUseful || m.needsOf(e.Args[0], s.env).isConstant() {
		return set
	}
	whole, keeps := &cells(1)[0], junction(v.tests, false)
	kept := m.newMemo([]*id{whole}).roundValue(func() id { return m.popSet(m.pushKept(m.elements(*whole), cell, keeps)) })
	var last, lastKept id
	return computed(func() id {
		if *whole = set.get(); *whole != last {
			lastKept = kept()
			last = *whole
		}
		return lastKept
	})
}

type sieve struct {
	machine  *Machine
	element  *id
	target   *frame
	tests    []test
	isUseful bool
}

// collect adds tests for the conjuncts that e begins with, and reports whether they are all of it.
// To pass over an element for one of them then hides no fault, since nothing comes before it.
func (v *sieve) collect(e *ir.Expr, s scope) bool {
	m := v.machine
	if n := m.needsOf(e, s.env); len(n.vars) == 0 && !slices.ContainsFunc(n.cells, func(c *id) bool { return c != v.element }) {
		compile := m.thorough
		if v.target.free {
			compile = m.truth
		}
		v.tests, v.isUseful = append(v.tests, compile(e, s)), true
		return true
	}
	switch {
	case e.Op == ir.And:
		return !slices.ContainsFunc(e.Args, func(part *ir.Expr) bool { return !v.collect(part, s) })
	case e.Op == ir.Exists && m.needsOf(e.Args[0], s.env).isConstant():
		set := m.value(e.Args[0], s)
		v.tests = append(v.tests, func() bool { return len(m.elements(set.get())) > 0 })
		inner, _ := s.bind(e.Bound)
		v.collect(e.Args[1], inner)
	case !isRecursive(e):
		if body, inner := m.expand(e, s); body != nil {
			return v.collect(body, inner)
		}
	}
	return false
}
