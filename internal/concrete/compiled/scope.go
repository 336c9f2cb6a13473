package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// A scope is what is known of a place when it is compiled. A nil frame is a state that is not there.
type scope struct {
	env       *binding
	now, next *frame
}

// A binding says where a name's value is at run time, or else which argument it stands for.
// Whoever sets a cell puts its old value back afterwards, since recursion may be using it.
type binding struct {
	outer *binding
	name  *ir.Bound
	cell  *id
	arg   *ir.Expr
	where *binding
	needs *needs // of arg, worked out on demand
}

// A site is an expression in a scope, and so names its code.
type site struct {
	expr *ir.Expr
	scope
}

func (s scope) primed() scope { return scope{env: s.env, now: s.next} }

func (s scope) in(env *binding) scope { return scope{env, s.now, s.next} }

// bind gives name a new cell.
func (s scope) bind(name *ir.Bound) (scope, *id) {
	b := &binding{outer: s.env, name: name, cell: &cells(1)[0]}
	return s.in(b), b.cell
}

func (b *binding) find(name *ir.Bound) *binding {
	for ; b != nil; b = b.outer {
		if b.name == name {
			return b
		}
	}
	panic(gaveUp{})
}

// innermost gives the first binding of one of names.
func (b *binding) innermost(names []*ir.Bound) *binding {
	if len(names) == 0 {
		return nil
	}
	for b != nil && !slices.Contains(names, b.name) {
		b = b.outer
	}
	return b
}

// facts say what an expression may read, apart from what its free names stand for.
type facts struct {
	vars     []int // the variables that it names
	used     []int // those that it names outside UNCHANGED <<x, y, ...>>
	primes   bool  // it may read them in the next state
	free     []*ir.Bound
	isCostly bool // it loops or recurs
}

// needs say all that an expression may read, in a scope.
type needs struct {
	vars   []int
	primes bool
	cells  []*id
}

func (n needs) isConstant() bool { return len(n.vars) == 0 && len(n.cells) == 0 }

type analysis struct {
	defs  map[*ir.Def]*facts
	exprs map[*ir.Expr]*facts
}

func newAnalysis() analysis { return analysis{map[*ir.Def]*facts{}, map[*ir.Expr]*facts{}} }

// joined gives the items of a and b, and changes neither.
func joined[T comparable](a, b []T) []T {
	if len(a) == 0 {
		return b
	}
	a = slices.Clip(a)
	for _, x := range b {
		if !slices.Contains(a, x) {
			a = append(a, x)
		}
	}
	return a
}

// looksAhead reports whether e reads its operands in another step than the one at hand. An argument
// that reaches such a place cannot be evaluated first.
func looksAhead(e *ir.Expr) bool {
	switch e.Op {
	case ir.Prime, ir.Unchanged, ir.BoxAction, ir.Angle, ir.Compose, ir.Enabled:
		return true
	}
	return false
}

// onlyKeeps reports whether e is UNCHANGED of nothing but variables.
func onlyKeeps(e *ir.Expr) bool {
	return e.Op == ir.Unchanged && !slices.ContainsFunc(model.Components(e.Args[0]), func(x *ir.Expr) bool { return x.Unfold().Op != ir.Var })
}

func (a analysis) ofDef(def *ir.Def) *facts {
	if known := a.defs[def]; known != nil {
		return known
	}
	f := &facts{}
	if def.Local {
		f.free = eval.FreeNames(def)
	}
	if !def.Recursive {
		if def.Body != nil {
			body := a.of(def.Body)
			f.vars, f.used, f.primes, f.isCostly = body.vars, body.used, body.primes, body.isCostly
		}
	} else {
		ir.Walk(def.Body, func(e *ir.Expr) {
			if f.primes = f.primes || looksAhead(e); e.Op == ir.Var {
				f.vars = joined(f.vars, []int{e.Var.Index})
			}
		})
		f.used, f.isCostly = f.vars, true
	}
	a.defs[def] = f
	return f
}

func (a analysis) of(e *ir.Expr) *facts {
	if known := a.exprs[e]; known != nil {
		return known
	}
	f := &facts{primes: looksAhead(e), isCostly: e.Op == ir.Fold || e.Binds() && e.Op != ir.Except}
	add := func(part *facts, bound *ir.Bound) {
		f.vars, f.used, f.primes = joined(f.vars, part.vars), joined(f.used, part.used), f.primes || part.primes
		f.isCostly = f.isCostly || part.isCostly
		free := part.free
		if i := slices.Index(free, bound); i >= 0 {
			free = slices.Delete(slices.Clone(free), i, i+1)
		}
		f.free = joined(f.free, free)
	}
	switch {
	case e.Op == ir.Var:
		f.vars = []int{e.Var.Index}
		f.used = f.vars
	case e.Bound != nil && !e.Binds():
		f.free = []*ir.Bound{e.Bound}
	case e.Def != nil:
		add(a.ofDef(e.Def), nil)
	}
	for i, arg := range e.Args {
		if e.Binds() && i == len(e.Args)-1 {
			add(a.of(arg), e.Bound)
		} else {
			add(a.of(arg), nil)
		}
	}
	if onlyKeeps(e) {
		f.used = nil
	}
	a.exprs[e] = f
	return f
}

func (a analysis) needsOf(e *ir.Expr, env *binding) needs {
	f := a.of(e)
	n := needs{vars: f.vars, primes: f.primes}
	for _, name := range f.free {
		b := env.find(name)
		if b.cell != nil {
			n.cells = joined(n.cells, []*id{b.cell})
			continue
		}
		if b.needs == nil {
			inner := a.needsOf(b.arg, b.where)
			b.needs = &inner
		}
		n = needs{joined(n.vars, b.needs.vars), n.primes || b.needs.primes, joined(n.cells, b.needs.cells)}
	}
	return n
}

// inputs lists the cells whose values decide that of e.
func (a analysis) inputs(e *ir.Expr, s scope) []*id {
	n := a.needsOf(e, s.env)
	inputs := slices.Clone(n.cells)
	for _, v := range n.vars {
		if s.now != nil {
			inputs = append(inputs, &s.now.vals[v])
		}
		if n.primes && s.next != nil {
			inputs = append(inputs, &s.next.vals[v])
		}
	}
	return inputs
}
