package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
)

// WideOptions gives the guards of each scalar in s that has more than width possible values.
func (e *Algebra) WideOptions(s State, width int) []circuit.Lit {
	var ons []Lit
	seen := map[*Val]bool{}
	var visit func(v *Val)
	visit = func(v *Val) {
		if v.Known != nil || seen[v] {
			return
		}
		seen[v] = true
		if v.Kind == ChoiceKind && len(v.Parts) > width {
			ons = append(ons, Guards(v.Parts)...)
		}
		for _, p := range e.Every(v) {
			visit(p.V)
			visit(p.place())
		}
	}
	for _, v := range s {
		visit(v)
	}
	return ons
}

// Without gives s less the options and elements whose guards are known to be false.
func (e *Algebra) Without(s State, impossible map[circuit.Lit]bool) State {
	done := map[*Val]*Val{}
	var trim func(v *Val) *Val
	trim = func(v *Val) *Val {
		if v.Known != nil || len(v.Parts)+len(v.Rest) == 0 {
			return v
		}
		if done[v] == nil {
			parts := slices.DeleteFunc(slices.Clone(e.Every(v)), func(p Part) bool { return impossible[p.On] })
			for i, p := range parts {
				if parts[i].V = trim(p.V); p.Key != nil {
					parts[i].Key = trim(p.Key)
				}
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
func (e *Algebra) rebuilt(v *Val, parts []Part) *Val {
	switch v.Kind {
	case SetKind:
		return e.setOf(parts, e.Most(v))
	case FuncKind, SlottedKind:
		return e.rebuiltFunction(v, parts)
	}
	return e.Merge(parts)
}
