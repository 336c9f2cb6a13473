package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A frame binds one name: to a value, to an argument that is evaluated when it is needed,
// or, while pruning, to all the members of a family at once.
type frame struct {
	parent *frame
	bound  *ir.Bound
	value  *value.Value
	arg    *argument
	subset *shape
	locals []remembered // the LET definitions whose innermost free name this is
}

// An argument is an expression passed by name.
type argument struct {
	expr *ir.Expr
	env  *frame
	last remembered
	uses *uses // worked out on demand
}

// remembered is a result, and the stamps of the states that it may have read.
type remembered struct {
	expr      *ir.Expr
	now, next uint64
	result    val
}

func (s scope) with(b *ir.Bound, v *value.Value) scope {
	s.env = &frame{parent: s.env, bound: b, value: v}
	return s
}

func (s scope) in(env *frame) scope {
	s.env = env
	return s
}

// find gives the frame of the name that e refers to.
func (f *frame) find(e *ir.Expr) *frame {
	for ; f != nil; f = f.parent {
		if f.bound == e.Bound {
			return f
		}
	}
	panic(diag.Errorf(diag.System, e.Pos, "%s is used outside the scope that binds it", e.Bound.Name))
}

// innermost gives the first frame that binds one of names.
func (f *frame) innermost(names []*ir.Bound) *frame {
	if len(names) == 0 {
		return nil
	}
	for f != nil && !slices.Contains(names, f.bound) {
		f = f.parent
	}
	return f
}

func (ev *Evaluator) reference(f *frame, s scope) val {
	if f.value != nil {
		return f.value
	}
	a := f.arg
	if a.last.result == nil || a.last.now != s.now.stamp || a.last.next != s.next.stamp {
		result := ev.eval(a.expr, s.in(a.env))
		a.last = remembered{now: s.now.stamp, next: s.next.stamp, result: result}
	}
	return a.last.result
}

// peek gives the value of a literal, a bound variable or a part of one, and otherwise nil.
// Such an argument means the same in every state, so it can be passed by value.
func peek(e *ir.Expr, env *frame) *value.Value {
	switch e.Op {
	case ir.Lit:
		return e.Value
	case ir.Ref:
		return env.find(e).value
	case ir.Apply:
		if f := peek(e.Args[0], env); f != nil {
			if key := peek(e.Args[1], env); key != nil {
				return f.Get(key)
			}
		}
	}
	return nil
}

// expand gives what a Call, a CallParam or a Ref to an argument stands for, and where to
// read it. It gives nil for any other expression.
func (ev *Evaluator) expand(e *ir.Expr, s scope) (*ir.Expr, scope) {
	switch e.Op {
	case ir.Ref:
		if a := s.env.find(e).arg; a != nil {
			return a.expr, s.in(a.env)
		}
	case ir.Call:
		return ev.instantiate(e.Def, s.env, e, s)
	case ir.CallParam:
		operator := s.env.find(e).arg
		return ev.instantiate(operator.expr.Def, operator.env, e, s)
	}
	return nil, s
}

// instantiate binds the parameters of def, which closes over outer, to the arguments of call.
func (ev *Evaluator) instantiate(def *ir.Def, outer *frame, call *ir.Expr, s scope) (*ir.Expr, scope) {
	if def.Body == nil {
		panic(diag.Errorf(diag.Config, call.Pos, "the constant %s has no value; give it one in the configuration", def.Name))
	}
	env := outer.innermost(ev.analysis.ofDef(def).free)
	for i, param := range def.Params {
		arg := call.Args[i]
		env = &frame{parent: env, bound: param, value: peek(arg, s.env)}
		switch {
		case env.value != nil:
		case arg.Op == ir.Ref:
			passed := s.env.find(arg)
			env.arg, env.subset = passed.arg, passed.subset
		default:
			env.arg = &argument{expr: arg, env: s.env}
		}
	}
	return def.Body, s.in(env)
}

func (ev *Evaluator) call(e *ir.Expr, s scope) val {
	known := ev.analysis.ofDef(e.Def)
	if len(e.Args) == 0 && len(known.free) > 0 {
		return ev.local(e, known, s)
	}
	if len(known.free) > 0 || len(e.Args) > 0 && !known.loops {
		return ev.body(e, s)
	}
	args := make([]*value.Value, len(e.Args))
	for i, arg := range e.Args {
		if args[i] = peek(arg, s.env); args[i] == nil {
			return ev.body(e, s)
		}
	}
	table, key := &ev.constants, memoKey{def: e.Def, args: value.HashAll(args)}
	switch {
	case known.level == ir.StateLevel:
		table = &s.now.memo
	case known.level > ir.StateLevel:
		table, key.now = &s.next.memo, s.now.stamp
	}
	if entry, ok := (*table)[key]; ok && SameState(entry.args, args) {
		return entry.result
	}
	result := ev.body(e, s)
	table.put(key, memoEntry{args, result})
	return result
}

// local evaluates a LET definition once for each binding of the names that it uses.
func (ev *Evaluator) local(e *ir.Expr, known *facts, s scope) val {
	const kept = 64
	home := s.env.innermost(known.free)
	if home == nil {
		return ev.body(e, s)
	}
	entry := remembered{expr: e.Def.Body}
	level := ev.usesIn(known, home).level
	if level >= ir.StateLevel {
		entry.now = s.now.stamp
	}
	if level >= ir.ActionLevel {
		entry.next = s.next.stamp
	}
	for _, old := range home.locals {
		if old.expr == entry.expr && old.now == entry.now && old.next == entry.next {
			return old.result
		}
	}
	entry.result = ev.body(e, s)
	home.locals = append(home.locals[max(0, len(home.locals)-kept):], entry)
	return entry.result
}

func (ev *Evaluator) body(call *ir.Expr, s scope) val {
	body, inner := ev.expand(call, s)
	if call.Def.Recursive && body.Op == ir.FuncOf && len(call.Args) == 0 {
		return ev.onDemand(body, ev.set(body.Args[0], inner), inner)
	}
	return ev.eval(body, inner)
}

// A memoTable remembers calls whose arguments are plain values.
type memoTable map[memoKey]memoEntry

type memoKey struct {
	def       *ir.Def
	args, now uint64
}

type memoEntry struct {
	args   []*value.Value
	result val
}

func (t *memoTable) put(key memoKey, entry memoEntry) {
	const kept = 1 << 17
	if *t == nil || len(*t) >= kept {
		*t = memoTable{}
	}
	(*t)[key] = entry
}
