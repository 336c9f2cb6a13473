package kernel

import (
	"fmt"
	"slices"
	"time"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/sized"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/solve/decide"
)

// The budget for tightening one state, in the solver's ticks by the gate. An element that is
// dropped spares every later step the actions that would take it up, so elements are worth more.
const (
	scalarTicks  = 200
	elementTicks = 1500 // for each step that is still to come, up to stepsAhead
	stepsAhead   = 4
	budgetGates  = 20_000 // more earn no more
	leastGates   = 1000
	probeTicks   = 20_000 // in all, for one question that is put on its own

	tightenQueries = 400 // for one state
	tightenMisses  = 2   // states that are left unsettled, before tightening is given up
)

// tighten drops from the state after a step what no behaviour puts there. The encoder lists x + y
// for every pair of values, and a reply to every message, related or not. Left alone, a state
// can double with each step.
func (p *Path) tighten(step sized.Step) sized.State {
	c, e := p.c, p.c.Encoder
	ahead := p.depth - len(p.States)
	if ahead == 0 || p.loose >= tightenMisses || c.Encode.NoReduce {
		return step.State
	}
	defer since(&c.Result.Stats.Solve, time.Now())
	t := tightening{Path: p, guard: step.Guard, possible: map[circuit.Lit]bool{circuit.False: false}, start: p.tightening.Ticks()}
	before, state := p.States[len(p.States)-1], step.State
	gates := int64(min(max(e.Size(), leastGates), budgetGates))
	t.budget, t.budgeted = scalarTicks*gates, p.tightening.Budgets(t.query(circuit.True))
	// A slot that has lost values may be listed as those, which raises new questions.
	for range 2 {
		var open []circuit.Lit
		e.Tighten(before, state, func(l circuit.Lit, doubt symbolic.Doubt) bool {
			if _, asked := t.possible[l]; !asked && (t.budgeted || doubt == symbolic.WideOption) {
				if t.possible[l], open = true, append(open, l); doubt == symbolic.NewElement {
					t.budget = elementTicks * gates * int64(min(max(ahead, 1), stepsAhead))
				}
			}
			return true
		})
		settled := t.settle(open)
		state = e.Tighten(before, state, func(l circuit.Lit, _ symbolic.Doubt) bool {
			possible, asked := t.possible[l]
			return possible || !asked
		})
		if !settled {
			p.loose++
			break
		}
	}
	return state
}

// A tightening is the questions about one step.
type tightening struct {
	*Path
	guard         circuit.Lit
	possible      map[circuit.Lit]bool
	start, budget int64
	budgeted      bool // the solver can be held to it
	queries       int
}

// settle finds which of the literals cannot hold after the step, and reports whether it got through them all.
func (t *tightening) settle(open []circuit.Lit) bool {
	for len(open) > 0 {
		left := t.start + t.budget - t.tightening.Ticks()
		a, answered := (*circuit.Assignment)(nil), false
		if t.queries++; left > 0 && t.queries <= tightenQueries && (t.budgeted || t.queries <= tightenQueries/10) {
			a, answered = t.ask(open, left)
		}
		if !answered {
			t.probe(open)
			return false
		}
		if a == nil {
			break
		}
		open = slices.DeleteFunc(open, a.Holds)
	}
	return true
}

// probe takes what the solver can see at once, from all that it has learnt.
func (t *tightening) probe(open []circuit.Lit) {
	end := t.tightening.Ticks() + t.budget/2
	for t.budgeted && len(open) > 0 && t.tightening.Ticks() < end && t.queries < 4*tightenQueries && t.c.Ctx.Err() == nil {
		t.queries++
		a, _ := t.ask(open[:1], probeTicks)
		if open = open[1:]; a != nil {
			open = slices.DeleteFunc(open, a.Holds)
		}
	}
}

// ask looks for a behaviour in which one of the literals holds, and notes it if there is none.
// After a fault the state is right as it is, and the search will meet the same fault.
func (t *tightening) ask(lits []circuit.Lit, budget int64) (a *circuit.Assignment, answered bool) {
	a, gaveUp, err := t.c.Decider.Try(t.c.Ctx, &t.tightening, t.query(lits...), budget)
	if gaveUp || err != nil {
		return nil, false
	}
	if a == nil {
		for _, l := range lits {
			t.possible[l] = false
		}
	}
	return a, true
}

func (t *tightening) query(some ...circuit.Lit) decide.Query {
	q := t.c.Query(fmt.Sprintf("values after %d steps", len(t.States)), t.guard, t.c.Encoder.Any(some...))
	q.Premises, q.Repeatable, q.Likely = t.Holds, true, true
	return q
}
