package resolve

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A target is what a name such as I(a)!Op leads to, before Op's own arguments.
type target struct {
	*symbol
	leadingArgs []*ir.Expr
	step        *syntax.Expr   // the part of the name that is Op
	selectors   []*syntax.Expr // what follows it
}

// find gives the meaning of a name's first part, or nil.
func (r *resolver) find(name string, e env) *symbol {
	if sym := builtins[name]; sym != nil {
		return sym
	}
	if sym := e.lookup(name); sym != nil || !e.typed {
		return sym
	}
	if v := r.modelValues[name]; v != nil {
		return &symbol{kind: builtinSymbol, build: literal(v)}
	}
	return r.preludeScope().exported(name)
}

// preludeScope holds the standard operators. Text from the command line has no EXTENDS,
// and may use them all, as the values that we print do.
func (r *resolver) preludeScope() *scope {
	if r.prelude == nil {
		names := []syntax.Name{{Text: "Integers"}, {Text: "FiniteSets"}, {Text: "Sequences"}, {Text: "TLC"}}
		r.prelude = r.declareModule(Module{&syntax.Module{Extends: names}, true}, r.root, env{})
	}
	return r.prelude
}

// follow goes through the instances at the start of a name.
func (r *resolver) follow(n *syntax.Expr, e env) target {
	steps := []*syntax.Expr{n}
	if n.Kind == syntax.Path {
		steps = n.Args
	}
	sym := r.find(steps[0].Text, e)
	if steps[0].Kind == syntax.StepName {
		fail(steps[0].Pos, "the name of a step has a meaning only in a proof")
	} else if sym == nil {
		fail(steps[0].Pos, "%s", r.unknown(steps[0].Text, e))
	}
	t := target{sym, references(n.Pos, e.leading), steps[0], steps[1:]}
	return r.descend(t, e)
}

func (r *resolver) descend(t target, e env) target {
	for {
		if t.kind != instanceSymbol {
			t.leadingArgs = t.leadingArgs[:len(t.leading())]
			return t
		}
		if len(t.selectors) == 0 {
			fail(t.step.Pos, "%s is an instance of a module; name one of its definitions, as in %s!Name", t.step.Text, t.step.Text)
		}
		next := t.selectors[0]
		member := t.members.exported(next.Text)
		if member == nil {
			fail(next.Pos, "module %s has no definition %s%s", t.unit.Target.Text, next.Text, Suggestion(next.Text, t.members.end().names()))
		}
		// An instance in a LET has no leading parameters itself, but its members do.
		inherited := len(t.env.scope.inst.params)
		args := slices.Concat(t.leadingArgs[:inherited], r.arguments(t.step, t.params, e))
		t = target{r.outward(member), args, next, t.selectors[1:]}
	}
}

// name resolves a Call or a Path.
func (r *resolver) name(n *syntax.Expr, e env) *ir.Expr {
	if n.Text == "-" && len(n.Args) == 1 {
		n = &syntax.Expr{Kind: syntax.Call, Pos: n.Pos, Text: "-.", Args: n.Args}
	}
	t := r.follow(n, e)
	if len(t.selectors) > 0 {
		return r.subexpression(n.Pos, t, e, nil)
	}
	return r.apply(n.Pos, t, r.arguments(t.step, t.params, e))
}

// arguments resolves the arguments of a call, each as a value or an operator, as its parameter asks.
func (r *resolver) arguments(call *syntax.Expr, params []syntax.Name, e env) []*ir.Expr {
	if len(call.Args) != len(params) {
		fail(call.Pos, "%s takes %s, and is given %d", call.Text, arguments(len(params)), len(call.Args))
	}
	var args []*ir.Expr
	for i, arg := range call.Args {
		if params[i].Arity == 0 {
			args = append(args, r.expr(arg, e))
			continue
		}
		names := placeholders(params[i])
		if written := arg.Bare(); written.Kind == syntax.Lambda && len(written.Names) == len(names) {
			names = written.Names
		}
		bounds := newBounds(names)
		args = append(args, lambda(arg.Pos, bounds, r.operatorBody(arg, bounds, e)))
	}
	return args
}

