package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// call encodes a use of a constant or of a recursive definition.
func (e *encoder) call(x *ir.Expr, sc scope) val {
	def := x.Def
	switch {
	case def.Body == nil && len(x.Args) == 0:
		return e.constant(def)
	case def.Body == nil:
		return e.constantOperator(def, e.values(x.Args, sc))
	case len(def.Params) > 0 || def.Body.Op != ir.FuncOf:
		return e.descendingOperator(x, sc)
	}
	if self := sc.within(def); self != nil {
		return self.value
	}
	return e.recursive(def, sc)
}

func (e *encoder) constantOperator(def *ir.Def, args []val) val {
	var boxed []*fol.Term
	for _, a := range args {
		boxed = append(boxed, e.box(a))
	}
	if e.operators[def] == nil {
		e.operators[def] = fol.NewSymbol(def.Name, fol.SortsOf(boxed), opaqueSort())
	}
	return scalar{fol.App(e.operators[def], boxed...)}
}

// named gives the symbols that stand for what key describes, and reports whether they are new.
func (e *encoder) named(key string, body *fol.Term, declare func() []*fol.Symbol) (symbols []*fol.Symbol, fresh bool) {
	e.refuseOpen(body)
	symbols, known := e.symbols[key]
	if !known {
		symbols = declare()
		e.symbols[key] = symbols
	}
	return symbols, !known
}

// refuseOpen keeps the stand-in for a recursive function out of the meaning of another symbol.
func (e *encoder) refuseOpen(body *fol.Term) {
	if def := e.openIn(body); def != nil {
		panic(e.unsupported("a use of " + def.Name + " under CHOOSE, IsFiniteSet or another recursion in its own body"))
	}
}

func (e *encoder) openIn(body *fol.Term) (found *ir.Def) {
	for def, self := range e.open {
		body.Walk(func(t *fol.Term) {
			if t.Sym == self {
				found = def
			}
		})
	}
	return found
}

// define declares a symbol for def. Those of one definition get the same sorts where they can,
// so that a lemma may relate its meaning before a step to its meaning after.
func (e *encoder) define(def *ir.Def, params []*fol.Term, result *fol.Sort) *fol.Symbol {
	f := fol.NewSymbol(def.Name, fol.SortsOf(params), result)
	f.Def = &fol.Definition{Params: params, Place: def.Pos, Origin: len(e.kin)}
	for _, g := range e.kin[def.Body] {
		f.Def.Origin = g.Def.Origin
		if fol.Align(f, g) {
			break
		}
	}
	e.kin[def.Body] = append(e.kin[def.Body], f)
	return f
}

func (e *encoder) usedIn(sc scope, f *fol.Symbol) *fol.Symbol {
	f.Def.Before = f.Def.Before || sc.now == e.before
	return f
}

// namedCall encodes a call of a predicate that may be heavy with quantifiers, and gives nil for
// any other expression.
func (e *encoder) namedCall(x *ir.Expr, sc scope) *fol.Term {
	if x.Op != ir.Call || len(x.Args) == 0 || x.Def.Body == nil || x.Def.Local || x.Def.Recursive ||
		slices.ContainsFunc(x.Def.Params, func(p *ir.Bound) bool { return p.Arity > 0 }) || !e.mayBeHeavy(x.Def.Body) {
		return nil
	}
	return e.hidden(x.Def, e.values(x.Args, sc), scope{now: sc.now})
}

// comprehension is the predicate of {x \in S : P}, which is like a definition of one parameter.
func (e *encoder) comprehension(x *ir.Expr, sc scope) func(val) *fol.Term {
	plain := e.predicate(x, sc)
	if !e.mayBeHeavy(x.Args[1]) {
		return plain
	}
	def := &ir.Def{Name: fmt.Sprint("set_at_line_", x.Pos.Line), Pos: x.Pos, Params: []*ir.Bound{x.Bound}, Body: x.Args[1]}
	return func(v val) *fol.Term {
		if f := e.hidden(def, []val{v}, sc); f != nil {
			return f
		}
		return plain(v)
	}
}

// hidden encodes a predicate for arbitrary arguments, and applies it to the given ones. If its
// quantifiers alternate, it is hidden behind a symbol, which is the same in two states if the body
// is. The result is nil if an argument cannot be passed as terms.
func (e *encoder) hidden(def *ir.Def, values []val, sc scope) *fol.Term {
	var params, args, equations []*fol.Term
	for i, p := range def.Params {
		v := e.generalize(values[i], func(t *fol.Term) *fol.Term {
			if t.Op == fol.OpNum && e.survey(def.Body).counts {
				return t // it may be a small number to count up to
			}
			param := fol.NewVar(p.Name, t.Sort)
			params, args, equations = append(params, param), append(args, t), append(equations, fol.Eq(param, t))
			return param
		})
		if v == nil {
			return nil
		}
		sc = sc.bind(p, v)
	}
	body := under(e, params, fol.And(equations...), func() *fol.Term {
		e.hiding++
		defer func() { e.hiding-- }()
		return e.formula(def.Body, sc)
	})
	if !fol.Alternates(body) || e.openIn(body) != nil {
		return fol.Subst(body, params, args)
	}
	captured := fol.Captured(params, body)
	params, args = append(params, captured...), append(args, captured...)
	symbols, _ := e.named("define"+fol.Key(params, body), body, func() []*fol.Symbol {
		f := e.define(def, params, fol.Bool)
		f.Def.Body = body
		return []*fol.Symbol{f}
	})
	return fol.App(e.usedIn(sc, symbols[0]), args...)
}

func (e *encoder) mayBeHeavy(body *ir.Expr) bool {
	s := e.survey(body)
	// ENABLED may prime an argument, which must then be passed by name.
	return s.level <= ir.StateLevel && !s.enabled && (s.recursive || s.binders > 1)
}

// generalize replaces each leaf of x. It gives nil if x is not made of leaves alone.
func (e *encoder) generalize(x val, replace func(*fol.Term) *fol.Term) val {
	var h handle
	switch x := x.(type) {
	case text:
		return x
	case scalar:
		return scalar{replace(x.Term)}
	case *record:
		if r := x.each(func(_ int, field val) val { return e.generalize(field, replace) }); !slices.Contains(r.fields, nil) {
			return r
		}
	case *set:
		h = x.handle
	case *function:
		h = x.handle
	}
	if h.term == nil {
		return nil
	}
	return e.assemble(h.shape, "", func(string, *fol.Sort) *fol.Term { return replace(h.term) })
}
