package report

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
	"golang.org/x/term"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Width is the number of columns that text is laid out for. It does not follow the
// terminal, so that a command gives the same output everywhere.
const Width = 80

// Style is the role of a piece of text.
type Style uint8

// The styles.
const (
	Plain Style = iota
	Strong
	Faint
	Good
	Bad
	Caution
)

// Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// Printer writes lines of text. No control character passes through it.
type Printer struct {
	Verbose bool // leave nothing out

	w      io.Writer
	styles map[Style]lipgloss.Style // nil without colour
	gap    bool                     // an empty line is due
	lines  int
	err    error
}

// NewPrinter makes a Printer that uses colour if w is a terminal and NO_COLOR is not set.
func NewPrinter(w io.Writer) *Printer {
	p := &Printer{w: w}
	if IsTerminal(w) && os.Getenv("NO_COLOR") == "" {
		p.useColour()
	}
	return p
}

// IsTerminal reports whether w is a terminal that understands escape sequences.
// A writer that stands in for another gives that one by a method Unwrap.
func IsTerminal(w io.Writer) bool {
	if proxy, ok := w.(interface{ Unwrap() io.Writer }); ok {
		return IsTerminal(proxy.Unwrap())
	}
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// useColour takes the basic colours, which the user's theme sets. Adaptive ones would
// have to ask the terminal for its background, and wait for the reply.
func (p *Printer) useColour() {
	renderer := lipgloss.NewRenderer(p.w)
	renderer.SetColorProfile(termenv.ANSI)
	base := renderer.NewStyle()
	p.styles = map[Style]lipgloss.Style{
		Strong:  base.Bold(true),
		Faint:   base.Faint(true),
		Good:    base.Foreground(lipgloss.Color("2")),
		Bad:     base.Foreground(lipgloss.Color("1")).Bold(true),
		Caution: base.Foreground(lipgloss.Color("3")),
	}
}

// Err is the first error that a write met.
func (p *Printer) Err() error { return p.err }

// Spans writes one line.
func (p *Printer) Spans(spans ...Span) {
	var line strings.Builder
	if p.gap && p.lines > 0 {
		line.WriteByte('\n')
	}
	for _, s := range spans {
		text := Clean(s.Text)
		if style, ok := p.styles[s.Style]; ok && text != "" {
			text = style.Render(text)
		}
		line.WriteString(text)
	}
	p.gap = false
	p.lines++
	if p.err == nil {
		_, p.err = io.WriteString(p.w, strings.TrimRight(line.String(), " ")+"\n")
	}
}

// Linef writes one line of plain text.
func (p *Printer) Linef(format string, args ...any) {
	p.Spans(Span{Plain, fmt.Sprintf(format, args...)})
}

// Block writes text that has its own line breaks, with indent before each line.
func (p *Printer) Block(indent, text string) {
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		p.Spans(Span{Plain, indent + line})
	}
}

// Gap asks for an empty line before the next line, if there is one.
func (p *Printer) Gap() { p.gap = true }

// Heading opens a part of the report.
func (p *Printer) Heading(text string) {
	p.Gap()
	p.Spans(Span{Strong, text})
}

// Paragraph writes text after lead, broken at spaces into lines that align under its start.
func (p *Printer) Paragraph(lead Span, text string) {
	indent := columns(lead.Text)
	for _, line := range fill(strings.Split(Clean(text), " "), " ", Width-indent) {
		p.Spans(lead, Span{Plain, line})
		lead = Span{Plain, spaces(indent)}
	}
}

// Table writes rows in columns that align to the left.
func (p *Printer) Table(indent string, rows [][]Span) {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], columns(cell.Text))
		}
	}
	for _, row := range rows {
		line := []Span{{Plain, indent}}
		for i, cell := range row {
			line = append(line, cell, Span{Plain, spaces(widths[i] - columns(cell.Text) + 2)})
		}
		p.Spans(line...)
	}
}

// fill joins items with sep into lines of at most width columns; a longer item gets its own.
func fill(items []string, sep string, width int) []string {
	var lines []string
	used := 0
	for i, item := range items {
		n := columns(item)
		if i == 0 || used+len(sep)+n > width {
			lines, used = append(lines, item), n
			continue
		}
		lines[len(lines)-1] += sep + item
		used += len(sep) + n
	}
	return lines
}

// Clean makes text safe for a terminal. A tab becomes a space; other control characters,
// and those that reorder text, are spelled out.
func Clean(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '\t':
			b.WriteByte(' ')
		case r == '\n':
			b.WriteString(`\n`)
		case steersTerminal(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func steersTerminal(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func columns(text string) int { return lipgloss.Width(Clean(text)) }

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// shorten cuts text to at most n characters.
func shorten(text string, n int) string {
	if runes := []rune(text); len(runes) > n {
		return string(runes[:n-3]) + "..."
	}
	return text
}

// Count writes a number with its noun: "1 step", "2 steps".
func Count(n int, noun string) string { return diag.Count(n, noun) }
