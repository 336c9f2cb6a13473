package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// Options gives the guards of each scalar in s that has more than width possible values.
func (e *Encoder) Options(s State, width int) []circuit.Lit {
	var ons []lit
	seen := map[*val]bool{}
	var visit func(v *val)
	visit = func(v *val) {
		if v.known != nil || seen[v] {
			return
		}
		seen[v] = true
		if v.kind == choiceKind && len(v.parts) > width {
			ons = append(ons, guards(v.parts)...)
		}
		for _, p := range e.every(v) {
			visit(p.v)
		}
	}
	for _, v := range s {
		visit(v)
	}
	return ons
}

// Without gives s less the options and elements whose guards are known to be false.
func (e *Encoder) Without(s State, impossible map[circuit.Lit]bool) State {
	done := map[*val]*val{}
	var trim func(v *val) *val
	trim = func(v *val) *val {
		if v.known != nil || len(v.parts)+len(v.rest) == 0 {
			return v
		}
		if done[v] == nil {
			parts := slices.DeleteFunc(slices.Clone(e.every(v)), func(p part) bool { return impossible[p.on] })
			for i := range parts {
				parts[i].v = trim(parts[i].v)
			}
			done[v] = e.rebuilt(v, parts)
		}
		return done[v]
	}
	trimmed := make(State, len(s))
	for i, v := range s {
		trimmed[i] = trim(v)
	}
	return trimmed
}

// rebuilt makes a set, a function or a choice like v, of other parts.
func (e *Encoder) rebuilt(v *val, parts []part) *val {
	switch v.kind {
	case setKind:
		return e.setOf(parts)
	case funcKind:
		return e.function(parts, v.sequence)
	}
	return e.merge(parts)
}
