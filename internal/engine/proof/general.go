package proof

import (
	"context"
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/engine/kernel"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/solve/tactic"
)

// General is the proof of a step at fixed sizes by way of a more general one. The constants that
// are sets, functions or model values are left open, and are known only by assumptions that were
// checked at these sizes. Numbers and overridden definitions stay as they were configured. The
// sized model is thus one instance of what is proved, however large its sets.
type General struct{ proof *Proof }

// Generalise poses the problem that the step preserves its invariant and satisfies its goals.
func Generalise(s *kernel.Step) (g *General, err error) {
	p, o := opened(s.Check)
	q := &p.Problem
	q.Eager = true
	q.Actions, q.Invariants, q.Given = o.formulas(model.Actions(s.Model.Next)), o.formulas(s.Invariant), o.formulas(s.Given)
	for _, goal := range s.Goals[len(s.Invariant):] {
		switch goal.Scope {
		case kernel.EveryState:
			q.Goals = append(q.Goals, o.formulas([]model.Formula{goal.Formula})...)
		case kernel.EveryStep:
			q.Steps = append(q.Steps, o.formulas([]model.Formula{goal.Formula})...)
		case kernel.FirstState: // the base case is the sized engine's
		}
	}
	return o.pose(p)
}

// opened starts a proof about a check's model with its constants open. The Problem is yet to be filled in.
func opened(c *kernel.Check) (*Proof, *opener) {
	o := &opener{ev: c.Eval, exprs: map[*ir.Expr]*ir.Expr{}, defs: map[*ir.Def]*ir.Def{}}
	open, sized := *c.Model, *c.Model
	open.Assumptions, sized.IgnoreAssumptions = o.formulas(c.Assumptions), false
	p := &Proof{Check: c.Fork(), Sized: &sized, pool: c.Decider.Pool, read: o.expr}
	p.Model = &open
	return p, o
}

// pose encodes a Problem whose formulas have all been opened.
func (o *opener) pose(p *Proof) (*General, error) {
	p.Model.Assumptions = append(p.Model.Assumptions, o.facts()...)
	return &General{p}, p.run(func(p *Proof) error { return p.prepare() })
}

// Try works on what is still open, and reports whether nothing is left.
func (g *General) Try(ctx context.Context, effort tactic.Effort) (proved bool, err error) {
	g.proof.Ctx = ctx
	err = g.proof.run(func(p *Proof) error {
		before := p.inherit
		if effort > tactic.Quick {
			before = p.derive
		}
		if err := before(); err != nil {
			return err
		}
		return p.discharge(effort)
	})
	return err == nil && len(g.proof.open()) == 0, err
}

// Proved reports whether the action has been shown to preserve the conjunct.
func (g *General) Proved(action, conjunct string) bool {
	return !slices.ContainsFunc(g.proof.open(), func(d *duty) bool {
		return d.bears(action, conjunct) || d.conjunct == conjunct && d.action == unsized.Consequence
	})
}

// Unconfirmed counts the queries on which a second solver was asked, and gave up.
func (g *General) Unconfirmed() int64 { return g.proof.prover.Unconfirmed.Load() }

// opener copies expressions, with an open constant for each that it does not keep.
type opener struct {
	ev    *eval.Evaluator
	exprs map[*ir.Expr]*ir.Expr
	defs  map[*ir.Def]*ir.Def
	// named has the definitions that are one model value, and unions each set that such a name is added to.
	named  []*ir.Def
	unions [][2]*ir.Expr
}

func (o *opener) formulas(fs []model.Formula) []model.Formula {
	fs = slices.Clone(fs)
	for i := range fs {
		fs[i].Expr = o.expr(fs[i].Expr)
	}
	return fs
}

func (o *opener) expr(e *ir.Expr) *ir.Expr {
	if known := o.exprs[e]; known != nil || e == nil {
		return known
	}
	copied := *e
	o.exprs[e], copied.Args = &copied, slices.Clone(e.Args)
	for i, a := range e.Args {
		copied.Args[i] = o.expr(a)
	}
	if e.Def != nil {
		copied.Def = o.def(e.Def)
	}
	if e.Op == ir.Union && e.Args[1].Op == ir.SetOf {
		for _, added := range e.Args[1].Args {
			if isNamedValue(added.Def) && isClosed(e.Args[0]) {
				o.unions = append(o.unions, [2]*ir.Expr{added, e.Args[0]})
			}
		}
	}
	return &copied
}

func (o *opener) def(d *ir.Def) *ir.Def {
	if known := o.defs[d]; known != nil {
		return known
	}
	copied := *d
	o.defs[d] = &copied
	switch {
	case isNamedValue(d):
		if i := slices.IndexFunc(o.named, func(other *ir.Def) bool { return value.Equal(other.Body.Value, d.Body.Value) }); i >= 0 {
			o.defs[d] = o.defs[o.named[i]]
		} else {
			o.named, copied.Body, copied.Constant = append(o.named, d), nil, true
		}
	case d.Constant && len(d.Params) == 0 && d.Body != nil && isClosed(d.Body) && !isPlain(d.Body):
		copied.Body = nil
	default:
		copied.Body = o.expr(d.Body)
	}
	return o.defs[d]
}

func isNamedValue(d *ir.Def) bool {
	return d != nil && len(d.Params) == 0 && d.Body != nil && d.Body.Op == ir.Lit && d.Body.Value.Kind() == value.Model
}

// isClosed reports whether e is plainly one value, in every state and wherever it stands.
func isClosed(e *ir.Expr) bool {
	return (e.Op == ir.Lit || e.Op == ir.Call && len(e.Args) == 0 && !e.Def.Local) && ir.LevelOf(e) == ir.ConstantLevel
}

// isPlain reports whether e is a string, a Boolean, a number or a set of numbers, and so worth keeping.
func isPlain(e *ir.Expr) bool {
	switch e = e.Unfold(); e.Op {
	case ir.Lit:
		if v := e.Value; v.Kind() == value.Set {
			return !slices.ContainsFunc(v.Keys(), func(x *value.Value) bool { return x.Kind() != value.Int })
		}
		return e.Value.Kind() != value.Func && e.Value.Kind() != value.Model
	default:
		return e.Op >= ir.Add && e.Op <= ir.Ge || e.Op == ir.Card || e.Op == ir.Range
	}
}

// facts says that the named model values differ, and are not in the sets that they are added to.
// The evaluator confirms each at the configured sizes.
func (o *opener) facts() (facts []model.Formula) {
	seen := map[[2]*ir.Def]bool{}
	deny := func(op ir.Op, a, b *ir.Expr) {
		fact, key := ir.New(ir.Not, a.Pos, ir.New(op, a.Pos, a, b)), [2]*ir.Def{a.Def, b.Def}
		if holds, err := o.ev.Holds(fact, nil, nil); holds && err == nil && !seen[key] {
			seen[key], facts = true, append(facts, model.Formula{Name: a.Def.Name, Expr: o.expr(fact)})
		}
	}
	for _, u := range o.unions {
		deny(ir.In, u[0], u[1])
	}
	call := func(d *ir.Def) *ir.Expr { return &ir.Expr{Op: ir.Call, Pos: d.Pos, Def: d} }
	for i, d := range o.named {
		for _, other := range o.named[:i] {
			deny(ir.Eq, call(d), call(other))
		}
	}
	return facts
}
