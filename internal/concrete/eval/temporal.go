package eval

import (
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// OnLasso evaluates a temporal formula on an infinite behaviour. The last state equals
// states[loop], and the steps between the two repeat; if loop is the last index, that state
// stutters for ever.
func (ev *Evaluator) OnLasso(e *ir.Expr, states []value.State, loop int) (holds bool, err error) {
	last := len(states) - 1
	if loop < 0 || loop > last || !SameState(states[loop], states[last]) {
		return false, diag.Errorf(diag.System, diag.Pos{}, "the lasso does not close: its last state is not state %d", loop)
	}
	worlds := make([]*world, max(last, loop+1))
	for i := range worlds {
		worlds[i] = ev.newWorld(states[i])
		worlds[i].looping = i >= loop
		if i > 0 {
			worlds[i-1].after = worlds[i]
		}
	}
	worlds[len(worlds)-1].after = worlds[loop]
	err = ev.run(func() { holds = ev.truth(e, scope{now: worlds[0], next: worlds[0].after}) })
	return holds, err
}

// sometime reports whether holds is true of some suffix of the behaviour that starts at s.
func sometime(s scope, holds func(scope) bool) bool {
	var firstLooping *world
	for w := s.now; w != firstLooping; w = w.after {
		if firstLooping == nil && w.looping {
			firstLooping = w
		}
		if holds(scope{env: s.env, now: w, next: w.after}) {
			return true
		}
	}
	return false
}

func infinitelyOften(s scope, holds func(scope) bool) bool {
	return sometime(s, func(at scope) bool { return at.now.looping && holds(at) })
}

func (ev *Evaluator) temporal(e *ir.Expr, s scope) bool {
	if s.now.after == nil {
		panic(diag.Errorf(diag.Unsupported, e.Pos, "%s is a temporal formula, and has no value on a single step", quote(e)))
	}
	is := func(f *ir.Expr, want bool) func(scope) bool {
		return func(at scope) bool { return ev.truth(f, at) == want }
	}
	switch e.Op {
	case ir.Always:
		return !sometime(s, is(e.Args[0], false))
	case ir.Eventually:
		return sometime(s, is(e.Args[0], true))
	case ir.LeadsTo:
		return !sometime(s, func(at scope) bool { return ev.truth(e.Args[0], at) && !sometime(at, is(e.Args[1], true)) })
	}
	action, subscript := e.Args[0], e.Args[1]
	if infinitelyOften(s, func(at scope) bool { return !ev.unchanged(subscript, at) && ev.truth(action, at) }) {
		return true
	}
	step := ir.New(ir.Angle, e.Pos, action, subscript)
	if e.Op == ir.WeakFair {
		return infinitelyOften(s, func(at scope) bool { return !ev.enabled(step, at) })
	}
	return !infinitelyOften(s, func(at scope) bool { return ev.enabled(step, at) })
}
