package pluscal

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// An expr is TLA+ as the user laid it out. PlusCal substitutes into tokens, not into trees.
type expr []piece

type piece struct {
	token
	free     bool // a name that is no field of a record, and so may be a variable or a parameter
	own      bool // pc or stack where the translation reads it, which means the process's own entry
	argument expr // a macro's argument, which stands here in parentheses
}

func newExpr(tokens []token) expr {
	e := make(expr, len(tokens))
	for i, t := range tokens {
		selected := i > 0 && tokens[i-1].is(".", "!")
		declared := i > 0 && i+1 < len(tokens) && tokens[i-1].is("[", ",") && tokens[i+1].is("|->", ":")
		e[i] = piece{token: t, free: t.kind == syntax.NameToken && !selected && !declared}
	}
	return e
}

// generated is an expression of the translation's own, made for the statement at a position.
func generated(at diag.Pos, tla string) expr {
	e := newExpr(scanAll(tla))
	for i := range e {
		e[i].pos, e[i].own = at, e[i].free && e[i].is("pc", "stack")
	}
	return e
}

// substitute gives a copy of e in which f has replaced each free name.
func (e expr) substitute(f func(piece) piece) expr {
	return each(e, func(p piece) piece {
		if p.free {
			return f(p)
		}
		if p.argument != nil {
			p.argument = p.argument.substitute(f)
		}
		return p
	})
}

func (e expr) size() int {
	n := len(e)
	for _, p := range e {
		n += p.argument.size()
	}
	return n
}

func (e expr) spells(words ...string) bool {
	return slices.EqualFunc(e, words, func(p piece, w string) bool { return p.argument == nil && p.text == w })
}

// loose reports whether e may need parentheses on the right of = or \in.
func (e expr) loose() bool {
	depth := 0
	for _, p := range e {
		switch {
		case p.opens():
			depth++
		case p.closes():
			depth--
		case depth == 0 && p.symbol != "" && !p.is(".", "!", "@", "+", "-", "*", `\o`, ".."):
			return true
		}
	}
	return false
}

// operand encloses the text of e, if it needs that.
func (e expr) operand(t text) text {
	if e.loose() {
		return fill("($)", t)
	}
	return t
}

func (e expr) show() text { return e.layout(piece.show) }

// layout gives the text of e, with name deciding that of each free name.
func (e expr) layout(name func(piece) text) text {
	if len(e) == 0 {
		return text{}
	}
	words := each(e, func(p piece) text {
		switch {
		case p.argument != nil:
			return fill("($)", p.argument.layout(name)).from(p.pos)
		case p.free:
			return name(p)
		}
		return p.show()
	})
	columns := e.align(words)
	var lines, line []text
	used := 0
	for i, p := range e {
		if i > 0 && p.row > e[i-1].row {
			lines, line, used = append(lines, row(line...)), nil, 0
			lines = append(lines, make([]text, p.row-e[i-1].row-1)...)
		}
		line, used = append(line, gap(columns[i]-used), words[i]), columns[i]+words[i].end
	}
	return stack(append(lines, row(line...))...).from(e[0].pos)
}

// align gives each piece a column, now that the words have other widths than they were written with.
// What a bulleted list means depends only on how the columns of its bullets and of the starts of
// lines compare. So these anchors move right column by column, each at least as far as the last.
func (e expr) align(words []text) []int {
	startsLine := func(i int) bool { return i == 0 || e[i].row != e[i-1].row }
	var anchors []int
	margin := math.MaxInt
	for i, p := range e {
		margin = min(margin, p.column)
		if startsLine(i) || e[0].row != e[len(e)-1].row && p.is(`/\`, `\/`) && e[i-1].expectsOperand() {
			anchors = append(anchors, i)
		}
	}
	isAnchor := make([]bool, len(e))
	for _, i := range anchors {
		isAnchor[i] = true
	}
	slices.SortStableFunc(anchors, func(i, j int) int { return cmp.Compare(e[i].column, e[j].column) })

	shifts := make([]int, len(e))
	pushed := func(i int) int { return shifts[i-1] + words[i-1].end - e[i-1].width }
	for shift := 0; len(anchors) > 0; {
		n := 0
		for ; n < len(anchors) && e[anchors[n]].column == e[anchors[0]].column; n++ {
			if !startsLine(anchors[n]) {
				shift = max(shift, pushed(anchors[n]))
			}
		}
		for _, i := range anchors[:n] {
			for shifts[i], i = shift, i+1; i < len(e) && !isAnchor[i]; i++ {
				shifts[i] = pushed(i)
			}
		}
		anchors = anchors[n:]
	}
	for i, p := range e {
		shifts[i] += p.column - margin
	}
	return shifts
}

// expectsOperand reports whether a /\ or \/ after t would be a bullet, and not an infix operator.
func (t token) expectsOperand() bool { return t.symbol != "" && !t.closes() }

// check has the parser of TLA+ read t by itself, so that a fault cannot be blamed on what follows it.
func check[T any](f *file, t text, at diag.Pos, parse func(*diag.Source) (T, error)) {
	tla, marks := render(t, at)
	_, err := parse(&diag.Source{Text: tla})
	if fault := (*diag.Error)(nil); errors.As(err, &fault) {
		fault.Pos = f.originOf(marks, fault.Pos.Start)
		panic(fault)
	}
}
