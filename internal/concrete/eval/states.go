package eval

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A world is a state, perhaps one that is still being built, and what is remembered of it.
type world struct {
	state value.State // nil for a variable that has no value yet
	// stamp names the state. It changes when a variable loses its value, which is the only
	// change that can make a remembered result wrong.
	stamp uint64
	memo  memoTable
	// free is set for the next state of an ENABLED, in which a variable may take any value.
	free bool
	// changing holds the subscript of each <<A>>_v on the way to a state that is being built.
	changing []component
	// after is the next state of a lasso, and looping is set on the part that repeats.
	after   *world
	looping bool
}

// A scope is all that an expression's value depends on.
type scope struct {
	env       *frame
	now, next *world
}

func (ev *Evaluator) newWorld(state value.State) *world {
	ev.stamps++
	return &world{state: state, stamp: ev.stamps}
}

func (ev *Evaluator) blankWorld() *world {
	return ev.newWorld(make(value.State, len(ev.model.Vars)))
}

func (ev *Evaluator) worldOf(state value.State) *world {
	const kept = 8
	if state == nil {
		return ev.void
	}
	for _, w := range ev.recent {
		if slices.Equal(w.state, state) {
			return w
		}
	}
	w := ev.newWorld(slices.Clone(state))
	ev.recent = slices.Insert(ev.recent[:min(len(ev.recent), kept-1)], 0, w)
	return w
}

func (ev *Evaluator) scopeOf(cur, next value.State) scope {
	return scope{now: ev.worldOf(cur), next: ev.worldOf(next)}
}

func (ev *Evaluator) primed(s scope) scope {
	return scope{env: s.env, now: s.next, next: ev.void}
}

// read gives the value of the variable e.
func (w *world) read(e *ir.Expr) *value.Value {
	if i := e.Var.Index; i < len(w.state) && w.state[i] != nil {
		return w.state[i]
	}
	if w.free {
		panic(diag.Errorf(diag.Unsupported, e.Pos,
			"under ENABLED, %[1]s' is read before a conjunct %[1]s' = e or %[1]s' \\in S gives it a value", e.Var.Name))
	}
	panic(diag.Errorf(diag.Undefined, e.Pos, "the variable %s is read before it has a value", e.Var.Name))
}

// StateSet is a set of states. The zero StateSet is empty.
type StateSet struct{ byHash map[uint64][]value.State }

// Add puts s in the set, and reports whether it is new. The caller must not change s afterwards.
func (set *StateSet) Add(s value.State) bool {
	hash := value.HashAll(s)
	if slices.ContainsFunc(set.byHash[hash], func(t value.State) bool { return SameState(s, t) }) {
		return false
	}
	if set.byHash == nil {
		set.byHash = map[uint64][]value.State{}
	}
	set.byHash[hash] = append(set.byHash[hash], s)
	return true
}

// SameState reports whether each variable has the same value in a and b.
func SameState(a, b value.State) bool { return slices.EqualFunc(a, b, value.Equal) }
