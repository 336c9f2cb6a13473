package unsized

import (
	"github.com/paxsmt/paxsmt/internal/encode/fol"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// formula encodes an expression that must be a Boolean.
func (e *encoder) formula(x *ir.Expr, sc scope) *fol.Term {
	defer e.enter(x.Pos)()
	if f := e.namedCall(x, sc); f != nil {
		return f
	}
	if inner, within, ok := e.step(x, sc); ok {
		return e.formula(inner, within)
	}
	v := e.value(x, sc)
	if x.Op == ir.Call && x.Def.Body == nil && len(x.Args) > 0 {
		// As in TLAPS, a value that stands as a formula is true if it is TRUE. That gives it no kind.
		return e.equal(v, scalar{fol.True})
	}
	return e.as(v, fol.Bool)
}

func (e *encoder) integer(x *ir.Expr, sc scope) *fol.Term {
	v := e.value(x, sc)
	defer e.enter(x.Pos)()
	return e.as(v, fol.Int)
}

func (e *encoder) values(xs []*ir.Expr, sc scope) []val {
	out := make([]val, len(xs))
	for i, x := range xs {
		out[i] = e.value(x, sc)
	}
	return out
}

// predicate is the body of a binder as a formula, given a value for its variable.
func (e *encoder) predicate(x *ir.Expr, sc scope) func(val) *fol.Term {
	return func(v val) *fol.Term { return e.formula(x.Args[1], sc.bind(x.Bound, v)) }
}

// mapping is like predicate, for a body of any kind.
func (e *encoder) mapping(x *ir.Expr, sc scope) func(val) val {
	return func(v val) val { return e.value(x.Args[len(x.Args)-1], sc.probing(false).bind(x.Bound, v)) }
}

// onDemand has the operators that pass a probe on to their operands.
var onDemand = map[ir.Op]bool{
	ir.Union: true, ir.Intersect: true, ir.Minus: true, ir.Powerset: true, ir.Product: true, ir.FuncSet: true, ir.RecordSet: true,
	ir.SeqSet: true, ir.Filter: true, ir.FuncOf: true, ir.If: true, ir.Case: true, ir.Prime: true,
}

func (e *encoder) value(x *ir.Expr, sc scope) val {
	defer e.enter(x.Pos)()
	if v := e.remembered(x, sc); v != nil {
		return v
	}
	if inner, within, ok := e.step(x, sc); ok {
		return e.value(inner, within)
	}
	sc.probed = sc.probed && onDemand[x.Op]
	switch x.Op {
	case ir.Lit:
		return e.literal(x.Value)
	case ir.Var:
		return sc.now.read(x.Var)
	case ir.Ref:
		return sc.lookup(x.Bound).value
	case ir.Call:
		return e.call(x, sc)
	case ir.If:
		return e.branch(e.formula(x.Args[0], sc), func() val { return e.value(x.Args[1], sc) }, func() val { return e.value(x.Args[2], sc) })
	case ir.Case:
		return e.cases(x.Args, sc)
	case ir.Choose:
		return e.choose(x, sc)
	case ir.Binomial:
		return e.value(binomial(x), sc)
	case ir.Sum:
		return scalar{e.sum(x.Args[0], sc, func(y val) *fol.Term { return e.integer(x.Args[1], sc.bind(x.Bound, y)) })}
	case ir.Fold:
		return e.fold(x, sc)
	case ir.Card:
		c := count{of: e.set(x.Args[0], sc)}
		if c.origin, _ = e.resolve(x.Args[0], sc); isOpenConstant(c.origin) {
			c.constant = c.origin.Def
		}
		return c
	case ir.Prime:
		return e.value(x.Args[0], e.primed(sc))
	}
	if f := e.logic(x, sc); f != nil {
		return scalar{f}
	}
	if n := e.arithmetic(x, sc); n != nil {
		return scalar{n}
	}
	if s := e.setOperator(x, sc); s != nil {
		return s
	}
	if f := e.functionOperator(x, sc); f != nil {
		return f
	}
	if s := e.sequenceOperator(x, sc); s != nil {
		return s
	}
	panic(e.unsupported(x.Pos.Brief()))
}

func (e *encoder) cases(arms []*ir.Expr, sc scope) val {
	switch len(arms) {
	case 0:
		return e.undefined(noArm)
	case 1:
		return e.value(arms[0], sc)
	case 2: // leaving the undefined value out keeps the result's kind known
		guard := e.formula(arms[0], sc)
		e.require(guard, noArm)
		return under(e, nil, guard, func() val { return e.value(arms[1], sc) })
	}
	return e.branch(e.formula(arms[0], sc), func() val { return e.value(arms[1], sc) }, func() val { return e.cases(arms[2:], sc) })
}

const noArm = "no arm of the CASE may apply"

// logic encodes the operators that give a Boolean, and gives nil for any other.
func (e *encoder) logic(x *ir.Expr, sc scope) *fol.Term {
	arg := func(i int) val { return e.value(x.Args[i], sc) }
	switch x.Op {
	case ir.Not:
		return fol.Not(e.formula(x.Args[0], sc))
	case ir.And:
		return e.conjunction(x.Args, sc, func(f *fol.Term) *fol.Term { return f })
	case ir.Or:
		return fol.Not(e.conjunction(x.Args, sc, fol.Not))
	case ir.Implies:
		premise := e.formula(x.Args[0], sc)
		return fol.Implies(premise, e.given(premise, func() *fol.Term { return e.formula(x.Args[1], sc) }))
	case ir.Equiv:
		return fol.Eq(e.formula(x.Args[0], sc), e.formula(x.Args[1], sc))
	case ir.Eq:
		return e.compare(arg(0), arg(1))
	case ir.Forall:
		return e.forall(e.set(x.Args[0], sc), x.Bound.Name, e.predicate(x, sc))
	case ir.Exists:
		return e.exists(e.set(x.Args[0], sc), x.Bound.Name, e.predicate(x, sc))
	case ir.In:
		return e.in(arg(0), e.set(x.Args[1], sc.probing(true)))
	case ir.Subseteq:
		part, whole := e.set(x.Args[0], sc), e.set(x.Args[1], sc.probing(true))
		e.noteContainer(whole)
		return e.subset(part, whole)
	case ir.IsFinite:
		return e.finite(e.set(x.Args[0], sc))
	case ir.Le:
		return e.atMost(arg(0), arg(1))
	case ir.Ge:
		return e.atMost(arg(1), arg(0))
	case ir.Lt:
		return fol.Not(e.atMost(arg(1), arg(0)))
	case ir.Gt:
		return fol.Not(e.atMost(arg(0), arg(1)))
	case ir.Assert:
		e.require(e.formula(x.Args[0], sc), "the assertion may fail")
		return fol.True
	case ir.Enabled:
		return e.enabled(x, sc)
	case ir.Unchanged:
		return e.unchanged(x.Args[0], sc)
	case ir.BoxAction:
		moves := fol.Not(e.unchanged(x.Args[1], sc))
		if e.eager {
			return fol.Implies(moves, e.formula(x.Args[0], sc))
		}
		return fol.Implies(moves, e.given(moves, func() *fol.Term { return e.formula(x.Args[0], sc) }))
	case ir.Angle:
		return fol.And(e.formula(x.Args[0], sc), fol.Not(e.unchanged(x.Args[1], sc)))
	}
	return nil
}

// conjunction conjoins the signed formulas, each of which matters only if those before it hold.
func (e *encoder) conjunction(xs []*ir.Expr, sc scope, sign func(*fol.Term) *fol.Term) *fol.Term {
	var parts []*fol.Term
	frames := len(e.path)
	for _, x := range xs {
		part := sign(e.formula(x, sc))
		if parts = append(parts, part); part == fol.False {
			break
		}
		e.path = append(e.path, frame{guard: part})
	}
	e.path = e.path[:frames]
	return fol.And(parts...)
}

func (e *encoder) unchanged(x *ir.Expr, sc scope) *fol.Term {
	return e.equal(e.value(x, e.primed(sc)), e.value(x, sc))
}

var arithmetic = map[ir.Op]fol.Op{ir.Add: fol.OpAdd, ir.Sub: fol.OpSub, ir.Mul: fol.OpMul, ir.Div: fol.OpDiv, ir.Mod: fol.OpMod}

// arithmetic encodes the operators that give an integer, and gives nil for any other.
func (e *encoder) arithmetic(x *ir.Expr, sc scope) *fol.Term {
	if x.Op == ir.Neg {
		return fol.Arith(fol.OpSub, fol.Num(0), e.integer(x.Args[0], sc))
	}
	op, ok := arithmetic[x.Op]
	if !ok {
		return nil
	}
	a, b := e.integer(x.Args[0], sc), e.integer(x.Args[1], sc)
	if op == fol.OpDiv || op == fol.OpMod { // TLA+ defines them for no other divisor
		e.require(fol.Lt(fol.Num(0), b), "the divisor may not be above 0")
	}
	return fol.Arith(op, a, b)
}

// setOperator encodes the operators that give a set, and gives nil for any other.
func (e *encoder) setOperator(x *ir.Expr, sc scope) *set {
	arg := func(i int) *set { return e.set(x.Args[i], sc) }
	switch x.Op {
	case ir.SetOf:
		return e.setOf(e.values(x.Args, sc))
	case ir.Filter:
		from := arg(0)
		if from.size != nil {
			e.noteContainer(from)
		}
		return e.evaluated(e.filter(from, e.comprehension(x, sc)), sc)
	case ir.Map:
		return e.evaluated(e.image(arg(0), e.mapping(x, sc)), sc)
	case ir.Union:
		return e.union(arg(0), arg(1))
	case ir.Intersect:
		return e.intersect(arg(0), arg(1))
	case ir.Minus:
		from, removed := arg(0), arg(1)
		return e.filter(from, func(v val) *fol.Term { return fol.Not(e.in(v, removed)) })
	case ir.Powerset:
		return e.powerset(arg(0))
	case ir.BigUnion:
		return e.evaluated(e.bigUnion(arg(0)), sc)
	case ir.Product, ir.RecordSet:
		keys, fields := x.Fields, make([]*set, len(x.Args))
		for i := range fields {
			fields[i] = arg(i)
		}
		if x.Op == ir.Product {
			keys = tupleKeys(len(fields))
		}
		return e.records(keys, fields)
	case ir.FuncSet:
		return e.functions(arg(0), arg(1))
	case ir.Range:
		return e.integers(e.integer(x.Args[0], sc), e.integer(x.Args[1], sc))
	case ir.Nat:
		return e.integers(fol.Num(0), nil)
	case ir.Int:
		return e.integers(nil, nil)
	case ir.Strings:
		return e.strings()
	case ir.Universe:
		return e.shaped(opaqueShape, func(val) *fol.Term { return fol.True }, nil)
	case ir.Domain:
		return e.asFunction(e.value(x.Args[0], sc)).domain
	}
	return nil
}

// functionOperator encodes what builds or applies a function, and gives nil for any other operator.
func (e *encoder) functionOperator(x *ir.Expr, sc scope) val {
	arg := func(i int) val { return e.value(x.Args[i], sc) }
	switch x.Op {
	case ir.FuncOf:
		return e.functionOf(x, sc)
	case ir.Apply:
		return e.apply(e.value(x.Args[0], sc.probing(true)), arg(1))
	case ir.Tuple:
		return &record{tupleKeys(len(x.Args)), e.values(x.Args, sc)}
	case ir.Record:
		return &record{x.Fields, e.values(x.Args, sc)}
	case ir.Except:
		return e.except(arg(0), arg(1), e.mapping(x, sc))
	case ir.Merge:
		return e.override(e.asFunction(arg(0)), e.asFunction(arg(1)))
	}
	return nil
}
