// Package config parses TLC's configuration files. It knows nothing of the module:
// names are checked when the configuration is applied.
package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// Config is a configuration. A Name with no Text was not given.
type Config struct {
	Settings                  []Setting
	Specification, Init, Next syntax.Name

	Invariants, Properties, Constraints, ActionConstraints []syntax.Name

	View, Symmetry, Alias syntax.Name
	Postconditions        []syntax.Name

	CheckDeadlock syntax.Name   // TRUE or FALSE
	Ignored       []syntax.Name // keywords that only steer TLC's own search, such as _PERIODIC
}

// Setting is Name = Value, Name(Args) = Value or Name <- Other.
type Setting struct {
	Name     syntax.Name
	Module   syntax.Name // for = [Module] and <- [Module]
	Args     []*value.Value
	Value    *value.Value
	ValuePos diag.Pos
	Other    syntax.Name
}

var (
	ignored  = strings.Fields("_PERIODIC _RL_REWARD")
	keywords = append(strings.Fields(`CONSTANT CONSTANTS SPECIFICATION INIT NEXT INVARIANT INVARIANTS PROPERTY
		PROPERTIES CONSTRAINT CONSTRAINTS ACTION_CONSTRAINT ACTION_CONSTRAINTS CHECK_DEADLOCK
		POSTCONDITION POSTCONDITIONS _POSSIBLE SYMMETRY VIEW ALIAS`), ignored...)
)

type parser struct {
	tokens   []syntax.Token
	settings map[string]Setting
	depth    int
	line     int32 // of the last token taken
	raw      bool  // strings keep their backslashes, as in TLC's configurations
}

// Parse reads a configuration. Its errors are of kind Config or Limit.
func Parse(src *diag.Source) (c *Config, err error) {
	defer blameComment(&err)
	defer diag.Catch(&err)
	p := newParser(src)
	p.raw = true
	c = &Config{}
	for p.peek().Kind != syntax.EndToken {
		p.section(c)
	}
	if c.Specification.Text != "" && (c.Init.Text != "" || c.Next.Text != "") {
		fail(c.Specification.Pos, "give either SPECIFICATION, or INIT and NEXT, but not both")
	}
	return c, nil
}

// blameComment explains a fault in a line that is a comment in other languages.
func blameComment(err *error) {
	var fault *diag.Error
	if !errors.As(*err, &fault) {
		return
	}
	if line := strings.TrimSpace(fault.Pos.SourceLine()); strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") {
		fault.Msg = `this line is not a comment; a comment starts with \*`
	}
}

func newParser(src *diag.Source) *parser {
	tokens, err := syntax.Tokens(src)
	var fault *diag.Error
	if errors.As(err, &fault) {
		fail(fault.Pos, "%s", fault.Msg)
	}
	return &parser{tokens: tokens, settings: map[string]Setting{}}
}

func (p *parser) section(c *Config) {
	if !p.atKeyword() {
		p.unexpected("a keyword such as CONSTANTS, SPECIFICATION or INVARIANT")
	}
	keyword := p.next()
	if slices.Contains(ignored, keyword.Text) {
		c.Ignored = append(c.Ignored, syntax.Name{Text: keyword.Text, Pos: keyword.Pos})
	}
	switch keyword.Text {
	case "CONSTANT", "CONSTANTS":
		for p.atName() {
			c.Settings = append(c.Settings, p.once(p.setting()))
		}
	case "SPECIFICATION":
		p.single(keyword, &c.Specification)
	case "INIT":
		p.single(keyword, &c.Init)
	case "NEXT":
		p.single(keyword, &c.Next)
	case "INVARIANT", "INVARIANTS":
		c.Invariants = append(c.Invariants, p.names()...)
	case "PROPERTY", "PROPERTIES":
		c.Properties = append(c.Properties, p.names()...)
	case "CONSTRAINT", "CONSTRAINTS":
		c.Constraints = append(c.Constraints, p.names()...)
	case "ACTION_CONSTRAINT", "ACTION_CONSTRAINTS":
		c.ActionConstraints = append(c.ActionConstraints, p.names()...)
	case "CHECK_DEADLOCK":
		if t := p.peek(); t.Text != "TRUE" && t.Text != "FALSE" {
			p.unexpected("TRUE or FALSE")
		}
		p.single(keyword, &c.CheckDeadlock)
	case "VIEW":
		p.single(keyword, &c.View)
	case "SYMMETRY":
		p.single(keyword, &c.Symmetry)
	case "ALIAS":
		p.single(keyword, &c.Alias)
	case "POSTCONDITION", "POSTCONDITIONS", "_POSSIBLE":
		c.Postconditions = append(c.Postconditions, p.names()...)
	case "_PERIODIC", "_RL_REWARD":
		p.name()
	}
}

// once refuses a second, different setting of a name. TLC picks one of the two in silence.
func (p *parser) once(s Setting) Setting {
	key := fmt.Sprint(s.Module.Text, " ", s.Name.Text, s.Args)
	earlier, seen := p.settings[key]
	if seen && (earlier.Other.Text != s.Other.Text || s.Value != nil && !value.Equal(earlier.Value, s.Value)) {
		fail(s.Name.Pos, "%s is given two values, here and on line %d; remove one", s.Name.Text, earlier.Name.Pos.Line)
	}
	p.settings[key] = s
	return s
}

func (p *parser) single(keyword *syntax.Token, into *syntax.Name) {
	if into.Text != "" {
		fail(keyword.Pos, "%s is given twice; it was %s on line %d", keyword.Text, into.Text, into.Pos.Line)
	}
	*into = p.name()
}

func (p *parser) setting() Setting {
	defer p.accept(",")
	s := Setting{Name: p.name()}
	if p.accept("(") {
		s.Args = p.values(")")
	}
	replaced := s.Args == nil && p.accept("<-")
	if !replaced && !p.accept("=") {
		p.unexpected("`=` or `<-` after " + s.Name.Text)
	}
	if p.accept("[") {
		s.Module = p.name()
		if !p.accept("]") {
			p.notAValue()
		}
	}
	if replaced {
		s.Other = p.name()
		return s
	}
	s.ValuePos = p.peek().Pos
	s.Value, s.ValuePos.End = p.value()
	if p.peek().IsOperator() && !p.tokens[1].Is("<-") {
		p.notAValue()
	}
	return s
}

func (p *parser) names() (names []syntax.Name) {
	for p.atName() {
		names = append(names, p.name())
		p.accept(",")
	}
	return names
}

// name reads a name, which may be an operator's symbol or lie in an instance.
func (p *parser) name() syntax.Name {
	pos := p.peek().Pos
	var parts []string
	for more := true; more; more = p.accept("!") {
		if !p.atName() && (parts == nil || p.peek().Kind != syntax.NumberToken) {
			p.unexpected("a name")
		}
		t := p.next()
		parts, pos.End = append(parts, t.Text), t.Pos.End
	}
	return syntax.Name{Text: strings.Join(parts, "!"), Pos: pos}
}

func (p *parser) atKeyword() bool {
	return p.peek().IsWord() && slices.Contains(keywords, p.peek().Text)
}

func (p *parser) atName() bool {
	return (p.peek().IsWord() || p.peek().IsOperator()) && !p.atKeyword()
}

func (p *parser) peek() *syntax.Token { return &p.tokens[0] }

func (p *parser) next() *syntax.Token {
	t := p.peek()
	if t.Kind != syntax.EndToken {
		p.tokens, p.line = p.tokens[1:], t.Pos.Line
	}
	return t
}

func (p *parser) accept(symbol string) bool {
	found := p.peek().Is(symbol)
	if found {
		p.next()
	}
	return found
}

func (p *parser) unexpected(wanted string) {
	fail(p.peek().Pos, "expected %s, found %s", wanted, p.peek().Describe())
}

func fail(pos diag.Pos, format string, args ...any) {
	panic(diag.Errorf(diag.Config, pos, format, args...))
}
