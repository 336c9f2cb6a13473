// Package sized encodes TLA+ at fixed sizes as a circuit. It evaluates an expression much
// as an interpreter would, but over values whose parts are literals: a set is a sparse map
// from elements to literals, a scalar a list of guarded values, a function a cell per key.
// So nobody writes types, and whatever is known in advance costs the solver nothing.
//
// Each result comes with the condition under which it is undefined. Where that holds, the
// value itself is arbitrary. The encoder knows no solver, and shares no logic with the evaluator.
//
// Methods panic with a *diag.Error for what cannot be encoded; callers defer diag.Catch.
package sized

import (
	"context"
	"errors"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// The limits of the encoding.
const (
	MaxElements = 1 << 18    // in a set that has to be listed
	MaxGates    = 12_000_000 // in one check
	MaxValues   = 4_000_000  // distinct values in one check
	MaxDepth    = 5000       // nested recursive calls
)

// maxRemembered is the most results that are kept for reuse.
const maxRemembered = 6_000_000

type lit = circuit.Lit

const (
	no  = circuit.False
	yes = circuit.True
)

// Encoder turns the formulas of one model into gates of one Circuit.
// It is not safe for concurrent use.
type Encoder struct {
	*circuit.Circuit
	ctx   context.Context
	model *model.Model
	opts  encode.Options

	frame
	err lit // when what has been evaluated in this scope is undefined

	nodes     map[*ir.Expr]*node
	defs      map[*ir.Def]*definition
	interned  map[uint64]*val
	values    int32
	memo      map[memoKey]result
	onDemands map[memoKey]result
	closures  map[memoKey]int32
	pairs     map[[2]int32]int32
	derived   map[derivedKey]result
	indexes   map[[2]*val]*fieldIndex
	recursion recursion
	ticks     uint32
	// earlyReads counts the reads of a variable that has no value yet.
	earlyReads int

	undefined, trueVal, falseVal, emptySet *val

	symmetry *symmetry
	labels   map[*ir.Expr]*label // the root for each action: a turn means something else in each
	// Bounded is set once Options.Bound has cut off a set or a sequence.
	Bounded bool
	// Exact makes the encoder work out in which order unknown elements are visited, if an
	// undefined value turns on that.
	Exact bool
	// Approximate is set once "undefined" may have been claimed of more states than deserve it.
	Approximate bool
}

// frame is the states that an expression is read in, and where the encoder is.
type frame struct {
	cur, next State
	pos       *diag.Pos
}

// State gives each variable a symbolic value, by index. An entry is nil until it has one.
type State []*val

// Truth is an encoded formula. Holds means nothing where Undefined is true.
type Truth struct{ Holds, Undefined circuit.Lit }

// result is a value, and when it is undefined.
type result struct {
	v   *val
	err lit
}

// New makes an encoder.
func New(ctx context.Context, m *model.Model, opts encode.Options) *Encoder {
	e := &Encoder{
		Circuit: circuit.New(), ctx: ctx, model: m, opts: opts,
		nodes: map[*ir.Expr]*node{}, defs: map[*ir.Def]*definition{}, interned: map[uint64]*val{},
		memo: map[memoKey]result{}, pairs: map[[2]int32]int32{}, derived: map[derivedKey]result{},
		indexes: map[[2]*val]*fieldIndex{}, onDemands: map[memoKey]result{}, closures: map[memoKey]int32{},
	}
	e.labels = map[*ir.Expr]*label{}
	e.pos, e.Poll = &diag.Pos{}, e.poll
	e.undefined = e.register(&val{kind: undefinedKind})
	e.trueVal, e.falseVal, e.emptySet = e.constant(value.True), e.constant(value.False), e.constant(value.Empty)
	return e
}

// Formula encodes a predicate in the state cur, or an action between cur and next.
func (e *Encoder) Formula(x *ir.Expr, cur, next State) Truth {
	e.enter(x, cur, next)
	holds := e.truth(e.compile(x), nil)
	return Truth{holds, e.err}
}

func (e *Encoder) enter(x *ir.Expr, cur, next State) {
	e.frame, e.err, e.recursion = frame{cur, next, &x.Pos}, no, recursion{}
}

// Same says that two states are equal.
func (e *Encoder) Same(a, b State) circuit.Lit {
	same := make([]lit, len(a))
	for i := range a {
		same[i] = e.equal(a[i], b[i])
	}
	return e.All(same...)
}

// poll stops the work when the check is cancelled or has grown too large.
func (e *Encoder) poll() {
	if e.ctx.Err() != nil {
		var cause *diag.Error
		if !errors.As(context.Cause(e.ctx), &cause) {
			cause = diag.Errorf(diag.Limit, diag.Pos{}, "%v", context.Cause(e.ctx))
		}
		panic(cause)
	}
	if len(e.memo)+len(e.derived) > maxRemembered {
		clear(e.memo)
		clear(e.derived)
	}
	if e.Size() > MaxGates || e.values > MaxValues {
		e.refuse(diag.Limit, "the formula passed the limit of %d gates or %d values at %s; try smaller sizes or a lower depth",
			MaxGates, MaxValues, e.pos.Brief())
	}
}

func (e *Encoder) tick() {
	if e.ticks++; e.ticks&0xfff == 0 {
		e.poll()
	}
}

func (e *Encoder) refuse(kind diag.Kind, format string, args ...any) {
	panic(diag.Errorf(kind, *e.pos, format, args...))
}

// refused runs f. If f meets what cannot be encoded, it gives the reason, with nothing changed.
func (e *Encoder) refused(f func()) *diag.Error {
	frame, err, recursion := e.frame, e.err, e.recursion
	var caught error
	func() {
		defer diag.Catch(&caught)
		f()
	}()
	var refusal *diag.Error
	if errors.As(caught, &refusal) {
		e.frame, e.err, e.recursion = frame, err, recursion
		e.poll()
	}
	return refusal
}

func (e *Encoder) attempt(f func()) bool { return e.refused(f) == nil }

// fail makes the current scope undefined where cond holds.
func (e *Encoder) fail(cond lit) {
	if cond != no {
		e.err = e.Or(e.err, cond)
	}
}

// wrong makes the current scope undefined.
func (e *Encoder) wrong() *val {
	e.err = yes
	return e.undefined
}

// apart runs f in a scope of its own, and gives the condition under which that is undefined.
func (e *Encoder) apart(f func()) lit {
	outer := e.err
	e.err = no
	f()
	inner := e.err
	e.err = outer
	return inner
}

// under runs f, which is reached only where guard holds.
func (e *Encoder) under(guard lit, f func()) {
	if guard != no && e.err != yes {
		e.fail(e.And(guard, e.apart(f)))
	}
}
