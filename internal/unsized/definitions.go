package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/fol"
	"github.com/paxsmt/paxsmt/internal/ir"
	"github.com/paxsmt/paxsmt/internal/value"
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
		panic(e.unsupported("the RECURSIVE operator " + def.Name))
	}
	for n := sc.names; n != nil; n = n.outer {
		if n.self == def && n.state == sc.now {
			return n.value
		}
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
	body.Walk(func(t *fol.Term) {
		for def, self := range e.open {
			if t.Sym == self {
				panic(e.unsupported("a use of " + def.Name + " under CHOOSE, IsFiniteSet or another recursion in its own body"))
			}
		}
	})
}

// define declares a symbol for def. Those of one definition get the same sorts where they can,
// so that a lemma may relate its meaning before a step to its meaning after.
func (e *encoder) define(def *ir.Def, params []*fol.Term, result *fol.Sort) *fol.Symbol {
	f := fol.NewSymbol(def.Name, fol.SortsOf(params), result)
	f.Def = &fol.Definition{Params: params, Place: def.Pos, Origin: len(e.kin)}
	for _, g := range e.kin[def] {
		f.Def.Origin = g.Def.Origin
		if fol.Align(f, g) {
			break
		}
	}
	e.kin[def] = append(e.kin[def], f)
	return f
}

// namedCall encodes a call of a predicate that may be heavy with quantifiers, and gives nil for
// any other expression. The body is encoded for arbitrary arguments. If its quantifiers alternate,
// it is hidden behind a symbol, which is the same in two states if the body is.
func (e *encoder) namedCall(x *ir.Expr, sc scope) *fol.Term {
	if !e.mayBeHeavy(x) {
		return nil
	}
	var params, args, equations []*fol.Term
	inner := scope{now: sc.now}
	for i, p := range x.Def.Params {
		v := e.generalize(e.value(x.Args[i], sc), func(t *fol.Term) *fol.Term {
			param := fol.NewVar(p.Name, t.Sort)
			params, args, equations = append(params, param), append(args, t), append(equations, fol.Eq(param, t))
			return param
		})
		if v == nil {
			return nil
		}
		inner = inner.bind(p, v)
	}
	body := under(e, params, fol.And(equations...), func() *fol.Term { return e.formula(x.Def.Body, inner) })
	if !fol.Alternates(body) || len(fol.Captured(params, body)) > 0 {
		return fol.Subst(body, params, args)
	}
	symbols, _ := e.named("define"+fol.Key(params, body), body, func() []*fol.Symbol {
		f := e.define(x.Def, params, fol.Bool)
		f.Def.Body = body
		return []*fol.Symbol{f}
	})
	return fol.App(symbols[0], args...)
}

func (e *encoder) mayBeHeavy(x *ir.Expr) bool {
	if x.Op != ir.Call || len(x.Args) == 0 || x.Def.Body == nil || x.Def.Local || x.Def.Recursive ||
		slices.ContainsFunc(x.Def.Params, func(p *ir.Bound) bool { return p.Arity > 0 }) {
		return false
	}
	s := e.survey(x.Def.Body)
	return s.level <= ir.StateLevel && !s.counts && (s.recursive || s.binders > 1)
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

// recursive encodes f[n \in S] == body, for S a set of integers, as a symbol over n and the
// variables that the body captures. Whether the recursion is well-founded is for the prover to show.
func (e *encoder) recursive(def *ir.Def, sc scope) val {
	sc = enterBody(def, sc.names, nil, sc)
	domain := e.set(def.Body.Args[0], sc)
	if mixed(e.elementShapes(domain)).sort != fol.Int {
		panic(e.unsupported("the function " + def.Name + ", whose recursion is not on integers,"))
	}
	if e.open[def] != nil {
		panic(e.unsupported("the indirect recursion of " + def.Name))
	}
	result := fol.Int
	if givesBoolean(def.Body.Args[1]) {
		result = fol.Bool
	}
	applying := func(f *fol.Symbol, captured []*fol.Term) *function {
		return &function{domain: domain, at: func(k val) val {
			n, _ := e.view(k, fol.Int)
			return scalar{fol.App(f, append([]*fol.Term{n}, captured...)...)}
		}}
	}
	// The body is encoded with a stand-in for the function, since what it captures is not known yet.
	self := standIn(result, len(e.open))
	n := []*fol.Term{fol.NewVar(def.Body.Bound.Name, fol.Int)}
	sc.names = &binding{self: def, state: sc.now, value: applying(self, nil), outer: sc.names}
	inDomain := under(e, n, fol.True, func() *fol.Term { return e.in(scalar{n[0]}, domain) })
	body := func() *fol.Term {
		e.open[def] = self
		defer delete(e.open, def)
		return under(e, n, inDomain, func() *fol.Term { return e.as(e.mapping(def.Body, sc)(scalar{n[0]}), result) })
	}()
	e.refuseOpen(inDomain)
	captured := fol.Captured(n, inDomain, body)
	params := slices.Concat(n, captured)
	symbols, _ := e.named("recursive"+fol.Key(params, inDomain, body), body, func() []*fol.Symbol {
		f := e.define(def, params, result)
		f.Def.Domain, f.Def.Body = inDomain, tie(body, self, f, captured)
		e.plan.Recursions = append(e.plan.Recursions, f)
		return []*fol.Symbol{f}
	})
	return applying(symbols[0], captured)
}

// standIn makes a stand-in. All those of one result and depth of nesting have the same key, so equal bodies do.
func standIn(result *fol.Sort, depth int) *fol.Symbol {
	return opaqueSort().Owned(fmt.Sprint("self", result.Class(), depth), func(f *fol.Symbol) { f.Args, f.Result = []*fol.Sort{fol.Int}, result })
}

// tie puts the function itself in the place of its stand-in.
func tie(body *fol.Term, self, f *fol.Symbol, captured []*fol.Term) *fol.Term {
	return fol.Rewrite(body, func(t *fol.Term) *fol.Term {
		if t.Sym != self {
			return nil
		}
		return fol.App(f, append([]*fol.Term{tie(t.Args[0], self, f, captured)}, captured...)...)
	})
}

// givesBoolean guesses from the form of x. A wrong guess leaves a condition that cannot be proved.
func givesBoolean(x *ir.Expr) bool {
	switch x.Op {
	case ir.Not, ir.And, ir.Or, ir.Implies, ir.Equiv, ir.Eq, ir.Forall, ir.Exists, ir.In, ir.Subseteq, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return true
	case ir.Lit:
		return x.Value.Kind() == value.Bool
	case ir.If, ir.Case:
		return givesBoolean(x.Args[1]) || givesBoolean(x.Args[len(x.Args)-1])
	case ir.Call:
		return x.Def.Body != nil && !x.Def.Recursive && givesBoolean(x.Def.Body)
	}
	return false
}
