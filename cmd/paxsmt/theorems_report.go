package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/theorems"
	"github.com/paxsmt/paxsmt/tla"
)

// A sheet is the ledger of one specification.
type sheet struct {
	spec string
	*theorems.Ledger
}

// ledgers is a report.Section.
type ledgers []sheet

func (l ledgers) result() *tla.Result {
	all := make([]*theorems.Ledger, len(l))
	for i, p := range l {
		all[i] = p.Ledger
	}
	return theorems.Sum(all...)
}

func (l ledgers) rows() (rows []theorems.Theorem) {
	for _, p := range l {
		rows = append(rows, p.Theorems...)
	}
	return rows
}

// firstTrace is the counterexample of the first theorem that is violated, or nil.
func (l ledgers) firstTrace() *tla.Trace {
	for _, row := range l.rows() {
		if row.Trace != nil {
			return row.Trace
		}
	}
	return nil
}

// Member implements report.Section.
func (ledgers) Member() string { return "theorems" }

// Print implements report.Section: the rows, and then each counterexample.
func (l ledgers) Print(p *report.Printer) {
	for _, s := range l {
		if len(l) > 1 {
			p.Heading(s.spec)
			p.Paragraph(report.Span{Style: report.Faint, Text: "  sizes: "}, report.Settings(s.Sizes))
		}
		width := 0
		for _, row := range s.Theorems {
			width = max(width, min(len(row.Name), report.Width/3))
		}
		for _, row := range s.Theorems {
			printTheorem(p, row, width)
		}
	}
	for _, row := range l.rows() {
		if t := row.Trace; t != nil {
			remark := fmt.Sprintf("It refutes %s, at line %d of %s.", row.Name, row.Line, row.Module)
			if t.Reachable {
				remark += " It starts in an initial state of the theorem's own hypothesis."
			} else {
				remark += " The theorem speaks of all states, reachable or not."
			}
			p.Trace(t, remark)
		}
	}
}

var statusStyles = map[theorems.Status]report.Style{theorems.Holds: report.Good, theorems.Violated: report.Bad, theorems.Unchecked: report.Caution}

func printTheorem(p *report.Printer, r theorems.Theorem, width int) {
	far := string(r.Reach)
	switch {
	case r.Reach == theorems.ToDepth:
		far += fmt.Sprint(" ", r.Depth)
	case r.Status == theorems.Violated && r.Cut != nil:
		far = string(theorems.ThisSize)
	}
	method := strings.Join(r.Methods, "; ")
	if r.Status == theorems.Unchecked {
		method = ""
	}
	p.Spans(report.Span{Text: fmt.Sprintf("  %-*s  ", width, r.Name)},
		report.Span{Style: statusStyles[r.Status], Text: fmt.Sprintf("%-8s", r.Status)},
		report.Span{Text: fmt.Sprintf("  %-12s  %s", far, method)})
	detail := func(label, text string) {
		if text != "" {
			p.Paragraph(report.Span{Style: report.Faint, Text: "      " + label + ": "}, text)
		}
	}
	if p.Verbose {
		detail("states", r.Statement)
	}
	if r.Status == theorems.Unchecked {
		detail("why", r.Message)
	}
	detail("given", strings.Join(r.Given, ", "))
	detail("bounds", report.Settings(r.Bounds))
	for _, note := range r.Notes {
		detail("note", note)
	}
}

// theoremEntry is a theorem in JSON, as docs/commands.md describes it.
type theoremEntry struct {
	Spec      string          `json:"spec"`
	Module    string          `json:"module"`
	Name      string          `json:"name"`
	Line      int             `json:"line"`
	Statement string          `json:"statement"`
	Status    theorems.Status `json:"status"`
	Reach     theorems.Reach  `json:"reach,omitempty"`
	Depth     *int            `json:"depth,omitempty"`
	Methods   []string        `json:"methods"`
	Message   string          `json:"message,omitempty"`
	Cause     tla.Verdict     `json:"cause,omitempty"`
	Sizes     report.Values   `json:"sizes"`
	Bounds    report.Values   `json:"bounds"`
	Given     []string        `json:"given"`
	Cut       []string        `json:"cut"`
	Notes     []string        `json:"notes"`

	Counterexample *report.Counterexample `json:"counterexample,omitempty"`
	Trace          json.RawMessage        `json:"trace,omitempty"`
}

// MarshalJSON gives one list of entries for all ledgers.
func (l ledgers) MarshalJSON() ([]byte, error) {
	list := func(texts []string) []string { return append([]string{}, texts...) }
	entries := []theoremEntry{}
	for _, s := range l {
		for _, r := range s.Theorems {
			d, err := report.NewDocument(&report.Report{Result: &tla.Result{Trace: r.Trace}, Spec: s.spec})
			if err != nil {
				return nil, err
			}
			e := theoremEntry{
				Spec: s.spec, Module: r.Module, Name: r.Name, Line: r.Line, Statement: r.Statement,
				Status: r.Status, Reach: r.Reach, Methods: list(r.Methods), Message: r.Message, Cause: r.Cause,
				Sizes: s.Sizes, Bounds: r.Bounds, Given: list(r.Given), Cut: list(r.Cut), Notes: list(r.Notes),
				Counterexample: d.Counterexample, Trace: d.Trace,
			}
			if r.Reach == theorems.ToDepth || r.Depth > 0 {
				e.Depth = &r.Depth
			}
			entries = append(entries, e)
		}
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // TLA+ is full of < and >
	err := encoder.Encode(entries)
	return out.Bytes(), err
}
