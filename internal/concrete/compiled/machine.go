// Package compiled evaluates formulas quickly, on states of interned values. It turns each
// expression into a closure, with definitions put in place and names resolved to cells, and
// remembers costly results by the values of the cells that they can read (memo.go).
//
// It knows only the common paths. A rare operator goes to the evaluator, and at
// anything that may be a fault it gives up, and the evaluator takes the whole formula. So every
// error is the evaluator's, and compiled code may be more eager than ir.Op says, but never lazier.
package compiled

import (
	"cmp"
	"context"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

type id = intern.ID

const (
	mostCode  = 1 << 20 // expressions that one machine compiles
	mostCalls = 5_000   // recursive calls, one inside another
	pollEvery = 1 << 14 // units of work
)

// Machine compiles and runs the formulas of one model, for one goroutine.
type Machine struct {
	*intern.Heap
	// Cur and Next are the step that formulas are read on. The caller copies states into them.
	Cur, Next []intern.ID
	// Deferred counts the times that the evaluator had to take a whole formula.
	Deferred int

	ctx       context.Context
	ev        *eval.Evaluator
	cur, next *frame
	built     *frame   // the state that an action is giving values to
	targets   []*frame // built, and the next state of each ENABLED

	analysis
	shared    map[site]code
	instances map[site]*instance
	size      int // expressions compiled
	memoRoom  int // words that the memos may still take

	stack          []id // values under construction
	calls          int
	work, nextPoll int
}

// A frame is a state, perhaps one that is being built.
type frame struct {
	vals []id   // None for a variable that has no value yet
	open int    // how many those are
	free bool   // it is the next state of an ENABLED
	owed []test // whether the subscripts that were free to change still do
}

// New makes a machine whose memos take at most memoBytes. Once ctx is done, it gives ctx's error.
func New(ctx context.Context, m *model.Model, pool *intern.Pool, memoBytes int) *Machine {
	n := len(m.Vars)
	mc := &Machine{
		Heap: pool.NewHeap(), Cur: cells(n), Next: cells(n), ctx: ctx, ev: eval.New(ctx, m), memoRoom: memoBytes / 4,
		analysis: newAnalysis(), shared: map[site]code{}, instances: map[site]*instance{},
	}
	mc.cur, mc.next = &frame{vals: mc.Cur}, &frame{vals: mc.Next}
	mc.built = mc.newTarget(false)
	return mc
}

// cells makes n cells that share no cache line with another goroutine's.
func cells(n int) []id { return make([]id, n, (n+15)&^15) }

func (m *Machine) newTarget(free bool) *frame {
	f := &frame{vals: cells(len(m.Cur)), open: len(m.Cur), free: free}
	m.targets = append(m.targets, f)
	return f
}

// gaveUp unwinds to attempt.
type gaveUp struct{}

func giveUp() { panic(gaveUp{}) }

func never() id { panic(gaveUp{}) }

// attempt runs compiled code, and reports whether it came to its end.
func (m *Machine) attempt(run test) (result, ok bool) {
	defer func() {
		if ok {
			return
		}
		switch r := recover().(type) {
		case gaveUp, *diag.Error: // the evaluator will meet the same limit
		default:
			panic(r)
		}
		m.Deferred++
		m.stack, m.calls = m.stack[:0], 0
		for _, f := range m.targets {
			clear(f.vals)
			f.open, f.owed = len(f.vals), nil
		}
	}()
	return run(), true
}

// spend counts work, by which memos judge what they save.
func (m *Machine) spend(units int) {
	if m.work += units; m.work > m.nextPoll {
		m.poll()
	}
}

func (m *Machine) poll() {
	if m.nextPoll = m.work + pollEvery; m.ctx.Err() != nil {
		giveUp()
	}
}

func (m *Machine) push(v id) { m.stack = append(m.stack, v) }

// pop takes off the stack what lies above base. That is valid until the next push.
func (m *Machine) pop(base int) []id {
	top := m.stack[base:]
	m.stack = m.stack[:base]
	m.spend(3 + len(top)/4)
	return top
}

// later compiles when the code is first run. If that fails, it does not try again.
func later(compile func() test) test {
	var compiled test
	return func() bool {
		if compiled == nil {
			compiled = func() bool { panic(gaveUp{}) }
			compiled = compile()
		}
		return compiled()
	}
}

// Predicate gives a function that evaluates e on Cur, or on the step from Cur to Next if onStep is set.
func (m *Machine) Predicate(e *ir.Expr, onStep bool) func() (bool, error) {
	s := scope{now: m.cur}
	if onStep {
		s.next = m.next
	}
	run := later(func() test { return m.rememberMapped(e, s, m.truth(e, s)) })
	return func() (bool, error) {
		if holds, ok := m.attempt(run); ok {
			return holds, nil
		}
		return m.holds(e, s)
	}
}

func (m *Machine) holds(e *ir.Expr, s scope) (holds bool, err error) {
	defer diag.Guard(&err)
	return m.ev.Holds(e, m.export(s.now), m.export(s.next))
}

// Value gives a function that evaluates e on Cur.
func (m *Machine) Value(e *ir.Expr) func() (intern.ID, error) {
	var result id
	run := later(func() test {
		s := scope{now: m.cur}
		compiled := m.remember(e, s, m.value(e, s).get)
		return func() bool { result = compiled(); return true }
	})
	slowly := func() (_ id, err error) {
		defer diag.Guard(&err)
		v, err := m.ev.Value(e, m.export(m.cur), nil)
		if err != nil {
			return intern.None, err
		}
		return m.Import(v), nil
	}
	return func() (id, error) {
		if _, ok := m.attempt(run); ok {
			return result, nil
		}
		return slowly()
	}
}

func (m *Machine) export(f *frame) value.State {
	if f == nil {
		return nil
	}
	return m.ExportAll(f.vals)
}

// Initial yields the states that satisfy pred, some perhaps twice, until yield returns false.
// yield must not use this machine, nor keep the slice.
func (m *Machine) Initial(pred *ir.Expr, yield func([]intern.ID) bool) (err error) {
	defer diag.Guard(&err)
	if _, ok := m.attempt(later(func() test {
		return m.satisfy(pred, scope{now: m.built}, m.built, func() bool { return yield(m.complete()) })
	})); ok {
		return nil
	}
	return m.ev.Initial(pred, func(s value.State) bool { return yield(m.ImportAll(s)) })
}

// complete gives the state that has been built.
func (m *Machine) complete() []id {
	if m.built.open > 0 {
		giveUp()
	}
	return m.built.vals
}

// Successors gives a function that lists the states that actions lead to from Cur, some perhaps
// twice, over those in states. An error in one action does not hide what the others reach. It is
// one if they take more than most words.
func (m *Machine) Successors(actions []*ir.Expr, most int) func(states []intern.ID) ([]intern.ID, error) {
	shut := make([]bool, len(actions), len(actions)+64)
	review, compiled := m.gates(actions, shut), make([]func([]id) ([]id, bool), len(actions))
	for i, e := range actions {
		compiled[i] = m.steps(e, most)
	}
	return func(states []id) (_ []id, fault error) {
		review()
		states = states[:0]
		for i, quickly := range compiled {
			if shut[i] {
				continue
			}
			found, ok := quickly(states)
			if !ok {
				var err error
				found, err = m.successors(actions[i], states, most)
				fault = cmp.Or(fault, err)
			}
			if len(found) > most {
				return states, diag.Errorf(diag.Limit, actions[i].Pos, "a state has too many successors to list; raise --memory, or try smaller sizes")
			}
			states = found
		}
		return states, fault
	}
}

// steps compiles an action. Its code stops once states has more than most words, and reports false if it gave up.
func (m *Machine) steps(e *ir.Expr, most int) func(states []id) ([]id, bool) {
	var found []id
	run := later(func() test {
		return m.rememberSteps(e, &found, m.satisfy(e, scope{now: m.cur, next: m.built}, m.built, func() bool {
			found = append(found, m.complete()...)
			return len(found) <= most
		}))
	})
	return func(states []id) ([]id, bool) {
		found = states
		_, ok := m.attempt(run)
		return found, ok
	}
}

// FewSteps is Successors for one action, and a caller that has another way. Its function reports false if there are
// more than most states, or any difficulty. It is nil if e does not name every variable.
func (m *Machine) FewSteps(e *ir.Expr, most int) func(states []intern.ID) ([]intern.ID, bool) {
	if len(m.of(e).vars) < len(m.Cur) {
		return nil
	}
	quickly := m.steps(e, most*len(m.Cur))
	return func(states []id) ([]id, bool) {
		states, ok := quickly(states)
		return states, ok && len(states) <= most*len(m.Cur)
	}
}

func (m *Machine) successors(e *ir.Expr, states []id, most int) (found []id, err error) {
	defer diag.Guard(&err)
	found = states
	err = m.ev.Successors(e, m.export(m.cur), func(s value.State) bool {
		found = append(found, m.ImportAll(s)...)
		return len(found) <= most
	})
	return found, err
}
