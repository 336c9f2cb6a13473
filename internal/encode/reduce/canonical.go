package reduce

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/encode/circuit"
	"github.com/paxsmt/paxsmt/internal/encode/symbolic"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// The most ways through an action that are worth ordering, and counting.
const (
	maxLabels  = 1500
	maxTallied = 600
)

// Path is some steps of one action.
type Path struct {
	Symmetry  *Symmetry
	States    []State
	Picks     [][]Pick               // by step
	LastFixed bool                   // the last step may be neither moved nor left out
	Ways      func(from State) []Way // encodes the action
	Limits    func(State) []lit      // encodes what has to hold in each state but the last
}

// Way is one way through an action, from some state.
type Way struct {
	Label *Label
	Needs []lit // all that decides whether it can be taken
	State State
}

// Canonical says of the first so many steps that each changes the state, and that they are the least
// of those that end alike: in the order of their labels, they gain nothing from swapping two model
// values that are alike, or from moving a step ahead of steps that it commutes with.
// A search for a shortest violation loses nothing by asserting this.
func (path Path) Canonical(e *symbolic.Algebra) func(steps int) circuit.Lit {
	surveyed := path.footprints(e) // this may make labels vague, and model values unlike
	labels, turns := path.labels()
	at := func(l *Label) (int, bool) { return slices.BinarySearchFunc(labels, l.upTo(turns), compareLabels) }
	taken := make([][]lit, len(path.Picks)) // by step and label
	for t, picks := range path.Picks {
		ways := make([][]lit, len(labels))
		for _, p := range picks {
			a, _ := at(p.Label)
			ways[a] = append(ways[a], p.When)
		}
		for _, w := range ways {
			taken[t] = append(taken[t], e.Any(w...))
		}
	}
	prints := make([]*footprint, len(labels))
	for label, f := range surveyed {
		if a, ok := at(label); ok {
			prints[a] = prints[a].plus(f)
		}
	}
	late := conflictsOf(prints).late(e, taken)
	return func(steps int) lit {
		all := []lit{path.Symmetry.unmirrored(labels, taken[:steps]), tally(e, taken[:steps])}
		for t, now := range taken[:steps] {
			last := t == steps-1
			if last && path.LastFixed {
				break
			}
			all = append(all, changes(e, path.States[t], path.States[t+1]))
			for a, f := range prints {
				// The last state may be past a limit, and no earlier one may.
				if f != nil && (!last || !f.limited) {
					all = append(all, e.And(late[t][a], now[a]).Not())
				}
			}
		}
		return e.All(all...)
	}
}

// labels gives the labels of the path in order, cut to as many turns as leaves them few enough.
func (path Path) labels() (labels []*Label, turns int) {
	for _, picks := range path.Picks {
		for _, p := range picks {
			labels, turns = append(labels, p.Label), max(turns, len(p.Label.turns))
		}
	}
	for ; ; turns-- {
		for i, l := range labels {
			labels[i] = l.upTo(turns)
		}
		slices.SortFunc(labels, compareLabels)
		if labels = slices.Compact(labels); len(labels) <= maxLabels {
			return labels, turns
		}
	}
}

func changes(e *symbolic.Algebra, before, after State) lit {
	differences := make([]lit, len(before))
	for v := range before {
		differences[v] = e.MayDiffer(before[v], after[v])
	}
	return e.Any(differences...)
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

// tally says that no more labels occur than there are steps. That is no restriction, but it
// spares the solver a pigeonhole argument when a violation needs more events than that.
func tally(e *symbolic.Algebra, taken [][]lit) lit {
	if len(taken[0]) > maxTallied {
		return yes
	}
	occurs := make([]lit, len(taken[0]))
	for _, now := range taken {
		for a := range occurs {
			occurs[a] = e.Or(occurs[a], now[a])
		}
	}
	return e.AtLeast(len(taken)+1, occurs).Not()
}
