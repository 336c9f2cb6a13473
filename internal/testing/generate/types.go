package generate

import (
	"cmp"
	"fmt"
)

type sort int

const (
	boolean sort = iota
	integer
	text
	process // a model value that no formula names
	colour  // a model value that formulas do name
	message // a record of one of several shapes
	set
	sequence
	pair
	record
	function
)

// A typ says what an expression's value looks like, and what range a variable has.
type typ struct {
	sort sort
	// a is the element of a set or a sequence, a function's argument, or the first of two
	// components. b is a function's result, or the second component.
	a, b *typ
}

var (
	boolT    = &typ{sort: boolean}
	intT     = &typ{sort: integer}
	textT    = &typ{sort: text}
	processT = &typ{sort: process}
	colourT  = &typ{sort: colour}
	messageT = &typ{sort: message}
)

func setOf(t *typ) *typ { return &typ{sort: set, a: t} }

func (t *typ) equal(u *typ) bool {
	return t == u || t != nil && u != nil && t.sort == u.sort && t.a.equal(u.a) && t.b.equal(u.b)
}

// all is a finite set of values of the type, as TLA+.
func (t *typ) all() string {
	switch t.sort {
	case set:
		return fmt.Sprintf("(SUBSET %s)", t.a.all())
	case sequence:
		return fmt.Sprintf("SeqsOf(%s)", t.a.all())
	case pair:
		return fmt.Sprintf(`(%s \X %s)`, t.a.all(), t.b.all())
	case record:
		return fmt.Sprintf("[f : %s, g : %s]", t.a.all(), t.b.all())
	case function:
		return fmt.Sprintf("[%s -> %s]", t.a.all(), t.b.all())
	}
	return [...]string{"BOOLEAN", "(0..2)", `{"a", "b"}`, "Proc", "Colour", "Message"}[t.sort]
}

// size is the number of elements of all, or at least many if there are more.
func (t *typ) size() int {
	const many = 1 << 15
	power := func(base, exponent int) int {
		n := 1
		for ; exponent > 0 && n < many; exponent-- {
			n *= base
		}
		return min(n, many)
	}
	switch t.sort {
	case set:
		return power(2, t.a.size())
	case sequence:
		return 1 + t.a.size() + power(t.a.size(), 2)
	case pair, record:
		return min(t.a.size()*t.b.size(), many)
	case function:
		return power(t.b.size(), t.a.size())
	}
	return [...]int{2, 3, 2, 3, 2, 5}[t.sort]
}

// needsProcess reports whether a value of the type cannot be written without picking a process.
func (t *typ) needsProcess() bool {
	switch t.sort {
	case pair, record:
		return t.a.needsProcess() || t.b.needsProcess()
	case function:
		return t.b.needsProcess()
	}
	return t.sort == process
}

// anyType picks a type with at most most values.
func (g *generator) anyType(most int) *typ {
	for {
		if t := g.shapedType(2); t.size() <= most {
			return t
		}
	}
}

func (g *generator) shapedType(depth int) *typ {
	if depth == 0 || g.chance(40) {
		return pick(g, boolT, intT, intT, intT, textT, processT, processT, colourT, messageT)
	}
	t := &typ{sort: pick(g, set, set, set, sequence, pair, record, function, function), a: g.shapedType(depth - 1)}
	if t.sort == function {
		t.a = pick(g, processT, processT, colourT, intT, textT, t.a)
	}
	if t.sort >= pair {
		t.b = g.shapedType(depth - 1)
	}
	return t
}

// operandType picks a type for a subexpression: often one that a name in scope has, or has inside.
func (g *generator) operandType() *typ {
	for {
		t := g.anyType(32)
		if len(g.scope) > 0 && g.chance(65) {
			t = pick(g, g.scope...).typ
			for t.a != nil && g.chance(50) {
				t = pick(g, t.a, cmp.Or(t.b, t.a))
			}
		}
		if t.size() <= 128 && g.canWrite(t) {
			return t
		}
	}
}

// canWrite reports whether a value of type t can be written without breaking a symmetry that is to be kept.
func (g *generator) canWrite(t *typ) bool {
	return !g.symmetric || !t.needsProcess() || len(g.named(processT)) > 0
}
