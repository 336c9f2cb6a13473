package proof

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/unsized"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
)

// A mapping is a specification whose subscript lists expressions, as that of an instance may. It copies
// formulas with a new variable in the place of each. What holds for all values of those holds under
// the mapping, and is far less to prove.
type mapping struct {
	name      string
	behaviour model.Behaviour

	vars   []*ir.Variable // the model's, and then the new ones
	added  []*ir.Variable
	listed map[*ir.Variable]bool
	ir.Substitution
}

// mappingOf finds the mapping that accounts for most of the conjuncts, among those to each of whose
// expressions they give a type. It gives nil if there is none.
func (p *Proof) mappingOf(conjuncts []model.Formula) (best *mapping) {
	most := 0
	for _, d := range p.Model.Definitions() {
		if len(d.Params) > 0 || d.Body == nil || d.Local || ir.LevelOf(d.Body) != ir.TemporalLevel {
			continue
		}
		m := newMapping(p.Problem.Vars, d.Name, p.read(d.Body))
		if m == nil {
			continue
		}
		inner, _ := m.split(conjuncts)
		if len(inner) <= most {
			continue
		}
		if untyped, err := unsized.Untyped(m.vars, m.hide(inner)); err == nil && !slices.ContainsFunc(untyped, m.isNew) {
			best, most = m, len(inner)
		}
	}
	return best
}

// newMapping gives nil if spec is no behaviour with expressions in its subscript.
func newMapping(vars []*ir.Variable, name string, spec *ir.Expr) *mapping {
	b, err := model.Decompose(spec).Behaviour(spec.Pos)
	if err != nil || hasEnabled(b.Next) || hasEnabled(b.Subscript) {
		return nil
	}
	m := &mapping{name: name, behaviour: b, vars: slices.Clone(vars), listed: map[*ir.Variable]bool{}, Substitution: ir.NewSubstitution()}
	for _, item := range model.Components(b.Subscript) {
		switch body := item.Unfold(); {
		case body.Op == ir.Var:
			m.listed[body.Var] = true
		case m.Exprs[body] == nil && ir.LevelOf(body) == ir.StateLevel:
			v := &ir.Variable{Name: fmt.Sprint("mapped", len(m.vars)), Pos: body.Pos, Index: len(m.vars)}
			m.vars, m.added, m.listed[v] = append(m.vars, v), append(m.added, v), true
			m.Exprs[body] = &ir.Expr{Op: ir.Var, Pos: body.Pos, Var: v}
		}
	}
	if m.added == nil {
		return nil
	}
	return m
}

// hasEnabled reports whether e has an ENABLED, whose meaning a mapping changes.
func hasEnabled(e *ir.Expr) (found bool) {
	ir.Walk(e, func(part *ir.Expr) { found = found || part.Op == ir.Enabled })
	return found
}

func (m *mapping) isNew(v *ir.Variable) bool { return slices.Contains(m.added, v) }

// reads reports whether e speaks of the specification's state alone, and if so whether of any mapped part.
func (m *mapping) reads(e *ir.Expr) (within, mapped bool) {
	within = !hasEnabled(e)
	ir.Walk(m.Apply(e), func(part *ir.Expr) {
		if part.Op == ir.Var {
			within, mapped = within && m.listed[part.Var], mapped || m.isNew(part.Var)
		}
	})
	return within, within && mapped
}

func (m *mapping) isInner(f model.Formula) bool {
	_, mapped := m.reads(f.Expr)
	return mapped
}

// split parts the formulas about the specification's mapped state from the others.
func (m *mapping) split(formulas []model.Formula) (inner, outer []model.Formula) {
	for _, f := range formulas {
		if m.isInner(f) {
			inner = append(inner, f)
		} else {
			outer = append(outer, f)
		}
	}
	return inner, outer
}

// hide copies those of the formulas that speak of the specification's state alone.
func (m *mapping) hide(formulas []model.Formula) (hidden []model.Formula) {
	for _, f := range formulas {
		if within, _ := m.reads(f.Expr); within {
			hidden = append(hidden, model.Formula{Name: f.Name, Expr: m.Apply(f.Expr)})
		}
	}
	return hidden
}
