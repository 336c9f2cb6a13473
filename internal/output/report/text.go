package report

import (
	"fmt"
	"strings"
	"time"

	"github.com/paxsmt/paxsmt/tla"
)

// Report writes all of r: the verdict and its scope, then the evidence.
func (p *Printer) Report(r *Report) {
	p.Brief(r)
	for _, note := range r.Notes {
		p.Paragraph(Span{Faint, "  note: "}, note)
	}
	p.Claims(r.Claims)
	p.Grid(r.Obligations)
	if r.Trace != nil {
		p.Trace(r.Trace, r.Reach(r.Trace))
	}
	for _, c := range r.Claims {
		if p.Verbose && c.Trace != nil && c.Trace != r.Trace {
			p.Trace(c.Trace, r.Reach(c.Trace))
		}
	}
	for _, s := range r.Sections {
		p.Gap()
		s.Print(p)
	}
	p.Gap()
	for _, path := range r.Written {
		p.Linef("Wrote %s", path)
	}
	if r.Stats.Total > 0 && !IsFault(r.Verdict) {
		p.Spans(Span{Faint, timing(r.Result, p.Verbose)})
	}
}

// Brief writes the verdict and what qualifies it: its scope, and any warning.
func (p *Printer) Brief(r *Report) {
	p.Verdict(r.Result)
	p.scope(r)
	for _, warning := range r.Warnings {
		p.Paragraph(Span{Caution, "  warning: "}, warning)
	}
}

// Verdict writes the verdict on one line, and under it the source text at fault, if any.
func (p *Printer) Verdict(r *tla.Result) {
	message := r.Message
	if r.Place != nil && !strings.Contains(message, Where(*r.Place)) {
		message = Where(*r.Place) + ": " + message
	}
	p.Spans(Span{VerdictStyle(r.Verdict), string(r.Verdict) + ":"}, Span{Plain, " " + message})
	if r.Place != nil {
		p.caret(*r.Place)
	}
}

// VerdictStyle is the style in which a verdict is written.
func VerdictStyle(v tla.Verdict) Style {
	switch v {
	case tla.Holds:
		return Good
	case tla.Unknown, tla.Unsupported, tla.Vacuous, Interrupted:
		return Caution
	}
	return Bad
}

// Where writes a place as file:line:column.
func Where(at tla.Place) string {
	return fmt.Sprintf("%s:%d:%d", at.File, at.Line, at.Column)
}

// caret shows the source line, or the part of a long one that lies round the column.
func (p *Printer) caret(at tla.Place) {
	const reach = 60
	if strings.TrimSpace(at.Source) == "" {
		return
	}
	line := []rune(at.Source)
	column := min(max(at.Column-1, 0), len(line))
	before, after := string(line[:column]), shorten(string(line[column:]), reach)
	if column > reach {
		before = "..." + string(line[column-reach+3:column])
	}
	p.Linef("    %s%s", before, after)
	p.Spans(Span{Plain, spaces(4 + columns(before))}, Span{Bad, "^"})
}

// scope writes what limits the verdict.
func (p *Printer) scope(r *Report) {
	if IsFault(r.Verdict) {
		return
	}
	for _, line := range Scope(r.Result) {
		p.Paragraph(Span{Faint, "  " + line.Name + ": "}, line.Value)
	}
}

// Scope lists what limits a verdict: its sizes, its bounds, and what was taken as given.
func Scope(r *tla.Result) []tla.Setting {
	var lines []tla.Setting
	if len(r.Sizes) > 0 {
		lines = append(lines, tla.Setting{Name: "sizes", Value: Settings(r.Sizes)})
	}
	if len(r.Bounds) > 0 {
		lines = append(lines, tla.Setting{Name: "bounds", Value: Settings(r.Bounds)})
	}
	for _, given := range r.Given {
		lines = append(lines, tla.Setting{Name: "given", Value: given})
	}
	return lines
}

// Settings writes sizes or bounds on one line.
func Settings(settings []tla.Setting) string {
	parts := make([]string, len(settings))
	for i, s := range settings {
		parts[i] = s.Name + " = " + s.Value
	}
	return strings.Join(parts, ", ")
}

// timing is the one line of a report that differs from run to run.
func timing(r *tla.Result, verbose bool) string {
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.2f s", d.Seconds()) }
	line := "Time: " + seconds(r.Stats.Total)
	if r.Solver != "" {
		line += " with " + r.Solver
	}
	if verbose {
		line += fmt.Sprintf(" (encode %s, solve %s, replay %s; gates %d, queries %d)",
			seconds(r.Stats.Encode), seconds(r.Stats.Solve), seconds(r.Stats.Replay), r.Stats.Gates, r.Stats.Queries)
	}
	return line
}
