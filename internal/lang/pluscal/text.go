package pluscal

import (
	"strings"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/source"
)

// A text is a block of TLA+ that keeps its shape in whatever column it starts, so that its
// bulleted lists keep their meaning.
type text struct {
	word    string
	gap     int // blanks, in place of a word
	parts   []text
	stacked bool  // each part starts a line; otherwise each starts where the last one ends
	end     int   // the width of the last line
	origin  int32 // the offset in the file that it comes from; 0 leaves that to the text around it
}

func word(s string) text { return text{word: s, end: utf8.RuneCountInString(s)} }

func gap(n int) text { return text{gap: n, end: n} }

func quoted(s string) text { return word(`"` + s + `"`) }

func (t token) show() text { return word(t.text).from(t.pos) }

func (t text) from(pos diag.Pos) text {
	t.origin = pos.Start
	return t
}

func row(parts ...text) text {
	t := text{parts: parts}
	for _, part := range parts {
		t.end += part.end
	}
	return t
}

func stack(lines ...text) text {
	if len(lines) == 0 {
		return text{}
	}
	return text{parts: lines, stacked: true, end: lines[len(lines)-1].end}
}

// fill puts a text in place of each $ of a pattern.
func fill(pattern string, holes ...text) text {
	var parts []text
	for i, between := range strings.Split(pattern, "$") {
		if i > 0 {
			parts = append(parts, holes[i-1])
		}
		parts = append(parts, word(between))
	}
	return row(parts...)
}

// bullets makes a list. Each bullet takes the origin of its item.
func bullets(bullet string, items []text) text {
	return stack(each(items, func(item text) text {
		line := row(word(bullet+" "), item)
		line.origin = item.origin
		return line
	})...)
}

// junction is a list, unless there is only one item.
func junction(bullet string, items []text) text {
	if len(items) == 1 {
		return items[0]
	}
	return bullets(bullet, items)
}

// commas lists short items, on as many lines as they need.
func commas(items []text) text {
	const width = 56
	var lines, line []text
	used := 0
	for i, item := range items {
		if i > 0 {
			line = append(line, word(","))
			if used+item.end > width {
				lines, line, used = append(lines, row(line...)), nil, 0
			} else {
				line = append(line, gap(1))
			}
		}
		line, used = append(line, item), used+item.end+2
	}
	return stack(append(lines, row(line...))...)
}

// A mark says where the printed text from an offset onwards comes from.
type mark struct{ offset, origin int32 }

type printer struct {
	out    strings.Builder
	marks  []mark
	column int
	blanks int // owed before the next word, so that no line ends in blanks
	at     diag.Pos
}

// render prints a text. What has no origin of its own comes from at.
func render(t text, at diag.Pos) (string, []mark) {
	p := &printer{at: at}
	p.print(t, at.Start)
	return p.out.String(), p.marks
}

func (p *printer) print(t text, origin int32) {
	if t.origin != 0 {
		origin = t.origin
	}
	if p.out.Len() > source.MaxBytes {
		tooLarge(p.at)
	}
	start := p.column
	for i, part := range t.parts {
		if t.stacked && i > 0 {
			p.out.WriteByte('\n')
			p.column, p.blanks = start, start
		}
		p.print(part, origin)
	}
	if t.parts != nil {
		return
	}
	p.column += t.end
	p.blanks += t.gap
	if t.word != "" {
		if len(p.marks) == 0 || p.marks[len(p.marks)-1].origin != origin {
			p.marks = append(p.marks, mark{int32(p.out.Len()), origin})
		}
		p.out.WriteString(strings.Repeat(" ", p.blanks))
		p.out.WriteString(t.word)
		p.blanks = 0
	}
}

func tooLarge(at diag.Pos) {
	panic(diag.Errorf(diag.Limit, at, "this algorithm is too large to translate; move some of it into definitions or procedures"))
}

// A budget counts the tokens that a translation makes. Macros that call macros can double them at each level.
type budget int

const mostTokens = 1 << 20

func (b *budget) spend(n int, at diag.Pos) {
	if *b += budget(n); *b > mostTokens {
		tooLarge(at)
	}
}
