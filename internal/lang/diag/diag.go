// Package diag holds places in source text and the errors that point at them.
// An error's Kind decides the verdict, and so the exit code, that it leads to.
package diag

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Source is one piece of input, decoded to UTF-8 with "\n" line ends.
type Source struct {
	Name string // a path, or a flag such as "--inv"
	Text string
	// Origin is set if Text is not the file as written, but has a PlusCal translation put in.
	// It gives the place in the file that an offset of Text comes from.
	Origin func(offset int32) Pos
}

// Pos is a span of a Source. The zero Pos is no place at all.
type Pos struct {
	Src        *Source
	Start, End int32 // byte offsets
	Line, Col  int32 // of Start in the file as written, from 1; Col counts characters
}

// String gives "file:line:column", or "" for the zero Pos.
func (p Pos) String() string {
	if p.Src == nil {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d", p.Src.Name, p.Line, p.Col)
}

// Text is the source text of the span.
func (p Pos) Text() string {
	if p.Src == nil {
		return ""
	}
	return p.Src.Text[p.Start:p.End]
}

// Brief is the span's text on one line, cut to a length that fits in a message.
func (p Pos) Brief() string {
	const width = 72
	text := []rune(strings.Join(strings.Fields(p.Text()), " "))
	if len(text) > width {
		return string(text[:width-3]) + "..."
	}
	return string(text)
}

// SourceLine is the whole line on which the span starts.
func (p Pos) SourceLine() string {
	if p.Src == nil {
		return ""
	}
	if p.Src.Origin != nil {
		return p.Src.Origin(p.Start).SourceLine()
	}
	from := strings.LastIndexByte(p.Src.Text[:p.Start], '\n') + 1
	line, _, _ := strings.Cut(p.Src.Text[from:], "\n")
	return line
}

// Indent counts the characters before Text on its first line, by which its later lines are aligned.
func (p Pos) Indent() int {
	if p.Src == nil {
		return 0
	}
	before := p.Src.Text[:p.Start]
	return utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
}

// Kind classifies an Error.
type Kind uint8

// The kinds of error.
const (
	System      Kind = iota // a missing file or solver, a crash, a replay that disagrees
	Syntax                  // bad syntax, an unknown name, a formula of the wrong level
	Config                  // a fault in the configuration
	Undefined               // an undefined value was reached
	Unsupported             // a construct that cannot be encoded or evaluated
	Limit                   // a time, memory or size limit
	Usage                   // an option that makes no sense
)

// Error is a fault with its place and cause.
type Error struct {
	Kind Kind
	Pos  Pos
	Msg  string // one line: the cause, and what to try
	// Overflow is set if a value is Undefined only for want of bits.
	Overflow bool
}

func (e *Error) Error() string {
	if e.Pos.Src == nil {
		return e.Msg
	}
	return e.Pos.String() + ": " + e.Msg
}

// Errorf makes an Error.
func Errorf(kind Kind, pos Pos, format string, args ...any) *Error {
	return &Error{Kind: kind, Pos: pos, Msg: fmt.Sprintf(format, args...)}
}

// OverflowAsLimit gives err, or a Limit with its place and cause if it is an overflow.
func OverflowAsLimit(err error) error {
	if fault := (*Error)(nil); errors.As(err, &fault) && fault.Overflow {
		return Errorf(Limit, fault.Pos, "%s", fault.Msg)
	}
	return err
}

// Usagef makes an Error for an option that makes no sense.
func Usagef(format string, args ...any) error { return Errorf(Usage, Pos{}, format, args...) }

// KindOf gives the Kind of the Error that err wraps, and System if there is none.
func KindOf(err error) Kind {
	var e *Error
	if errors.As(err, &e) {
		return e.Kind
	}
	return System
}
