package report

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// The most that a brief reason shows.
const (
	briefParts = 3 // parts of one formula
	briefNodes = 9 // formulas in all
)

// reason writes why a formula has its truth value: in brief, or whole if p is Verbose.
func (p *Printer) reason(r *tla.Reason) {
	const indent = "  "
	w := reasonWriter{Printer: p}
	r = WithoutRepeats(r)
	if !p.Verbose {
		for len(r.Because) == 1 && len(r.Bindings) == 0 { // the heading has named it
			r = r.Because[0]
		}
		r = w.condense(r)
	}
	w.write(indent, r)
	if w.cut {
		p.Spans(Span{Faint, indent + "... --verbose shows the rest"})
	}
}

// WithoutRepeats gives r without the bindings that an enclosing formula has given already.
func WithoutRepeats(r *tla.Reason) *tla.Reason { return withoutRepeats(r, nil) }

func withoutRepeats(r *tla.Reason, known map[string]*value.Value) *tla.Reason {
	inner := map[string]*value.Value{}
	maps.Copy(inner, known)
	short := *r
	short.Bindings = nil
	for _, b := range r.Bindings {
		if old := inner[b.Name]; old == nil || !value.Equal(old, raw(b.Value)) {
			short.Bindings, inner[b.Name] = append(short.Bindings, b), raw(b.Value)
		}
	}
	short.Because = each(r.Because, func(part *tla.Reason) *tla.Reason { return withoutRepeats(part, inner) })
	return &short
}

type reasonWriter struct {
	*Printer
	nodes int
	cut   bool
}

// condense keeps what a reader needs first: the instances, and the way down to false atoms.
func (w *reasonWriter) condense(r *tla.Reason) *tla.Reason {
	short, parts := *r, r.Because
	short.Because = nil
	differs := func(p *tla.Reason) bool { return p.Place != parts[0].Place || p.Formula != parts[0].Formula }
	if len(parts) > 1 && !slices.ContainsFunc(parts, differs) {
		// Of the instances of one formula, the one that fails latest came nearest to holding.
		nearest := slices.MaxFunc(parts, func(a, b *tla.Reason) int { return slices.Compare(headway(a), headway(b)) })
		parts, w.cut = []*tla.Reason{nearest}, true
	}
	someFalse := slices.ContainsFunc(parts, func(p *tla.Reason) bool { return !p.Truth })
	for _, part := range parts {
		if part.Truth && someFalse { // a premise, which holds as it was meant to
			premise := *part
			w.cut = w.cut || len(part.Because) > 0
			premise.Because = nil
			short.Because = append(short.Because, &premise)
		} else if part = w.condense(part); len(part.Bindings) == 0 && len(part.Because) > 0 && !isCall.MatchString(part.Formula) {
			short.Because = append(short.Because, part.Because...) // a connective, which its parts show
		} else {
			short.Because = append(short.Because, part)
		}
	}
	return &short
}

var isCall = regexp.MustCompile(`^[\w!]+(\([^()]*\))?$`)

// headway orders failures of one formula by how far into its text they come.
func headway(r *tla.Reason) []int {
	var furthest []int
	for _, part := range r.Because {
		if p := headway(part); slices.Compare(p, furthest) > 0 {
			furthest = p
		}
	}
	return append([]int{r.Place.Line, r.Place.Column}, furthest...)
}

func (w *reasonWriter) write(indent string, r *tla.Reason) {
	const deepest = Width / 3
	w.nodes++
	truth, formula := Span{Bad, indent + "false  "}, r.Formula
	if r.Truth {
		truth = Span{Good, indent + "true   "}
	}
	if !w.Verbose && len(r.Because) > 0 {
		formula = shorten(formula, Width-len(truth.Text))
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
