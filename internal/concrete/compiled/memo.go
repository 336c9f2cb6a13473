package compiled

import (
	"github.com/paxsmt/paxsmt/internal/concrete/intern"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

const (
	firstEntries = 1 << 4
	mostEntries  = 1 << 16
	trial        = 1 << 11 // the lookups by which a memo is judged
	longestRest  = 64      // in trials
)

// A memo remembers results by the values of its inputs. It keeps the whole key, so a hit is exact,
// and each key has one place, so a collision forgets. A memo that saves less than it costs rests.
type memo struct {
	machine *Machine
	inputs  []*id
	table   []id // each entry is a result, or None, and then its key
	mask    uint64
	stored  int // since it last grew

	lookups, misses, missWork int // in this trial
	resting, lastRest         int
}

func (m *Machine) newMemo(inputs []*id) *memo {
	return &memo{machine: m, inputs: inputs, table: cells(len(inputs) + 1)}
}

func (t *memo) entry() []id {
	hash := uint64(0)
	for _, in := range t.inputs {
		hash = (hash + uint64(*in)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	width := len(t.inputs) + 1
	return t.table[int(hash&t.mask)*width:][:width]
}

// find gives the result for the inputs as they are now, or None.
func (t *memo) find() id {
	if t.lookups++; t.lookups >= trial {
		t.judge()
	}
	t.machine.work++
	entry := t.entry()
	key := entry[1:]
	for i, in := range t.inputs {
		if key[i] != *in {
			return intern.None
		}
	}
	return entry[0]
}

// store notes a result, which took the work since started.
func (t *memo) store(result id, started int) {
	t.misses++
	t.missWork += t.machine.work - started
	if t.stored++; t.stored > int(t.mask) && t.mask+1 < mostEntries {
		t.grow()
	}
	entry := t.entry()
	entry[0] = result
	for i, in := range t.inputs {
		entry[i+1] = *in
	}
}

func (t *memo) grow() {
	entries := max(firstEntries, 4*int(t.mask+1))
	words := entries * (len(t.inputs) + 1)
	if t.stored = 0; words <= t.machine.memoRoom {
		t.machine.memoRoom -= words - len(t.table)
		t.table, t.mask = make([]id, words), uint64(entries-1)
	}
}

func (t *memo) judge() {
	hits := t.lookups - t.misses
	if cost := t.lookups + 2*t.misses; t.misses > trial/8 && hits*(1+t.missWork/t.misses) < cost {
		t.lastRest = min(2*t.lastRest+1, longestRest)
		t.resting = t.lastRest * trial
	} else {
		t.lastRest /= 2
	}
	t.lookups, t.misses, t.missWork = 0, 0, 0
}

// remember puts a memo round the code of e.
func (m *Machine) remember(e *ir.Expr, s scope, compute func() id) func() id {
	return m.newMemo(m.inputs(e, s)).roundValue(compute)
}

func (t *memo) roundValue(compute func() id) func() id {
	m := t.machine
	return func() id {
		if t.resting > 0 {
			t.resting--
			return compute()
		}
		result := t.find()
		if result == intern.None {
			started := m.work
			result = compute()
			t.store(result, started)
		}
		return result
	}
}

func (m *Machine) rememberTruth(e *ir.Expr, s scope, compute test) test {
	return m.newMemo(m.inputs(e, s)).round(compute)
}

func (t *memo) round(compute test) test {
	m := t.machine
	return func() bool {
		if t.resting > 0 {
			t.resting--
			return compute()
		}
		if result := t.find(); result != intern.None {
			return result == m.True
		}
		started := m.work
		holds := compute()
		t.store(m.Bool(holds), started)
		return holds
	}
}

// rememberLast keeps only the latest result of e, for a name that is used several times in a row.
func (m *Machine) rememberLast(e *ir.Expr, s scope, compute func() id) func() id {
	inputs := m.inputs(e, s)
	last := cells(len(inputs) + 1)
	key := last[1:]
	return func() id {
		same := last[0] != intern.None
		for i := 0; same && i < len(key); i++ {
			same = key[i] == *inputs[i]
		}
		if !same {
			last[0] = compute()
			for i, in := range inputs {
				key[i] = *in
			}
		}
		return last[0]
	}
}

// rememberSteps puts a memo round the code that appends to found the successors under the closed
// action e. A variable that e names only in UNCHANGED is no part of the key: it is copied.
func (m *Machine) rememberSteps(e *ir.Expr, found *[]id, generate test) test {
	const mostKept = 1 << 20 // words
	used, width := m.of(e).used, len(m.Cur)
	// A result is a place in kept, which has there a count, and for each step the values of used.
	t, kept := m.newMemo(m.cellsOf(used)), []id{intern.None, 0}
	const noSteps = 1
	return func() bool {
		if t.resting > 0 {
			t.resting--
			return generate()
		}
		if at := t.find(); at != intern.None {
			steps := kept[at+1:]
			for range kept[at] {
				*found = append(*found, m.Cur...)
				state := (*found)[len(*found)-width:]
				for i, v := range used {
					state[v] = steps[i]
				}
				steps = steps[len(used):]
			}
			return true
		}
		first, started := len(*found), m.work
		if !generate() {
			return false
		}
		states := (*found)[first:]
		if len(states) == 0 {
			t.store(noSteps, started)
			return true
		}
		room := cap(kept)
		if len(kept) > mostKept || len(kept)+len(states) >= room && m.memoRoom < room {
			kept = kept[:noSteps+1]
			clear(t.table)
		}
		t.store(id(len(kept)), started)
		for kept = append(kept, id(len(states)/width)); len(states) > 0; states = states[width:] {
			for _, v := range used {
				kept = append(kept, states[v])
			}
		}
		m.memoRoom -= cap(kept) - room
		return true
	}
}
