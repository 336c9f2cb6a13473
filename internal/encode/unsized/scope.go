package unsized

import (
	"maps"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// scope is where an expression is read: its bound variables, and the states that x and x' refer to.
type scope struct {
	names     *binding
	now, next *state
	// probed is set where a set is only asked for a member, or a function for one result. TLC
	// evaluates no more of it there, so the rest need not be defined.
	probed bool
}

func (sc scope) probing(probed bool) scope {
	sc.probed = probed
	return sc
}

// A binding gives a name a value, or an argument that is passed by name.
type binding struct {
	bound *ir.Bound
	value val
	arg   *ir.Expr
	from  *binding // the names that arg sees

	self  *ir.Def // instead of bound: the recursive function whose body this is, read in state
	state *state

	outer *binding
}

func (sc scope) bind(b *ir.Bound, v val) scope {
	sc.names = &binding{bound: b, value: v, outer: sc.names}
	return sc
}

func (sc scope) lookup(b *ir.Bound) *binding {
	for n := sc.names; n != nil; n = n.outer {
		if n.bound == b {
			return n
		}
	}
	return nil
}

// within gives the binding of a recursive definition, if sc lies in its body and in the same state.
func (sc scope) within(def *ir.Def) *binding {
	for n := sc.names; n != nil; n = n.outer {
		if n.self == def && n.state == sc.now {
			return n
		}
	}
	return nil
}

// merelyCalls reports whether def is a LET definition that recurses only by calling those around sc.
func (sc scope) merelyCalls(def *ir.Def) bool {
	var around []*ir.Def
	for n := sc.names; n != nil; n = n.outer {
		if n.self != nil {
			around = append(around, n.self)
		}
	}
	return def.Local && around != nil && !slices.Contains(around, def) && !reaches(def.Body, def, around)
}

// state gives each variable a value. One that has none yet gets it from missing when first read.
type state struct {
	values  []val
	missing func(*ir.Variable) val
}

func (s *state) read(v *ir.Variable) val {
	if s == nil {
		panic(diag.Errorf(diag.Syntax, v.Pos, "the variable %s is used where only constants may be", v.Name))
	}
	if s.values[v.Index] == nil {
		s.values[v.Index] = s.missing(v)
	}
	return s.values[v.Index]
}

func (e *encoder) primed(sc scope) scope {
	if sc.next == nil {
		panic(diag.Errorf(diag.Syntax, e.at, "a prime cannot stand here: the formula must speak of one state"))
	}
	return scope{names: sc.names, now: sc.next, probed: sc.probed}
}

// step replaces a parameter by its argument, or a call by the body of its definition.
func (e *encoder) step(x *ir.Expr, sc scope) (*ir.Expr, scope, bool) {
	switch x.Op {
	case ir.Ref:
		if b := sc.lookup(x.Bound); b.arg != nil {
			sc.names = b.from
			return b.arg, sc, true
		}
	case ir.Call:
		if x.Def.Body != nil && (!x.Def.Recursive || sc.merelyCalls(x.Def)) {
			return x.Def.Body, enterBody(x.Def, sc.names, x.Args, sc), true
		}
	case ir.CallParam:
		op := sc.lookup(x.Bound)
		for op.arg.Op == ir.Ref { // an operator parameter that was passed on
			op = scope{names: op.from}.lookup(op.arg.Bound)
		}
		if def := op.arg.Def; def.Body != nil && !def.Recursive {
			return def.Body, enterBody(def, op.from, x.Args, sc), true
		}
	}
	return x, sc, false
}

// enterBody is the scope of a definition's body. A local one also sees the names around it.
func enterBody(def *ir.Def, around *binding, args []*ir.Expr, caller scope) scope {
	sc := caller
	if sc.names = around; !def.Local {
		sc.names = nil
	}
	for i, p := range def.Params {
		sc.names = &binding{bound: p, arg: args[i], from: caller.names, outer: sc.names}
	}
	return sc
}

// resolve steps until x is neither a parameter nor a call that can be opened.
func (e *encoder) resolve(x *ir.Expr, sc scope) (*ir.Expr, scope) {
	for more := true; more; {
		x, sc, more = e.step(x, sc)
	}
	return x, sc
}

// A survey is what an expression and the definitions that it uses are made of.
type survey struct {
	level                              ir.Level
	binders                            int
	recursive, counts, orders, enabled bool
	params                             []*ir.Bound
}

func (e *encoder) survey(x *ir.Expr) survey {
	s, ok := e.surveyed[x]
	if ok {
		return s
	}
	s.level = ir.LevelOf(x)
	ir.Walk(x, func(y *ir.Expr) {
		switch y.Op {
		case ir.Forall, ir.Exists:
			s.binders++
		case ir.Call:
			s.recursive = s.recursive || y.Def.Recursive
		case ir.Enabled:
			s.enabled = true
		case ir.Card:
			s.counts = true
		case ir.Lt, ir.Le, ir.Gt, ir.Ge:
			s.orders = true
		case ir.Ref, ir.CallParam:
			s.params = append(s.params, y.Bound)
		}
	})
	e.surveyed[x] = s
	return s
}

// A reading is a definition with no parameters, in a state that no longer changes.
type reading struct {
	def *ir.Def
	now *state
}

// A memory is the value of a reading, and the hypotheses under which it was asked to be defined.
type memory struct {
	group
	value val
}

// remembered gives the value of a definition with no parameters, and otherwise nil. Once that has been
// asked to be defined outright, it is not asked again under each guard.
func (e *encoder) remembered(x *ir.Expr, sc scope) val {
	if !x.CanOpen() || len(x.Args) > 0 || x.Def.Local || sc.now == nil || sc.now != e.settled && sc.now != e.before ||
		e.survey(x).level != ir.StateLevel {
		return nil
	}
	key := reading{x.Def, sc.now}
	if m, ok := e.memories[key]; ok && e.covers(m.group) {
		return m.value
	}
	if sc.probed || slices.ContainsFunc(e.path, func(fr frame) bool { return fr.guard != fol.True }) {
		return nil
	}
	v := e.value(x.Def.Body, scope{now: sc.now})
	e.memories[key] = memory{e.here(), v}
	return v
}

// forget drops what was read in the state that a case ended in, which the next case will fill in anew.
func (e *encoder) forget() {
	maps.DeleteFunc(e.memories, func(key reading, _ memory) bool { return key.now == e.settled })
	e.settled = nil
}
