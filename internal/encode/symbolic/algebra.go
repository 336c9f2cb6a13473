// Package symbolic holds TLA+ values whose parts are literals of a circuit, and the operations on
// them. A set is a sparse map from elements to literals, a scalar a list of guarded values, and a
// function a cell per key. It reads no expressions: a lazy set keeps its condition as a Go function.
//
// An operation notes the condition under which it is undefined, and there its result is arbitrary.
// It panics with a *diag.Error for what cannot be encoded.
package symbolic

import (
	"context"
	"errors"
	"time"

	"github.com/paxsmt/paxsmt/encode"
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/lang/work"
)

// Lit is a literal of the circuit.
type Lit = circuit.Lit

const (
	no  = circuit.False
	yes = circuit.True
)

// The limits of the encoding.
const (
	MaxElements = 1 << 18    // in a set that has to be listed
	MaxGates    = 12_000_000 // in one check
	MaxValues   = 4_000_000  // distinct values in one check
)

// maxDerived is the most results that are kept for reuse.
const maxDerived = 3_000_000

// Algebra makes symbolic values over one Circuit, and operates on them.
// It is not safe for concurrent use.
type Algebra struct {
	*circuit.Circuit
	encode.Options
	ctx context.Context

	Pos *diag.Pos // what a refusal points at
	Err Lit       // when what has been evaluated in this scope is undefined
	// EarlyReads counts the reads of a variable that has no value yet, and cuts the recursive calls that were cut short.
	EarlyReads, Cuts int

	Undefined, TrueVal, FalseVal, EmptySet *Val

	// OnOrder is told of each set whose order has decided something.
	OnOrder func(set *Val)
	// Checkpoint is called before an attempt, and what it gives if the attempt is refused.
	Checkpoint func() (restore func())

	// PreferSlots has Options.Bound cut off the sets that are costly to list, and not only those that cannot be.
	PreferSlots bool
	// Widest is the most bits that a drawn set has.
	Widest int
	// Bounded is set once Options.Bound has cut off a set or a sequence.
	Bounded bool
	// Exact makes it work out in which order unknown elements are visited, if an
	// Undefined value turns on that.
	Exact bool
	// Approximate is set once "undefined" may have been claimed of more states than deserve it.
	Approximate bool

	interned map[uint64]*Val
	values   int32
	derived  map[derivedKey]Result
	indexes  map[[2]*Val]*FieldIndex
	crowded  map[uint64]bool // the shapes of record that are kept in slots
	ticks    uint32
}

// NewAlgebra makes an Algebra with an empty circuit. The caller sets OnOrder and Checkpoint.
func NewAlgebra(ctx context.Context, opts encode.Options) *Algebra {
	e := &Algebra{
		Circuit: circuit.New(), Options: opts, ctx: ctx, Pos: &diag.Pos{},
		interned: map[uint64]*Val{}, derived: map[derivedKey]Result{}, indexes: map[[2]*Val]*FieldIndex{},
	}
	e.crowded = map[uint64]bool{}
	e.Circuit.Poll = e.Poll
	e.Undefined = e.register(&Val{Kind: UndefinedKind})
	e.TrueVal, e.FalseVal, e.EmptySet = e.Constant(value.True), e.Constant(value.False), e.Constant(value.Empty)
	return e
}

// Poll stops the work when the check is cancelled or has grown too large.
func (e *Algebra) Poll() {
	if e.ctx.Err() != nil {
		var cause *diag.Error
		if !errors.As(context.Cause(e.ctx), &cause) {
			cause = diag.Errorf(diag.Limit, diag.Pos{}, "%v", context.Cause(e.ctx))
		}
		panic(cause)
	}
	if len(e.derived) > maxDerived {
		clear(e.derived)
	}
	if e.Size() > MaxGates || e.values > MaxValues {
		e.Refuse(diag.Limit, "the formula passed the limit of %d gates or %d values at %s; try smaller sizes or a lower depth",
			MaxGates, MaxValues, e.Pos.Brief())
	}
}

// Tick counts a little work, and polls now and then.
func (e *Algebra) Tick() {
	if e.ticks++; e.ticks&0xfff == 0 {
		work.Spend(e.ctx, 2*time.Millisecond)
		e.Poll()
	}
}

// Refuse gives up, at the current place.
func (e *Algebra) Refuse(kind diag.Kind, format string, args ...any) {
	panic(diag.Errorf(kind, *e.Pos, format, args...))
}

// Refused runs f. If f meets what cannot be encoded, it gives the reason, with nothing changed.
func (e *Algebra) Refused(f func()) *diag.Error {
	pos, err, restore := e.Pos, e.Err, e.Checkpoint()
	var caught error
	func() {
		defer diag.Catch(&caught)
		f()
	}()
	var refusal *diag.Error
	if errors.As(caught, &refusal) {
		e.Pos, e.Err = pos, err
		restore()
		e.Poll()
	}
	return refusal
}

// Attempt reports whether f ran without being refused.
func (e *Algebra) Attempt(f func()) bool { return e.Refused(f) == nil }

// Fail makes the current scope undefined where cond holds.
func (e *Algebra) Fail(cond Lit) {
	if cond != no {
		e.Err = e.Or(e.Err, cond)
	}
}

// Wrong makes the current scope undefined.
func (e *Algebra) Wrong() *Val {
	e.Err = yes
	return e.Undefined
}

// Apart runs f in a scope of its own, and gives the condition under which that is undefined.
func (e *Algebra) Apart(f func()) Lit {
	outer := e.Err
	e.Err = no
	f()
	inner := e.Err
	e.Err = outer
	return inner
}

// Under runs f, which is reached only where guard holds.
func (e *Algebra) Under(guard Lit, f func()) {
	if guard != no && e.Err != yes {
		e.Fail(e.And(guard, e.Apart(f)))
	}
}

// Same says that two states are equal.
func (e *Algebra) Same(a, b State) circuit.Lit {
	same := make([]Lit, len(a))
	for i := range a {
		same[i] = e.Equal(a[i], b[i])
	}
	return e.All(same...)
}

// State gives each variable a symbolic value, by index. An entry is nil until it has one.
type State []*Val

// Result is a value, and when it is undefined.
type Result struct {
	V   *Val
	Err Lit
}
