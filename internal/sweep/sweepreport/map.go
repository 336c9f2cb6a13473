package sweepreport

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

// A verdictMap lays out the last two axes, at one value of each of the others.
type verdictMap struct {
	Title   string // the values of the other axes
	Corner  string // the names of the two
	Columns []string
	Lines   []mapLine
}

type mapLine struct {
	Label string
	Rows  []sweep.Row
}

// maps cuts the rows up, which are in the order in which the maps are read.
func (s Section) maps() []verdictMap {
	n := len(s.Axes)
	if n == 0 {
		return nil
	}
	across, down := s.Axes[n-1], sweep.Axis{Values: []string{""}}
	corner := across.Name
	if n > 1 {
		down = s.Axes[n-2]
		corner = down.Name + ` \ ` + across.Name
	}
	var maps []verdictMap
	for rows := range slices.Chunk(s.Rows, len(across.Values)*len(down.Values)) {
		m := verdictMap{Title: sweep.Label(rows[0].Point[:max(n-2, 0)]), Corner: corner, Columns: across.Values}
		for line := range slices.Chunk(rows, len(across.Values)) {
			m.Lines = append(m.Lines, mapLine{down.Values[len(m.Lines)], line})
		}
		maps = append(maps, m)
	}
	return maps
}
