package unsized

import "github.com/paxsmt/paxsmt/internal/lang/ir"

// domainOf gives the variable f if the clause starts by asking for DOMAIN f, and so makes it a function:
// DOMAIN f = S, DOMAIN f \subseteq S or \A k \in DOMAIN f : P. Otherwise it gives nil.
func (e *encoder) domainOf(c clause) *ir.Expr {
	x, sc := e.resolve(c.expr, c.sc)
	if x.Op != ir.Eq && x.Op != ir.Subseteq && x.Op != ir.Forall {
		return nil
	}
	return e.domainOperand(x.Args[0], sc)
}

// domainOperand gives the variable f if x is DOMAIN f, and otherwise nil.
func (e *encoder) domainOperand(x *ir.Expr, sc scope) *ir.Expr {
	if x, sc = e.resolve(x, sc); x.Op == ir.Domain {
		if f, _ := e.resolve(x.Args[0], sc); f.Op == ir.Var {
			return f
		}
	}
	return nil
}

// selfTyped gives T if the clause is f \in [DOMAIN f -> T], and otherwise nil.
func (e *encoder) selfTyped(c clause) (results *ir.Expr, within scope) {
	x, sc := e.resolve(c.expr, c.sc)
	if x.Op != ir.In {
		return nil, sc
	}
	if right, sc := e.resolve(x.Args[1], sc); right.Op == ir.FuncSet {
		if f := e.domainOperand(right.Args[0], sc); f != nil && f.Var == e.subject(c).Var {
			return right.Args[1], sc
		}
	}
	return nil, sc
}

// partial gives a function whose domain is a relation of its own, with as much structure as the clauses give it.
func (e *encoder) partial(name string, clauses []clause) val {
	keys, result := []*shape{opaqueShape()}, opaqueShape()
	for _, c := range clauses {
		// A clause that cannot be encoded gives no structure, and is refused as a hypothesis.
		_ = e.try(func() {
			if results, sc := e.selfTyped(c); results != nil {
				result = mixed(e.elementShapes(e.set(results, sc)))
			} else if x, sc := e.resolve(c.expr, c.sc); x.Op == ir.Eq || x.Op == ir.Subseteq {
				keys = e.elementShapes(e.set(x.Args[1], sc))
			}
		})
	}
	key, st := mixed(keys), namedStore(name)
	if key.hasHandle() {
		key = opaqueShape()
	}
	return &function{domain: e.relation(setShape(keys), st.part(0, "domain")), at: func(k val) val {
		return e.read(result, st.part(1, "at").with(e.leaves(k, key)))
	}}
}
