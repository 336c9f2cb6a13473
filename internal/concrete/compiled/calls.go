package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// expand gives what a Call, a CallParam or a Ref to an argument stands for, and where to read it.
// It gives nil for any other expression.
func (m *Machine) expand(e *ir.Expr, s scope) (*ir.Expr, scope) {
	m.count()
	switch {
	case e.Op == ir.Ref:
		b := s.env.find(e.Bound)
		return b.arg, s.in(b.where)
	case e.Op == ir.Call && e.Def.Body != nil:
		return m.instantiate(e.Def, s.env, e, s)
	case e.Op == ir.CallParam:
		if b := s.env.find(e.Bound); b.arg != nil && b.arg.Op == ir.Lambda {
			return m.instantiate(b.arg.Def, b.where, e, s)
		}
	}
	return nil, s
}

// instantiate binds the parameters of def, which closes over outer, to the arguments of call.
func (m *Machine) instantiate(def *ir.Def, outer *binding, call *ir.Expr, s scope) (*ir.Expr, scope) {
	env := outer.innermost(m.ofDef(def).free)
	for i, param := range def.Params {
		b := binding{arg: call.Args[i], where: s.env}
		if b.arg.Op == ir.Ref {
			b = *s.env.find(b.arg.Bound)
		}
		b.outer, b.name = env, param
		env = &b
	}
	return def.Body, s.in(env)
}

func isRecursive(e *ir.Expr) bool { return e.Op == ir.Call && e.Def.Recursive }

// resolve looks through arguments, primes, and calls that are not recursive.
func (m *Machine) resolve(e *ir.Expr, s scope) (*ir.Expr, scope) {
	for !isRecursive(e) {
		if e.Op == ir.Prime {
			e, s = e.Args[0], s.primed()
		} else if body, inner := m.expand(e, s); body != nil {
			e, s = body, inner
		} else {
			break
		}
	}
	return e, s
}

func (m *Machine) reference(b *binding, s scope) code {
	if b.cell != nil {
		return code{b.cell, never}
	}
	return m.share(b.arg, s.in(b.where))
}

// share gives one code to all the uses of an argument, or of a definition that has no parameters.
func (m *Machine) share(e *ir.Expr, s scope) code {
	if !m.needsOf(e, s.env).primes {
		s.next = nil
	}
	c, ok := m.shared[site{e, s}]
	if !ok {
		if c = m.value(e, s); c.cell == &nothing && !isQuick(e) {
			c.run = m.rememberLast(e, s, c.run)
		}
		m.shared[site{e, s}] = c
	}
	return c
}

// isQuick reports whether working out e costs no more than finding its last result.
func isQuick(e *ir.Expr) bool {
	switch e.Op {
	case ir.Lit, ir.Var, ir.Ref:
		return true
	case ir.Apply:
		return len(e.Args[0].Args) == 0 && len(e.Args[1].Args) == 0
	}
	return e.Op == ir.Call && len(e.Args) == 0
}

func (m *Machine) call(e *ir.Expr, s scope) code {
	switch {
	case !isRecursive(e):
		if run := m.callByValue(e, s); run != nil {
			return computed(run)
		}
		if body, inner := m.expand(e, s); body != nil {
			return m.value(body, inner)
		}
		return computed(never)
	case len(e.Args) == 0 && e.Def.Body.Op == ir.FuncOf:
		return computed(m.remember(e, s, m.tabulate(e, s)))
	case m.takesValues(e, s):
		return computed(m.invoke(m.instanceOf(e.Def, e.Def.Params, e.Def.Body, s), m.values(e.Args, s)))
	}
	return computed(m.unrolled(e, s))
}

// unrolled puts a call in place once it is reached, so that each level of a recursion gets its own code.
func (m *Machine) unrolled(e *ir.Expr, s scope) func() id {
	var body code
	compile := later(func() test {
		body = m.value(m.expand(e, s))
		return func() bool { return true }
	})
	return func() id {
		m.descend()
		compile()
		result := body.get()
		m.calls--
		return result
	}
}

// takesValues reports whether a recursive call means the same if its arguments are evaluated first.
func (m *Machine) takesValues(call *ir.Expr, s scope) bool {
	return !m.needsOf(&ir.Expr{Op: ir.Lambda, Def: call.Def}, s.env).primes &&
		!slices.ContainsFunc(call.Args, func(arg *ir.Expr) bool {
			arg, _ = m.resolve(arg, s)
			return arg.Op == ir.Lambda || arg.Op == ir.Nat || arg.Op == ir.Int || arg.Op == ir.SeqSet
		})
}

// An instance is the code that all the calls of a recursive definition share.
type instance struct {
	params []*id
	body   func() id
}

// instanceOf compiles body, which is def's own or that of the function that def is.
func (m *Machine) instanceOf(def *ir.Def, params []*ir.Bound, body *ir.Expr, s scope) *instance {
	s = s.in(s.env.innermost(m.ofDef(def).free))
	key := site{body, s}
	if m.instances[key] == nil {
		in := &instance{params: make([]*id, len(params)), body: never}
		m.instances[key] = in
		for i, param := range params {
			s, in.params[i] = s.bind(param)
		}
		in.body = m.remember(body, s, m.value(body, s).get)
	}
	return m.instances[key]
}

func (m *Machine) invoke(in *instance, args []code) func() id {
	return func() id {
		base := len(m.stack)
		for _, arg := range args {
			m.push(arg.get())
		}
		return m.enter(in, base)
	}
}

// descend counts one more call, which the caller takes off again.
func (m *Machine) descend() {
	if m.calls++; m.calls > mostCalls {
		giveUp()
	}
}

// enter runs an instance on the arguments that lie on the stack above base.
func (m *Machine) enter(in *instance, base int) id {
	m.descend()
	for i, param := range in.params {
		*param, m.stack[base+i] = m.stack[base+i], *param
	}
	result := in.body()
	for i, old := range m.pop(base) {
		*in.params[i] = old
	}
	m.calls--
	return result
}

// recursiveFunction compiles a call of f, defined by f[x \in S] == e, as S and the instance of e.
func (m *Machine) recursiveFunction(call *ir.Expr, s scope) (*instance, site) {
	f, inner := m.expand(call, s)
	return m.instanceOf(call.Def, []*ir.Bound{f.Bound}, f.Args[1], s), site{f.Args[0], inner}
}

func (m *Machine) tabulate(call *ir.Expr, s scope) func() id {
	in, over := m.recursiveFunction(call, s)
	set := m.value(over.expr, over.scope)
	return func() id {
		domain, base := set.get(), len(m.stack)
		for _, key := range m.elements(domain) {
			m.push(key)
			m.push(m.enter(in, len(m.stack)-1))
		}
		return m.Func(domain, m.pop(base))
	}
}
