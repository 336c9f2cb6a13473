package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/reduce"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// maxEnabledWitnesses is the most witnesses that ENABLED follows one by one.
const maxEnabledWitnesses = 4096

func (s *stepper) exists(n *node, env *binding, b Step) []Step {
	var witnesses []part
	b = s.within(b, func() {
		set := s.AsSet(s.eval(n.args[0], env))
		witnesses = s.candidates(set, n, env, b)
	})
	var steps []Step
	for _, w := range witnesses {
		taken := s.where(b, w.On)
		if taken.opening {
			taken.label, taken.opening = b.label.Witness(s.Algebra, w.V)
		}
		if w.V.Known != nil {
			taken.named = s.Symmetry.Name(b.named, w.V)
		}
		steps = append(steps, s.step(n.args[1], env.with(n.Bound, w.V), taken)...)
	}
	return steps
}

// witnesses lists the elements of a set if they are at most limit, and else draws one freely.
func (s *stepper) witnesses(set *val, b Step, limit int) []part {
	if s.exact {
		limit = maxEnabledWitnesses
	}
	subsets := set.Lazy != nil && set.Lazy.Form == ir.Powerset
	if set.Kind == symbolic.SetKind || set.Lazy.Size <= float64(limit) && (s.exact || !subsets) {
		elements := s.Every(s.Listed(set))
		if s.reduced && limit > 1 {
			elements = s.Symmetry.Representatives(elements, b.named)
		}
		if s.listed > 0 && limit > 1 && set.Kind == symbolic.SetKind && len(set.Rest) > 0 && !s.NoReduce {
			return s.byShape(set, limit)
		}
		if len(elements) <= limit {
			return s.members(s.Listed(set), elements)
		}
	}
	x := s.Draw(set)
	return []part{{On: s.Contains(set, x), V: x}}
}

// candidates gives the witnesses of an \E that its body does not rule out at sight. A free choice
// from the whole set would make every element seem possible.
func (s *stepper) candidates(set *val, n *node, env *binding, b Step) []part {
	if set.Kind == symbolic.SetKind {
		limit := tuning.MaxWitnesses
		if b.opening && set.Known == nil {
			limit = max(limit, s.listed)
		}
		return s.witnesses(s.narrow(set, n, env), b, limit)
	}
	if sets := set.Lazy.United(); s.listed > 0 && set.Lazy.OfRecords() && len(sets) > 0 && !s.NoReduce {
		// Each kind of message is chosen on its own, so that the small kinds need no slot.
		var witnesses []part
		for _, kind := range sets {
			s.Under(kind.On, func() {
				for _, w := range s.candidates(kind.V, n, env, b) {
					witnesses = append(witnesses, part{On: s.And(kind.On, w.On), V: w.V})
				}
			})
		}
		return witnesses
	}
	if !set.Lazy.OfRecords() || set.Lazy.Size > symbolic.MaxElements/4 {
		return s.witnesses(set, b, tuning.MaxWitnesses)
	}
	narrowed := s.narrow(s.Listed(set), n, env)
	if len(s.Parts(narrowed)) <= 4*tuning.SmallSet || len(narrowed.Rest) > 0 || s.exact || s.NoReduce {
		return s.witnesses(narrowed, b, tuning.MaxWitnesses)
	}
	// One record of free fields stands for all that have its shape, and adds one element to a
	// set where a choice among them would touch thousands.
	var shapes []uint64
	alike := map[uint64][]*val{}
	for _, p := range narrowed.Parts {
		shape := s.ShapeOf(p.V)
		if alike[shape] == nil {
			shapes = append(shapes, shape)
		}
		alike[shape] = append(alike[shape], p.V)
	}
	if len(shapes) > tuning.MaxWitnesses {
		return s.witnesses(narrowed, b, tuning.MaxWitnesses)
	}
	witnesses := make([]part, len(shapes))
	for i, shape := range shapes {
		x := reduce.Generalise(s.Algebra, alike[shape])
		witnesses[i] = part{On: s.Contains(set, x), V: x}
	}
	return witnesses
}

// members gives some elements of a listed set as witnesses.
func (s *stepper) members(set *val, elements []part) []part {
	witnesses := make([]part, len(elements))
	for i, p := range elements {
		witnesses[i] = part{On: p.On, V: s.Member(set, p)}
	}
	return witnesses
}

// byShape gives the witnesses from a set with slots. One free choice stands for all the slots of a
// shape, so that the body is encoded once for each kind of message, and not for each message.
func (s *stepper) byShape(set *val, limit int) []part {
	var shapes []uint64
	alike := map[uint64][]part{}
	for _, p := range s.Every(set) {
		shape := s.ShapeOf(p.V)
		if alike[shape] == nil {
			shapes = append(shapes, shape)
		}
		alike[shape] = append(alike[shape], p)
	}
	var witnesses []part
	for _, shape := range shapes {
		group := alike[shape]
		if len(group) == 1 || len(set.Parts) <= limit && !slices.ContainsFunc(group, symbolic.IsUnknown) {
			witnesses = append(witnesses, s.members(set, group)...)
		} else {
			witnesses = append(witnesses, s.AnyMember(set, group))
		}
	}
	return witnesses
}
