// Package sized translates TLA+ at fixed sizes into a circuit. It evaluates an expression much
// as an interpreter would, but over the values of package symbolic. So nobody writes types, and
// whatever is known in advance costs the solver nothing. Package reduce says what it may leave out.
//
// Each result comes with the condition under which it is undefined. Where that holds, the
// value itself is arbitrary. The encoder knows no solver, and shares no logic with the evaluator.
//
// Methods panic with a *diag.Error for what cannot be encoded; callers defer diag.Catch.
package sized

import (
	"context"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxRemembered is the most results that are kept for reuse.
const maxRemembered = 3_000_000

// MaxDepth is the most recursive calls that may be nested.
const MaxDepth = 5000

// Short names for what nearly every line handles.
type (
	lit  = circuit.Lit
	val  = symbolic.Val
	part = symbolic.Part
)

// State gives each variable a symbolic value.
type State = symbolic.State

const (
	no  = circuit.False
	yes = circuit.True
)

// Encoder turns the formulas of one model into gates of one Circuit.
// It is not safe for concurrent use.
type Encoder struct {
	*symbolic.Algebra
	frame
	model *model.Model

	nodes     map[*ir.Expr]*node
	defs      map[*ir.Def]*definition
	memo      map[memoKey]symbolic.Result
	onDemands map[memoKey]symbolic.Result
	closures  map[memoKey]int32
	pairs     map[[2]int32]int32
	recursion recursion

	Symmetry *reduce.Symmetry           // nil unless some model values are alike
	labels   map[*ir.Expr]*reduce.Label // the root for each action: a turn means something else in each
}

// New makes an encoder.
func New(ctx context.Context, m *model.Model, opts encode.Options) *Encoder {
	e := &Encoder{
		Algebra: symbolic.NewAlgebra(ctx, opts), model: m,
		nodes: map[*ir.Expr]*node{}, defs: map[*ir.Def]*definition{}, labels: map[*ir.Expr]*reduce.Label{},
		memo: map[memoKey]symbolic.Result{}, pairs: map[[2]int32]int32{}, onDemands: map[memoKey]symbolic.Result{}, closures: map[memoKey]int32{},
	}
	e.OnOrder = func(set *val) { e.Symmetry.ReliesOnOrder(set) }
	e.Checkpoint = func() func() {
		frame, recursion := e.frame, e.recursion
		return func() { e.frame, e.recursion = frame, recursion }
	}
	return e
}

// frame is the states that an expression is read in.
type frame struct {
	cur, next State
}

// Truth is an encoded formula. Holds means nothing where Undefined is true.
type Truth struct{ Holds, Undefined circuit.Lit }

// Formula encodes a predicate in the state cur, or an action between cur and next.
func (e *Encoder) Formula(x *ir.Expr, cur, next State) Truth {
	e.enter(x, cur, next)
	holds := e.truth(e.compile(x), nil)
	return Truth{holds, e.Err}
}

func (e *Encoder) enter(x *ir.Expr, cur, next State) {
	e.frame, e.Pos, e.Err, e.recursion = frame{cur, next}, &x.Pos, no, recursion{}
}

// Decode gives the state that an assignment makes of s.
func (e *Encoder) Decode(s State, a *circuit.Assignment) value.State {
	state := make(value.State, len(s))
	for i, v := range s {
		e.Pos = &e.model.Vars[i].Pos
		state[i] = e.ValueOf(v, a)
	}
	return state
}
