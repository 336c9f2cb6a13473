package proof

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// Inherit lets the goals rest on invariants of a specification that the behaviour is proved to refine.
// The first is proved inductive, and the others to follow from it, for that specification alone, with a new variable in the place of each
// expression that its subscript lists. What holds for any values of those holds under the mapping.
// The goals then take no part in the proof of the refinement, so nothing rests on itself.
func (p *Proof) Inherit(property model.Formula, invariants, goals []model.Formula) error {
	b, err := model.Decompose(property.Expr).Behaviour(property.Expr.Pos)
	if err != nil {
		return err
	}
	u := &unmapper{vars: slices.Clone(p.Model.Vars), exprs: map[*ir.Expr]*ir.Expr{}, defs: map[*ir.Def]*ir.Def{}}
	for _, item := range model.Components(b.Subscript) {
		if body := item.Unfold(); body.Op != ir.Var && u.exprs[body] == nil {
			v := &ir.Variable{Name: fmt.Sprint("mapped", len(u.vars)), Pos: body.Pos, Index: len(u.vars)}
			u.vars, u.exprs[body] = append(u.vars, v), &ir.Expr{Op: ir.Var, Pos: body.Pos, Var: v}
		}
	}
	abstract := unsized.Problem{Vars: u.vars, Init: u.expr(b.Init), Actions: model.Actions(u.expr(b.Next))}
	abstract.Actions = append(abstract.Actions, model.Formula{Name: "stuttering", Expr: ir.New(ir.Unchanged, b.Subscript.Pos, u.expr(b.Subscript))})
	for _, f := range model.Conjuncts(invariants[0]) {
		abstract.Invariants = append(abstract.Invariants, model.Formula{Name: f.Name, Expr: u.expr(f.Expr)})
	}
	for _, f := range invariants[1:] {
		abstract.Goals = append(abstract.Goals, model.Formula{Name: f.Name, Expr: u.expr(f.Expr)})
	}
	if len(invariants) > 1 { // they say what the goals need, and the first would be in a solver's way
		invariants = invariants[1:]
	}
	if u.enabled != nil {
		return diag.Errorf(diag.Unsupported, u.enabled.Pos, "no invariant is inherited through ENABLED, whose meaning a mapping changes")
	}
	p.sequels = []unsized.Problem{
		abstract,
		{Vars: p.Model.Vars, Given: invariants, Goals: model.Conjuncts(goals...)},
	}
	return nil
}

// unmapper copies expressions, with variables in the place of some.
type unmapper struct {
	vars    []*ir.Variable
	exprs   map[*ir.Expr]*ir.Expr
	defs    map[*ir.Def]*ir.Def
	enabled *ir.Expr // one that was met
}

func (u *unmapper) expr(e *ir.Expr) *ir.Expr {
	if known := u.exprs[e]; known != nil || e == nil {
		return known
	}
	if e.Op == ir.Enabled {
		u.enabled = e
	}
	copied := *e
	u.exprs[e], copied.Args = &copied, slices.Clone(e.Args)
	for i, a := range e.Args {
		copied.Args[i] = u.expr(a)
	}
	if e.Def != nil && e.Def.Body != nil {
		if u.defs[e.Def] == nil {
			def := *e.Def
			u.defs[e.Def] = &def
			def.Body = u.expr(def.Body)
		}
		copied.Def = u.defs[e.Def]
	}
	return &copied
}

// assignSequels adds the duties of the problems that Inherit posed. The goals rest on them all.
func (p *Proof) assignSequels() error {
	for _, q := range p.sequels {
		q.Assumptions, q.Skipped = p.Problem.Assumptions, p.Problem.Skipped
		if q.Init == nil {
			q.Given = slices.Concat(p.Problem.Invariants, q.Given)
		}
		plan, err := unsized.Encode(p.Ctx, q)
		if err != nil {
			return err
		}
		first := len(p.duties)
		if err := p.assign(plan); err != nil {
			return err
		}
		for _, d := range p.duties[first:] {
			if q.Init != nil && d.conjunct != "" {
				d.conjunct, d.lemma = fmt.Sprintf("%s in the property's %s", d.conjunct, d.action), true
			}
			d.action = unsized.Consequence
		}
	}
	return nil
}
