package vocabulary

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostRows is how many instances of a frame's quantifiers are looked at in one state.
const mostRows = 4096

// Row has a bit for each atom of a frame.
type Row []uint64

// NewRow makes a row of n clear bits.
func NewRow(n int) Row { return make(Row, (n+63)/64) }

// Has reports whether bit i is set.
func (r Row) Has(i int) bool { return r[i>>6]>>(i&63)&1 == 1 }

// Set sets bit i.
func (r Row) Set(i int) { r[i>>6] |= 1 << (i & 63) }

// Clear clears bit i.
func (r Row) Clear(i int) { r[i>>6] &^= 1 << (i & 63) }

// State is a state, with what the module's operators have been found to be in it.
type State struct {
	values value.State
	judge  func(*ir.Expr) (bool, error)
	known  map[*ir.Expr]outcome
	// projections has, by the hashes of a set and of some fields, the hashes of what its elements have there.
	projections map[[2]uint64]map[uint64]bool
}

type outcome struct{ truth, defined bool }

// Observe prepares a state for Rows. The judge evaluates a predicate in it.
func Observe(s value.State, judge func(*ir.Expr) (bool, error)) *State {
	return &State{values: s, judge: judge, known: map[*ir.Expr]outcome{}, projections: map[[2]uint64]map[uint64]bool{}}
}

func (s *State) holds(call *ir.Expr) (truth, defined bool) {
	o, ok := s.known[call]
	if !ok {
		truth, err := s.judge(call)
		o = outcome{truth, err == nil}
		s.known[call] = o
	}
	return o.truth, o.defined
}

func (s *State) project(set *value.Value, keys []*value.Value, hashOfKeys uint64) map[uint64]bool {
	id := [2]uint64{set.Hash(), hashOfKeys}
	projection, ok := s.projections[id]
	if ok {
		return projection
	}
	projection, parts := map[uint64]bool{}, make([]*value.Value, len(keys))
	for _, element := range set.Keys() {
		for i, key := range keys {
			parts[i] = element.Get(key)
		}
		if !slices.Contains(parts, nil) {
			projection[value.HashAll(parts)] = true
		}
	}
	s.projections[id] = projection
	return projection
}

// Rows gives the truth of the atoms for each instance of the quantifiers. An atom that is
// undefined in one stops being Usable.
func (f *Frame) Rows(s *State) (rows []Row) {
	values, next := make([]*value.Value, len(f.terms)), 0
	var from func(i int)
	from = func(i int) {
		for ; i < len(f.terms) && f.terms[i].compute != nil; i++ {
			values[i] = f.terms[i].compute(s.values, values)
		}
		if i == len(f.terms) {
			rows = append(rows, f.row(s, values))
			return
		}
		b := f.binders[next]
		if values[b.set.index] == nil {
			return
		}
		next++
		for _, x := range values[b.set.index].Keys() {
			if b.admits(x) && len(rows) < mostRows {
				values[i] = x
				from(i + 1)
			}
		}
		next--
	}
	from(0)
	return rows
}

func (f *Frame) row(s *State, values []*value.Value) Row {
	row, args := NewRow(len(f.atoms)), make([]*value.Value, 0, 8)
	for i := range f.atoms {
		if !f.Usable.Has(i) {
			continue
		}
		a, truth, defined := &f.atoms[i], false, true
		args = args[:0]
		for _, t := range a.args {
			args, defined = append(args, values[t.index]), defined && values[t.index] != nil
		}
		if defined {
			truth, defined = a.test(s, args)
		}
		if !defined {
			f.Usable.Clear(i)
		} else if truth {
			row.Set(i)
		}
	}
	return row
}
