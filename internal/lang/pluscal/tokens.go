package pluscal

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// tabWidth is what TLC's translator assumes.
const tabWidth = 8

type token struct {
	kind   syntax.TokenKind
	text   string // as written, until a substitution or a renaming changes it
	symbol string // the canonical spelling of a symbol
	pos    diag.Pos

	// The room that the token had, which outlasts a change to its text.
	row, column, width int
}

func (t token) is(spellings ...string) bool {
	return slices.Contains(spellings, t.text) || t.symbol != "" && slices.Contains(spellings, t.symbol)
}

func (t token) opens() bool  { return t.is("(", "[", "{", "<<") }
func (t token) closes() bool { return t.is(")", "]", "]_", "}", ">>", ">>_") }

func (t token) String() string {
	if t.kind == syntax.EndToken {
		return "the end of the algorithm's comment"
	}
	return "`" + t.pos.Brief() + "`"
}

// scan splits part of a file with the lexer of TLA+. It stops at what is no token, and the fault
// that it then gives matters only if the parser gets that far: prose may follow an algorithm.
func scan(f *file, from, to int) (tokens []token, fault *diag.Error) {
	// The semicolon is the only token that PlusCal adds.
	text := strings.ReplaceAll(f.Text[from:to], ";", ",")
	plain, err := syntax.Tokens(&diag.Source{Text: text})
	if errors.As(err, &fault) {
		start, end := int(fault.Pos.Start), int(fault.Pos.End)
		fault.Pos = f.span(from+start, from+end)
		if plain, err = syntax.Tokens(&diag.Source{Text: text[:start]}); err != nil {
			panic(fault)
		}
	}
	pos := f.span(from, from)
	column := advance(0, f.Text[f.lineStart(from):from])
	for _, t := range plain {
		passed := f.Text[pos.Start : from+int(t.Pos.Start)]
		if i := strings.LastIndexByte(passed, '\n'); i >= 0 {
			pos.Line += int32(strings.Count(passed, "\n"))
			passed, pos.Col, column = passed[i+1:], 1, 0
		}
		pos.Col += int32(utf8.RuneCountInString(passed))
		pos.Start, pos.End, column = int32(from)+t.Pos.Start, int32(from)+t.Pos.End, advance(column, passed)
		next := token{kind: t.Kind, text: pos.Text(), pos: pos, row: int(pos.Line), column: column}
		next.width = advance(column, next.text) - column
		if t.Kind == syntax.SymbolToken && next.text != ";" {
			next.symbol = t.Text
		}
		tokens = append(tokens, next)
	}
	return tokens, fault
}

// advance gives the column that text ends in, if it starts in another.
func advance(column int, text string) int {
	for _, r := range text {
		if r == '\t' {
			column += tabWidth - column%tabWidth
		} else {
			column++
		}
	}
	return column
}

// scanAll splits text of our own making.
func scanAll(text string) []token {
	tokens, fault := scan(newFile(&diag.Source{Text: text}), 0, len(text))
	if fault != nil {
		panic(fault)
	}
	return tokens[:len(tokens)-1]
}
