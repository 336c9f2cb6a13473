package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/config"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// An override is what the configuration or a --const puts in place of a body.
type override struct {
	name  syntax.Name
	value *ir.Expr         // for Name = value
	expr  *syntax.Expr     // for Name <- Other, or an expression
	table []config.Setting // for Name(1, 2) = value

	inModule bool // for Name <- [Module] Other
}

// configure attaches the settings to the symbols that they name.
func (r *resolver) configure() {
	for _, s := range r.Settings {
		if s.Value != nil {
			r.noticeModelValues(s.Value)
		}
	}
	if !r.Unsized {
		// In TLC a replacement wins over a value, and a module's own setting loses to the root's.
		ordered := slices.Clone(r.Settings)
		slices.SortStableFunc(ordered, func(a, b config.Setting) int { return rank(a) - rank(b) })
		for _, s := range ordered {
			raise(asConfig(r.attempt(func() { r.applySetting(s) })))
		}
	}
	for _, c := range r.Consts {
		o := r.constOverride(c)
		raise(asConfig(r.attempt(func() { r.attach(r.overridable(c.Name), o) })))
	}
}

func rank(s config.Setting) int {
	n := 0
	if s.Module.Text == "" {
		n = 2
	}
	if s.Value == nil {
		n++
	}
	return n
}

func (r *resolver) noticeModelValues(v *value.Value) {
	v.EachModel(func(m *value.Value) { r.modelValues[m.Text()] = m })
}

func (r *resolver) applySetting(s config.Setting) {
	var sym *symbol
	switch {
	case s.Module.Text != "":
		sym = r.definedIn(s.Module, s.Name)
	case s.Value != nil && r.top.lookup(pathOf(s.Name).Args[0].Text) == nil:
		if s.Value.String() != s.Name.Text {
			r.note("The configuration sets %s, which the module does not have%s", s.Name.Text, cmp.Or(r.hint(s.Name.Text, r.top), "."))
		}
		return
	default:
		if sym = r.overridable(s.Name); sym.kind == definedSymbol && sym.inst.prefix != "" && !sym.apart {
			r.note("As in TLC, the instance itself still uses its own %s; to replace that too, write %s <- [%s] ...",
				s.Name.Text, sym.name.Text, sym.env.scope.module.Name.Text)
			sym = r.setApart(sym)
		}
	}
	o := &override{name: s.Name, inModule: s.Module.Text != ""}
	switch {
	case s.Value == nil:
		o.expr = pathOf(s.Other)
	case len(s.Args) != len(sym.params):
		fail(s.Name.Pos, "%s takes %s; replace it with a definition, as in %s <- Other", s.Name.Text, arguments(len(sym.params)), s.Name.Text)
	case s.Args == nil:
		o.value = ir.Literal(s.ValuePos, s.Value)
	default:
		if earlier := r.overrideOf(sym); earlier != nil {
			o.table = earlier.table
		}
		o.table = append(o.table, s)
	}
	if s.Module.Text != "" && sym.kind != constantSymbol {
		r.overrides[sym.unit] = o
	} else {
		r.attach(sym, o)
	}
}

// overridable finds the constant or definition that the root module calls name.
func (r *resolver) overridable(name syntax.Name) *symbol {
	t := r.follow(pathOf(name), r.top)
	if len(t.selectors) > 0 || t.kind != constantSymbol && t.kind != definedSymbol && t.kind != claimSymbol {
		fail(name.Pos, "%s is neither a constant nor a definition, so it cannot be given a value", name.Text)
	}
	return t.symbol
}

// definedIn finds a definition for Name <- [Module] Other.
func (r *resolver) definedIn(module, name syntax.Name) *symbol {
	m, _ := r.findModule(module, r.top)
	s := r.root.modules[m.Module]
	if s == nil {
		probe := newInstance()
		probe.local = true // keeps its symbols out of the Program
		s = r.moduleScope(module, probe, r.top)
	}
	found := s.entries[name.Text]
	if found == nil || found.kind != definedSymbol && found.kind != constantSymbol {
		fail(name.Pos, "module %s has no definition %s%s", module.Text, name.Text, Suggestion(name.Text, s.end().names()))
	}
	return found.symbol
}

// attach follows TLC. A definition that the root module has by EXTENDS, or from a module
// without parameters, is replaced everywhere. One that it has by an unnamed INSTANCE is
// a copy, and the instanced module goes on using the original.
func (r *resolver) attach(sym *symbol, o *override) {
	switch {
	case sym.kind == constantSymbol, sym.inst.prefix != "", sym.override != nil, sym.apart:
		sym.override = o
	case sym.inst == r.root, !sym.env.scope.hasParameters:
		r.overrides[sym.unit] = o
	default:
		module := sym.env.scope.module.Name.Text
		if r.overrides[sym.unit] == nil {
			r.note("As in TLC, module %s itself still uses its own %s; to replace that too, write %s <- [%s] ...",
				module, o.name.Text, o.name.Text, module)
		}
		sym = r.copyForRoot(sym)
		sym.override = o
	}
	r.replaced = append(r.replaced, sym)
}

// copyForRoot gives the root's modules a symbol of their own in place of an instance's.
func (r *resolver) copyForRoot(original *symbol) *symbol {
	own := *original
	for _, s := range r.root.modules {
		if e := s.entries[own.name.Text]; e != nil && e.symbol == original {
			e.symbol = &own
		}
	}
	r.symbols = append(r.symbols, &own)
	return &own
}

func (r *resolver) overrideOf(sym *symbol) *override {
	if sym.override != nil {
		return sym.override
	}
	if o := r.overrides[sym.unit]; o != nil && (o.inModule || !sym.apart) {
		return o
	}
	return nil
}

