package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// binding is an environment: one name, and the rest. The name stands for a value, which may
// be undefined, or else for an expression or operator with its own environment.
type binding struct {
	bound *ir.Bound
	symbolic.Result
	delayed *closure
	written *closure // the expression of a value that may be undefined
	outer   *binding
}

type closure struct {
	n   *node // a Lambda, for an operator
	env *binding
}

func (b *binding) find(x *ir.Bound) *binding {
	for b.bound != x {
		b = b.outer
	}
	return b
}

func (b *binding) with(x *ir.Bound, v *val) *binding {
	return &binding{bound: x, Result: symbolic.Result{V: v, Err: no}, outer: b}
}

func (e *Encoder) valueOf(b *binding) *val {
	if b.V == nil {
		return e.eval(b.delayed.n, b.delayed.env)
	}
	e.Fail(b.Err)
	return b.V
}

// reaches reports whether test holds of u, or of an argument passed by name that u reads.
func reaches(u uses, env *binding, test func(uses) bool) bool {
	return test(u) || slices.ContainsFunc(u.free, func(a access) bool {
		c := env.find(a.bound).delayed
		return c != nil && reaches(c.n.uses, c.env, test)
	})
}

// mayPrime reports whether what has these uses may change the state that things are read in.
func mayPrime(u uses, env *binding) bool {
	return reaches(u, env, func(u uses) bool { return u.primes })
}

// varies reports whether what has these uses may depend on the state.
func varies(u uses, env *binding) bool {
	return reaches(u, env, func(u uses) bool { return len(u.vars) > 0 || u.temporal })
}

// callee gives the definition that n calls, and the environment that its body starts from.
func (e *Encoder) callee(n *node, env *binding) (*definition, *binding) {
	def := n.def
	if n.Op == ir.CallParam {
		c := env.find(n.Bound).delayed
		def, env = c.n.def, c.env
	}
	if def.Body == nil {
		e.Refuse(diag.Config, "the constant %s has no value; give it one in the configuration, or with --const", def.Name)
	}
	if !def.Local {
		env = nil
	}
	return def, env
}

// open gives the body of a call, and the environment to read it in. An argument is passed by
// value where that is the same, and byName is not set.
func (e *Encoder) open(n *node, env *binding, byName bool) (*node, *binding) {
	def, inner := e.callee(n, env)
	if len(n.args) > 0 && !byName {
		byName = mayPrime(def.uses, inner) || slices.ContainsFunc(n.args, func(a *node) bool {
			return a.Op == ir.Lambda && mayPrime(a.uses, env)
		})
	}
	for i, arg := range n.args {
		inner = &binding{bound: def.Params[i], outer: inner}
		switch {
		case arg.Op == ir.Ref:
			from := env.find(arg.Bound)
			inner.Result, inner.delayed, inner.written = from.Result, from.delayed, from.written
			if inner.V != nil || byName || arg.Bound.Arity > 0 {
				continue
			}
			inner.delayed = nil
		case arg.Op == ir.Lambda || byName && varies(arg.uses, env):
			inner.delayed = &closure{arg, env}
			continue
		}
		if inner.Err = e.Apart(func() { inner.V = e.eval(arg, env) }); inner.Err != no {
			inner.written = &closure{arg, env}
		}
	}
	return e.bodyOf(def), inner
}

func (e *Encoder) call(n *node, env *binding) *val {
	def, _ := e.callee(n, env)
	body, inner := e.open(n, env, false)
	switch {
	case !def.Recursive:
		return e.eval(body, inner)
	case body.Op == ir.FuncOf && len(def.Params) == 0:
		return e.onDemand(body, inner)
	}
	return e.recurse(body, inner, len(def.Params))
}

// bodyAt gives the body of a binder as a function of its variable, to be read in the states of now.
func (e *Encoder) bodyAt(binder *node, env *binding, read func(*node, *binding) *val) func(*val) *val {
	made := e.frame
	return func(x *val) *val {
		outer := e.frame
		e.frame = made
		v := read(binder.args[1], env.with(binder.Bound, x))
		e.frame = outer
		return v
	}
}
