package symbolic

import (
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
			keys, vals = append(keys, p.place().Known), append(vals, e.ValueOf(p.V, a))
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
	case len(vals) != 1:
		e.Refuse(diag.System, "the encoding gives %s %d values at once; please report this", e.Pos.Brief(), len(vals))
	}
	return vals[0]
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
		}
	}
	for _, v := range s {
		weigh(v)
	}
	return members, details
}
