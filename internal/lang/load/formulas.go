package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/lower"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/resolve"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// A role is a use of a formula, with the highest level that makes sense for it.
type role struct {
	what  string
	level ir.Level
}

var (
	initRole = role{"an initial predicate", ir.StateLevel}
	nextRole = role{"a next-state action", ir.ActionLevel}
	specRole = role{"a specification", ir.TemporalLevel}
)

// A picker resolves what flags and the configuration name. It unwinds on a fault.
type picker struct{ *resolve.Program }

func (p picker) checked(f model.Formula, err error, as role, kind diag.Kind, pos diag.Pos) model.Formula {
	if err != nil {
		panic(err)
	}
	if level := p.Level(f.Expr); level > as.level {
		has := map[ir.Level]string{ir.ActionLevel: "a prime", ir.TemporalLevel: "a temporal operator"}[level]
		panic(diag.Errorf(kind, pos, "%s cannot be %s: it has %s", f.Name, as.what, has))
	}
	return f
}

func (p picker) named(name syntax.Name, as role) model.Formula {
	f, err := p.Named(name)
	return p.checked(f, err, as, diag.Config, name.Pos)
}

// optional resolves a name that most commands never use, so only an unknown one is a fault.
func (p picker) optional(name syntax.Name, as role) model.Formula {
	if name.Text == "" {
		return model.Formula{}
	}
	f, err := p.Named(name)
	if err != nil && p.Lookup(name.Text) == nil {
		panic(err)
	}
	if err != nil || p.Level(f.Expr) > as.level {
		f.Expr = nil
	}
	return f
}

// pick takes a flag's text, or else the configuration's name. It gives nil if there is neither.
func (p picker) pick(flag, text string, name syntax.Name, as role) *ir.Expr {
	switch {
	case text != "":
		f, err := p.Parse(flag, text)
		if err != nil {
			panic(err)
		}
		return p.checked(f, nil, as, diag.Syntax, f.Expr.Pos).Expr
	case name.Text != "":
		return p.named(name, as).Expr
	}
	return nil
}

// customary gives a call of the definition of this name, if there is one that fits the role.
func (p picker) customary(name string, as role) *ir.Expr {
	def := p.Lookup(name)
	if def == nil || len(def.Params) > 0 || def.Body == nil || p.Level(def.Body) > as.level {
		return nil
	}
	return &ir.Expr{Op: ir.Call, Pos: def.Pos, Def: def}
}

// setBehaviour takes each part of the behaviour from the flags, or else the configuration,
// or else the definitions that are named by custom.
func (q request) setBehaviour(m *model.Model, program *resolve.Program) (err error) {
	defer diag.Catch(&err)
	p, c := picker{program}, q.config
	byCustom := q.Spec == "" && q.Init != "" && q.Next != "" || q.specification(m, p)
	initName, nextName := c.Init, c.Next
	if q.Spec != "" {
		initName, nextName = syntax.Name{}, syntax.Name{}
	}
	if init := p.pick("--init", q.Init, initName, initRole); init != nil {
		m.Init = init
	}
	if next := p.pick("--next", q.Next, nextName, nextRole); next != nil {
		if m.Temporal != nil {
			// Fairness on steps that can no longer be taken would rule out every behaviour.
			m.Notes = append(m.Notes, "The specification's fairness is dropped, since its next-state action is replaced.")
		}
		m.Next, m.Temporal = next, nil
	}
	warnUnframed(m)
	given := m.Init != nil || m.Next != nil
	if !given && !byCustom {
		return nil
	}
	if m.Init == nil {
		m.Init = p.customary("Init", initRole)
	}
	if m.Next == nil {
		m.Next = p.customary("Next", nextRole)
	}
	if m.Init == nil || m.Next == nil {
		if given {
			return diag.Errorf(diag.Config, diag.Pos{}, "a behaviour needs both INIT and NEXT (or --init and --next), and only one is given")
		}
		m.Behaviour = model.Behaviour{}
		return nil
	}
	var first, later bool
	m.Luck = lower.Luck(m.Next)
	m.Init, first = lower.AnyChoice(m.Init)
	if m.Next, later = lower.AnyChoice(m.Next); first || later {
		m.Notes = append(m.Notes, "Each random draw is taken as a choice among all of its outcomes, where TLC tries only one.")
	}
	return nil
}

