package sized

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// maxLabels is the most ways through an action that are worth ordering.
const maxLabels = 600

// Canonical says of a path, made of Transitions by one action, that it is the least of those
// that end alike: in the order of their labels, it gains nothing from swapping two model values
// that are alike, or from moving a step ahead of steps that it commutes with. Only the first
// movable steps are moved. A search for a shortest violation loses nothing by asserting this.
func (e *Encoder) Canonical(action *ir.Expr, states []State, steps []Step, movable int) circuit.Lit {
	var labels []*label
	for _, s := range steps {
		for _, p := range s.picks {
			labels = append(labels, p.label)
		}
	}
	slices.SortFunc(labels, compareLabels)
	if labels = slices.Compact(labels); len(labels) > maxLabels || len(labels) < 2 {
		return yes
	}
	taken := make([][]lit, len(steps)) // by step and label
	for t, s := range steps {
		taken[t] = make([]lit, len(labels))
		for _, p := range s.picks {
			at, _ := slices.BinarySearchFunc(labels, p.label, compareLabels)
			taken[t][at] = p.when
		}
	}
	ordered := yes
	if movable > 1 {
		ordered = e.ordered(labels, taken[:movable], e.footprints(action, states))
	}
	return e.All(ordered, e.unmirrored(labels, taken), e.tally(taken))
}

// ordered forbids a step that could move ahead of one with a greater label.
func (e *Encoder) ordered(labels []*label, taken [][]lit, prints map[*label]*footprint) lit {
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
func (e *Encoder) unmirrored(labels []*label, taken [][]lit) lit {
	if e.symmetry == nil {
		return yes
	}
	var all []lit
	for _, class := range e.symmetry.classes {
		if _, alike := e.symmetry.classOf[class[0].Text()]; !alike {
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
func (l *label) swapped(renaming map[string]*value.Value) int {
	for _, w := range l.witnesses {
		if order := value.Compare(w.known, w.known.Rename(renaming)); order != 0 {
			return order
		}
	}
	return 0
}

// tally says that no more labels occur than there are steps. That is no restriction, but it
// spares the solver a pigeonhole argument when a violation needs more events than that.
func (e *Encoder) tally(taken [][]lit) lit {
	occurs := make([]lit, len(taken[0]))
	for _, now := range taken {
		for a := range occurs {
			occurs[a] = e.Or(occurs[a], now[a])
		}
	}
	return e.AtLeast(len(taken)+1, occurs).Not()
}