// constOverride reads a --const. Where its text is a value of a configuration, names
// that mean nothing else are model values.
func (r *resolver) constOverride(c Const) *override {
	o := &override{name: c.Name}
	expr, err := syntax.ParseExpr(c.Text)
	raise(err)
	v, err := config.ParseValue(c.Text)
	if err != nil {
		o.expr = expr
		return o
	}
	v.EachModel(func(m *value.Value) {
		name := m.Text()
		if name != c.Name.Text && (r.top.lookup(name) != nil || builtins[name] != nil) {
			o.expr = expr
		}
	})
	r.noticeModelValues(v)
	if o.expr == nil {
		o.value = ir.Literal(expr.Pos, v)
	}
	return o
}

func (r *resolver) overridden(sym *symbol, o *override, own []*ir.Bound) (body *ir.Expr) {
	switch {
	case o.table != nil:
		return lookupTable(o, own)
	case o.value != nil && len(own) > 0:
		failConfig(o.name.Pos, "%s takes %s, so it needs an operator, not a value", sym.name.Text, arguments(len(own)))
	case o.value != nil:
		return o.value
	}
	err := r.attempt(func() { body = r.operatorBody(o.expr, own, r.top) })
	if o.expr.Pos.Src == o.name.Pos.Src {
		err = asConfig(err)
	}
	raise(err)
	return body
}

func lookupTable(o *override, params []*ir.Bound) *ir.Expr {
	pos := o.name.Pos
	key, table := ir.New(ir.Tuple, pos, references(pos, params)...), ir.New(ir.Case, pos)
	for _, s := range slices.Backward(o.table) {
		matches := ir.New(ir.Eq, s.Name.Pos, key, ir.Literal(s.Name.Pos, value.NewTuple(s.Args...)))
		table.Args = append(table.Args, matches, ir.Literal(s.ValuePos, s.Value))
	}
	return table
}

// checkOverride refuses a value that is defined by what it replaces, and a constant that varies.
func (r *resolver) checkOverride(sym *symbol) {
	o, def := r.overrideOf(sym), sym.def
	if o == nil || o.expr == nil || def == nil || def.Body == nil {
		return
	}
	isFunction := def.Body.Op == ir.Call && def.Body.Def.Body != nil && def.Body.Def.Body.Op == ir.FuncOf
	if def.Recursive && len(def.Params) == 0 && !isFunction {
		failConfig(o.name.Pos, "%s is replaced by %s, which itself depends on %s", o.name.Text, o.expr.Pos.Brief(), o.name.Text)
	}
	if def.Constant && len(def.Params) == 0 && r.levelFacts(def.Body).level > ir.ConstantLevel {
		failConfig(o.name.Pos, "%s is a constant, but %s depends on a variable", o.name.Text, o.expr.Pos.Brief())
	}
	if sym.inst != r.root && sym.override == nil {
		r.refuseUnderSubstitution(sym, o)
	}
}

// outward gives what a name such as I!Op means, where sym is what Op means inside I. As in TLC,
// that is a definition of its own with the same body. So a setting of Op does not reach it, and
// a setting of I!Op reaches nothing else.
func (r *resolver) outward(sym *symbol) *symbol {
	if o := r.overrides[sym.unit]; sym.outward == nil && sym.override == nil && o != nil && !o.inModule {
		r.setApart(sym)
	}
	return cmp.Or(sym.outward, sym)
}

func (r *resolver) setApart(sym *symbol) *symbol {
	own := *sym
	own.def, own.apart = nil, true
	sym.outward = &own
	return &own
}

// wraps reports whether the definition that is being read replaces t, and passes it its own
// parameters. To call the replacement there would never end, so the original is meant.
func (r *resolver) wraps(t target, args []*ir.Expr) bool {
	o := r.overrideOf(t.symbol)
	if o == nil || o.expr == nil || r.filling == nil || t.kind != definedSymbol || t.inst != r.root || o.inModule {
		return false
	}
	name := strings.TrimSpace(o.expr.Pos.Text())
	return r.top.lookup(name) == r.filling && r.filling != t.symbol && r.filling.unit.Kind == syntax.OperatorDef &&
		slices.EqualFunc(args, r.filling.def.Params, func(a *ir.Expr, param *ir.Bound) bool { return a.Op == ir.Ref && a.Bound == param })
}

func (r *resolver) original(sym *symbol) *symbol {
	r.note("%s replaces %s and uses it, so there it means the original. TLC reads it so only with allowCyclicRedefinitions.",
		r.filling.name.Text, sym.name.Text)
	if sym.outward == nil {
		r.setApart(sym).override = nil
	}
	return sym.outward
}

// refuseUnderSubstitution marks a replacement that reads what its instance substitutes. TLC would
// apply the substitution to it, since the root module shares those declarations with the instance.
func (r *resolver) refuseUnderSubstitution(sym *symbol, o *override) {
	substituted := map[diag.Pos]bool{}
	for inst := sym.inst; inst != nil; inst = inst.parent {
		for _, s := range inst.modules {
			for name := range inst.with {
				if e := s.entries[name]; e != nil && e.kind == substitutedSymbol && !inst.keeps(name) {
					substituted[e.name.Pos] = true
				}
			}
		}
	}
	body := sym.def.Body
	ir.Walk(body, func(e *ir.Expr) {
		if e.Op == ir.Var && substituted[e.Var.Pos] || e.Op == ir.Call && e.Def.Constant && substituted[e.Def.Pos] {
			what := fmt.Sprintf("the replacement of %s, inside an instance that substitutes for what it reads,", o.name.Text)
			sym.def.Body = named(ir.Opaque, what)(body.Pos, []*ir.Expr{body})
		}
	})
}
