// Package walk takes seeded random walks through a specification with the concrete evaluator.
// A step picks an action first and then a successor, so that an action with few instances is
// taken as often as any.
package walk

import (
	"math/rand/v2"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostChoices is how many initial states, or successors by one action, a walk chooses among.
const mostChoices = 64

// Walks says which walks to take.
type Walks struct {
	Seed   uint64
	States int // in all the walks together
	Length int // the most steps in one
	// Given holds in every state of a walk. A state or step that breaks Within ends its walk.
	Given, Within []*ir.Expr
}

// Take calls visit with each walk as it grows by a state, and the name of the action that led
// there, until visit returns false. A walk ends where it can only stutter, or the evaluator fails.
func (ws Walks) Take(ev *eval.Evaluator, m *model.Model, visit func(states []value.State, action string) bool) {
	w := &walker{Walks: ws, ev: ev, actions: model.Actions(m.Next), random: rand.New(rand.NewPCG(ws.Seed, 0))}
	initial := w.choices(nil, func(add func(value.State) bool) error { return ev.Initial(m.Init, add) })
	var states []value.State
	for left := ws.States; left > 0 && len(initial) > 0; left-- {
		next, action := w.step(states)
		if next == nil {
			states, next = nil, initial[w.random.IntN(len(initial))]
		}
		if states = append(states, next); !visit(states, action) {
			return
		}
	}
}

type walker struct {
	Walks
	ev      *eval.Evaluator
	actions []model.Formula
	random  *rand.Rand
}

// step gives nil where the walk ends.
func (w *walker) step(states []value.State) (value.State, string) {
	last := len(states) - 1
	if last < 0 || last >= w.Length || !w.within(states) {
		return nil, ""
	}
	for _, i := range w.random.Perm(len(w.actions)) {
		next := w.choices(states[last], func(add func(value.State) bool) error { return w.ev.Successors(w.actions[i].Expr, states[last], add) })
		if len(next) > 0 {
			return next[w.random.IntN(len(next))], w.actions[i].Name
		}
	}
	return nil, ""
}

func (w *walker) within(states []value.State) bool {
	last := len(states) - 1
	for _, limit := range w.Within {
		if ir.LevelOf(limit) < ir.ActionLevel && !w.holds(limit, states[last], nil) ||
			ir.LevelOf(limit) == ir.ActionLevel && last > 0 && !w.holds(limit, states[last-1], states[last]) {
			return false
		}
	}
	return true
}

func (w *walker) holds(e *ir.Expr, cur, next value.State) bool {
	holds, err := w.ev.Holds(e, cur, next)
	return holds && err == nil
}

// choices lists some of the states from list that differ from cur and satisfy what is given.
func (w *walker) choices(cur value.State, list func(add func(value.State) bool) error) (states []value.State) {
	if list(func(s value.State) bool {
		for _, given := range w.Given {
			if !w.holds(given, s, nil) {
				return true
			}
		}
		if cur == nil || !eval.SameState(cur, s) {
			states = append(states, s)
		}
		return len(states) < mostChoices
	}) != nil {
		return nil
	}
	return states
}
