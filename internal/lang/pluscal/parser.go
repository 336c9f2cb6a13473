package pluscal

import (
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// keywords end an expression. The words await, when and macro are not among them, and may be names.
var keywords = strings.Fields(`assert begin call define do either else elsif end fair goto if or print
	procedure process return skip then variable variables while with`)

// A parser reads either syntax. They differ only in how a condition and a block are enclosed.
type parser struct {
	file   *file
	tokens []token
	fault  *diag.Error // why the tokens end early, if they do
	at     int
	braces bool // the C syntax
	depth  int
	spent  budget

	alg     *algorithm
	macros  map[string]macro
	routine *routine // nil in a macro
}

func parse(f *file, in site) *algorithm {
	p := &parser{file: f, macros: map[string]macro{}}
	p.tokens, p.fault = scan(f, in.body, in.limit)
	a := &algorithm{fair: in.fair, options: readOptions(f), written: map[string]bool{}}
	p.alg, a.name = a, p.next()
	p.braces = p.accept("{")
	a.globals = p.variables(true)
	if p.accept("define") {
		p.define()
	}
	for p.accept("macro") {
		p.macro()
	}
	for p.accept("procedure") {
		a.procedures = append(a.procedures, p.procedure())
	}
	for p.peek().is("process") || p.peek().is("fair") && (p.ahead(1).is("process") || p.ahead(2).is("process")) {
		a.processes = append(a.processes, p.process())
	}
	if a.processes == nil {
		a.processes = []*routine{p.main()}
	}
	p.close("algorithm")
	return a
}

func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (p *parser) peek() token { return p.ahead(0) }

func (p *parser) next() token {
	t := p.peek()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) accept(spellings ...string) bool {
	found := p.peek().is(spellings...)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(spelling string) {
	if !p.accept(spelling) {
		p.unexpected("`" + spelling + "`")
	}
}

func (p *parser) unexpected(wanted string) {
	if p.peek().kind == syntax.EndToken && p.fault != nil {
		panic(p.fault)
	}
	fail(p.peek().pos, "expected %s, found %s", wanted, p.peek())
}

func (p *parser) atName() bool { return p.peek().kind == syntax.NameToken && !p.peek().is(keywords...) }

func (p *parser) name(what string) token {
	if !p.atName() {
		p.unexpected(what)
	}
	return p.next()
}

// either gives the spelling for the syntax in use.
func (p *parser) either(inC, inP string) string {
	if p.braces {
		return inC
	}
	return inP
}

// close reads the end of a construct, which the P syntax names.
func (p *parser) close(construct string) {
	if p.braces {
		p.expect("}")
		return
	}
	if !p.accept("end") || !p.accept(construct) {
		p.unexpected("`end " + construct + "`")
	}
}

// parenthesised reads (a, b, ...), which may be empty.
func parenthesised[T any](p *parser, item func() T) (items []T) {
	p.expect("(")
	for more := !p.peek().is(")"); more; more = p.accept(",") {
		items = append(items, item())
	}
	p.expect(")")
	return items
}

// run takes the tokens of an expression: up to a keyword, a separator or an unmatched bracket.
// Definitions have commas and operators of their own.
func (p *parser) run(definitions bool) expr {
	start, binders := p.at, 0
	var open []token
	for ; ; p.next() {
		t := p.peek()
		isField := p.at > start && p.tokens[p.at-1].is(".", "[", ",")
		switch {
		case t.kind == syntax.EndToken, t.is(";"), t.is(keywords...) && !isField, t.is(":=") && !definitions:
			if len(open) > 0 && (t.kind != syntax.EndToken || p.fault == nil) {
				last := open[len(open)-1]
				fail(last.pos, "this %s is not closed before %s on line %d", last, t, t.pos.Line)
			}
		case t.opens():
			open = append(open, t)
			continue
		case len(open) > 0:
			if t.closes() {
				open = open[:len(open)-1]
			}
			continue
		case t.is(`\A`, `\E`, "CHOOSE"):
			binders++
			continue
		case t.is(":") && binders > 0:
			binders--
			continue
		case !t.closes() && (definitions || !t.is("||") && (!t.is(",") || binders > 0)):
			continue
		}
		if t.kind == syntax.EndToken && p.fault != nil {
			panic(p.fault)
		}
		return newExpr(p.tokens[start:p.at])
	}
}

func (p *parser) expr() expr {
	e := p.run(false)
	if len(e) == 0 {
		p.unexpected("an expression")
	}
	// Only the definitions of a LET follow an operand with no operator between.
	for i := 1; i < len(e) && !e[i-1].is("LET"); i++ {
		if e[i].kind == syntax.NameToken && !e[i-1].expectsOperand() && !e[i-1].is("]_", ">>_") {
			fail(e[i].pos, "expected `;` or an operator before %s", e[i].token)
		}
	}
	check(p.file, e.show(), e[0].pos, syntax.ParseExpr)
	return e
}

// binding reads = e or \in e.
func (p *parser) binding() (member bool, value expr) {
	member = p.peek().is(`\in`)
	if !p.accept("=", `\in`) {
		p.unexpected("`=` or `\\in`")
	}
	return member, p.expr()
}

func (p *parser) declaration(mayChoose bool) declaration {
	d := declaration{name: p.name("the name of a variable")}
	switch {
	case p.peek().is(`\in`) && !mayChoose:
		fail(p.peek().pos, "a procedure's variable starts from one value; write `=` here, and choose with `with` in the body")
	case p.peek().is("=", `\in`):
		d.member, d.value = p.binding()
	default:
		d.value, p.alg.usesDefault = generated(d.name.pos, DefaultValue), true
	}
	return d
}

func (p *parser) variables(mayChoose bool) (declarations []declaration) {
	for more := p.accept("variable", "variables"); more; {
		declarations = append(declarations, p.declaration(mayChoose))
		more = p.accept(",", ";") && p.atName() && !p.peek().is("macro")
	}
	return declarations
}

func (p *parser) define() {
	if p.braces {
		p.expect("{")
	}
	if p.alg.define = p.run(true); len(p.alg.define) > 0 {
		check(p.file, p.alg.define.show(), p.alg.define[0].pos, syntax.ParseDefinitions)
	}
	p.close("define")
	p.accept(";")
}

// body reads the statements of a macro, procedure or process.
func (p *parser) body(construct string) []stmt {
	p.expect(p.either("{", "begin"))
	stmts := p.block()
	p.close(construct)
	p.accept(";")
	return stmts
}

func (p *parser) procedure() *routine {
	r := &routine{kind: procedure, name: p.name("the procedure's name")}
	p.routine = r
	r.params = parenthesised(p, func() declaration { return p.declaration(false) })
	r.locals = p.variables(false)
	r.body = p.body("procedure")
	return r
}

func (p *parser) process() *routine {
	r := &routine{kind: oneProcess}
	p.routine = r
	switch option := p.alg.options.fairness; {
	case p.accept("fair"):
		if r.fairness = weak; p.accept("+") {
			r.fairness = strong
		}
	case option == weak, option == strong:
		r.fairness = option
	}
	p.expect("process")
	if p.braces {
		p.expect("(")
	}
	r.name = p.name("the process's name")
	member, id := p.binding()
	if r.id = id; member {
		r.kind = processSet
	}
	if p.braces {
		p.expect(")")
	}
	r.locals = p.variables(true)
	r.body = p.body("process")
	return r
}

func (p *parser) main() *routine {
	r := &routine{kind: mainBody}
	p.routine = r
	// Version 1.5 had this in place of --fair algorithm.
	if p.alg.options.version == 1.5 && p.accept("fair") {
		p.accept("+")
		p.alg.options.fairness = weak
	}
	if !p.accept(p.either("{", "begin")) {
		p.unexpected("a process or `" + p.either("{", "begin") + "` (variables, define, macros and procedures come before, in that order)")
	}
	if r.body = p.block(); p.braces {
		p.expect("}")
	}
	return r
}
