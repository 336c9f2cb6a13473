// Package lower rewrites into plainer TLA+ what no engine should have to know: ENABLED and
// fairness inside an instance, the composition of actions, and random choice.
//
// The first two hide a state behind a quantifier. The action is read as TLC reads it, from left
// to right, and each x' = e or x' \in S becomes a LET or a \E for the rest (solve.go). What
// cannot be read in this way becomes an ir.Opaque, and so is refused only if a check reaches it.
package lower

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxWork bounds the expressions that are made for one formula.
const maxWork = 200_000

// A Pass eliminates the hidden states of one module, from the text of that module.
type Pass struct {
	// Vars are the module's variables.
	Vars map[*ir.Variable]bool
	// Instance is set if they are substituted for. ENABLED speaks of them, not of what takes their place.
	Instance bool
	// Composed holds what earlier passes made of a \cdot, taking its parameters for constants. The pass adds to it.
	Composed map[*ir.Expr]bool

	traits    map[*ir.Expr]traits
	rewritten map[*ir.Expr]*ir.Expr
	locals    map[*ir.Def]*ir.Def
	work      int
}

// Concerns reports whether a pass may have to rewrite e itself, and not just its parts.
func Concerns(e *ir.Expr) bool { return hides(e.Op) || e.Op == ir.Call && len(e.Args) > 0 }

func hides(op ir.Op) bool {
	return op == ir.Enabled || op == ir.WeakFair || op == ir.StrongFair || op == ir.Compose
}

// Run rewrites the expressions in place, so that everything that holds them follows.
// Inner instances must have had their pass, and nothing else may have seen the expressions.
func (p *Pass) Run(exprs []*ir.Expr) {
	p.traits, p.rewritten, p.locals = map[*ir.Expr]traits{}, map[*ir.Expr]*ir.Expr{}, map[*ir.Def]*ir.Def{}
	// A call may open a definition, which must still be as it was written.
	results, composed := make([]ir.Expr, len(exprs)), make([]bool, len(exprs))
	for i, e := range exprs {
		p.work = 0
		results[i], composed[i] = *p.rewrite(e), p.of(e)&composes != 0
	}
	for i, e := range exprs {
		if *e = results[i]; composed[i] {
			p.Composed[e] = true
		}
	}
}

// rewrite leaves other definitions alone, unless it has to open them: they are among Run's expressions.
func (p *Pass) rewrite(e *ir.Expr) *ir.Expr {
	wanted := composes
	if p.Instance {
		wanted |= enables
	}
	if p.of(e)&wanted == 0 {
		return e
	}
	if p.rewritten[e] == nil {
		p.rewritten[e] = p.attempt(e, func() *ir.Expr { return p.eliminate(e, wanted) })
	}
	return p.rewritten[e]
}

func (p *Pass) eliminate(e *ir.Expr, wanted traits) *ir.Expr {
	p.spend()
	if e.Op == ir.Call && p.of(e.Def.Body)&wanted != 0 && slices.ContainsFunc(e.Args, p.varies) {
		switch {
		case p.of(e.Def.Body)&wasComposed != 0 && slices.ContainsFunc(e.Args[e.Def.Leading:], p.varies):
			refuse(`it passes a variable or an action to a \cdot that lies outside this text`)
		case e.CanOpen():
			return p.rewrite(ir.Inline(e))
		}
		refuse("it passes a variable or an action to a recursive operator")
	}
	if i := slices.IndexFunc(e.Args, func(a *ir.Expr) bool { return a.Op == ir.Lambda && p.of(a)&wanted != 0 }); i >= 0 && e.Op == ir.Call {
		// What the operator is applied to is known only where it is applied.
		if e.CanOpen() {
			return p.rewrite(ir.Inline(e))
		}
		if p.varies(e.Def.Body) || slices.ContainsFunc(slices.Concat(e.Args[:i], e.Args[i+1:]), p.varies) {
			refuse("a recursive operator may pass it a variable or an action")
		}
	}
	copied := withArgs(e, p.rewrite)
	switch {
	case e.Def != nil && e.Def.Local:
		copied.Def = p.local(e.Def)
	case e.Op == ir.Compose:
		return p.compose(copied)
	case e.Op == ir.Enabled && p.Instance:
		return p.enabled(e.Pos, copied.Args[0])
	case hides(e.Op) && p.Instance:
		return p.fairness(copied)
	}
	return copied
}

