package report

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// assign writes a value after lead, on as many lines as it needs. They are valid TLA+.
func (p *Printer) assign(lead []Span, v *value.Value, tail Span) {
	indent := 0
	for _, s := range lead {
		indent += columns(s.Text)
	}
	if indent > Width/2 && indent+columns(v.String()) > Width {
		p.Spans(lead...)
		indent = 8
		lead = []Span{{Plain, spaces(indent)}}
	}
	lines := layout(v, Width-indent)
	for i, line := range lines {
		spans := append(slices.Clone(lead), Span{Plain, line})
		if i == len(lines)-1 && indent+columns(line+tail.Text) <= Width {
			spans, tail = append(spans, tail), Span{}
		}
		p.Spans(spans...)
		lead = []Span{{Plain, spaces(indent)}}
	}
	if tail.Text != "" {
		p.Spans(lead[0], Span{tail.Style, strings.TrimLeft(tail.Text, " ")})
	}
}

// brackets is how a compound value is written.
type brackets struct{ open, between, close string }

// layout breaks a value into lines of about width columns, outermost structure first.
func layout(v *value.Value, width int) []string {
	const narrowest = 16
	// Half of a tuple's parts are keys that are not written; a value with more parts than that cannot fit.
	if whole := v.Len() == 0 || width < narrowest; whole || v.Size() <= 2*width {
		if text := v.String(); whole || len(text) <= width {
			return []string{text}
		}
	}
	b, items, label := brackets{"(", " @@", ")"}, v.Vals(), func(key *value.Value) string { return key.String() + " :> " }
	unlabelled := func(*value.Value) string { return "" }
	switch {
	case v.Kind() == value.Set:
		b, items, label = brackets{"{", ",", "}"}, v.Keys(), unlabelled
	case v.IsTuple():
		b, label = brackets{"<<", ",", ">>"}, unlabelled
	case writtenAsRecord(v):
		b, label = brackets{"[", ",", "]"}, func(key *value.Value) string { return key.Text() + " |-> " }
	}
	width -= len(b.open)
	var lines []string
	for i, item := range items {
		lead, end := label(v.Keys()[i]), b.between
		if i == len(items)-1 {
			end = b.close
		}
		part := hang(lead, layout(item, width-columns(lead)-len(end)))
		part[len(part)-1] += end
		lines = append(lines, part...)
	}
	if !slices.ContainsFunc(items, func(item *value.Value) bool { return item.Len() > 0 }) {
		lines = fill(lines, " ", width)
	}
	return hang(b.open, lines)
}

// hang puts lead before the first line, and aligns the others under it.
func hang(lead string, lines []string) []string {
	for i := range lines {
		lines[i] = lead + lines[i]
		lead = spaces(columns(lead))
	}
	return lines
}
