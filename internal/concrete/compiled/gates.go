package compiled

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// Most actions begin with a test of one variable, such as pc[self] = "a", and fail it. Such a
// beginning is a gate. The gates that read the same variables share a memo, which says in one
// lookup which actions need be tried at all.

// gatesPerBank is the number of bits in a small integer.
const gatesPerBank = 30

// A bank is gates that read the same variables.
type bank struct {
	vars    []int
	actions []int
	gates   []test
	memo    *memo
}

// gates gives a function that sets shut, by action, where Cur surely has no step and no fault of it.
func (m *Machine) gates(actions []*ir.Expr, shut []bool) func() {
	var banks []*bank
	run := later(func() test {
		for i, action := range actions {
			g := &gatherer{machine: m}
			gate, _ := g.gate(action, scope{now: m.cur, next: m.built})
			if gate == nil || len(g.vars) == 0 {
				continue
			}
			at := slices.IndexFunc(banks, func(b *bank) bool {
				return len(b.gates) < gatesPerBank && len(b.vars) == len(g.vars) && isSubset(b.vars, g.vars)
			})
			if at < 0 {
				at, banks = len(banks), append(banks, &bank{vars: g.vars, memo: m.newMemo(m.cellsOf(g.vars))})
			}
			banks[at].actions, banks[at].gates = append(banks[at].actions, i), append(banks[at].gates, gate)
		}
		return func() bool {
			for _, b := range banks {
				closed := b.closed(m)
				for i, action := range b.actions {
					shut[action] = closed>>i&1 != 0
				}
			}
			return true
		}
	})
	isWorking := true
	return func() {
		if isWorking {
			if _, isWorking = m.attempt(run); !isWorking {
				clear(shut)
			}
		}
	}
}

// closed has a bit for each gate that is false. While the memo rests, none is tried.
func (b *bank) closed(m *Machine) (bits int64) {
	if b.memo.resting > 0 {
		b.memo.resting--
		return 0
	}
	if known := b.memo.find(); known != intern.None {
		return known.Small()
	}
	started := m.work
	for i, gate := range b.gates {
		if m.spend(2); !gate() {
			bits |= 1 << i
		}
	}
	b.memo.store(m.Int(bits), started)
	return bits
}

func (m *Machine) cellsOf(vars []int) []*id {
	cells := make([]*id, len(vars))
	for i, v := range vars {
		cells[i] = &m.Cur[v]
	}
	return cells
}

func isSubset(part, whole []int) bool { return len(joined(whole, part)) == len(whole) }

// A gatherer takes the guards that an action begins with, while they read no more variables than the first that reads any.
type gatherer struct {
	machine *Machine
	vars    []int
}

// gate gives a test that is true if e has a step, or nil. It reports whether that is all of e.
func (g *gatherer) gate(e *ir.Expr, s scope) (gate test, isWhole bool) {
	m := g.machine
	if n := m.needsOf(e, s.env); !n.primes {
		if len(g.vars) == 0 {
			g.vars = n.vars
		}
		if !isSubset(n.vars, g.vars) {
			return nil, false
		}
		return m.thorough(e, s), true
	}
	var parts []test
	switch {
	case e.Op == ir.And:
		for _, arg := range e.Args {
			if gate, isWhole = g.gate(arg, s); gate != nil {
				parts = append(parts, gate)
			}
			if !isWhole {
				break
			}
		}
		if parts != nil {
			return junction(parts, false), isWhole
		}
	case e.Op == ir.Or:
		for _, arg := range e.Args {
			if gate, _ = g.gate(arg, s); gate == nil {
				return nil, false
			}
			parts = append(parts, gate)
		}
		return junction(parts, true), false
	case e.Op == ir.Exists && m.needsOf(e.Args[0], s.env).isConstant():
		inner, cell := s.bind(e.Bound)
		if gate, _ = g.gate(e.Args[1], inner); gate != nil {
			return m.search(m.value(e.Args[0], s), cell, gate, true), false
		}
	case !isRecursive(e):
		if body, inner := m.expand(e, s); body != nil {
			return g.gate(body, inner)
		}
	}
	return nil, false
}