func (p *Pass) local(def *ir.Def) *ir.Def {
	if p.locals[def] == nil {
		copied := *def
		p.locals[def] = &copied
		copied.Body = def.Body // for the traits of a recursive call
		copied.Body = p.rewrite(def.Body)
	}
	return p.locals[def]
}

func (p *Pass) varies(e *ir.Expr) bool {
	return e != nil && e.Op == ir.Lambda || p.of(e)&(readsOwn|readsOuter|primes) != 0
}

// enabled leaves an ENABLED only for what may prime the variables of an outer module.
func (p *Pass) enabled(pos diag.Pos, action *ir.Expr) *ir.Expr {
	s := solver{Pass: p, open: true}
	can := *s.solve(action, state{}, func(state) *ir.Expr { return ir.Literal(pos, value.True) })
	if can.Pos = pos; ir.LevelOf(&can) > ir.StateLevel || ir.HasFreeParameter(&can) {
		return ir.New(ir.Enabled, pos, &can)
	}
	return &can
}

// fairness spells out WF or SF. The steps that are taken are those after the substitution.
func (p *Pass) fairness(e *ir.Expr) *ir.Expr {
	apply := func(outer, inner ir.Op, to *ir.Expr) *ir.Expr { return ir.New(outer, e.Pos, ir.New(inner, e.Pos, to)) }
	step := ir.New(ir.Angle, e.Pos, e.Args...)
	cannot := ir.New(ir.Not, e.Pos, p.enabled(e.Pos, step))
	excused := apply(ir.Always, ir.Eventually, cannot)
	if e.Op == ir.StrongFair {
		excused = apply(ir.Eventually, ir.Always, cannot)
	}
	return ir.New(ir.Or, e.Pos, excused, apply(ir.Always, ir.Eventually, step))
}

// compose reads the second action in each state that the first leads to.
func (p *Pass) compose(e *ir.Expr) *ir.Expr {
	s := solver{Pass: p}
	whole := *s.solve(e.Args[0], state{}, func(between state) *ir.Expr { return s.read(e.Args[1], between, nil) })
	whole.Pos = e.Pos
	return &whole
}

// A refusal unwinds to the formula that is being rewritten. It completes "cannot be read, since".
type refusal string

func refuse(format string, args ...any) { panic(refusal(fmt.Sprintf(format, args...))) }

func (p *Pass) spend() {
	if p.work++; p.work > maxWork {
		refuse("it has too many cases")
	}
}

// attempt gives what f makes of e, or else e refused.
func (p *Pass) attempt(e *ir.Expr, f func() *ir.Expr) (result *ir.Expr) {
	defer func() {
		switch why := recover().(type) {
		case nil:
		case refusal:
			result = refused(e, why)
		default:
			panic(why)
		}
	}()
	return f()
}

// refused gives an expression of e's level that is refused where it is reached.
func refused(e *ir.Expr, why refusal) (result *ir.Expr) {
	what := fmt.Sprintf("%s (%s)", e.Pos.Brief(), why)
	result = &ir.Expr{Op: ir.Opaque, Pos: e.Pos, Value: value.NewString(what)}
	switch level := ir.LevelOf(e); {
	case e.Op == ir.WeakFair, e.Op == ir.StrongFair:
		result = ir.New(ir.Always, e.Pos, ir.New(ir.Eventually, e.Pos, result))
	case level == ir.TemporalLevel: // it may hold safety, which no check may pass over
		result = ir.New(ir.Always, e.Pos, ir.New(ir.Enabled, e.Pos, result))
	case level == ir.ActionLevel:
		result = ir.New(ir.Prime, e.Pos, result)
	default:
		result = ir.New(ir.Enabled, e.Pos, result)
	}
	return result
}

// withArgs copies e, with f of each argument.
func withArgs(e *ir.Expr, f func(*ir.Expr) *ir.Expr) *ir.Expr {
	copied := *e
	copied.Args = make([]*ir.Expr, len(e.Args))
	for i, a := range e.Args {
		copied.Args[i] = f(a)
	}
	return &copied
}
