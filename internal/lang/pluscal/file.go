package pluscal

import (
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A file is a source in which the line and column of an offset are quickly found, however long the line.
type file struct {
	*diag.Source
	lines     []int // the offsets of their starts
	followers []int // the offsets of the bytes that start no character
}

func newFile(src *diag.Source) *file {
	f := &file{Source: src, lines: []int{0}}
	for i := range len(src.Text) {
		if src.Text[i] == '\n' {
			f.lines = append(f.lines, i+1)
		} else if !utf8.RuneStart(src.Text[i]) {
			f.followers = append(f.followers, i)
		}
	}
	return f
}

// line counts from 0.
func (f *file) line(offset int) int { return sort.SearchInts(f.lines, offset+1) - 1 }

func (f *file) lineStart(offset int) int { return f.lines[f.line(offset)] }

// lineEnd is past the line's last character, before its line end.
func (f *file) lineEnd(offset int) int {
	if next := f.line(offset) + 1; next < len(f.lines) {
		return f.lines[next] - 1
	}
	return len(f.Text)
}

func (f *file) span(from, to int) diag.Pos {
	start := f.lineStart(from)
	column := from - start - (sort.SearchInts(f.followers, from) - sort.SearchInts(f.followers, start))
	return diag.Pos{Src: f.Source, Start: int32(from), End: int32(to), Line: int32(f.line(from) + 1), Col: int32(column + 1)}
}

// originOf finds where an offset of a rendered text comes from.
func (f *file) originOf(marks []mark, offset int32) diag.Pos {
	i := sort.Search(len(marks), func(i int) bool { return marks[i].offset > offset })
	origin := int(marks[max(i-1, 0)].origin)
	return f.span(origin, origin)
}

// A site is where an algorithm is in its file.
type site struct {
	start, body int // of the words --algorithm, and past them
	limit       int // the end of the comment that it is in, before the *), or of the file
	fair        bool
}

var (
	opening = regexp.MustCompile(`--(fair\s+)?algorithm\b`)
	// sequel is what tells an algorithm from a sentence about one.
	sequel      = regexp.MustCompile(`^\s+\w+\s*(\{|\(\*|\\\*|(variables?|define|macro|procedure|process|fair|begin)\b)`)
	letter      = regexp.MustCompile(`\pL`)
	header      = regexp.MustCompile(`-{4,}\s*MODULE\b`)
	lexeme      = regexp.MustCompile(`\(\*|\\\*.*|"(?:[^"\\\n]|\\.)*"`)
	beginMarker = regexp.MustCompile(`(?m)^[^\pL\n]*BEGIN[ \t]+TRANSLATION.*`)
	endMarker   = regexp.MustCompile(`(?m)^[^\pL\n]*END[ \t]+TRANSLATION`)
)

// findAlgorithm gives the first algorithm, which is in a comment unless it is outside the module.
func (f *file) findAlgorithm() (site, bool) {
	comments := f.comments()
	for _, at := range opening.FindAllStringSubmatchIndex(f.Text, -1) {
		s := site{start: at[0], body: at[1], limit: len(f.Text), fair: at[2] >= 0}
		i, _ := slices.BinarySearchFunc(comments, s.start, func(c [2]int, offset int) int { return c[1] - offset })
		if i < len(comments) && comments[i][0] <= s.start {
			if f.Text[comments[i][0]] != '(' {
				continue
			}
			s.limit = comments[i][1] - len("*)")
		}
		if sequel.MatchString(f.Text[s.body:s.limit]) || !letter.MatchString(f.Text[f.lineStart(s.start):s.start]) {
			return s, true
		}
	}
	return site{}, false
}

// comments gives the spans of the outermost comments, and of the strings, from the module's header on.
func (f *file) comments() (spans [][2]int) {
	at := header.FindStringIndex(f.Text)
	if at == nil {
		return nil
	}
	for done := at[1]; ; {
		if at = lexeme.FindStringIndex(f.Text[done:]); at == nil {
			return spans
		}
		start := done + at[0]
		done += at[1]
		for depth := 1; depth > 0 && f.Text[start] == '('; done++ {
			if done+2 > len(f.Text) {
				return spans
			}
			switch f.Text[done : done+2] {
			case "(*":
				depth, done = depth+1, done+1
			case "*)":
				depth, done = depth-1, done+1
			}
		}
		spans = append(spans, [2]int{start, done})
	}
}

// A slot is the whole lines that a translation replaces: the line of the first marker and those
// up to the second. It is empty where there are no markers yet.
type slot struct{ start, end int }

func (s slot) marked() bool { return s.start < s.end }

func (f *file) findMarkers() slot {
	begin := beginMarker.FindStringIndex(f.Text)
	if begin == nil {
		return slot{}
	}
	end := endMarker.FindStringIndex(f.Text[begin[1]:])
	if end == nil {
		fail(f.span(begin[0], begin[1]), `no line \* END TRANSLATION follows this one; add it where the translation ends`)
	}
	return slot{begin[0], begin[1] + end[0]}
}

// slotAfter is the start of the line after the algorithm's comment.
func (f *file) slotAfter(in site) slot {
	closed := in.limit + len("*)")
	end := f.lineEnd(closed)
	if rest := strings.TrimSpace(f.Text[closed:end]); rest != "" && !strings.HasPrefix(rest, `\*`) {
		fail(f.span(closed, end), "the translation goes after the algorithm's comment, so start a new line here")
	}
	return slot{end + 1, end + 1}
}
