package explore

import (
	"errors"

	"github.com/paxsmt/paxsmt/internal/concrete/cycles"
	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostTemporal bounds the parts of one temporal formula, with its quantifiers written out.
const mostTemporal = 20_000

// An atom is a state predicate or an action that a temporal formula is made of.
type atom struct {
	expr   *ir.Expr
	onStep bool
	// fair is set for <<A>>_v of the condition WF_v(A) or SF_v(A). The atom before is its ENABLED.
	fair   *ir.Expr
	claims []*claim // those that depend on it
}

// A translator writes out temporal formulas over atoms. It panics with a *diag.Error.
type translator struct {
	ev     *eval.Evaluator
	atoms  []atom
	claims []*claim // those that depend on the formula in hand
	known  map[*ir.Expr]*cycles.Formula
	budget int
}

// translate gives the conjunction of es, on which claims depend.
func (t *translator) translate(es []*ir.Expr, claims ...*claim) (f *cycles.Formula, err error) {
	before := len(t.atoms)
	defer func() {
		if err != nil {
			t.atoms = t.atoms[:before]
		}
	}()
	defer diag.Guard(&err)
	t.claims, t.known, t.budget = claims, map[*ir.Expr]*cycles.Formula{}, mostTemporal
	return t.every(len(es), func(i int) *cycles.Formula { return t.formula(es[i]) }), nil
}

// every conjoins n formulas. Like the evaluator, it does not look past one that is false.
func (t *translator) every(n int, part func(i int) *cycles.Formula) *cycles.Formula {
	var parts []*cycles.Formula
	for i := 0; i < n && (i == 0 || !parts[i-1].IsFalse()); i++ {
		parts = append(parts, part(i))
	}
	return cycles.And(parts...)
}

func (t *translator) atom(e *ir.Expr, onStep bool, fair *ir.Expr) *cycles.Formula {
	t.atoms = append(t.atoms, atom{e, onStep, fair, t.claims})
	return cycles.Atom(len(t.atoms) - 1)
}

func (t *translator) constant(e *ir.Expr, kind value.Kind) *value.Value {
	if ir.LevelOf(e) > ir.ConstantLevel {
		panic(diag.Errorf(diag.Unsupported, e.Pos, "a temporal formula is quantified over %s, which is not a constant", e.Pos.Brief()))
	}
	v, err := t.ev.Value(e, nil, nil)
	if err == nil && v.Kind() != kind {
		err = diag.Errorf(diag.Undefined, e.Pos, "%s is %s, which makes no sense in a temporal formula", e.Pos.Brief(), v)
	}
	if fault := (*diag.Error)(nil); errors.As(err, &fault) {
		panic(fault)
	} else if err != nil {
		panic(diag.Errorf(diag.Limit, e.Pos, "%v", err)) // the context has ended
	}
	return v
}

func (t *translator) formula(e *ir.Expr) *cycles.Formula {
	if t.budget--; t.budget < 0 {
		panic(diag.Errorf(diag.Limit, e.Pos, "the temporal formula has more than %d parts; try smaller sizes", mostTemporal))
	}
	if t.known[e] == nil {
		switch level := ir.LevelOf(e); {
		case level == ir.TemporalLevel:
			t.known[e] = t.temporal(e)
		case level > ir.ConstantLevel:
			t.known[e] = t.atom(e, level == ir.ActionLevel, nil)
		case t.constant(e, value.Bool).Bool():
			t.known[e] = cycles.And()
		default:
			t.known[e] = cycles.Or()
		}
	}
	return t.known[e]
}

func (t *translator) temporal(e *ir.Expr) *cycles.Formula {
	arg := func(i int) *cycles.Formula { return t.formula(e.Args[i]) }
	not := cycles.Not
	switch e.Op {
	case ir.Call:
		return t.formula(ir.Inline(e))
	case ir.Not:
		return not(arg(0))
	case ir.And:
		return t.every(len(e.Args), arg)
	case ir.Or:
		return not(t.every(len(e.Args), func(i int) *cycles.Formula { return not(arg(i)) }))
	case ir.Implies:
		return t.choice([]*ir.Expr{e.Args[0], e.Args[1], ir.Literal(e.Pos, value.True)}, e)
	case ir.Equiv:
		return cycles.Or(cycles.And(arg(0), arg(1)), cycles.And(not(arg(0)), not(arg(1))))
	case ir.If, ir.Case:
		return t.choice(e.Args, e)
	case ir.Forall:
		return t.instances(e, func(f *cycles.Formula) *cycles.Formula { return f })
	case ir.Exists:
		return not(t.instances(e, not))
	case ir.Always:
		return cycles.Always(arg(0))
	case ir.Eventually:
		return cycles.Eventually(arg(0))
	case ir.LeadsTo:
		return cycles.Always(cycles.Or(not(arg(0)), cycles.Eventually(arg(1))))
	case ir.WeakFair, ir.StrongFair:
		return t.fairness(e)
	}
	panic(diag.Errorf(diag.Unsupported, e.Pos, "the temporal formula %s cannot be checked", e.Pos.Brief()))
}

// choice translates the guards and results of an IF or a CASE.
func (t *translator) choice(arms []*ir.Expr, e *ir.Expr) *cycles.Formula {
	switch len(arms) {
	case 0:
		panic(diag.Errorf(diag.Unsupported, e.Pos, "a CASE of temporal formulas needs an OTHER, unless its guards are constants"))
	case 1:
		return t.formula(arms[0])
	}
	guard := t.formula(arms[0])
	switch {
	case guard.IsFalse():
		return t.choice(arms[2:], e)
	case cycles.Not(guard).IsFalse():
		return t.formula(arms[1])
	}
	return cycles.And(cycles.Or(cycles.Not(guard), t.formula(arms[1])), cycles.Or(guard, t.choice(arms[2:], e)))
}

// instances conjoins what change makes of the body of a quantifier, for each element of its set.
func (t *translator) instances(e *ir.Expr, change func(*cycles.Formula) *cycles.Formula) *cycles.Formula {
	body := &ir.Def{Pos: e.Pos, Params: []*ir.Bound{e.Bound}, Body: e.Args[1], Local: true, Hidden: true}
	elements := t.constant(e.Args[0], value.Set).Keys()
	return t.every(len(elements), func(i int) *cycles.Formula {
		return change(t.formula(&ir.Expr{Op: ir.Call, Pos: e.Pos, Def: body, Args: []*ir.Expr{ir.Literal(e.Pos, elements[i])}}))
	})
}

func (t *translator) fairness(e *ir.Expr) *cycles.Formula {
	action, subscript := e.Args[0], e.Args[1]
	idle := cycles.Not(t.atom(ir.New(ir.Enabled, e.Pos, ir.New(ir.Angle, e.Pos, action, subscript)), false, nil))
	changes := ir.New(ir.Not, e.Pos, ir.New(ir.Unchanged, e.Pos, subscript))
	taken := t.atom(ir.New(ir.And, e.Pos, changes, action), true, e)
	if e.Op == ir.WeakFair {
		return cycles.Always(cycles.Eventually(cycles.Or(idle, taken)))
	}
	return cycles.Or(cycles.Eventually(cycles.Always(idle)), cycles.Always(cycles.Eventually(taken)))
}
