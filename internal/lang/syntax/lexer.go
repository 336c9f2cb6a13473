package syntax

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// TokenKind is the sort of a Token.
type TokenKind uint8

// The kinds of token.
const (
	EndToken    TokenKind = iota // the end of the input
	NameToken                    // an identifier
	NumberToken                  // a number in any base, or a decimal
	StringToken                  // Text has its escapes read
	SymbolToken                  // a keyword, operator or mark; Text is its canonical spelling
	stepToken                    // <1>a. in a proof; Text is the level
)

// Token is a word or symbol of TLA+.
type Token struct {
	Kind TokenKind
	Text string
	Pos  diag.Pos
	op   *operator
	cols columns
}

// Is reports whether t is the given keyword or symbol.
func (t *Token) Is(symbol string) bool { return t.Kind == SymbolToken && t.Text == symbol }

// IsOperator reports whether t is an operator symbol.
func (t *Token) IsOperator() bool { return t.op != nil }

// IsWord reports whether t is written as an identifier, though it may be reserved.
func (t *Token) IsWord() bool {
	return t.Kind == NameToken || t.Kind == SymbolToken && isLetter(t.Text[0])
}

// Describe names the token for a message.
func (t *Token) Describe() string {
	if t.Kind == EndToken {
		return "the end of the text"
	}
	return "`" + t.Pos.Brief() + "`"
}

type lexer struct {
	src    *diag.Source
	offset int
	line   int32
	cols   columns
}

var (
	stepPattern  = regexp.MustCompile(`^<([0-9]+|[*+])>[A-Za-z0-9_]*\.*`)
	radixPattern = regexp.MustCompile(`^\\([bB][01]+|[oO][0-7]+|[hH][0-9a-fA-F]+)`)
	unescaper    = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n", `\t`, "\t", `\r`, "\r", `\f`, "\f")
)

// Tokens splits the whole of src. The last token is an EndToken.
func Tokens(src *diag.Source) (tokens []Token, err error) {
	defer diag.Catch(&err)
	return newLexer(src).scan(false), nil
}

func newLexer(src *diag.Source) *lexer { return &lexer{src: src, line: 1} }

// scan reads the remaining tokens. For a module it stops at the closing line,
// since any text at all may follow.
func (l *lexer) scan(module bool) []Token {
	var tokens []Token
	for open := 0; ; {
		t := l.next()
		tokens = append(tokens, t)
		switch {
		case t.Kind == EndToken:
			return tokens
		case module && t.Is("MODULE") && tokens[len(tokens)-2].Is("----"):
			open++
		case module && t.Is("===="):
			if open--; open <= 0 {
				return append(tokens, l.take(EndToken, 0))
			}
		}
	}
}

func (l *lexer) rest() string { return l.src.Text[l.offset:] }

func (l *lexer) advance(n int) {
	for _, c := range []byte(l.rest()[:n]) {
		switch {
		case c == '\n':
			l.line++
			l.cols = columns{}
		case c == '\t':
			for i, width := range tabWidths {
				l.cols[i] += width - l.cols[i]%width
			}
		case utf8.RuneStart(c):
			for i := range l.cols {
				l.cols[i]++
			}
		}
	}
	l.offset += n
}

// take makes a token of the next n bytes.
func (l *lexer) take(kind TokenKind, n int) Token {
	pos := diag.Pos{Src: l.src, Start: int32(l.offset), End: int32(l.offset + n), Line: l.line, Col: l.cols[len(tabWidths)-1] + 1}
	if l.src.Origin != nil {
		written := l.src.Origin(pos.Start)
		pos.Line, pos.Col = written.Line, written.Col
	}
	t := Token{Kind: kind, Text: l.rest()[:n], Pos: pos, cols: l.cols}
	l.advance(n)
	return t
}

func (l *lexer) takeFixed(s spelling) Token {
	t := l.take(s.kind, len(s.written))
	t.Text, t.op = s.canonical, s.op
	return t
}