// warnUnframed says which variables [][Next]_vars leaves free to change in a stuttering step.
func warnUnframed(m *model.Model) {
	if m.Subscript == nil {
		return
	}
	framed := model.Listed(m.Subscript)
	for _, v := range m.Vars {
		if !framed[v] {
			m.Warnings = append(m.Warnings, fmt.Sprintf("The specification's subscript leaves out %s. As in TLC, it is taken to change only by the next-state action.", v.Name))
		}
	}
}

// specification sets the behaviour from the specification, if there is one. It reports false for a
// customary Spec that says which steps are allowed in a way that cannot be read: Init and Next may not be its parts.
func (q request) specification(m *model.Model, p picker) bool {
	spec := p.pick("--spec", q.Spec, q.config.Specification, specRole)
	named := spec != nil
	if !named {
		if spec = p.customary("Spec", specRole); spec == nil || q.config.Init.Text != "" && q.config.Next.Text != "" {
			return true
		}
	}
	parts := model.Decompose(spec)
	var err error
	switch m.Behaviour, err = parts.Behaviour(spec.Pos); {
	case err == nil:
		m.Spec = spec
		for _, e := range parts.Unplaced {
			m.Notes = append(m.Notes, fmt.Sprintf("As in TLC, the specification's conjunct %s is heeded only in checks of liveness.", e.Pos.Brief()))
		}
	case len(m.Vars) == 0: // there is nothing for it to describe
	case named:
		panic(err)
	case uses(spec, ir.BoxAction):
		m.Notes = append(m.Notes, fmt.Sprintf("Spec is not used: %v.", err))
		return false
	}
	return true
}

func uses(e *ir.Expr, ops ...ir.Op) (found bool) {
	ir.Walk(e, func(part *ir.Expr) { found = found || slices.Contains(ops, part.Op) })
	return found
}

// warnDropped names the overrides that an unsized model goes without. Dropping a bound is the
// point, but dropping any other change makes the verdict one on another system.
func (q request) warnDropped(m *model.Model) {
	for _, name := range slices.Compact(slices.Sorted(slices.Values(q.dropped))) {
		defs := []*ir.Def{m.Lookup(name)}
		if slices.ContainsFunc(q.config.Settings, func(s config.Setting) bool { return s.Name.Text == name && s.Module.Text != "" }) {
			defs = slices.DeleteFunc(m.Definitions(), func(d *ir.Def) bool { return !strings.HasSuffix("!"+d.Name, "!"+name) })
		}
		if slices.ContainsFunc(defs, func(d *ir.Def) bool { return d != nil && !d.Constant && !isEndless(d) }) {
			m.Warnings = append(m.Warnings, fmt.Sprintf("For all sizes, %s is taken as the module defines it, not as it was overridden.", name))
		}
	}
}

// isEndless reports whether def is a constant that TLC needs replaced, since it rests on an infinite set.
func isEndless(def *ir.Def) bool {
	return ir.LevelOf(def.Body) == ir.ConstantLevel && uses(def.Body, ir.Nat, ir.Int, ir.Strings, ir.SeqSet, ir.Universe)
}

func (q request) setFormulas(m *model.Model, program *resolve.Program) (err error) {
	defer diag.Catch(&err)
	all := func(names []syntax.Name, as role) (formulas []model.Formula) {
		for _, name := range names {
			formulas = append(formulas, picker{program}.named(name, as))
		}
		return formulas
	}
	m.Invariants = all(q.config.Invariants, role{"an invariant", ir.StateLevel})
	m.Properties = all(q.config.Properties, role{"a property", ir.TemporalLevel})
	for _, property := range m.Properties {
		if err := model.Decompose(property.Expr).RefuseActions("a property"); err != nil {
			return err
		}
	}
	for _, name := range q.config.Postconditions {
		m.Postconditions = append(m.Postconditions, picker{program}.optional(name, specRole).Name)
	}
	if q.unsized {
		q.warnDropped(m)
		return nil
	}
	m.Constraints = all(q.config.Constraints, role{"a CONSTRAINT", ir.StateLevel})
	m.ActionConstraints = all(q.config.ActionConstraints, role{"an ACTION_CONSTRAINT", ir.ActionLevel})
	liftDepths(m)
	m.View = picker{program}.optional(q.config.View, role{level: ir.StateLevel})
	m.Symmetry = picker{program}.optional(q.config.Symmetry, role{level: ir.ConstantLevel})
	m.Alias = picker{program}.optional(q.config.Alias, role{level: ir.ActionLevel})
	for _, keyword := range q.config.Ignored {
		m.Notes = append(m.Notes, fmt.Sprintf("The configuration's %s is ignored: it concerns only TLC's own search.", keyword.Text))
	}
	return nil
}
