package cycles

import "slices"

type operator uint8

const (
	atom operator = iota
	and
	or
	always
	eventually
	infinitely // of a condition: the mark is on the cycle
	finitely   // it is not
)

// Formula is a temporal formula whose negations are all on atoms. An atom is true or false of a step.
type Formula struct {
	op       operator
	atom     int
	negated  bool
	args     []*Formula
	temporal bool // it holds a [] or a <>
	opposite *Formula
}

// Atom is the formula that is true where a label has the number i.
func Atom(i int) *Formula { return &Formula{op: atom, atom: i} }

// And is a conjunction, and so true if there are no parts.
func And(parts ...*Formula) *Formula { return junction(and, parts) }

// Or is a disjunction, and so false if there are no parts.
func Or(parts ...*Formula) *Formula { return junction(or, parts) }

func junction(op operator, parts []*Formula) *Formula {
	f := &Formula{op: op}
	for _, part := range parts {
		if part.op == and+or-op && len(part.args) == 0 {
			return part
		}
		for _, arg := range part.parts(op) {
			if !slices.Contains(f.args, arg) {
				f.args = append(f.args, arg)
			}
		}
		f.temporal = f.temporal || part.temporal
	}
	if len(f.args) == 1 {
		return f.args[0]
	}
	return f
}

// Always is []f.
func Always(f *Formula) *Formula { return modality(always, f) }

// Eventually is <>f.
func Eventually(f *Formula) *Formula { return modality(eventually, f) }

func modality(op operator, f *Formula) *Formula {
	if f.op == op || f.isLimit() { // no prefix matters to a limit
		return f
	}
	return &Formula{op: op, args: []*Formula{f}, temporal: true}
}

// Not is the negation of f.
func Not(f *Formula) *Formula {
	if f.opposite != nil {
		return f.opposite
	}
	g := &Formula{op: f.op, atom: f.atom, negated: !f.negated, temporal: f.temporal, opposite: f}
	switch f.op {
	case and, or:
		g.op = and + or - f.op
	case always, eventually:
		g.op = always + eventually - f.op
	}
	for _, arg := range f.args {
		g.args = append(g.args, Not(arg))
	}
	f.opposite = g
	return g
}

// IsFalse reports whether f is the empty disjunction.
func (f *Formula) IsFalse() bool { return f.op == or && len(f.args) == 0 }

// Disjuncts gives formulas whose disjunction f is.
func (f *Formula) Disjuncts() []*Formula { return f.parts(or) }

func (f *Formula) parts(op operator) []*Formula {
	if f.op == op {
		return f.args
	}
	return []*Formula{f}
}

// isLimit reports whether f is made by /\ and \/ from []<>p and <>[]p, where p is about one step.
func (f *Formula) isLimit() bool {
	switch f.op {
	case and, or:
		return !slices.ContainsFunc(f.args, func(arg *Formula) bool { return !arg.isLimit() })
	case always, eventually:
		return f.args[0].op == always+eventually-f.op && !f.args[0].args[0].temporal
	}
	return false
}

// A reading is the evaluation of formulas on one step.
type reading struct {
	atoms, undefined Bits
	fault            *Formula // the first undefined atom that was read
}

// holdsOf evaluates a formula that is not temporal, from left to right and no further than it must.
func (f *Formula) holdsOf(label *reading) bool {
	if f.op == atom {
		if label.fault == nil && label.undefined.Has(f.atom) {
			label.fault = f
		}
		return label.atoms.Has(f.atom) != f.negated
	}
	decisive := f.op == or
	return slices.ContainsFunc(f.args, func(arg *Formula) bool { return arg.holdsOf(label) == decisive }) == decisive
}
