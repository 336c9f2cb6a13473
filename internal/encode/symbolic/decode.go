package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Known makes the symbolic state that can only be s.
func (e *Algebra) Known(s value.State) State {
	state := make(State, len(s))
	for i, v := range s {
		state[i] = e.Constant(v)
	}
	return state
}

// ValueOf gives the value that an assignment makes of v.
func (e *Algebra) ValueOf(v *Val, a *circuit.Assignment) *value.Value {
	if v.Known != nil {
		return v.Known
	}
	var keys, vals []*value.Value
	for _, p := range e.Every(v) {
		if a.Holds(p.On) {
			if vals = append(vals, e.ValueOf(p.V, a)); p.Key != nil {
				keys = append(keys, e.ValueOf(p.Key, a))
			}
		}
	}
	switch {
	case v.Kind == BoolKind:
		return value.NewBool(a.Holds(v.Lit))
	case v.Kind == IntKind:
		n := a.Int(circuit.Term(v.Lit))
		if !n.IsInt64() {
			e.Refuse(diag.Limit, "the counterexample gives %s the value %v, which is past 64 bits", e.Pos.Brief(), n)
		}
		return value.NewInt(n.Int64())
	case v.Kind == SetKind:
		return value.NewSet(vals...)
	case v.Kind == FuncKind:
		return value.SortedFunc(keys, vals)
	case v.Kind == SlottedKind:
		return e.functionOf(keys, vals)
	case len(vals) != 1:
		e.Refuse(diag.System, "the encoding gives %s %d values at once; please report this", e.Pos.Brief(), len(vals))
	}
	return vals[0]
}

// functionOf makes the function with keys in any order.
func (e *Algebra) functionOf(keys, vals []*value.Value) *value.Value {
	domain := value.NewSet(slices.Clone(keys)...).Keys()
	if len(domain) != len(keys) {
		e.Refuse(diag.System, "the encoding gives %s one key twice; please report this", e.Pos.Brief())
	}
	results := make([]*value.Value, len(keys))
	for i, key := range keys {
		at, _ := slices.BinarySearchFunc(domain, key, value.Compare)
		results[at] = vals[i]
	}
	return value.SortedFunc(domain, results)
}

// Weight gives what makes a state large: the membership of each element of a set or item of
// a sequence, and, as details, that a scalar is not the least it could be.
func (e *Algebra) Weight(s State) (members, details []circuit.Lit) {
	seen := map[*Val]bool{}
	var weigh func(v *Val)
	weigh = func(v *Val) {
		if v.Known != nil || seen[v] {
			return
		}
		seen[v] = true
		if v.Kind == BoolKind {
			details = append(details, v.Lit)
		}
		for i, p := range e.Every(v) {
			if v.Kind != ChoiceKind {
				members = append(members, p.On)
			} else if i == 0 {
				details = append(details, p.On.Not())
			}
			weigh(p.V)
			weigh(p.place())
		}
	}
	for _, v := range s {
		weigh(v)
	}
	return members, details
}
