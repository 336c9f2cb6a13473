package report

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/tla"
)

// The most that a brief reason shows.
const (
	briefParts   = 3 // parts of one formula
	briefNodes   = 8 // formulas in all
	briefFormula = 140
)

// reason writes why a formula has its truth value: in brief, or whole if p is Verbose.
func (p *Printer) reason(r *tla.Reason) {
	const indent = "  "
	w := reasonWriter{Printer: p}
	if !p.Verbose {
		r = condense(r)
	}
	w.write(indent, r)
	if w.cut {
		p.Spans(Span{Faint, indent + "... --verbose shows the rest"})
	}
}

// condense drops each formula that only hands over to one of its parts.
func condense(r *tla.Reason) *tla.Reason {
	for len(r.Because) == 1 && len(r.Bindings) == 0 {
		r = r.Because[0]
	}
	short := *r
	// Nested quantifiers make one instance.
	for len(short.Because) == 1 && len(short.Because[0].Because) == 1 {
		inner := short.Because[0]
		if len(inner.Bindings) > 0 && !strings.Contains(short.Formula, inner.Formula) {
			break
		}
		short.Bindings, short.Because = slices.Concat(short.Bindings, inner.Bindings), inner.Because
	}
	parts := make([]*tla.Reason, len(short.Because))
	for i, part := range short.Because {
		parts[i] = condense(part)
	}
	short.Because = parts
	return &short
}

type reasonWriter struct {
	*Printer
	nodes int
	cut   bool
}

func (w *reasonWriter) write(indent string, r *tla.Reason) {
	const deepest = Width / 3
	w.nodes++
	truth, formula := Span{Bad, indent + "false  "}, r.Formula
	if r.Truth {
		truth = Span{Good, indent + "true   "}
	}
	if !w.Verbose {
		formula = shorten(formula, briefFormula)
	}
	w.Paragraph(truth, formula)
	under := spaces(len(truth.Text))
	if r.Place.File != "" && (w.Verbose || w.nodes == 1) {
		w.Spans(Span{Faint, under + "at " + Where(r.Place)})
	}
	w.instance(under, r.Bindings)
	if len(indent) < deepest {
		indent += "  "
	}
	for i, part := range r.Because {
		if !w.Verbose && (i == briefParts || w.nodes >= briefNodes) {
			w.cut = true
			return
		}
		w.write(indent, part)
	}
}

// instance writes bindings on one line if they fit, and else one under another.
func (w *reasonWriter) instance(indent string, bindings []tla.Binding) {
	const lead = "with "
	parts := make([]string, len(bindings))
	for i, b := range bindings {
		parts[i] = b.Name + " = " + b.Value.String()
	}
	if line := strings.Join(parts, ", "); line != "" && columns(indent+lead+line) <= Width {
		w.Spans(Span{Faint, indent + lead}, Span{Plain, line})
		return
	}
	head := Span{Faint, indent + lead}
	for _, b := range bindings {
		w.assign([]Span{head, {Plain, b.Name + " = "}}, raw(b.Value), Span{})
		head = Span{Plain, indent + spaces(len(lead))}
	}
}
