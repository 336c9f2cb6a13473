package sweepreport

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/sweep"
)

// JSONLines gives a line for each row.
func (s Section) JSONLines() ([]byte, error) {
	var out []byte
	for _, row := range s.Rows {
		line, err := sweep.Line(row)
		if err != nil {
			return nil, err
		}
		out = append(out, line...)
	}
	return out, nil
}

type column struct {
	name string
	text func(sweep.Row) string
}

// measured leaves the cell of a point that never ran empty, where a 0 would pass for a figure.
func measured(name string, figure func(sweep.Row) float64) column {
	return column{name, func(r sweep.Row) string {
		if r.Version == "" {
			return ""
		}
		return strconv.FormatFloat(figure(r), 'f', -1, 64)
	}}
}

var columns = []column{
	{"verdict", func(r sweep.Row) string { return string(r.Verdict) }},
	measured("seconds", func(r sweep.Row) float64 { return r.Timings.Total }),
	measured("encode_seconds", func(r sweep.Row) float64 { return r.Timings.Encode }),
	measured("solve_seconds", func(r sweep.Row) float64 { return r.Timings.Solve }),
	measured("gates", func(r sweep.Row) float64 { return float64(r.Stats.Gates) }),
	measured("queries", func(r sweep.Row) float64 { return float64(r.Stats.Queries) }),
	{"steps", func(r sweep.Row) string {
		if r.Steps == nil {
			return ""
		}
		return strconv.Itoa(*r.Steps)
	}},
	{"failures", func(r sweep.Row) string { return failures(r.Failures) }},
	{"message", func(r sweep.Row) string { return r.Message }},
	{"warnings", func(r sweep.Row) string { return strings.Join(r.Warnings, " ") }},
	{"sizes", func(r sweep.Row) string { return sweep.Label(r.Sizes) }},
	{"bounds", func(r sweep.Row) string { return sweep.Label(r.Bounds) }},
	{"paxsmt_version", func(r sweep.Row) string { return r.Version }},
	{"solver_version", func(r sweep.Row) string { return r.Solver }},
	{"seed", func(r sweep.Row) string { return strconv.Itoa(r.Seed) }},
	{"host", func(r sweep.Row) string { return r.Host }},
	{"key", func(r sweep.Row) string { return r.Key }},
	{"command", func(r sweep.Row) string { return r.Command }},
}

// IsColumn reports whether CSV has a column of this name, whatever the axes.
func IsColumn(name string) bool {
	return slices.ContainsFunc(columns, func(c column) bool { return c.name == name })
}

// CSV gives a heading and the rows, the axes first.
func (s Section) CSV() ([]byte, error) {
	var all []column
	for i, axis := range s.Axes {
		if !IsColumn(axis.Name) { // the seed has its column already
			all = append(all, column{axis.Name, func(r sweep.Row) string { return r.Point[i].Value }})
		}
	}
	records := make([][]string, 1+len(s.Rows))
	for _, c := range append(all, columns...) {
		records[0] = append(records[0], inert(c.name))
		for i, row := range s.Rows {
			records[i+1] = append(records[i+1], inert(c.text(row)))
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}

// inert keeps a spreadsheet from running a cell as a formula.
func inert(cell string) string {
	if _, err := strconv.Atoi(cell); err != nil && strings.IndexAny(cell, "=+-@\t\r") == 0 {
		return "'" + cell
	}
	return cell
}
