package syntax

import (
	"fmt"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// tabWidths are the widths at which a text may have been written. TLC assumes the first.
// The last counts characters.
var tabWidths = [...]int32{8, 4, 2, 1}

// columns place a token at each of the tabWidths, counting from 0.
type columns [len(tabWidths)]int32

// A reading is the result of parsing at one width of tab.
type reading struct {
	module *Module
	doubts []diag.Pos // the tokens that another width would put on another side of a bullet
	err    error
}

// parseAtAnyWidth parses once, unless tabs decide the place of some token in a bulleted
// list. It then parses at every width, and refuses a text that has two meanings.
func parseAtAnyWidth(tokens []Token, parse func(*parser) *Module) (*Module, error) {
	read := func(width int) (r reading) {
		p := newParser(tokens, width)
		defer func() { r.doubts = p.doubts }()
		defer diag.Catch(&r.err)
		return reading{module: parse(p)}
	}
	best := read(0)
	if len(best.doubts) == 0 {
		return best.module, best.err
	}
	for width := 1; width < len(tabWidths); width++ {
		switch other := read(width); {
		case other.err != nil:
		case best.err != nil:
			best = other
		default:
			if u := firstDifference(best.module, other.module); u != nil {
				return nil, diag.Errorf(diag.Syntax, best.doubtIn(u),
					"tabs make this bulleted list ambiguous: its meaning depends on the width of a tab; indent it with spaces")
			}
		}
	}
	return best.module, best.err
}

func (r reading) doubtIn(u *Unit) diag.Pos {
	for _, pos := range r.doubts {
		if pos.Start >= u.Pos.Start {
			return pos
		}
	}
	return u.Pos
}

// firstDifference finds the first unit of a that b reads otherwise.
func firstDifference(a, b *Module) *Unit {
	for i, u := range a.Units {
		var mine, theirs strings.Builder
		writeUnit(&mine, u)
		if i < len(b.Units) {
			writeUnit(&theirs, b.Units[i])
		}
		if mine.String() != theirs.String() {
			return u
		}
	}
	return nil
}

func writeUnit(out *strings.Builder, u *Unit) {
	if u.Body != nil {
		writeShape(out, u.Body, "")
	}
	for _, w := range u.With {
		writeShape(out, w.Value, "")
	}
	if u.Module != nil {
		for _, inner := range u.Module.Units {
			writeUnit(out, inner)
		}
	}
}

// writeShape writes e with every bracket shown, but for those that cannot matter: around
// a list of one item, and around a junction inside the same junction.
func writeShape(out *strings.Builder, e *Expr, junction string) {
	isJunction := e.Kind == Bullets || e.Kind == Chain && e.Text != `\X`
	switch {
	case isJunction && (e.Text == junction || len(e.Args) == 1):
	case isJunction:
		junction = e.Text
		fmt.Fprintf(out, "(%s ", e.Text)
		defer out.WriteString(")")
	default:
		junction = ""
		fmt.Fprintf(out, "(%d%q ", e.Kind, e.Text)
		defer out.WriteString(")")
	}
	for _, u := range e.Units {
		writeUnit(out, u)
	}
	for _, child := range e.Children() {
		writeShape(out, child, junction)
	}
}
