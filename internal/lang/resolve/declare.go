package resolve

import (
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// declareUnits gives each name of a module or LET its symbol. It resolves no body.
func (r *resolver) declareUnits(units []*syntax.Unit, s *scope) {
	first := len(s.order)
	for _, u := range units {
		switch u.Kind {
		case syntax.Variables, syntax.Constants:
			for _, name := range u.Params {
				r.declareParameter(name, u, s)
			}
		case syntax.Recursive:
			for _, name := range u.Params {
				r.enter(s, r.newSymbol(definedSymbol, name, placeholders(name), nil, s), false)
			}
		case syntax.OperatorDef, syntax.FunctionDef:
			r.declareDefinition(u, s)
		case syntax.Instance:
			r.declareInstance(u, s)
		case syntax.Submodule:
			s.add(moduleKey(u.Name), &symbol{kind: moduleSymbol, name: u.Name, unit: u, env: s.end()}, false)
		case syntax.Assumption, syntax.Axiom, syntax.Theorem:
			if sym := r.newSymbol(claimSymbol, u.Name, nil, u, s); u.Name.Text != "" {
				r.enter(s, sym, false)
			}
		}
	}
	for _, e := range s.order[first:] {
		if e.unit == nil {
			fail(e.name.Pos, "%s is declared RECURSIVE but never defined", e.key)
		}
	}
}

func (r *resolver) newSymbol(kind symbolKind, name syntax.Name, params []syntax.Name, u *syntax.Unit, s *scope) *symbol {
	r.count(name.Pos)
	sym := &symbol{kind: kind, name: name, params: params, unit: u, env: s.end()}
	if s.module.Module == nil {
		return sym
	}
	sym.inst = s.inst
	if !s.module.Standard && !s.inst.local && kind != variableSymbol {
		r.symbols = append(r.symbols, sym)
	}
	return sym
}

func (r *resolver) declareParameter(name syntax.Name, u *syntax.Unit, s *scope) {
	kind := constantSymbol
	if s.inst != r.root {
		kind = substitutedSymbol
	} else if u.Kind == syntax.Variables {
		kind = variableSymbol
	}
	sym := r.newSymbol(kind, name, placeholders(name), u, s)
	if kind == variableSymbol {
		sym.variable = &ir.Variable{Name: name.Text, Pos: name.Pos, Index: len(r.out.Vars)}
		r.out.Vars = append(r.out.Vars, sym.variable)
	}
	s.hasParameters = true
	r.enter(s, sym, false)
}

func (r *resolver) declareDefinition(u *syntax.Unit, s *scope) {
	if announced := s.entries[u.Name.Text]; announced != nil && announced.unit == nil {
		if len(announced.params) != len(u.Params) {
			fail(u.Name.Pos, "%s is declared RECURSIVE with %s, but defined with %s",
				u.Name.Text, arguments(len(announced.params)), arguments(len(u.Params)))
		}
		announced.name, announced.params, announced.unit, announced.env = u.Name, u.Params, u, s.end()
		announced.local = u.Local
		return
	}
	sym := r.newSymbol(definedSymbol, u.Name, u.Params, u, s)
	if s.module.Standard {
		sym.build = primitiveOf(u)
	}
	r.enter(s, sym, u.Local)
	if u.Kind == syntax.FunctionDef {
		sym.env = s.end()
	}
}

// enter adds a name that s itself declares. It may replace a library's definition: our
// libraries need not hold the same names as the release that a module was written for.
func (r *resolver) enter(s *scope, sym *symbol, local bool) {
	name := sym.name
	if builtins[name.Text] != nil {
		fail(name.Pos, "%s is built into TLA+, and cannot be defined again", name.Text)
	}
	if old := s.entries[name.Text]; old != nil && !old.isStandard() {
		fail(name.Pos, "%s is already defined, at %s", name.Text, old.name.Pos)
	}
	s.add(name.Text, sym, local)
}

// adopt adds a name that s has from the module named by from.
func (r *resolver) adopt(s *scope, e *entry, local bool, from syntax.Name) {
	r.count(from.Pos)
	old := s.entries[e.key]
	switch {
	case old == nil, old.isStandard() && !e.isStandard():
		s.add(e.key, e.symbol, local)
	case old.symbol == e.symbol, e.isStandard(), old.unit == e.unit && !e.env.scope.hasParameters:
		old.local = old.local && local
	case old.kind != e.kind || len(old.params) != len(e.params) || e.kind == variableSymbol || e.kind == constantSymbol:
		fail(from.Pos, "%s brings in %s, which is already defined at %s", from.Text, e.key, old.name.Pos)
	case old.unit == nil || old.unit.Pos.Text() != e.unit.Pos.Text() || old.inst != e.inst:
		r.note("%s is defined at %s, and again by module %s; as in TLC, the first is used.", e.key, old.name.Pos, from.Text)
	}
}
