package sized

import (
	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Decode gives the state that an assignment makes of s.
func (e *Encoder) Decode(s State, a *circuit.Assignment) value.State {
	state := make(value.State, len(s))
	for i, v := range s {
		e.pos = &e.model.Vars[i].Pos
		state[i] = e.decode(v, a)
	}
	return state
}

// Known makes the symbolic state that can only be s.
func (e *Encoder) Known(s value.State) State {
	state := make(State, len(s))
	for i, v := range s {
		state[i] = e.constant(v)
	}
	return state
}

func (e *Encoder) decode(v *val, a *circuit.Assignment) *value.Value {
	if v.known != nil {
		return v.known
	}
	var keys, vals []*value.Value
	for _, p := range e.every(v) {
		if a.Holds(p.on) {
			keys, vals = append(keys, p.place().known), append(vals, e.decode(p.v, a))
		}
	}
	switch {
	case v.kind == boolKind:
		return value.NewBool(a.Holds(v.lit))
	case v.kind == intKind:
		n := a.Int(circuit.Term(v.lit))
		if !n.IsInt64() {
			e.refuse(diag.Limit, "the counterexample gives %s the value %v, which is past 64 bits", e.pos.Brief(), n)
		}
		return value.NewInt(n.Int64())
	case v.kind == setKind:
		return value.NewSet(vals...)
	case v.kind == funcKind:
		return value.SortedFunc(keys, vals)
	case len(vals) != 1:
		e.refuse(diag.System, "the encoding gives %s %d values at once; please report this", e.pos.Brief(), len(vals))
	}
	return vals[0]
}

// Weight gives what makes a state large: the membership of each element of a set or item of
// a sequence, and, as details, that a scalar is not the least it could be.
func (e *Encoder) Weight(s State) (members, details []circuit.Lit) {
	seen := map[*val]bool{}
	var weigh func(v *val)
	weigh = func(v *val) {
		if v.known != nil || seen[v] {
			return
		}
		seen[v] = true
		if v.kind == boolKind {
			details = append(details, v.lit)
		}
		for i, p := range e.every(v) {
			if v.kind != choiceKind {
				members = append(members, p.on)
			} else if i == 0 {
				details = append(details, p.on.Not())
			}
			weigh(p.v)
		}
	}
	for _, v := range s {
		weigh(v)
	}
	return members, details
}
