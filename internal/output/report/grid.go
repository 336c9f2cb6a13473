package report

import (
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/tla"
)

// Grid holds obligations by action and conjunct, each in order of first appearance.
type Grid struct {
	Actions, Conjuncts []string
	cells              map[[2]string]*tla.Obligation
}

// NewGrid lays obligations out. Of two that share a cell, it keeps the one with worse news.
func NewGrid(obligations []tla.Obligation) Grid {
	g := Grid{cells: map[[2]string]*tla.Obligation{}}
	for i := range obligations {
		o := &obligations[i]
		if !slices.Contains(g.Actions, o.Action) {
			g.Actions = append(g.Actions, o.Action)
		}
		if !slices.Contains(g.Conjuncts, o.Conjunct) {
			g.Conjuncts = append(g.Conjuncts, o.Conjunct)
		}
		if old := g.At(o.Action, o.Conjunct); old == nil || old.Verdict == tla.Holds || o.Verdict == tla.Violated {
			g.cells[[2]string{o.Action, o.Conjunct}] = o
		}
	}
	return g
}

// At gives the obligation in a cell, and nil if the check did not pair the two.
func (g Grid) At(action, conjunct string) *tla.Obligation {
	return g.cells[[2]string{action, conjunct}]
}

// Mark is what a cell shows.
func Mark(o *tla.Obligation) Span {
	switch {
	case o == nil:
		return Span{Faint, "-"}
	case o.Verdict == tla.Holds:
		return Span{Good, "ok"}
	case o.Verdict == tla.Violated:
		return Span{Bad, "FAIL"}
	case o.Verdict == tla.Undefined:
		return Span{Bad, "ERR"}
	}
	return Span{Caution, "?"}
}

const (
	markWidth   = len("FAIL") + 2
	actionWidth = Width - 2 - 10*markWidth // so that ten numbered columns fit
)

// Grid writes a row for each action and a column for each conjunct. Where the conjuncts'
// names do not fit, the columns are numbered; where those do not, they come in bands.
func (p *Printer) Grid(obligations []tla.Obligation) {
	if len(obligations) < 2 {
		return
	}
	g := NewGrid(obligations)
	first, rest := 0, 0
	for _, action := range g.Actions {
		first = max(first, columns(action))
	}
	for _, conjunct := range g.Conjuncts {
		rest += max(columns(conjunct)+2, markWidth)
	}
	if 2+first+rest <= Width {
		p.band(g, g.Actions, g.Conjuncts, g.Conjuncts)
		return
	}
	numbers, key := make([]string, len(g.Conjuncts)), make([]string, len(g.Conjuncts))
	for i, conjunct := range g.Conjuncts {
		numbers[i] = strconv.Itoa(i + 1)
		key[i] = numbers[i] + " " + conjunct
	}
	room := max(actionWidth, Width-2-len(numbers)*markWidth)
	labels := slices.Clone(g.Actions)
	for i, action := range g.Actions {
		if columns(action) > room {
			mark := "[" + strconv.Itoa(i+1) + "]"
			labels[i], key = shorten(action, room-len(mark))+mark, append(key, mark+" "+action)
		}
	}
	perBand := (Width - 2 - min(first, room)) / markWidth
	for from := 0; from < len(numbers); from += perBand {
		to := min(from+perBand, len(numbers))
		p.band(g, labels, numbers[from:to], g.Conjuncts[from:to])
	}
	p.Gap()
	for _, line := range fill(key, "   ", Width-2) {
		p.Linef("  %s", line)
	}
}

func (p *Printer) band(g Grid, labels, headings, conjuncts []string) {
	rows := [][]Span{{{}}}
	for _, heading := range headings {
		rows[0] = append(rows[0], Span{Strong, heading + spaces(markWidth-2-columns(heading))})
	}
	for i, action := range g.Actions {
		row := []Span{{Plain, labels[i]}}
		for _, conjunct := range conjuncts {
			row = append(row, Mark(g.At(action, conjunct)))
		}
		rows = append(rows, row)
	}
	p.Gap()
	p.Table("  ", rows)
}
