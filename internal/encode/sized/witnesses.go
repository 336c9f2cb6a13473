package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/tuning"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
)

// maxEnabledWitnesses is the most witnesses that ENABLED follows one by one.
const maxEnabledWitnesses = 4096

func (s *stepper) exists(n *node, env *binding, b Step) []Step {
	var witnesses, fixed []part
	b = s.within(b, func() {
		set := s.asSet(s.eval(n.args[0], env))
		if set.known != nil && set.known.Len() <= tuning.MaxWitnesses && !varies(n.args[0].uses, env) {
			fixed = s.parts(set)
		}
		witnesses = s.candidates(set, n, env, b)
	})
	var steps []Step
	for _, w := range witnesses {
		taken := s.where(b, w.on)
		taken.opening = b.opening && fixed != nil
		taken = taken.turn(slices.IndexFunc(fixed, func(p part) bool { return p.v == w.v }), w.v)
		if w.v.known != nil {
			taken.named = s.name(b.named, w.v)
		}
		steps = append(steps, s.step(n.args[1], env.with(n.Bound, w.v), taken)...)
	}
	return steps
}

// witnesses lists the elements of a set if they are at most limit, and else draws one freely.
func (s *stepper) witnesses(set *val, b Step, limit int) []part {
	if s.exact {
		limit = maxEnabledWitnesses
	}
	subsets := set.lazy != nil && set.lazy.form == ir.Powerset
	if set.kind == setKind || set.lazy.size <= float64(limit) && (s.exact || !subsets) {
		elements := s.every(s.listed(set))
		if s.reduce && limit > 1 {
			elements = s.representatives(elements, b.named)
		}
		if len(elements) <= limit {
			return elements
		}
	}
	x := s.draw(set)
	return []part{{on: s.contains(set, x), v: x}}
}

// candidates gives the witnesses of an \E that its body does not rule out at sight. A free choice
// from the whole set would make every element seem possible.
func (s *stepper) candidates(set *val, n *node, env *binding, b Step) []part {
	if set.kind == setKind {
		return s.witnesses(s.narrow(set, n, env), b, tuning.MaxWitnesses)
	}
	if !set.lazy.ofRecords() || set.lazy.size > MaxElements/4 {
		return s.witnesses(set, b, tuning.MaxWitnesses)
	}
	narrowed := s.narrow(s.listed(set), n, env)
	if len(s.parts(narrowed)) <= 4*tuning.SmallSet || len(narrowed.rest) > 0 || s.exact || s.opts.NoReduce {
		return s.witnesses(narrowed, b, tuning.MaxWitnesses)
	}
	// One record of free fields stands for all that have its shape, and adds one element to a
	// set where a choice among them would touch thousands.
	var shapes []uint64
	alike := map[uint64][]*val{}
	for _, p := range narrowed.parts {
		shape := s.shapeOf(p.v)
		if alike[shape] == nil {
			shapes = append(shapes, shape)
		}
		alike[shape] = append(alike[shape], p.v)
	}
	if len(shapes) > tuning.MaxWitnesses {
		return s.witnesses(narrowed, b, tuning.MaxWitnesses)
	}
	witnesses := make([]part, len(shapes))
	for i, shape := range shapes {
		x := (&surveyor{Encoder: s.Encoder, cellOf: map[int]int{}}).generalise(alike[shape], -1)
		witnesses[i] = part{on: s.contains(set, x), v: x}
	}
	return witnesses
}

// ofRecords reports whether the set is built from record sets, by unions and filters.
func (l *lazy) ofRecords() bool {
	switch l.form {
	case ir.RecordSet:
		return true
	case ir.Union, ir.Filter:
		return !slices.ContainsFunc(l.args, func(a *val) bool { return a.lazy != nil && !a.lazy.ofRecords() })
	}
	return false
}