func (r *resolver) apply(pos diag.Pos, t target, args []*ir.Expr) *ir.Expr {
	switch {
	case t.kind == variableSymbol:
		return &ir.Expr{Op: ir.Var, Pos: pos, Var: t.variable}
	case t.kind == boundSymbol:
		return useOf(pos, t.bound, args)
	case r.wraps(t, args):
		t.symbol = r.original(t.symbol)
	}
	if t.build != nil && r.overrideOf(t.symbol) == nil {
		return t.build(pos, args)
	}
	return &ir.Expr{Op: ir.Call, Pos: pos, Def: r.defOf(t.symbol), Args: append(t.leadingArgs, args...)}
}

// operatorBody applies n, a LAMBDA or the name of an operator, to params.
// With no params it is any expression.
func (r *resolver) operatorBody(n *syntax.Expr, params []*ir.Bound, e env) *ir.Expr {
	if len(params) == 0 {
		return r.expr(n, e)
	}
	n = n.Bare()
	if n.Kind == syntax.Lambda {
		checkShape(n.Pos, n.Names, params)
		return r.expr(n.Args[0], e.withParams(n.Names, params))
	}
	if n.Kind == syntax.Path {
		if t := r.follow(n, e); len(t.selectors) > 0 {
			return r.subexpression(n.Pos, t, e, params)
		}
	}
	if n.IsName() || n.Kind == syntax.Path && n.Args[len(n.Args)-1].IsName() {
		if t := r.follow(n, e); len(t.selectors) == 0 {
			checkShape(n.Pos, t.params, params)
			call := r.apply(n.Pos, t, references(n.Pos, params))
			r.noticeHidden(call, e.scope.inst)
			return call
		}
	}
	panic(diag.Errorf(diag.Syntax, n.Pos, "an operator with %s is needed here: a name, or a LAMBDA", arguments(len(params))))
}

func checkShape(pos diag.Pos, has []syntax.Name, needs []*ir.Bound) {
	if len(has) != len(needs) {
		fail(pos, "an operator with %s is needed here, and %s takes %s", arguments(len(needs)), pos.Brief(), arguments(len(has)))
	}
	for i, param := range has {
		if param.Arity != needs[i].Arity {
			fail(pos, "parameter %d of %s should take %s, and takes %s", i+1, pos.Brief(), arguments(needs[i].Arity), arguments(param.Arity))
		}
	}
}

func useOf(pos diag.Pos, b *ir.Bound, args []*ir.Expr) *ir.Expr {
	if b.Arity == 0 {
		return &ir.Expr{Op: ir.Ref, Pos: pos, Bound: b}
	}
	return &ir.Expr{Op: ir.CallParam, Pos: pos, Bound: b, Args: args}
}

// references passes parameters on as arguments.
func references(pos diag.Pos, bounds []*ir.Bound) []*ir.Expr {
	var args []*ir.Expr
	for _, b := range bounds {
		params := newBounds(placeholders(syntax.Name{Pos: pos, Arity: b.Arity}))
		arg := useOf(pos, b, references(pos, params))
		if b.Arity > 0 {
			arg = lambda(pos, params, arg)
		}
		args = append(args, arg)
	}
	return args
}

func lambda(pos diag.Pos, params []*ir.Bound, body *ir.Expr) *ir.Expr {
	def := &ir.Def{Name: "LAMBDA", Pos: pos, Params: params, Body: body, Local: true, Hidden: true}
	return &ir.Expr{Op: ir.Lambda, Pos: pos, Def: def}
}

func integer(pos diag.Pos, n int) *ir.Expr { return ir.Literal(pos, value.NewInt(int64(n))) }
