package reduce

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxLabels is the most ways through an action that are worth ordering.
const maxLabels = 600

// Path is some steps of one action.
type Path struct {
	Symmetry *Symmetry
	States   []State
	Picks    [][]Pick               // by step
	Movable  int                    // how many steps, from the first, may be reordered
	Ways     func(from State) []Way // encodes the action
}

// Way is one way through an action, from some state.
type Way struct {
	Label *Label
	Guard lit
	State State
}

// Canonical says of the path that it is the least of those
// that end alike: in the order of their labels, it gains nothing from swapping two model values
// that are alike, or from moving a step ahead of steps that it commutes with.
// A search for a shortest violation loses nothing by asserting this.
func (path Path) Canonical(e *symbolic.Algebra) circuit.Lit {
	var labels []*Label
	for _, picks := range path.Picks {
		for _, p := range picks {
			labels = append(labels, p.Label)
		}
	}
	slices.SortFunc(labels, compareLabels)
	if labels = slices.Compact(labels); len(labels) > maxLabels || len(labels) < 2 {
		return yes
	}
	taken := make([][]lit, len(path.Picks)) // by step and label
	for t, picks := range path.Picks {
		taken[t] = make([]lit, len(labels))
		for _, p := range picks {
			at, _ := slices.BinarySearchFunc(labels, p.Label, compareLabels)
			taken[t][at] = p.When
		}
	}
	inOrder := yes
	if path.Movable > 1 {
		inOrder = ordered(e, labels, taken[:path.Movable], path.footprints(e))
	}
	return e.All(inOrder, path.Symmetry.unmirrored(labels, taken), tally(e, taken))
}

// ordered forbids a step that could move ahead of one with a greater label.
func ordered(e *symbolic.Algebra, labels []*Label, taken [][]lit, prints map[*Label]*footprint) lit {
	if prints == nil {
		return yes
	}
	obstacles := make([][]int, len(labels))
	for a := range labels {
		for b := range labels {
			if a == b || !prints[labels[a]].commutes(prints[labels[b]]) {
				obstacles[a] = append(obstacles[a], b)
			}
		}
	}
	var all []lit
	late := make([]lit, len(labels)) // by label: taking it now would be too late
	for _, now := range taken {
		greater := no
		for a := len(labels) - 1; a >= 0; a-- {
			all = append(all, e.And(late[a], now[a]).Not())
			passed := make([]lit, len(obstacles[a]))
			for i, b := range obstacles[a] {
				passed[i] = now[b]
			}
			late[a], greater = e.And(e.Or(late[a], greater), e.Any(passed...).Not()), e.Or(greater, now[a])
		}
	}
	return e.All(all...)
}

// unmirrored says, of each two neighbours in a class, that the first step to name either
// does not get a lesser label when they are swapped.
func (s *Symmetry) unmirrored(labels []*Label, taken [][]lit) lit {
	if s == nil {
		return yes
	}
	e := s.algebra
	var all []lit
	for _, class := range s.classes {
		if _, alike := s.classOf[class[0].Text()]; !alike {
			continue
		}
		for i, y := range class[1:] {
			x := class[i]
			signs := make([]int, len(labels))
			for a, l := range labels {
				signs[a] = l.swapped(map[string]*value.Value{x.Text(): y, y.Text(): x})
			}
			named := no
			for _, now := range taken {
				var first, second []lit
				for a, sign := range signs {
					if sign < 0 {
						first = append(first, now[a])
					} else if sign > 0 {
						second = append(second, now[a])
					}
				}
				all, named = append(all, e.Implies(e.Any(second...), named)), e.Or(named, e.Any(first...))
			}
		}
	}
	return e.All(all...)
}

// swapped compares the label with its image under a renaming.
func (l *Label) swapped(renaming map[string]*value.Value) int {
	for _, w := range l.witnesses {
		if order := value.Compare(w.Known, w.Known.Rename(renaming)); order != 0 {
			return order
		}
	}
	return 0
}

// tally says that no more labels occur than there are steps. That is no restriction, but it
// spares the solver a pigeonhole argument when a violation needs more events than that.
func tally(e *symbolic.Algebra, taken [][]lit) lit {
	occurs := make([]lit, len(taken[0]))
	for _, now := range taken {
		for a := range occurs {
			occurs[a] = e.Or(occurs[a], now[a])
		}
	}
	return e.AtLeast(len(taken)+1, occurs).Not()
}
