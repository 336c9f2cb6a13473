package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// code gives the value of an expression: the one in cell or, if there is none, the result of run.
type code struct {
	cell *id
	run  func() id
}

// test is the code of a formula. That of an action gives false to stop the search.
type test = func() bool

// nothing is the cell of code that must always be run. It is never written.
var nothing id

func computed(run func() id) code { return code{&nothing, run} }

func (c code) get() id {
	if v := *c.cell; v != intern.None {
		return v
	}
	return c.run()
}

// count notes that one more expression is being compiled. Definitions can double the code at each level.
func (m *Machine) count() {
	if m.size++; m.size > mostCode {
		giveUp()
	}
	m.spend(1)
}

func (m *Machine) values(es []*ir.Expr, s scope) []code {
	codes := make([]code, len(es))
	for i, e := range es {
		codes[i] = m.value(e, s)
	}
	return codes
}

func (m *Machine) value(e *ir.Expr, s scope) code {
	m.count()
	switch {
	case e.Op == ir.Lit:
		v := m.Import(e.Value)
		return code{&v, never}
	case e.Op == ir.Var && s.now == nil:
		return computed(never)
	case e.Op == ir.Var:
		return code{&s.now.vals[e.Var.Index], never}
	case e.Op == ir.Ref:
		return m.reference(s.env.find(e.Bound), s)
	case e.Op == ir.Prime:
		return m.value(e.Args[0], s.primed())
	case e.CanOpen() && len(e.Args) == 0:
		return m.share(m.expand(e, s))
	case m.needsOf(e, s.env).isConstant():
		return m.constant(e, s)
	}
	return m.operator(e, s)
}

func (m *Machine) operator(e *ir.Expr, s scope) code {
	if isFormula(e.Op) {
		holds := m.formula(e, s)
		return computed(func() id { return m.Bool(holds()) })
	}
	switch e.Op {
	case ir.Call, ir.CallParam:
		return m.call(e, s)
	case ir.If, ir.Case:
		return computed(branch(m, e, s, func(arm *ir.Expr) func() id { return m.value(arm, s).get }))
	case ir.SetOf, ir.Range:
		return computed(m.set(e, s))
	case ir.Union, ir.Intersect, ir.Minus, ir.Filter, ir.Map, ir.Powerset, ir.BigUnion, ir.Product, ir.FuncSet, ir.RecordSet:
		return computed(byOperands(m, e, s, func(e *ir.Expr, s scope) func() id { return m.remember(e, s, m.set(e, s)) }))
	case ir.Choose, ir.Fold, ir.Sum, ir.SelectSeq, ir.FuncOf:
		return computed(byOperands(m, e, s, func(e *ir.Expr, s scope) func() id { return m.remember(e, s, m.loop(e, s)) }))
	case ir.Card:
		set := m.value(e.Args[0], s)
		return computed(func() id { return m.Int(int64(len(m.elements(set.get())))) })
	case ir.Apply, ir.Domain, ir.Tuple, ir.Record, ir.Except, ir.Merge:
		return computed(m.function(e, s))
	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Mod, ir.Neg:
		return computed(m.arithmetic(e, s))
	case ir.Len, ir.Concat, ir.Tail, ir.SubSeq:
		return computed(m.sequence(e, s))
	}
	return computed(m.delegate(e, s))
}

// constant works out e once, when it is needed. If compiled code gives up on it, the next use asks the evaluator.
func (m *Machine) constant(e *ir.Expr, s scope) code {
	cell, tries := new(id), 0
	return code{cell, func() id {
		switch tries++; tries {
		case 1:
			*cell = m.operator(e, s).get()
		case 2:
			*cell = m.ask(e, scope{env: s.env})
		default:
			giveUp()
		}
		return *cell
	}}
}

// delegate leaves e to the evaluator.
func (m *Machine) delegate(e *ir.Expr, s scope) func() id {
	return m.remember(e, s, func() id { return m.ask(e, s) })
}

func (m *Machine) ask(e *ir.Expr, s scope) id {
	const cost = 100
	m.spend(cost)
	v, err := m.ev.ValueUnder(e, m.bindings(e, s.env, map[*binding]*eval.Binding{}), m.export(s.now), m.export(s.next))
	if err != nil {
		giveUp()
	}
	return m.Import(v)
}

// bindings tells the evaluator what the free names of e stand for now.
func (m *Machine) bindings(e *ir.Expr, env *binding, where map[*binding]*eval.Binding) (all *eval.Binding) {
	for _, name := range m.of(e).free {
		b := env.find(name)
		all = &eval.Binding{Outer: all, Name: name, Argument: b.arg}
		if b.cell != nil {
			all.Value = m.Export(*b.cell)
			continue
		}
		if _, done := where[b]; !done {
			where[b] = m.bindings(b.arg, b.where, where)
		}
		all.Where = where[b]
	}
	return all
}

// branch compiles an IF or a CASE, with arm for its results.
func branch[T any](m *Machine, e *ir.Expr, s scope, arm func(*ir.Expr) func() T) func() T {
	run, args := func() T { panic(gaveUp{}) }, e.Args
	if len(args)%2 == 1 {
		run, args = arm(args[len(args)-1]), args[:len(args)-1]
	}
	for pair := range slices.Chunk(reversed(args), 2) {
		condition, then, otherwise := m.truth(pair[1], s), arm(pair[0]), run
		run = func() T {
			if condition() {
				return then()
			}
			return otherwise()
		}
	}
	return run
}

func reversed[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

// arithmetic works on small integers, whose results cannot overflow.
func (m *Machine) arithmetic(e *ir.Expr, s scope) func() id {
	op, left, right := e.Op, m.value(e.Args[0], s), m.value(e.Args[len(e.Args)-1], s)
	return func() id {
		x, y := left.get(), right.get()
		a, b := x.Small(), y.Small()
		switch {
		case !(x & y).IsSmall():
		case op == ir.Add:
			return m.Int(a + b)
		case op == ir.Sub:
			return m.Int(a - b)
		case op == ir.Mul:
			return m.Int(a * b)
		case op == ir.Neg:
			return m.Int(-b)
		case op == ir.Div && a >= 0 && b > 0:
			return m.Int(a / b)
		case op == ir.Mod && b > 0:
			return m.Int((a%b + b) % b)
		}
		return m.ask(e, s)
	}
}

func (m *Machine) small(v id) int64 {
	if !v.IsSmall() {
		giveUp()
	}
	return v.Small()
}
