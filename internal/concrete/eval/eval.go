// Package eval evaluates resolved TLA+ on concrete states. It replays every counterexample
// and is the oracle for tests, so it shares no logic with the encoders.
//
// It is a tree walker that follows the semantics stated on ir.Op. Sets that may be huge or
// infinite stay lazy (lazy.go), and a quantifier over a large family of subsets skips the
// members that cannot decide it (families.go). Errors unwind as panics to the entry points.
package eval

import (
	"context"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// The limits past which evaluation is refused with a diag.Limit error.
const (
	MaxDepth    = 100_000 // expressions being evaluated one inside another
	MaxElements = 1 << 20 // elements that are listed or visited in one set or sequence
)

// Evaluator evaluates the expressions of one model. It is not for concurrent use, but the
// callbacks that it is given may call it. Its errors are a *diag.Error or the context's error.
type Evaluator struct {
	ctx   context.Context
	model *model.Model

	depth, ticks int
	latest       *ir.Expr // the last that was entered
	stamps       uint64
	void         *world   // the state that is not there
	recent       []*world // so that calls on the same state share what is remembered of it
	constants    memoTable
	analysis     analysis
	pruner       *pruner
	// pruneAbove is the most elements for which all subsets are simply tried.
	pruneAbove int
}

// New makes an evaluator that gives up with ctx's error once ctx is done.
func New(ctx context.Context, m *model.Model) *Evaluator {
	ev := &Evaluator{ctx: ctx, model: m, constants: memoTable{}, analysis: newAnalysis(), pruneAbove: 6}
	ev.void = ev.newWorld(nil)
	return ev
}

// Value evaluates e on a step from cur to next. Either state may be nil if e does not read it.
func (ev *Evaluator) Value(e *ir.Expr, cur, next value.State) (v *value.Value, err error) {
	err = ev.run(func() { v = ev.value(e, ev.scopeOf(cur, next)) })
	return v, err
}

// Holds is Value for a formula. A value that is not Boolean is undefined.
func (ev *Evaluator) Holds(e *ir.Expr, cur, next value.State) (holds bool, err error) {
	err = ev.run(func() { holds = ev.truth(e, ev.scopeOf(cur, next)) })
	return holds, err
}

// val is a *value.Value, a *lazySet or a *lazyFunc.
type val interface{ Kind() value.Kind }

// value evaluates e to a finite value.
func (ev *Evaluator) value(e *ir.Expr, s scope) *value.Value {
	return ev.force(ev.eval(e, s))
}

func (ev *Evaluator) values(es []*ir.Expr, s scope) []*value.Value {
	vs := make([]*value.Value, len(es))
	for i, e := range es {
		vs[i] = ev.value(e, s)
	}
	return vs
}

// force lists a lazy set or tabulates a lazy function.
func (ev *Evaluator) force(v val) *value.Value {
	switch v := v.(type) {
	case *lazySet:
		return ev.list(v)
	case *lazyFunc:
		return ev.tabulate(v)
	}
	return v.(*value.Value)
}

// operand evaluates e, which must be of the given kind.
func (ev *Evaluator) operand(kind value.Kind, e *ir.Expr, s scope) val {
	v := ev.eval(e, s)
	if v.Kind() != kind {
		panic(wrongKind(e, kindNames[kind], v))
	}
	return v
}

func (ev *Evaluator) eval(e *ir.Expr, s scope) val {
	if e.Op == ir.Lit {
		return e.Value
	}
	ev.enter(e)
	v := ev.dispatch(e, s)
	ev.depth--
	return v
}

// enter counts one more level of nesting, which the caller takes off again.
func (ev *Evaluator) enter(e *ir.Expr) {
	ev.poll()
	ev.latest = e
	if ev.depth++; ev.depth > MaxDepth {
		panic(diag.Errorf(diag.Limit, e.Pos,
			"evaluation is nested more than %d deep; check that each recursion reaches its base case", MaxDepth))
	}
}

func (ev *Evaluator) dispatch(e *ir.Expr, s scope) val {
	switch e.Op {
	case ir.Var:
		return s.now.read(e)
	case ir.Ref:
		return ev.reference(s.env.find(e), s)
	case ir.Call:
		return ev.call(e, s)
	case ir.CallParam:
		return ev.eval(ev.expand(e, s))
	case ir.Prime:
		return ev.eval(e.Args[0], ev.primed(s))
	case ir.If, ir.Case:
		return ev.eval(ev.branch(e, s), s)
	case ir.Not, ir.And, ir.Or, ir.Implies, ir.Equiv, ir.Eq, ir.Assert:
		return value.NewBool(ev.logic(e, s))
	case ir.Forall, ir.Exists:
		return value.NewBool((ev.decider(e, s) != nil) == (e.Op == ir.Exists))
	case ir.Choose:
		return ev.choose(e, s)
	case ir.Filter, ir.Map, ir.SetOf, ir.Union, ir.Intersect, ir.Minus, ir.Powerset, ir.BigUnion, ir.Product,
		ir.FuncSet, ir.RecordSet, ir.Range, ir.Nat, ir.Int, ir.Strings, ir.Universe, ir.SeqSet:
		return ev.makeSet(e, s)
	case ir.In, ir.Subseteq, ir.Card, ir.IsFinite:
		return ev.askSet(e, s)
	case ir.FuncOf, ir.Apply, ir.Domain, ir.Tuple, ir.Record, ir.Except, ir.Merge:
		return ev.function(e, s)
	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Mod, ir.Pow, ir.Neg, ir.Lt, ir.Le, ir.Gt, ir.Ge:
		return ev.arithmetic(e, s)
	case ir.Len, ir.Concat, ir.Tail, ir.SubSeq, ir.SelectSeq:
		return ev.sequence(e, s)
	case ir.Fold, ir.Sum, ir.Binomial:
		return ev.aggregate(e, s)
	case ir.ToString:
		return ev.toString(e, s)
	case ir.Unchanged, ir.BoxAction, ir.Angle, ir.Enabled:
		return value.NewBool(ev.action(e, s))
	case ir.Always, ir.Eventually, ir.LeadsTo, ir.WeakFair, ir.StrongFair:
		return value.NewBool(ev.temporal(e, s))
	}
	panic(unsupported(e))
}
