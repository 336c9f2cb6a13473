package compiled

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// loop compiles a binder that is not a quantifier, or a Fold.
func (m *Machine) loop(e *ir.Expr, s scope) func() id {
	if e.Op == ir.Fold {
		return m.fold(e, s)
	}
	over := m.value(e.Args[0], s)
	inner, cell := s.bind(e.Bound)
	switch e.Op {
	case ir.Choose:
		return m.choose(over, cell, m.truth(e.Args[1], inner))
	case ir.Filter:
		keeps := m.truth(e.Args[1], inner)
		return func() id { return m.popSet(m.pushKept(m.elements(over.get()), cell, keeps)) }
	case ir.SelectSeq:
		keeps := m.truth(e.Args[1], inner)
		return func() id { return m.Tuple(m.pop(m.pushKept(m.items(over.get()), cell, keeps))) }
	}
	body := m.value(e.Args[1], inner)
	switch e.Op {
	case ir.Map:
		return func() id { return m.popUnsorted(m.pushEach(over.get(), cell, body)) }
	case ir.FuncOf:
		return func() id {
			domain := over.get()
			return m.Func(domain, m.pop(m.pushEach(domain, cell, body)))
		}
	}
	return func() id {
		var sum int64
		for _, term := range m.pop(m.pushEach(over.get(), cell, body)) {
			sum += m.small(term)
		}
		return m.Int(sum)
	}
}

// pushKept pushes those of candidates that keeps is true of, and gives the place of the first.
func (m *Machine) pushKept(candidates []id, cell *id, keeps test) (base int) {
	base, old := len(m.stack), *cell
	m.spend(len(candidates))
	for _, x := range candidates {
		if *cell = x; keeps() {
			m.push(x)
		}
	}
	*cell = old
	return base
}

// pushEach pushes the value of body for each element of set, and gives the place of the first.
func (m *Machine) pushEach(set id, cell *id, body code) (base int) {
	base, old, elements := len(m.stack), *cell, m.elements(set)
	m.spend(len(elements))
	for _, *cell = range elements {
		m.push(body.get())
	}
	*cell = old
	return base
}

func (m *Machine) choose(set code, cell *id, suits test) func() id {
	return func() id {
		elements, old := m.elements(set.get()), *cell
		m.spend(len(elements))
		for _, x := range elements {
			if *cell = x; suits() {
				*cell = old
				return x
			}
		}
		return never()
	}
}

func (m *Machine) fold(e *ir.Expr, s scope) func() id {
	if e.Args[0].Op != ir.Lambda {
		return m.delegate(e, s)
	}
	op, first, set := e.Args[0].Def, m.value(e.Args[1], s), m.value(e.Args[2], s)
	inner, element := s.bind(op.Params[0])
	inner, sofar := inner.bind(op.Params[1])
	body := m.value(op.Body, inner)
	return func() id {
		total, elements := first.get(), m.elements(set.get())
		oldElement, oldSofar := *element, *sofar
		m.spend(len(elements))
		for _, *element = range elements {
			*sofar = total
			total = body.get()
		}
		*element, *sofar = oldElement, oldSofar
		return total
	}
}
