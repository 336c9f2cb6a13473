package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// viewFunction reads x as a function, and says when it is one.
func (e *encoder) viewFunction(x val) (f *function, is *fol.Term) {
	switch x := x.(type) {
	case *function:
		return x, fol.True
	case *record:
		return e.recordFunction(x), fol.True
	case *either:
		yes, isYes := e.viewFunction(x.yes)
		no, isNo := e.viewFunction(x.no)
		return &function{domain: e.chooseSet(x.cond, yes.domain, no.domain), at: func(k val) val {
			return e.across(&either{x.cond, yes, no}, func(f val) val { return f.(*function).at(k) })
		}}, fol.Ite(x.cond, isYes, isNo)
	}
	if isOpaque(x) {
		u := x.(scalar).Term
		return e.opaqueFunction(u), hasKind(u, kindFunction)
	}
	return e.recordFunction(&record{}), fol.False
}

func (e *encoder) asFunction(x val) *function {
	f, is := e.viewFunction(x)
	e.require(is, "a value that must be a function or record may not be one")
	return f
}

func (e *encoder) recordFunction(r *record) *function {
	keys := e.literals(r.keys)
	domain := e.setOf(keys)
	if domain.indices = sameKeys(r.keys, tupleKeys(len(keys))); domain.indices {
		domain.size = fol.Num(int64(len(keys)))
	}
	return &function{domain: domain, at: func(k val) val {
		var result val
		for i, key := range slices.Backward(keys) {
			if here := e.equal(k, key); here != fol.False && result == nil {
				result = r.fields[i]
			} else if result != nil {
				result = e.choice(here, r.fields[i], result)
			}
		}
		if result == nil {
			return scalar{anything(opaqueSort())}
		}
		return result
	}}
}

func (e *encoder) apply(x, key val) val {
	if x, ok := x.(*either); ok {
		return e.across(x, func(x val) val { return e.apply(x, key) })
	}
	why := "the argument may lie outside the function's domain"
	if isText(key) {
		why = "the record may lack this field"
	}
	f := e.asFunction(x)
	inDomain := e.in(key, f.domain)
	if inDomain == fol.False {
		return e.undefined(why)
	}
	e.require(inDomain, why)
	return f.at(key)
}

// except is x with the result at key changed. The change is made only if key is in the domain.
func (e *encoder) except(x, key val, change func(old val) val) val {
	switch x := x.(type) {
	case *either:
		return e.across(x, func(x val) val { return e.except(x, key, change) })
	case *record:
		return x.each(func(i int, old val) val {
			return e.branch(e.equal(key, e.literal(x.keys[i])), func() val { return change(old) }, func() val { return old })
		})
	}
	f := e.asFunction(x)
	inDomain := e.in(key, f.domain)
	if inDomain == fol.False {
		return f
	}
	changed := under(e, nil, inDomain, func() val { return change(f.at(key)) })
	return &function{domain: f.domain, sequence: f.sequence, at: func(k val) val {
		return e.branch(e.equal(k, key), func() val { return changed }, func() val { return f.at(k) })
	}}
}

// override is f @@ g.
func (e *encoder) override(f, g *function) *function {
	return &function{domain: e.union(f.domain, g.domain), at: func(k val) val {
		return e.branch(e.in(k, f.domain), func() val { return f.at(k) }, func() val { return g.at(k) })
	}}
}

// functions is the set [domain -> results].
func (e *encoder) functions(domain, results *set) *set {
	return e.shaped(
		func() *shape {
			return e.functionShape(domain, mixed(e.elementShapes(results)))
		},
		func(x val) *fol.Term {
			f, is := e.viewFunction(x)
			return e.both(e.both(is, func() *fol.Term { return e.equal(f.domain, domain) }), func() *fol.Term {
				return e.forall(domain, "k", func(k val) *fol.Term { return e.in(f.at(k), results) })
			})
		},
		func() *fol.Term { return fol.And(e.finite(domain), e.finite(results)) })
}

// functionOf is [x \in S |-> body]. The body is evaluated wherever the function is applied and,
// unless that is all that is asked of it, at an arbitrary argument: it must be defined throughout.
func (e *encoder) functionOf(x *ir.Expr, sc scope) *function {
	domain, at := e.set(x.Args[0], sc.probing(false)), e.mapping(x, sc)
	if sc.probed {
		return &function{domain: domain, at: at}
	}
	e.evaluated(e.image(domain, at), sc)
	return &function{domain: domain, at: func(k val) val { return under(e, nil, fol.False, func() val { return at(k) }) }}
}
