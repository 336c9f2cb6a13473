package symbolic

import "slices"

// A holding is an unknown element or key, as each of the options of a merge has it.
type holding struct {
	place  *Val
	owners []int  // the options that have it
	parts  []Part // by owner
}

// mergeRest merges the unknown elements of sets, or the slots of functions. Those that most options
// have stay as they are. The others share slots, so that a step adds one element and not one per branch.
// So do the known records of a crowded shape, which it takes out of the columns.
func (e *Algebra) mergeRest(options []Part, columns []column) (left []column, rest []Part) {
	var holdings []*holding
	left = slices.DeleteFunc(columns, func(c column) bool {
		if !e.isCrowded(c.place) {
			return false
		}
		h := &holding{place: c.place}
		for i, p := range c.parts {
			if p.On != no {
				h.owners, h.parts = append(h.owners, i), append(h.parts, p)
			}
		}
		holdings = append(holdings, h)
		return true
	})
	of := map[*Val]*holding{}
	for i, o := range options {
		for _, p := range o.V.Rest {
			h := of[p.place()]
			if h == nil {
				h = &holding{place: p.place()}
				of[h.place], holdings = h, append(holdings, h)
			}
			h.owners, h.parts = append(h.owners, i), append(h.parts, p)
		}
	}
	var shared []*holding
	byShape := map[uint64][]*holding{}
	for _, h := range holdings {
		if 2*len(h.owners) > len(options) {
			rest = append(rest, e.mergeHolding(options, h))
			continue
		}
		shape := e.ShapeOf(h.place)
		at := slices.IndexFunc(byShape[shape], func(slot *holding) bool {
			return !slices.ContainsFunc(h.owners, func(i int) bool { return slices.Contains(slot.owners, i) })
		})
		if at < 0 {
			h.place = nil
			byShape[shape], shared = append(byShape[shape], h), append(shared, h)
			continue
		}
		slot := byShape[shape][at]
		slot.owners, slot.parts = append(slot.owners, h.owners...), append(slot.parts, h.parts...)
	}
	for _, h := range shared {
		rest = append(rest, e.mergeHolding(options, h))
	}
	return left, rest
}

// mergeHolding makes one slot of what the options hold there. A slot that is shared has no place of its own.
func (e *Algebra) mergeHolding(options []Part, h *holding) Part {
	lits, taken := make([]Lit, len(options)), make([]Lit, len(h.owners))
	keys, results := make([]Part, len(h.owners)), make([]Part, len(h.owners))
	for j, i := range h.owners {
		p := h.parts[j]
		keys[j], results[j] = Part{On: options[i].On, V: p.Key}, Part{On: options[i].On, V: p.V}
		if lits[i] = p.On; h.place == nil {
			taken[j] = e.And(options[i].On, p.On)
		}
	}
	slot := Part{On: e.Any(taken...)}
	if h.place != nil {
		slot.On = e.mergeLits(Guards(options), lits)
	}
	if h.parts[0].Key != nil {
		slot.Key, slot.V = e.mergePlaces(keys), e.Merge(results)
	} else {
		slot.V = e.mergePlaces(results)
	}
	return slot
}

// mergePlaces is Merge, but takes records field by field even if they are known.
func (e *Algebra) mergePlaces(options []Part) *Val {
	if options = e.Gather(options); len(options) > 1 && !slices.ContainsFunc(options, func(o Part) bool { return o.V.Kind != FuncKind }) {
		return e.mergeFuncs(options)
	}
	return e.Merge(options)
}

// ShapeOf is the same for records with the same fields and the same strings in them.
// Only such elements share a slot, so that tests of a message's type stay constant.
func (e *Algebra) ShapeOf(v *Val) uint64 {
	h := uint64(v.Kind)
	if v.Kind == FuncKind {
		for _, c := range e.Parts(v) {
			if h = h*1000003 + uint64(c.Key.ID); c.V.Kind == StringKind {
				h = h*1000003 + uint64(c.V.ID)
			}
		}
	}
	return h
}
