package reduce

import (
	"cmp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Label names a way through an action by the disjuncts and the witnesses that it opens with.
// So a way has the same label from every state. Labels form a tree.
type Label struct {
	turns    []turn
	parent   *Label
	children map[turn]*Label
	// vague is set once a way has gone on from here with a witness that is not known.
	// That may be any of the known ones, so the labels below no longer tell ways apart.
	vague bool
}

type turn struct {
	index   int
	witness *val // known, or nil
}

func (l *Label) then(t turn) *Label {
	if l.children == nil {
		l.children = map[turn]*Label{}
	}
	if l.children[t] == nil {
		l.children[t] = &Label{turns: append(slices.Clone(l.turns), t), parent: l}
	}
	return l.children[t]
}

// Disjunct gives the label one disjunct further.
func (l *Label) Disjunct(index int) *Label { return l.then(turn{index: index}) }

// Witness gives the label one witness further, and reports whether it may go on. Records are told
// apart by their fields first, so that one kind of message that is not known leaves the others their labels.
func (l *Label) Witness(e *symbolic.Algebra, w *val) (*Label, bool) {
	if w.Kind == symbolic.FuncKind {
		if fields := e.Domain(w); fields.Known != nil {
			l = l.then(turn{1, fields})
		}
	}
	if w.Known == nil {
		l.vague = true
		return l, false
	}
	return l.then(turn{0, w}), true
}

// upTo gives the label that stands for l, among those of at most so many turns.
func (l *Label) upTo(turns int) *Label {
	for above := l; above != nil; above = above.parent {
		if above.vague || len(above.turns) >= turns {
			l = above
		}
	}
	return l
}

func compareLabels(a, b *Label) int {
	return slices.CompareFunc(a.turns, b.turns, func(x, y turn) int {
		if x.index != y.index || x.witness == y.witness {
			return cmp.Compare(x.index, y.index)
		}
		return value.Compare(x.witness.Known, y.witness.Known)
	})
}

// swapped compares the label with its image under a renaming.
func (l *Label) swapped(renaming map[string]*value.Value) int {
	for _, t := range l.turns {
		if t.witness == nil {
			continue
		}
		if order := value.Compare(t.witness.Known, t.witness.Known.Rename(renaming)); order != 0 {
			return order
		}
	}
	return 0
}

// Pick says when a Step takes a way with the label.
type Pick struct {
	Label *Label
	When  lit
}
