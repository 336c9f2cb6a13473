package sized

import (
	"slices"
)

// label names a way through an action by the disjuncts, and the witnesses from constant sets,
// that it opens with. So a way has the same label from every state. Labels form a tree.
type label struct {
	turns     []int
	witnesses []*val
	children  map[int]*label
}

// then gives the label one turn further.
func (l *label) then(turn int, witness *val) *label {
	if l.children[turn] == nil {
		child := &label{turns: append(slices.Clone(l.turns), turn), witnesses: l.witnesses, children: map[int]*label{}}
		if witness != nil {
			child.witnesses = append(slices.Clone(l.witnesses), witness)
		}
		l.children[turn] = child
	}
	return l.children[turn]
}

func compareLabels(a, b *label) int { return slices.Compare(a.turns, b.turns) }

// turn extends b's label, unless that is settled.
func (b Step) turn(turn int, witness *val) Step {
	if b.opening {
		b.label = b.label.then(turn, witness)
	}
	return b
}

// pick says when a Step takes a way with the label.
type pick struct {
	*label
	when lit
}

// picksByLabel joins the picks that have the same label, and orders them.
func (e *Encoder) picksByLabel(picks []pick) []pick {
	slices.SortStableFunc(picks, func(a, b pick) int { return compareLabels(a.label, b.label) })
	var joined []pick
	for _, p := range picks {
		if last := len(joined) - 1; last >= 0 && joined[last].label == p.label {
			joined[last].when = e.Or(joined[last].when, p.when)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}
