package unsized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// A descent is one use of a definition that recurses on a finite set or on a sequence. Its equation is
// never given to a solver. What it gives is guessed from its form, and the step of the induction
// that proves the guess is recorded as a condition.
type descent struct {
	*encoder
	def  *ir.Def
	arg  val // a *set, or a *function that is a sequence
	body func(arg val, call func(smaller val) val) val

	items  *set // of arg
	nested bool // some item is a set or function
	level  int  // among the selections that it lies within
	base   val  // what it gives for the empty set or sequence
}

// descendingFunction encodes f[s \in D] == body, for D a set of sets or of sequences. sc is that of its body.
func (e *encoder) descendingFunction(def *ir.Def, domain *set, sc scope) val {
	body := func(arg val, call func(val) val) val {
		inner := sc
		inner.names = &binding{self: def, state: sc.now, value: &function{domain: domain, at: call}, outer: sc.names}
		return e.mapping(def.Body, inner)(arg)
	}
	return &function{domain: domain, at: func(arg val) val { return e.descend(def, arg, body) }}
}

// descendingOperator encodes a call of a RECURSIVE operator that passes on all its arguments but one.
func (e *encoder) descendingOperator(x *ir.Expr, sc scope) val {
	def := x.Def
	varying := varyingParam(def)
	if varying < 0 {
		panic(e.unsupported("the RECURSIVE operator " + def.Name + ", which does not change just one of its arguments,"))
	}
	// The argument that varies is passed by value, and an operator from around the definition may prime it.
	if slices.ContainsFunc(e.survey(def.Body).params, func(p *ir.Bound) bool { return p.Arity > 0 && sc.lookup(p) != nil }) {
		panic(e.unsupported("the RECURSIVE operator " + def.Name + ", which uses a parameter that is an operator,"))
	}
	arg := e.value(x.Args[varying], sc.probing(false))
	if self := sc.within(def); self != nil {
		return self.value.(*function).at(arg)
	}
	return e.descend(def, arg, func(arg val, call func(val) val) val {
		inner := enterBody(def, sc.names, x.Args, sc.probing(false)).bind(def.Params[varying], arg)
		inner.names = &binding{self: def, state: sc.now, value: &function{at: call}, outer: inner.names}
		return e.value(def.Body, inner)
	})
}

// varyingParam gives the index of the only parameter that a recursive call changes, and otherwise -1.
func varyingParam(def *ir.Def) int {
	varying := map[int]bool{}
	ir.Walk(def.Body, func(x *ir.Expr) {
		if x.Def != def {
			return
		}
		for i, p := range def.Params {
			if x.Op != ir.Call || x.Args[i].Op != ir.Ref || x.Args[i].Bound != p {
				varying[i] = true
			}
		}
	})
	for i := range varying {
		if len(varying) == 1 && def.Params[i].Arity == 0 {
			return i
		}
	}
	return -1
}

func (e *encoder) descend(def *ir.Def, arg val, body func(val, func(val) val) val) val {
	d := &descent{encoder: e, def: def, body: body}
	d.refuseIndirect()
	e.doubts++
	e.plan.Guesses = true
	kind := arg
	for x, ok := kind.(*either); ok; x, ok = kind.(*either) {
		kind = x.yes
	}
	var empty val
	switch kind.(type) {
	case *set:
		d.items, empty = e.asSet(arg), e.setOf(nil)
		d.arg = d.items
		e.require(e.finite(d.items), "the recursion of "+def.Name+" may be on an infinite set")
	case *function, *record:
		s := e.asSequence(arg)
		d.arg, d.items, empty = s, e.image(s.domain, s.at), &record{}
	default:
		panic(d.refused("is not on a value that is known to be a set or a sequence"))
	}
	d.base = body(empty, func(val) val { panic(d.refused("does not plainly end at the empty set or sequence")) })
	if len(d.items.members(binder{name: "x"})) == 0 {
		return d.base
	}
	if n, ok := d.base.(scalar); ok && n.Sort == fol.Int && d.adds() && d.mayGuess("a sum") {
		return scalar{plus(n.Term, d.summed())}
	}
	return d.selected()
}

// mayGuess reports whether the induction for a guess is recorded, here or before. Where conditions are
// dropped, the same use has been checked already, but perhaps with less structure and so another guess.
func (d *descent) mayGuess(guess string) bool {
	if d.guesses[d.def] == nil {
		d.guesses[d.def] = map[string]bool{}
	}
	checked := d.guesses[d.def]
	if d.unreached() {
		return len(checked) == 1 && checked[guess]
	}
	checked[guess] = true
	return true
}

func (d *descent) refused(why string) error {
	return d.unsupported("the recursion of " + d.def.Name + ", which " + why + ",")
}

