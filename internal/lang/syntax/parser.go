package syntax

import (
	"cmp"
	"regexp"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// Limits that keep every later pass over a tree within its stack.
const (
	// MaxNesting is how deeply brackets, lists, proofs and modules may nest.
	MaxNesting = 1000
	// MaxHeight is the height of the tallest expression. Each operator of a + b + c + ...
	// adds one; a chain of /\ or \/ is flat, and may be of any length.
	MaxHeight = 20000
)

var header = regexp.MustCompile(`-{4,}\s*MODULE\b`)

// HasModule reports whether a module's header lies at or after an offset of src.
func HasModule(src *diag.Source, from int) bool { return header.MatchString(src.Text[from:]) }

// ParseModule reads the first module at or after an offset of src, and ignores the text around it.
func ParseModule(src *diag.Source, from int) (*Module, error) {
	l := newLexer(src)
	l.advance(from)
	return parseModule(l)
}

// Next reads the module that follows m in its file.
func (m *Module) Next() (*Module, error) {
	return parseModule(&lexer{src: m.closing.Src, offset: m.End, line: m.closing.Line})
}

func parseModule(l *lexer) (m *Module, err error) {
	defer diag.Catch(&err)
	at := header.FindStringIndex(l.rest())
	if at == nil {
		l.fail(0, "there is no module here; one starts with a line such as ---- MODULE Name ----")
	}
	l.advance(at[0])
	return parseAtAnyWidth(l.scan(true), (*parser).module)
}

// ParseDefinitions reads a whole module if src has one, and otherwise the bare body of one.
func ParseDefinitions(src *diag.Source) (m *Module, err error) {
	if HasModule(src, 0) {
		return ParseModule(src, 0)
	}
	defer diag.Catch(&err)
	return parseAtAnyWidth(newLexer(src).scan(false), func(p *parser) *Module {
		m := &Module{End: len(src.Text)}
		p.body(m)
		p.accept("====")
		p.expectEnd("the end of the text")
		return m
	})
}

// ParseExpr reads the whole of src as one expression, or as an operator's symbol.
func ParseExpr(src *diag.Source) (e *Expr, err error) {
	defer diag.Catch(&err)
	m, err := parseAtAnyWidth(newLexer(src).scan(false), func(p *parser) *Module {
		e := p.argument()
		p.expectEnd("an operator or the end of the expression")
		return &Module{Units: []*Unit{{Pos: e.Pos, Body: e}}}
	})
	if err != nil {
		return nil, err
	}
	return m.Units[0].Body, nil
}

type parser struct {
	tokens []Token
	closer []int32 // for each ( and [, the index of its partner, or 0
	at     int
	bullet *Token // of the list item being read
	depth  int
	width  int // an index of tabWidths
	doubts []diag.Pos
}

func newParser(tokens []Token, width int) *parser {
	p := &parser{tokens: tokens, closer: make([]int32, len(tokens)), width: width}
	var open []int
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Is("("), t.Is("["):
			open = append(open, i)
		case (t.Is(")") || t.Is("]") || t.Is("]_")) && len(open) > 0:
			p.closer[open[len(open)-1]] = int32(i)
			open = open[:len(open)-1]
		}
	}
	return p
}

// ahead is the token n places on, whatever the fence.
func (p *parser) ahead(n int) *Token { return &p.tokens[min(p.at+n, len(p.tokens)-1)] }

// pastGroup is the token after the bracketed group that opens n places on.
func (p *parser) pastGroup(n int) *Token {
	return p.ahead(max(int(p.closer[p.at+n])-p.at, n) + 1)
}

var fenced = &Token{}

// peek is the next token, or an end if that token is outside the current list item.
func (p *parser) peek() *Token {
	t := p.ahead(0)
	if p.bullet != nil && t.Kind != EndToken && p.side(t, p.bullet) <= 0 {
		return fenced
	}
	return t
}

// side tells whether t is left of (-1), under (0) or right of (1) a bullet, and keeps
// track of the tokens for which the width of a tab decides that.
func (p *parser) side(t, bullet *Token) int {
	result := cmp.Compare(t.cols[p.width], bullet.cols[p.width])
	for i := range tabWidths {
		if cmp.Compare(t.cols[i], bullet.cols[i]) != result && (p.doubts == nil || p.doubts[len(p.doubts)-1] != t.Pos) {
			p.doubts = append(p.doubts, t.Pos)
		}
	}
	return result
}

func (p *parser) next() *Token {
	t := p.ahead(0)
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) accept(symbols ...string) bool {
	t := p.peek()
	for _, s := range symbols {
		if t.Is(s) {
			p.next()
			return true
		}
	}
	return false
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected("`" + symbol + "`")
	}
}

func (p *parser) expectEnd(wanted string) {
	if p.peek().Kind != EndToken {
		p.unexpected(wanted)
	}
}

func (p *parser) unexpected(wanted string) {
	t := p.ahead(0)
	if p.peek() == fenced {
		fail(t.Pos, "expected %s before %s, which is not right of the bullet on line %d and so ends that item",
			wanted, t.Describe(), p.bullet.Pos.Line)
	}
	fail(t.Pos, "expected %s, found %s", wanted, t.Describe())
}

func fail(pos diag.Pos, format string, args ...any) {
	panic(diag.Errorf(diag.Syntax, pos, format, args...))
}

func (p *parser) enter() {
	if p.depth++; p.depth > MaxNesting {
		panic(diag.Errorf(diag.Limit, p.ahead(0).Pos, "nesting is deeper than the limit of %d; name some parts with definitions", MaxNesting))
	}
}

func (p *parser) leave() { p.depth-- }

// since extends a position to the end of the last token read.
func (p *parser) since(start diag.Pos) diag.Pos {
	start.End = max(start.End, p.tokens[p.at-1].Pos.End)
	return start
}

// finish gives e its span, from start to the last token read.
func (p *parser) finish(start diag.Pos, e *Expr) *Expr {
	e.Pos = p.since(start)
	for _, child := range e.Children() {
		e.height = max(e.height, child.height+1)
	}
	for _, u := range e.Units {
		if u.Body != nil {
			e.height = max(e.height, u.Body.height+1)
		}
	}
	// Each variable, and each update of an EXCEPT, will be a level of its own.
	for _, b := range e.Binders {
		e.height += int32(len(b.Names))
	}
	if e.Kind == Except || e.Kind == Update || e.Kind == Sequent {
		e.height += int32(len(e.Args))
	}
	if e.height > MaxHeight {
		panic(diag.Errorf(diag.Limit, e.Pos, "this expression is more than %d operators deep; name some parts with definitions", MaxHeight))
	}
	return e
}

// node finishes an expression that has no more than a text and arguments.
func (p *parser) node(start diag.Pos, kind Kind, text string, args ...*Expr) *Expr {
	return p.finish(start, &Expr{Kind: kind, Text: text, Args: args})
}

func (p *parser) name() Name {
	if p.peek().Kind != NameToken {
		p.unexpected("a name")
	}
	return nameOf(p.next())
}

func nameOf(t *Token) Name { return Name{Text: t.Text, Pos: t.Pos} }

// commas reads one or more items with commas between them.
func commas[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(",") {
		items = append(items, item())
	}
	return items
}
