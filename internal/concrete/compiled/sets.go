package compiled

import (
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// mostGround is the size of the largest set whose subsets are listed. The evaluator can skip most subsets.
const mostGround = 14

func (m *Machine) elements(set id) []id {
	elements, ok := m.Elements(set)
	if !ok {
		giveUp()
	}
	return elements
}

// popSet makes a set of what lies on the stack above base, in increasing order.
func (m *Machine) popSet(base int) id {
	if len(m.stack)-base > eval.MaxElements {
		giveUp()
	}
	return m.SortedSet(m.pop(base))
}

// popUnsorted is popSet for elements in any order.
func (m *Machine) popUnsorted(base int) id {
	m.spend(len(m.stack) - base)
	m.stack = m.stack[:base+len(m.Sort(m.stack[base:]))]
	return m.popSet(base)
}

// set compiles an operator that makes a set, which it lists.
func (m *Machine) set(e *ir.Expr, s scope) func() id {
	switch e.Op {
	case ir.Filter, ir.Map:
		return m.loop(e, s)
	case ir.Intersect, ir.Minus:
		return m.restriction(e, s)
	case ir.FuncSet, ir.RecordSet, ir.Product:
		of := m.space(e, s)
		return func() id { return m.product(of) }
	}
	args := m.values(e.Args, s)
	switch e.Op {
	case ir.SetOf:
		return func() id { return m.popUnsorted(m.pushAll(args)) }
	case ir.Range:
		return func() id { return m.interval(m.small(args[0].get()), m.small(args[1].get())) }
	case ir.Union:
		return func() id {
			set := args[0].get()
			for _, arg := range args[1:] {
				set = m.union(set, arg.get())
			}
			return set
		}
	case ir.BigUnion:
		return func() id {
			sets, base := m.elements(args[0].get()), len(m.stack)
			for _, set := range sets {
				if m.stack = append(m.stack, m.elements(set)...); len(m.stack)-base > eval.MaxElements {
					giveUp()
				}
			}
			return m.popUnsorted(base)
		}
	}
	return func() id { return m.powerset(m.elements(args[0].get())) }
}

// domainOf gives the domain of a Record or a Tuple, or of the elements of a RecordSet or a Product.
func (m *Machine) domainOf(e *ir.Expr) id {
	if e.Op == ir.Record || e.Op == ir.RecordSet {
		return m.SortedSet(m.ImportAll(e.Fields))
	}
	return m.Indices(len(e.Args))
}

// pushAll pushes the value of each of args, and gives the place of the first.
func (m *Machine) pushAll(args []code) (base int) {
	base = len(m.stack)
	for _, arg := range args {
		m.push(arg.get())
	}
	return base
}

func (m *Machine) interval(low, high int64) id {
	switch {
	case low > high:
		return m.Empty
	case high-low >= eval.MaxElements:
		giveUp()
	case low == 1:
		return m.Indices(int(high))
	}
	base := len(m.stack)
	for n := low; n <= high; n++ {
		m.push(m.Int(n))
	}
	return m.popSet(base)
}

func (m *Machine) union(x, y id) id {
	a, b := m.elements(x), m.elements(y)
	if len(a) < len(b) {
		x, a, b = y, b, a
	}
	base, size := len(m.stack), len(a)
	if len(b) == 1 && m.Index(x, b[0]) >= 0 {
		return x
	}
	for _, element := range b {
		before, found := m.place(a, element)
		if m.stack, a = append(m.stack, a[:before]...), a[before:]; !found {
			m.push(element)
		}
	}
	if m.stack = append(m.stack, a...); len(m.stack)-base == size {
		m.pop(base)
		return x
	}
	return m.popSet(base)
}

// place counts the elements that are less than x, and reports whether the next is x.
func (m *Machine) place(elements []id, x id) (int, bool) {
	low, high := 0, len(elements)
	for low < high {
		middle := (low + high) / 2
		switch m.work++; {
		case elements[middle] == x:
			return middle, true
		case m.Compare(elements[middle], x) < 0:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low, false
}

// restriction compiles an Intersect or a Minus.
func (m *Machine) restriction(e *ir.Expr, s scope) func() id {
	first, second, wanted := e.Args[0], e.Args[1], e.Op == ir.Intersect
	if wanted && m.isLazy(first, s) && !m.isLazy(second, s) {
		first, second = second, first
	}
	set, other := m.value(first, s), m.members(second, s)
	return func() id {
		elements := m.elements(set.get())
		other.check()
		base := len(m.stack)
		m.spend(len(elements))
		for _, x := range elements {
			if other.has(x) == wanted {
				m.push(x)
			}
		}
		return m.popSet(base)
	}
}

func (m *Machine) powerset(ground []id) id {
	if len(ground) > mostGround {
		giveUp()
	}
	base := len(m.stack)
	var fill func(from, missing int, chosen []id)
	fill = func(from, missing int, chosen []id) {
		if missing == 0 {
			m.spend(3)
			m.push(m.SortedSet(chosen))
			return
		}
		for i := from; i+missing <= len(ground); i++ {
			fill(i+1, missing-1, append(chosen, ground[i]))
		}
	}
	chosen := make([]id, 0, len(ground))
	for size := range len(ground) + 1 {
		fill(0, size, chosen)
	}
	return m.popSet(base)
}
