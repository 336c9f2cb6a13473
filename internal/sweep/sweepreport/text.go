// Package sweepreport writes the rows of a sweep: as a table for the terminal, as CSV and
// JSON Lines for programs, and as a web page with a map of the verdicts and plots of the cost.
package sweepreport

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/sweep"
	"github.com/paxsmt/paxsmt/tla"
)

// Section is a sweep as a part of a report.
type Section struct {
	Command  string          `json:"command"`
	Axes     []sweep.Axis    `json:"axes"`
	Rows     []sweep.Row     `json:"rows"`
	Smallest []sweep.Failure `json:"smallest,omitzero"` // nil unless they were asked for
}

// New gives the section for s.
func New(s *sweep.Sweep) Section {
	section := Section{Command: s.Command, Axes: append([]sweep.Axis{}, s.Axes...), Rows: s.Rows}
	if s.Smallest {
		section.Smallest = s.SmallestFailures()
	}
	return section
}

// Member implements report.Section.
func (Section) Member() string { return "sweep" }

// Print implements report.Section.
func (s Section) Print(p *report.Printer) {
	s.printRows(p)
	if len(s.Axes) > 1 {
		for _, m := range s.maps() {
			printMap(p, m)
		}
	}
	if s.Smallest == nil {
		return
	}
	p.Heading("Smallest failures")
	if len(s.Smallest) == 0 {
		p.Linef("  No point is violated.")
	}
	for _, f := range s.Smallest {
		p.Linef("  %s", describe(f))
		p.Spans(report.Span{Style: report.Faint, Text: "    " + f.Command})
	}
}

func describe(f sweep.Failure) string {
	label := cmp.Or(sweep.Label(f.Point), "the only point")
	if f.Open > 0 {
		return label + " (perhaps not the smallest: no answer at " + report.Count(f.Open, "point") + " below it)"
	}
	return label
}

func (s Section) printRows(p *report.Printer) {
	var heading []report.Span
	for _, axis := range s.Axes {
		heading = append(heading, strong(axis.Name))
	}
	table := [][]report.Span{append(heading, strong("verdict"), strong("seconds"))}
	for _, row := range s.Rows {
		if !p.Verbose && (row.Verdict == sweep.Skipped || row.Verdict == sweep.Missing) {
			continue
		}
		var cells []report.Span
		for _, v := range row.Point {
			cells = append(cells, report.Span{Text: v.Value})
		}
		table = append(table, append(cells, mark(row), report.Span{Text: seconds(row)}, report.Span{Text: detail(row)}))
	}
	if len(table) > 1 {
		p.Table("  ", table)
	}
}

func printMap(p *report.Printer, m verdictMap) {
	p.Gap()
	if m.Title != "" {
		p.Spans(strong("  " + m.Title))
	}
	heading := []report.Span{strong(m.Corner)}
	for _, column := range m.Columns {
		heading = append(heading, strong(column))
	}
	table := [][]report.Span{heading}
	for _, line := range m.Lines {
		cells := []report.Span{strong(line.Label)}
		for _, row := range line.Rows {
			cells = append(cells, mark(row))
		}
		table = append(table, cells)
	}
	p.Table("  ", table)
}

func strong(text string) report.Span { return report.Span{Style: report.Strong, Text: text} }

func mark(row sweep.Row) report.Span {
	style := report.VerdictStyle(row.Verdict)
	switch row.Verdict {
	case sweep.Invalid, sweep.Skipped, sweep.Missing:
		style = report.Faint
	case sweep.Killed, sweep.TimedOut, tla.Assumption:
		style = report.Caution
	}
	return report.Span{Style: style, Text: string(row.Verdict)}
}

func seconds(row sweep.Row) string {
	if row.Timings.Total == 0 {
		return ""
	}
	return strconv.FormatFloat(row.Timings.Total, 'f', 2, 64)
}

// detail is the message, which says how far a verdict reaches, or in short what is violated.
func detail(row sweep.Row) string {
	switch {
	case row.Verdict != tla.Violated:
		return row.Message
	case len(row.Failures) > 1:
		return fmt.Sprintf("%s, and %d more", failures(row.Failures[:1]), len(row.Failures)-1)
	case row.Steps != nil && *row.Steps > 1:
		return "in " + report.Count(*row.Steps, "step")
	}
	return cmp.Or(failures(row.Failures), row.Message)
}

func failures(pairs []report.Pair) string {
	texts := make([]string, len(pairs))
	for i, pair := range pairs {
		texts[i] = pair.Action + " × " + pair.Conjunct
	}
	return strings.Join(texts, "; ")
}
