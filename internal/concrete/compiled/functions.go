package compiled

import (
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

func (m *Machine) mapping(f id) (domain id, results []id) {
	if domain, results = m.Function(f); domain == intern.None {
		giveUp()
	}
	return domain, results
}

func (m *Machine) function(e *ir.Expr, s scope) func() id {
	switch e.Op {
	case ir.Tuple, ir.Record:
		domain, results := m.domainOf(e), m.values(e.Args, s)
		return func() id { return m.Func(domain, m.pop(m.pushAll(results))) }
	case ir.Apply:
		return m.apply(e, s)
	case ir.Except:
		return m.except(e, s)
	}
	f := m.value(e.Args[0], s)
	if e.Op == ir.Domain {
		return func() id {
			domain, _ := m.mapping(f.get())
			return domain
		}
	}
	g := m.value(e.Args[1], s)
	return func() id { return m.merge(f.get(), g.get()) }
}

func (m *Machine) apply(e *ir.Expr, s scope) func() id {
	key := m.value(e.Args[1], s)
	if run := m.applyUnlisted(e, key, s); run != nil {
		return run
	}
	f := m.value(e.Args[0], s)
	var lastDomain, lastKey id
	var i int
	return func() id {
		domain, results := m.Function(f.get())
		if x := key.get(); domain != lastDomain || x != lastKey {
			if domain == intern.None {
				giveUp()
			}
			at := m.IndexAfter(domain, x, i)
			if at < 0 {
				giveUp()
			}
			lastDomain, lastKey, i = domain, x, at
		}
		return results[i]
	}
}

// applyUnlisted works out only the result that is asked for, if the function is written as a FuncOf.
func (m *Machine) applyUnlisted(e *ir.Expr, key code, s scope) func() id {
	f, at := m.resolve(e.Args[0], s)
	var in *instance
	var over site
	switch {
	case isRecursive(f) && len(f.Args) == 0 && f.Def.Body.Op == ir.FuncOf:
		in, over = m.recursiveFunction(f, at)
	case f.Op == ir.FuncOf && m.isFamily(f.Args[0], at), f.Op == ir.FuncOf && !m.needsOf(f, at.env).isConstant():
		inner, cell := at.bind(f.Bound)
		in, over = &instance{[]*id{cell}, m.value(f.Args[1], inner).get}, site{f.Args[0], at}
	default:
		return nil
	}
	domain := m.members(over.expr, over.scope)
	return func() id {
		x := key.get()
		if domain.check(); !domain.has(x) {
			giveUp()
		}
		m.push(x)
		return m.enter(in, len(m.stack)-1)
	}
}

func (m *Machine) except(e *ir.Expr, s scope) func() id {
	inner, at := s.bind(e.Bound)
	function, key, result := m.value(e.Args[0], s), m.value(e.Args[1], s), m.value(e.Args[2], inner)
	return func() id {
		f := function.get()
		domain, results := m.mapping(f)
		i := m.Index(domain, key.get())
		if i < 0 {
			return f
		}
		old := *at
		*at = results[i]
		x := result.get()
		if *at = old; x == results[i] {
			return f
		}
		m.spend(3 + len(results)/4)
		return m.Replace(domain, results, i, x)
	}
}

// merge is f @@ g.
func (m *Machine) merge(f, g id) id {
	first, firstResults := m.mapping(f)
	second, secondResults := m.mapping(g)
	domain := m.union(first, second)
	if domain == first {
		return f
	}
	base, a, b := len(m.stack), m.elements(first), m.elements(second)
	i, j := 0, 0
	for _, key := range m.elements(domain) {
		inSecond := j < len(b) && b[j] == key
		if i < len(a) && a[i] == key {
			m.push(firstResults[i])
			i++
		} else {
			m.push(secondResults[j])
		}
		if inSecond {
			j++
		}
	}
	return m.Func(domain, m.pop(base))
}

func (m *Machine) items(sequence id) []id {
	items, ok := m.Items(sequence)
	if !ok {
		giveUp()
	}
	return items
}

// sequence compiles an operator on sequences, and leaves strings to the evaluator.
func (m *Machine) sequence(e *ir.Expr, s scope) func() id {
	args, other := m.values(e.Args, s), m.delegate(e, s)
	op := e.Op
	return func() id {
		items, ok := m.Items(args[0].get())
		switch {
		case !ok:
			return other()
		case op == ir.Len:
			return m.Int(int64(len(items)))
		case op == ir.Concat:
			more, base := m.items(args[1].get()), len(m.stack)
			if len(items)+len(more) > eval.MaxElements {
				giveUp()
			}
			m.stack = append(append(m.stack, items...), more...)
			return m.Tuple(m.pop(base))
		case op == ir.Tail:
			if len(items) == 0 {
				giveUp()
			}
			m.spend(3)
			return m.Tuple(items[1:])
		}
		from, to := m.small(args[1].get()), m.small(args[2].get())
		if from > to {
			return m.Tuple(nil)
		}
		if from < 1 || to > int64(len(items)) {
			giveUp()
		}
		m.spend(3)
		return m.Tuple(items[from-1 : to])
	}
}
