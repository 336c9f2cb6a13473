package unsized

import (
	"fmt"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// recursive encodes f[n \in S] == body, for S a set of integers, as a symbol over n and the
// variables that the body captures. Whether the recursion is well-founded is for the prover to show.
func (e *encoder) recursive(def *ir.Def, sc scope) val {
	sc = enterBody(def, sc.names, nil, sc)
	domain := e.set(def.Body.Args[0], sc)
	if mixed(e.elementShapes(domain)).sort != fol.Int {
		return e.descendingFunction(def, domain, sc)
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
	return applying(e.usedIn(sc, symbols[0]), captured)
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
