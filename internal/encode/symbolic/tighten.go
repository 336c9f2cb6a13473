package symbolic

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
)

// Doubt is why Tighten asks whether a part of a state is possible.
type Doubt uint8

// The doubts.
const (
	NewElement Doubt = iota // or key, or slot
	NewOption
	WideOption // of a scalar with many
)

// Tighten gives the state after a step without the elements, keys and options that it cannot have.
// It asks whether they are possible only of those that are new since the state before, and of
// the options of wide scalars.
func (e *Algebra) Tighten(before, after State, possible func(Lit, Doubt) bool) State {
	t := tightener{e, possible, map[tightening]*Val{}}
	tight := make(State, len(after))
	for i := range after {
		tight[i] = t.value(tightening{before[i], after[i], yes})
	}
	return tight
}

type tightener struct {
	*Algebra
	possible func(Lit, Doubt) bool
	done     map[tightening]*Val
}

// A tightening is a part of a state, what was in its place, and where it is read.
type tightening struct {
	old, v *Val
	read   Lit
}

func (t tightener) can(read, on Lit, doubt Doubt) bool {
	return on == yes || t.possible(t.And(read, on), doubt)
}

func (t tightener) value(at tightening) *Val {
	if at.v.Known != nil || at.v == at.old || at.v == t.Undefined {
		return at.v
	}
	if t.done[at] == nil {
		t.done[at] = t.changed(at)
	}
	return t.done[at]
}

func (t tightener) changed(at tightening) *Val {
	v, old := at.v, t.counterpart(at.old, at.v)
	switch {
	case v.Kind == IntKind, v.Kind == BoolKind && old.Kind == BoolKind && old.Known == nil:
		return v
	case v.Kind == BoolKind:
		if canBeTrue, canBeFalse := t.can(at.read, v.Lit, NewOption), t.can(at.read, v.Lit.Not(), NewOption); !canBeTrue {
			return t.FalseVal
		} else if !canBeFalse {
			return t.TrueVal
		}
		return v
	}
	doubt, olds := NewElement, t.Every(old)
	if v.Kind == ChoiceKind {
		if doubt, olds = NewOption, t.Alternatives(at.old); len(v.Parts) > tuning.WideScalar {
			doubt = WideOption
		}
	}
	had := make(map[*Val]*Val, len(olds))
	for _, p := range olds {
		had[p.place()] = p.V
	}
	var parts []Part
	for _, p := range t.Every(v) {
		was := had[p.place()]
		if (was == nil || doubt == WideOption) && !t.can(at.read, p.On, doubt) {
			continue
		}
		if was == nil {
			if was = t.Undefined; v.Kind == ChoiceKind {
				was = at.old
			}
			if p.Key != nil && p.Key.Known == nil {
				p.Key = t.value(tightening{was, p.Key, t.And(at.read, p.On)})
			}
		}
		if p.V.Known == nil && p.V != was {
			p.V = t.value(tightening{was, p.V, t.And(at.read, p.On)})
		}
		parts = append(parts, p)
	}
	if slices.Equal(parts, t.Every(v)) || v.Kind == ChoiceKind && len(parts) == 0 {
		return v
	}
	return t.rebuilt(v, parts)
}

// counterpart gives what old is where it has the sort of v, or Undefined.
func (t tightener) counterpart(old, v *Val) *Val {
	if old.Kind == ChoiceKind && old.Sorts() == 1<<FuncKind && v.sort() == FuncKind {
		return t.listedFunction(old)
	}
	for _, o := range slices.Backward(t.Alternatives(old)) {
		if o.V.sort() == v.sort() {
			return o.V
		}
	}
	return t.Undefined
}

// rebuilt makes a set, a function or a choice like v, of other parts.
func (e *Algebra) rebuilt(v *Val, parts []Part) *Val {
	switch v.Kind {
	case SetKind:
		return e.setOf(parts, e.Most(v))
	case FuncKind:
		return e.Function(parts, v.Sequence)
	case SlottedKind:
		var cells []Part
		for _, c := range parts {
			if c.Key.Known != nil || !e.worthListing(c.Key) {
				cells = append(cells, c)
				continue
			}
			for _, key := range e.Expand(c.Key) {
				cells = append(cells, Part{On: e.And(c.On, key.On), Key: key.V, V: c.V})
			}
		}
		return e.Slotted(cells)
	}
	return e.Merge(parts)
}

// WellFormed gives what is true of every state by its making: a choice has one value, and a sequence
// no gap. A solver that is not told so has to find it out again for each path that leads there.
func (e *Algebra) WellFormed(s State) (facts []Lit) {
	seen := map[Part]bool{}
	var visit func(v *Val, read Lit)
	visit = func(v *Val, read Lit) {
		if v.Known != nil || seen[Part{On: read, V: v}] {
			return
		}
		seen[Part{On: read, V: v}] = true
		parts, earlier := e.Every(v), no
		for i, p := range parts {
			switch {
			case v.Kind == ChoiceKind:
				facts = append(facts, e.All(read, earlier, p.On).Not())
				earlier = e.Or(earlier, p.On)
			case v.Sequence && i > 0:
				facts = append(facts, e.All(read, parts[i-1].On.Not(), p.On).Not())
			}
			if p.V.Known == nil || p.place().Known == nil {
				visit(p.V, e.And(read, p.On))
				visit(p.place(), e.And(read, p.On))
			}
		}
		if v.Kind == ChoiceKind {
			facts = append(facts, e.Implies(read, earlier))
		}
	}
	for _, v := range s {
		visit(v, yes)
	}
	return facts
}
