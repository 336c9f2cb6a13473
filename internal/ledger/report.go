package ledger

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/tla"
)

// Ledger is the pages of one or more specifications. It is a report.Section.
type Ledger []*Page

// Result sums the ledger up. It holds only if some theorem does, none is violated, and none was
// left open by a limit or a fault. Theorems that no method applies to get a warning.
func (l Ledger) Result() *tla.Result {
	r := &tla.Result{}
	count, causes := map[Status]int{}, map[tla.Verdict]bool{}
	for _, page := range l {
		if page.Fault != nil {
			return page.Fault
		}
		r.Solver, r.Notes, r.Warnings = page.Solver, union(r.Notes, page.Notes...), union(r.Warnings, page.Warnings...)
		for _, row := range page.Rows {
			count[row.Status]++
			causes[row.Cause] = true
		}
	}
	if len(l) == 1 {
		r.Sizes = l[0].Sizes
	}
	total := count[Holds] + count[Violated] + count[Unchecked]
	r.Message = fmt.Sprintf("%s: %s", report.Count(total, "theorem"), l.tally())
	switch {
	case total == 0:
		r.Verdict, r.Message = tla.Vacuous, "the module states no THEOREM or LEMMA, so nothing was checked"
	case count[Violated] > 0:
		r.Verdict = tla.Violated
	case causes[tla.System]:
		r.Verdict = tla.System
	case causes[tla.Unknown]:
		r.Verdict = tla.Unknown
	case count[Holds] == 0:
		r.Verdict = tla.Unsupported
	default:
		if r.Verdict = tla.Holds; count[Unchecked] > 0 {
			r.Warnings = append(r.Warnings, fmt.Sprintf("The verdict leaves out %s that could not be checked.", report.Count(count[Unchecked], "theorem")))
		}
	}
	return r
}

func (l Ledger) rows() (rows []Row) {
	for _, page := range l {
		rows = append(rows, page.Rows...)
	}
	return rows
}

// tally counts the rows by outcome.
func (l Ledger) tally() string {
	counted := func(parts []string, text string, match func(Row) bool) []string {
		if n := len(slices.DeleteFunc(l.rows(), func(r Row) bool { return !match(r) })); n > 0 {
			return append(parts, fmt.Sprint(n, " ", text))
		}
		return parts
	}
	reaches := counted(nil, "for all sizes", func(r Row) bool { return r.Reach == AllSizes })
	reaches = counted(reaches, "at this size", func(r Row) bool { return r.Reach == ThisSize })
	reaches = counted(reaches, "to a depth", func(r Row) bool { return r.Reach == ToDepth })
	parts := counted(nil, "violated", func(r Row) bool { return r.Status == Violated })
	parts = counted(parts, "holding ("+strings.Join(reaches, ", ")+")", func(r Row) bool { return r.Status == Holds })
	return strings.Join(counted(parts, "not checked", func(r Row) bool { return r.Status == Unchecked }), ", ")
}

// FirstTrace is the counterexample of the first theorem that is violated, or nil.
func (l Ledger) FirstTrace() *tla.Trace {
	for _, row := range l.rows() {
		if row.Trace != nil {
			return row.Trace
		}
	}
	return nil
}

// Member implements report.Section.
func (Ledger) Member() string { return "theorems" }

// Print implements report.Section: the rows, and then each counterexample.
func (l Ledger) Print(p *report.Printer) {
	for _, page := range l {
		if len(l) > 1 {
			p.Heading(page.Spec)
			p.Paragraph(report.Span{Style: report.Faint, Text: "  sizes: "}, report.Settings(page.Sizes))
		}
		width := 0
		for _, row := range page.Rows {
			width = max(width, min(len(row.Name), report.Width/3))
		}
		for _, row := range page.Rows {
			row.print(p, width)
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

var styles = map[Status]report.Style{Holds: report.Good, Violated: report.Bad, Unchecked: report.Caution}

func (r Row) print(p *report.Printer, width int) {
	far := string(r.Reach)
	switch {
	case r.Reach == ToDepth:
		far += fmt.Sprint(" ", r.Depth)
	case r.Status == Violated && r.Cut != nil:
		far = string(ThisSize)
	}
	method := strings.Join(r.Methods, "; ")
	if r.Status == Unchecked {
		method = ""
	}
	p.Spans(report.Span{Text: fmt.Sprintf("  %-*s  ", width, r.Name)},
		report.Span{Style: styles[r.Status], Text: fmt.Sprintf("%-8s", r.Status)},
		report.Span{Text: fmt.Sprintf("  %-12s  %s", far, method)})
	detail := func(label, text string) {
		if text != "" {
			p.Paragraph(report.Span{Style: report.Faint, Text: "      " + label + ": "}, text)
		}
	}
	if p.Verbose {
		detail("states", r.Statement)
	}
	if r.Status == Unchecked {
		detail("why", r.Message)
	}
	detail("given", strings.Join(r.Given, ", "))
	detail("bounds", report.Settings(r.Bounds))
	for _, note := range r.Notes {
		detail("note", note)
	}
}

// Entry is a Row in JSON, as docs/commands.md describes it.
type Entry struct {
	Spec      string        `json:"spec"`
	Module    string        `json:"module"`
	Name      string        `json:"name"`
	Line      int           `json:"line"`
	Statement string        `json:"statement"`
	Status    Status        `json:"status"`
	Reach     Reach         `json:"reach,omitempty"`
	Depth     *int          `json:"depth,omitempty"`
	Methods   []string      `json:"methods"`
	Message   string        `json:"message,omitempty"`
	Cause     tla.Verdict   `json:"cause,omitempty"`
	Sizes     report.Values `json:"sizes"`
	Bounds    report.Values `json:"bounds"`
	Given     []string      `json:"given"`
	Cut       []string      `json:"cut"`
	Notes     []string      `json:"notes"`

	Counterexample *report.Counterexample `json:"counterexample,omitempty"`
	Trace          json.RawMessage        `json:"trace,omitempty"`
}

// MarshalJSON gives one list of Entries for all pages.
func (l Ledger) MarshalJSON() ([]byte, error) {
	list := func(texts []string) []string { return append([]string{}, texts...) }
	entries := []Entry{}
	for _, page := range l {
		for _, r := range page.Rows {
			d, err := report.NewDocument(&report.Report{Result: &tla.Result{Trace: r.Trace}, Spec: page.Spec})
			if err != nil {
				return nil, err
			}
			e := Entry{
				Spec: page.Spec, Module: r.Module, Name: r.Name, Line: r.Line, Statement: r.Statement,
				Status: r.Status, Reach: r.Reach, Methods: list(r.Methods), Message: r.Message, Cause: r.Cause,
				Sizes: page.Sizes, Bounds: r.Bounds, Given: list(r.Given), Cut: list(r.Cut), Notes: list(r.Notes),
				Counterexample: d.Counterexample, Trace: d.Trace,
			}
			if r.Reach == ToDepth {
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