// refuseIndirect lets pass only a body that speaks of one state, and whose calls of itself see its scope.
func (d *descent) refuseIndirect() {
	ir.Walk(d.def.Body, func(x *ir.Expr) {
		switch {
		case slices.Contains([]ir.Op{ir.Prime, ir.Unchanged, ir.Enabled, ir.BoxAction, ir.Angle}, x.Op):
			panic(d.refused("speaks of the next state"))
		case x.Def != nil && x.Def != d.def && !x.Def.Local && x.Def.Recursive && reaches(x.Def.Body, d.def, nil):
			panic(d.refused("goes through " + x.Def.Name))
		}
	})
}

// arbitrary gives any argument that the recursion can come to, as a member.
func (d *descent) arbitrary() member {
	if s, ok := d.arg.(*set); ok {
		return d.powerset(s).members(binder{name: "part"})[0]
	}
	return d.sequences(d.items).members(binder{name: "part"})[0]
}

// unchecked evaluates something whose conditions are recorded where the step of the induction is.
func unchecked[T any](e *encoder, evaluate func() T) T { return under(e, nil, fol.False, evaluate) }

// adds reports whether the body makes one call, outside any binder, and adds something to what that gives.
func (d *descent) adds() bool {
	part, rest, calls := d.arbitrary(), fol.NewVar("rest", fol.Int), 0
	var result val
	err := d.try(func() {
		result = unchecked(d.encoder, func() val {
			outer := len(d.path)
			return d.body(part.elem, func(val) val {
				if calls++; slices.ContainsFunc(d.path[outer:], func(fr frame) bool { return len(fr.vars) > 0 }) {
					calls++
				}
				return scalar{rest}
			})
		})
	})
	n, ok := result.(scalar)
	if err != nil || !ok || calls != 1 || n.Sort != fol.Int {
		return false
	}
	if n.Op == fol.OpIte && n.Args[1].Mentions(rest) != n.Args[2].Mentions(rest) { // the test for emptiness
		if n.Args[1].Mentions(rest) {
			n.Term = n.Args[1]
		} else {
			n.Term = n.Args[2]
		}
	}
	return increment(n.Term, rest) != nil
}

// weight is what one item adds.
func (d *descent) weight(item val) *fol.Term {
	var single val = &record{tupleKeys(1), []val{item}}
	if _, ok := d.arg.(*set); ok {
		single = d.setOf([]val{item})
	}
	return unchecked(d.encoder, func() *fol.Term {
		return d.as(d.body(single, func(val) val { return scalar{fol.Num(0)} }), fol.Int)
	})
}

// summed is the sum of the weights. The body must take away one item, and add that item's weight to
// whatever the call gives.
func (d *descent) summed() *fol.Term {
	part, rest := d.arbitrary(), fol.NewVar("rest", fol.Int)
	under(d.encoder, append(slices.Clip(part.vars), rest), part.guard, func() any {
		var smaller val
		result := d.as(d.body(part.elem, func(arg val) val {
			smaller = arg
			return scalar{rest}
		}), fol.Int)
		d.require(unchecked(d.encoder, func() *fol.Term {
			return d.oneFewer(part.elem, smaller, func(item val) *fol.Term { return fol.Eq(result, plus(d.weight(item), rest)) })
		}), "the recursion of "+d.def.Name+" may not add up one term for each item")
		return nil
	})
	if s, ok := d.arg.(*function); ok {
		return d.total(s.domain, d.def.Body, func(i val) *fol.Term { return d.weight(s.at(i)) })
	}
	return d.total(d.items, d.def.Body, d.weight)
}

// oneFewer says that whole is empty, or that smaller lacks just one of its items, and that passes a test.
func (d *descent) oneFewer(whole, smaller val, test func(item val) *fol.Term) *fol.Term {
	if s, ok := whole.(*set); ok {
		return fol.Or(d.equal(s, d.setOf(nil)), d.exists(s, "x", func(x val) *fol.Term {
			others := d.filter(s, func(y val) *fol.Term { return fol.Not(d.equal(y, x)) })
			return fol.And(d.equal(others, smaller), test(x))
		}))
	}
	s, one := whole.(*function), fol.Num(1)
	n := s.domain.size
	return fol.Or(fol.Lt(n, one),
		fol.And(d.equal(d.slice(s, fol.Num(2), n), smaller), test(s.at(scalar{one}))),
		fol.And(d.equal(d.slice(s, one, minus(n, one)), smaller), test(s.at(scalar{n}))))
}

// reaches reports whether x leads to a use of def, other than through the bodies of those avoided.
func reaches(x *ir.Expr, def *ir.Def, avoided []*ir.Def) bool {
	seen := map[*ir.Expr]bool{}
	var from func(*ir.Expr) bool
	from = func(x *ir.Expr) bool {
		if x == nil || seen[x] {
			return false
		}
		seen[x] = true
		return x.Def == def || slices.ContainsFunc(x.Args, from) || x.Def != nil && !slices.Contains(avoided, x.Def) && from(x.Def.Body)
	}
	return from(x)
}
