package reduce

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
)

// Label names a way through an action by the disjuncts, and the witnesses from constant sets,
// that it opens with. So a way has the same label from every state. Labels form a tree.
type Label struct {
	turns     []int
	witnesses []*val
	children  map[int]*Label
}

// Then gives the label one turn further.
func (l *Label) Then(turn int, witness *val) *Label {
	if l.children == nil {
		l.children = map[int]*Label{}
	}
	if l.children[turn] == nil {
		child := &Label{turns: append(slices.Clone(l.turns), turn), witnesses: l.witnesses}
		if witness != nil {
			child.witnesses = append(slices.Clone(l.witnesses), witness)
		}
		l.children[turn] = child
	}
	return l.children[turn]
}

func compareLabels(a, b *Label) int { return slices.Compare(a.turns, b.turns) }

// Pick says when a Step takes a way with the label.
type Pick struct {
	Label *Label
	When  lit
}

// PicksByLabel joins the picks that have the same label, and orders them.
func PicksByLabel(e *symbolic.Algebra, picks []Pick) []Pick {
	slices.SortStableFunc(picks, func(a, b Pick) int { return compareLabels(a.Label, b.Label) })
	var joined []Pick
	for _, p := range picks {
		if last := len(joined) - 1; last >= 0 && joined[last].Label == p.Label {
			joined[last].When = e.Or(joined[last].When, p.When)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}
