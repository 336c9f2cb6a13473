package resolve

import (
	"iter"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

type symbolKind uint8

const (
	definedSymbol     symbolKind = iota // an operator or a function
	claimSymbol                         // an assumption or a theorem
	constantSymbol                      // of the root module
	variableSymbol                      // of the root module
	substitutedSymbol                   // a constant or variable of an instanced module
	instanceSymbol                      // I in I == INSTANCE M
	moduleSymbol                        // a module inside another
	boundSymbol                         // a bound variable or a parameter
	partSymbol                          // x in <<x, y>> \in S
	builtinSymbol                       // an operator of the language itself
)

// A symbol is what a name means in one instance of its module.
type symbol struct {
	kind   symbolKind
	name   syntax.Name
	params []syntax.Name
	unit   *syntax.Unit // nil while RECURSIVE has only announced it
	env    env          // in which its body is read
	inst   *instance    // nil unless it belongs to a module

	def      *ir.Def // made on first use
	variable *ir.Variable
	bound    *ir.Bound
	members  *scope // of an instanceSymbol
	build    builder
	override *override
	outward  *symbol // what I!Name means, if a setting makes that differ from Name inside I
	apart    bool    // it is the outward of another
	library  *symbol // ours, if TLC would ignore this definition's text
}

func (s *symbol) isTheorem() bool { return s.kind == claimSymbol && s.unit.Kind == syntax.Theorem }

func (s *symbol) isStandard() bool { return s.inst != nil && s.env.scope.module.Standard }

// leading are the parameters of the instances around s. They come first among its Def's.
func (s *symbol) leading() []syntax.Name {
	if s.inst == nil {
		return nil
	}
	return s.inst.params
}

// A scope holds the names of a module, a LET or a binder. Names are numbered as they
// come, so that a body resolved later still sees only those that precede it.
type scope struct {
	outer   env
	entries map[string]*entry
	order   []*entry
	inst    *instance

	module        Module // unset for a LET or a binder
	hasParameters bool   // the module declares or inherits a constant or variable
	typed         bool   // what is declared from now on came from the command line
}

type entry struct {
	*symbol
	key      string
	index    int
	local    bool
	replaced *entry
}

// An env is a point in the text. It is a value: extending it leaves the original alone.
type env struct {
	scope   *scope
	visible int         // how many of scope's names are declared by this point
	leading []*ir.Bound // the instances' parameters, as the enclosing Def has them
	at      *ir.Bound   // what @ means
	open    bool        // some Bound is in scope
	typed   bool        // the text came from the command line, not from a module
}

func newScope(outer env, inst *instance) *scope {
	return &scope{outer: outer, inst: inst, entries: map[string]*entry{}}
}

// end is the point after every name so far.
func (s *scope) end() env {
	e := s.outer
	e.scope, e.visible, e.typed = s, len(s.order), e.typed || s.typed
	return e
}

func (s *scope) add(key string, sym *symbol, local bool) {
	e := &entry{symbol: sym, key: key, index: len(s.order), local: local, replaced: s.entries[key]}
	s.entries[key] = e
	s.order = append(s.order, e)
}

// exported finds a name that other modules can see.
func (s *scope) exported(name string) *symbol {
	if e := s.entries[name]; e != nil && !e.local {
		return e.symbol
	}
	return nil
}

func (e env) lookup(name string) *symbol {
	for ; e.scope != nil; e = e.scope.outer {
		for found := e.scope.entries[name]; found != nil; found = found.replaced {
			if found.index < e.visible {
				return found.symbol
			}
		}
	}
	return nil
}

// names yields all that lookup can find.
func (e env) names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for e := e; e.scope != nil; e = e.scope.outer {
			for _, found := range e.scope.order[:e.visible] {
				if !yield(found.key) {
					return
				}
			}
		}
	}
}

// with extends e by bound variables, or by the parts of one.
func (e env) with(symbols ...*symbol) env {
	if len(symbols) == 0 {
		return e
	}
	e.open = true
	s := newScope(e, e.scope.inst)
	for _, sym := range symbols {
		if s.entries[sym.name.Text] != nil {
			fail(sym.name.Pos, "%s is declared twice here", sym.name.Text)
		}
		s.add(sym.name.Text, sym, true)
	}
	return s.end()
}

// withParams extends e so that each name means the Bound beside it.
func (e env) withParams(names []syntax.Name, bounds []*ir.Bound) env {
	symbols := make([]*symbol, len(names))
	for i, name := range names {
		symbols[i] = &symbol{kind: boundSymbol, name: name, params: placeholders(name), bound: bounds[i]}
	}
	return e.with(symbols...)
}

func (e env) withLeading(bounds []*ir.Bound) env {
	e.leading, e.open = bounds, e.open || len(bounds) > 0
	return e
}

// placeholders are the parameters of a declaration such as F(_, _).
func placeholders(name syntax.Name) []syntax.Name {
	params := make([]syntax.Name, name.Arity)
	for i := range params {
		params[i] = syntax.Name{Text: "_", Pos: name.Pos}
	}
	return params
}

func newBounds(names []syntax.Name) []*ir.Bound {
	var bounds []*ir.Bound
	for _, name := range names {
		bounds = append(bounds, &ir.Bound{Name: name.Text, Pos: name.Pos, Arity: name.Arity})
	}
	return bounds
}
