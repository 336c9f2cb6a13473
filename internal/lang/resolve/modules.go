package resolve

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/stdlib"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// An instance is one reading of a module and of those it extends: the root's, or that of an INSTANCE.
type instance struct {
	parent  *instance
	unit    *syntax.Unit
	site    env           // where the INSTANCE stands
	prefix  string        // of its definitions' names, such as "V!"
	params  []syntax.Name // the parent's, then its own
	local   bool          // it stands in a LET, so its substitutions may use bound variables
	with    map[string]*syntax.Expr
	modules map[*syntax.Module]*scope

	depth     int                      // how many instances it lies in
	variables map[*ir.Variable]*ir.Def // those that have been used, with their substitutions
}

func newInstance() *instance {
	return &instance{with: map[string]*syntax.Expr{}, modules: map[*syntax.Module]*scope{}, variables: map[*ir.Variable]*ir.Def{}}
}

// keeps reports whether the instance says WITH name <- name.
func (inst *instance) keeps(name string) bool {
	given := inst.with[name].Bare()
	return given.IsName() && given.Text == name
}

// moduleKey keeps the names of nested modules apart from those of operators.
func moduleKey(name syntax.Name) string { return "MODULE " + name.Text }

// moduleScope declares the named module for inst, unless that is done already.
func (r *resolver) moduleScope(name syntax.Name, inst *instance, from env) *scope {
	m, outer := r.findModule(name, from)
	if m.Standard && !slices.ContainsFunc(m.Units, func(u *syntax.Unit) bool { return u.Kind == syntax.Variables }) {
		inst = r.root // it has no parameters, so one reading serves every instance
	}
	if s := inst.modules[m.Module]; s != nil {
		return s
	}
	if i := slices.Index(r.declaring, m.Module); i >= 0 {
		cycle := ""
		for _, member := range r.declaring[i:] {
			cycle += member.Name.Text + " -> "
		}
		fail(name.Pos, "modules depend on each other in a cycle: %s%s", cycle, name.Text)
	}
	return r.declareModule(m, inst, outer)
}

// findModule gives a module and, if it lies inside another, the place where it does.
func (r *resolver) findModule(name syntax.Name, from env) (Module, env) {
	if nested := from.lookup(moduleKey(name)); nested != nil {
		return Module{Module: nested.unit.Module}, nested.env
	}
	// Our modules rely on each other, and not on a user's module that shares a name.
	if from.scope != nil && from.scope.module.Standard {
		m, err := stdlib.Find(name.Text)
		raise(err)
		return Module{m, true}, env{}
	}
	if name.Text == r.Root.Name.Text {
		return Module{Module: r.Root}, env{}
	}
	m, err := r.Find(name)
	raise(err)
	return m, env{}
}

func (r *resolver) declareModule(m Module, inst *instance, outer env) *scope {
	if len(r.declaring) >= syntax.MaxNesting {
		panic(diag.Errorf(diag.Limit, m.Name.Pos, "modules depend on each other more deeply than the limit of %d", syntax.MaxNesting))
	}
	s := newScope(outer, inst)
	s.module, s.hasParameters = m, outer.scope != nil
	r.declaring = append(r.declaring, m.Module)
	r.declareBody(m.Module, s)
	r.declaring = r.declaring[:len(r.declaring)-1]
	inst.modules[m.Module] = s
	r.noticeCopy(s)
	return s
}

func (r *resolver) declareBody(m *syntax.Module, s *scope) {
	for _, name := range m.Extends {
		extended := r.moduleScope(name, s.inst, s.end())
		s.hasParameters = s.hasParameters || extended.hasParameters
		for _, e := range extended.order {
			if extended.exported(e.key) == e.symbol {
				r.adopt(s, e, false, name)
			}
		}
	}
	r.declareUnits(m.Units, s)
}

func (r *resolver) declareInstance(u *syntax.Unit, s *scope) {
	if r.instances++; r.instances > MaxInstances {
		panic(diag.Errorf(diag.Limit, u.Target.Pos, "counting those inside others, there are more than the limit of %d instances", MaxInstances))
	}
	members := r.moduleScope(u.Target, instanceFor(u, s), s.end())
	for _, w := range u.With {
		if sym := members.exported(w.Name.Text); sym == nil || sym.kind != substitutedSymbol {
			fail(w.Name.Pos, "module %s has no constant or variable %s%s",
				u.Target.Text, w.Name.Text, Suggestion(w.Name.Text, members.end().names()))
		}
	}
	if u.Name.Text != "" {
		sym := r.newSymbol(instanceSymbol, u.Name, u.Params, u, s)
		sym.members = members
		r.enter(s, sym, u.Local)
		return
	}
	for _, e := range members.order {
		if members.exported(e.key) == e.symbol && e.kind != substitutedSymbol && e.kind != moduleSymbol {
			r.adopt(s, e, u.Local, u.Target)
		}
	}
}

func instanceFor(u *syntax.Unit, s *scope) *instance {
	inst := newInstance()
	inst.parent, inst.unit, inst.site, inst.depth = s.inst, u, s.end(), s.inst.depth+1
	inst.params = slices.Concat(s.inst.params, u.Params)
	inst.local = s.inst.local || s.module.Module == nil
	if inst.prefix = s.inst.prefix; u.Name.Text != "" {
		inst.prefix += u.Name.Text + "!"
	}
	// A cycle through a LET is met only when that body is resolved, long after declaring.
	for outer := s.inst; outer != nil; outer = outer.parent {
		if outer.unit == u {
			fail(u.Target.Pos, "modules depend on each other in a cycle: %s is an instance within itself", u.Target.Text)
		}
	}
	for _, w := range u.With {
		if inst.with[w.Name.Text] != nil {
			fail(w.Name.Pos, "%s is substituted twice", w.Name.Text)
		}
		inst.with[w.Name.Text] = w.Value
	}
	return inst
}

// substitution resolves what an INSTANCE puts for one of its module's constants or variables.
func (r *resolver) substitution(sym *symbol, leading, own []*ir.Bound) *ir.Expr {
	inst, name := sym.inst, sym.name.Text
	inherited := len(inst.parent.params)
	e := inst.site.withLeading(leading[:inherited]).withParams(inst.unit.Params, leading[inherited:])
	given := inst.with[name]
	if given == nil {
		if e.lookup(name) == nil {
			fail(inst.unit.Target.Pos, "module %s declares %s, and nothing here has that name; add WITH %s <- ...",
				inst.unit.Target.Text, name, name)
		}
		given = &syntax.Expr{Kind: syntax.Call, Text: name, Pos: inst.unit.Target.Pos}
	}
	body := r.operatorBody(given, own, e)
	if inst.with[name] == nil && len(own) == 0 {
		body.Pos = sym.name.Pos // the name itself says more in a report than the module's does
	}
	return body
}