func (l *lexer) fail(n int, format string, args ...any) Token {
	panic(diag.Errorf(diag.Syntax, l.take(EndToken, n).Pos, format, args...))
}

func (l *lexer) next() Token {
	l.skipBlanks()
	rest := l.rest()
	switch {
	case rest == "":
		return l.take(EndToken, 0)
	case isWordByte(rest[0]):
		return l.word()
	case rest[0] == '"':
		return l.quoted()
	case strings.HasPrefix(rest, "----"), strings.HasPrefix(rest, "===="):
		t := l.take(SymbolToken, span(rest, func(c byte) bool { return c == rest[0] }))
		t.Text = rest[:4]
		return t
	case strings.HasPrefix(rest, "!!!"): // in M!!!(a, b) the operator comes second
		return l.take(SymbolToken, 1)
	case rest[0] == '.' && fractionLength(rest) > 0:
		return l.take(NumberToken, fractionLength(rest))
	case rest[0] == '\\':
		if number := radixPattern.FindString(rest); number != "" {
			return l.take(NumberToken, len(number))
		}
	case rest[0] == '<':
		// In <<a<1>> the middle is a comparison, not the name of a step.
		if m := stepPattern.FindStringSubmatch(rest); m != nil && !strings.HasPrefix(rest[len(m[1])+1:], ">>") {
			t := l.take(stepToken, len(m[0]))
			t.Text = m[1]
			return t
		}
	}
	if s, ok := fixed.symbolAt(rest); ok {
		return l.takeFixed(s)
	}
	r, size := utf8.DecodeRuneInString(rest)
	return l.fail(size, "the character %q has no meaning in TLA+ outside a string or comment", r)
}

func (l *lexer) skipBlanks() {
	for {
		l.advance(len(l.rest()) - len(strings.TrimLeftFunc(l.rest(), unicode.IsSpace)))
		switch rest := l.rest(); {
		case strings.HasPrefix(rest, `\*`):
			l.advance(span(rest, func(c byte) bool { return c != '\n' }))
		case strings.HasPrefix(rest, "(*"):
			l.skipComment()
		default:
			return
		}
	}
}

func (l *lexer) skipComment() {
	rest, depth := l.rest(), 0
	for i := 0; i+1 < len(rest); i++ {
		switch rest[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
		}
		if depth == 0 {
			l.advance(i + 1)
			return
		}
	}
	l.fail(2, "this comment is never closed; comments nest, so each (* needs its own *)")
}

// word reads a name, keyword or number. A name may start with digits, as 2avSent does.
func (l *lexer) word() Token {
	rest := l.rest()
	if strings.HasPrefix(rest, "WF_") || strings.HasPrefix(rest, "SF_") {
		return l.take(SymbolToken, 3)
	}
	n := span(rest, isWordByte)
	if s, ok := fixed.words[rest[:n]]; ok {
		return l.takeFixed(s)
	}
	switch {
	case span(rest, isDigit) == n:
		return l.take(NumberToken, n+fractionLength(rest[n:]))
	case rest[:n] == "_":
		return l.take(SymbolToken, 1)
	}
	return l.take(NameToken, n)
}

// fractionLength measures the ".5" with which text starts. The field ".2a" is no fraction.
func fractionLength(text string) int {
	digits, ok := strings.CutPrefix(text, ".")
	if n := span(digits, isDigit); ok && n > 0 && n == span(digits, isWordByte) {
		return n + 1
	}
	return 0
}

func (l *lexer) quoted() Token {
	rest := l.rest()
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		if rest[i] == '"' {
			t := l.take(StringToken, i+1)
			t.Text = unescaper.Replace(rest[1:i])
			return t
		}
		if rest[i] == '\\' && !strings.HasPrefix(rest[i+1:], "\n") {
			i++
		}
	}
	return l.fail(1, "this string is not closed on its line")
}

func span(text string, ok func(byte) bool) int {
	n := 0
	for n < len(text) && ok(text[n]) {
		n++
	}
	return n
}

func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isLetter(c byte) bool   { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isWordByte(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }
