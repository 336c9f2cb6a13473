package config

import (
	"strconv"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// ParseValue reads the whole of src as a value of a configuration, in which names are model values.
func ParseValue(src *diag.Source) (v *value.Value, err error) {
	defer diag.Catch(&err)
	p := newParser(src)
	v, _ = p.value()
	if p.peek().Kind != syntax.EndToken {
		p.unexpected("the end of the value")
	}
	return v, nil
}

// value gives a value and the offset at which it ends.
func (p *parser) value() (*value.Value, int32) {
	before := p.tokens
	var v *value.Value
	switch t := p.peek(); {
	case p.accept("{"):
		v = value.NewSet(p.values("}")...)
	case p.accept("-"):
		v = p.number("-")
	case t.Kind == syntax.NumberToken:
		v = p.number("")
	case t.Kind == syntax.StringToken && p.raw:
		quoted := p.next().Pos.Text()
		v = value.NewString(quoted[1 : len(quoted)-1])
	case t.Kind == syntax.StringToken:
		v = value.NewString(p.next().Text)
	case t.Text == "TRUE", t.Text == "FALSE":
		v = value.NewBool(p.next().Text == "TRUE")
	case t.IsWord() && (!p.atKeyword() || p.depth > 0 || t.Pos.Line == p.line):
		// A keyword is a model value too, but one that starts a line shows that the value is missing.
		v = value.NewModel(p.next().Text)
	default:
		p.notAValue()
	}
	return v, before[len(before)-len(p.tokens)-1].Pos.End
}

func (p *parser) notAValue() {
	fail(p.peek().Pos, "a value here is a number, string, name or set, and cannot have %s; for anything else, write a definition and use <-",
		p.peek().Describe())
}

func (p *parser) number(sign string) *value.Value {
	n, err := strconv.ParseInt(sign+p.peek().Text, 10, 64)
	if err != nil || p.peek().Kind != syntax.NumberToken {
		p.unexpected("a whole number that fits in 64 bits")
	}
	p.next()
	return value.NewInt(n)
}

// values reads a list with commas, and the symbol that closes it.
func (p *parser) values(closer string) (items []*value.Value) {
	if p.depth++; p.depth > syntax.MaxNesting {
		panic(diag.Errorf(diag.Limit, p.peek().Pos, "sets nest more deeply than the limit of %d", syntax.MaxNesting))
	}
	for !p.accept(closer) {
		if items != nil && !p.accept(",") {
			p.unexpected("`,` or `" + closer + "`")
		}
		item, _ := p.value()
		items = append(items, item)
	}
	p.depth--
	return items
}
