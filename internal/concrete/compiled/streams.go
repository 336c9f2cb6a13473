package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A space is the code of a set of functions: their domain, and the range at each key.
type space func() (domain id, ranges [][]id)

// space compiles a FuncSet, a RecordSet or a Product.
func (m *Machine) space(e *ir.Expr, s scope) space {
	args := m.values(e.Args, s)
	if e.Op == ir.FuncSet {
		return func() (id, [][]id) {
			domain, results := args[0].get(), m.elements(args[1].get())
			return domain, slices.Repeat([][]id{results}, len(m.elements(domain)))
		}
	}
	domain := m.domainOf(e)
	return func() (id, [][]id) {
		ranges := make([][]id, len(args))
		for i, arg := range args {
			ranges[i] = m.elements(arg.get())
		}
		return domain, ranges
	}
}

// countOf gives the number of ways to take a result from each range. It gives up past most.
func countOf(ranges [][]id, most int) int {
	count := 1
	for _, r := range ranges {
		if count *= len(r); count > most {
			giveUp()
		}
	}
	return count
}

// functions yields, in increasing order, the first count functions on domain with results from ranges.
func (m *Machine) functions(domain id, ranges [][]id, count int, yield func(id) bool) bool {
	results := make([]id, len(ranges))
	for n := range count {
		for i, r := range slices.Backward(ranges) {
			results[i], n = r[n%len(r)], n/len(r)
		}
		if m.spend(3); !yield(m.Func(domain, results)) {
			return false
		}
	}
	return true
}

func (m *Machine) product(of space) id {
	domain, ranges := of()
	base := len(m.stack)
	m.functions(domain, ranges, countOf(ranges, eval.MaxElements), func(f id) bool {
		m.push(f)
		return true
	})
	return m.popSet(base)
}

// stream compiles x \in e for an initial predicate, which may choose from more functions than a set
// can list. The code runs then with each of them in cell, or else runs listed.
func (m *Machine) stream(e *ir.Expr, s scope, cell *id, then, listed test) test {
	const mostStreamed = 1 << 30
	e, s = m.resolve(e, s)
	keeps := func(id) bool { return true }
	if e.Op == ir.Filter {
		inner, element := s.bind(e.Bound)
		holds := m.truth(e.Args[1], inner)
		keeps = func(x id) bool { return with(element, x, holds) }
		e, s = m.resolve(e.Args[0], s)
	}
	if e.Op != ir.FuncSet && e.Op != ir.RecordSet && e.Op != ir.Product {
		return listed
	}
	of := m.space(e, s)
	return func() bool {
		domain, ranges := of()
		count := countOf(ranges, mostStreamed)
		if count <= eval.MaxElements {
			return listed()
		}
		return m.functions(domain, ranges, count, func(x id) bool { return !keeps(x) || with(cell, x, then) })
	}
}
