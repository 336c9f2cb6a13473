package pluscal

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// maxDepth is how deeply statements may nest. Each level is up to three in the translation.
const maxDepth = syntax.MaxNesting / 4

func checkDepth(depth int, at diag.Pos) {
	if depth > maxDepth {
		panic(diag.Errorf(diag.Limit, at, "statements nest more deeply than the limit of %d; move some into a procedure", maxDepth))
	}
}

func (p *parser) atBlockEnd() bool {
	return p.peek().is("}", "end", "else", "elsif", "or") || p.peek().kind == syntax.EndToken
}

// sequence reads any number of statements.
func (p *parser) sequence() (stmts []stmt) {
	for !p.atBlockEnd() {
		bare := p.peek().is("call") || p.ahead(1).is(":") && (p.ahead(2).is("call") || p.ahead(2).is("+", "-") && p.ahead(3).is("call"))
		stmts = append(stmts, p.statement()...)
		// A call takes a return or goto that follows it into its own step.
		switch last := len(stmts) - 1; {
		case bare && p.accept("return"):
			stmts[last].kind = tailCallStmt
			p.terminator()
		case bare && p.accept("goto"):
			stmts[last].target = p.target()
			p.terminator()
		}
	}
	return stmts
}

// block reads at least one statement.
func (p *parser) block() []stmt {
	if p.atBlockEnd() {
		p.unexpected("a statement")
	}
	return p.sequence()
}

// branch reads what an either, while or with governs.
func (p *parser) branch() []stmt {
	if p.braces {
		return p.statement()
	}
	return p.block()
}

// terminator reads a semicolon, which may be left out where no statement follows, and after a brace.
func (p *parser) terminator() {
	afterBrace := p.braces && p.tokens[p.at-1].is("}")
	if !p.accept(";") && !afterBrace && !p.atBlockEnd() && !p.peek().is("{") {
		p.unexpected("`;`")
	}
}

// statement reads one statement with its label. A macro's call or a pair of braces gives several.
func (p *parser) statement() (stmts []stmt) {
	p.depth++
	defer func() { p.depth-- }()
	checkDepth(p.depth, p.peek().pos)
	l := p.label()
	switch {
	case p.braces && p.accept("{"):
		stmts = p.block()
		p.expect("}")
		p.terminator()
	case p.peek().is("if", "either", "while", "with"):
		stmts = []stmt{p.compound()}
	case p.atName() && p.ahead(1).is("(") && !p.peek().is("await", "when"):
		stmts = p.macroCall()
		p.terminator()
	default:
		stmts = []stmt{p.simple()}
		p.terminator()
	}
	if l.text != "" {
		if stmts[0].labelled() {
			fail(stmts[0].label.pos, "this statement already has the label %s", l.text)
		}
		stmts[0].label = l
	}
	return stmts
}

func (p *parser) label() (l label) {
	if !p.atName() || !p.ahead(1).is(":") {
		return l
	}
	l.token = p.next()
	p.next()
	switch {
	case p.routine == nil:
		fail(l.pos, "a macro cannot contain a label; put the label before its call, or make it a procedure")
	case l.is(doneLabel, errorLabel):
		fail(l.pos, "the translation uses the label %s itself; choose another", l.text)
	case p.peek().is("+", "-"):
		l.mark = p.next().text
	}
	p.alg.written[l.text] = true
	return l
}

func (p *parser) simple() stmt {
	s := stmt{pos: p.peek().pos}
	switch {
	case p.accept("await", "when"):
		s.kind, s.value = awaitStmt, p.expr()
	case p.accept("print"):
		s.kind, s.value = printStmt, p.expr()
	case p.accept("assert"):
		s.kind, s.value = assertStmt, p.expr()
	case p.accept("skip"):
		s.kind = skipStmt
	case p.accept("return"):
		s.kind = returnStmt
	case p.accept("goto"):
		s.kind, s.target = gotoStmt, p.target()
	case p.accept("call"):
		s.kind, s.name = callStmt, p.name("the name of a procedure")
		s.args = parenthesised(p, p.expr)
		if p.routine != nil && !slices.Contains(p.routine.calls, s.name.text) {
			p.routine.calls = append(p.routine.calls, s.name.text)
		}
	default:
		for more := true; more; more = p.accept("||") {
			s.updates = append(s.updates, p.update())
		}
	}
	return s
}

func (p *parser) target() token {
	if p.peek().kind != syntax.StringToken {
		return p.name("a label")
	}
	t := p.next()
	t.text = t.text[1 : len(t.text)-1]
	return t
}

func (p *parser) update() update {
	if !p.atName() {
		p.unexpected("a statement")
	}
	left := expr{{token: p.next()}}
	if p.peek().is("[", ".") {
		p.at--
		left = p.expr()
	}
	p.expect(":=")
	u := update{value: p.expr()}
	u.variable, u.path = assignable(left)
	return u
}

// assignable splits x[i].f into the variable and the path.
func assignable(e expr) (variable token, path []expr) {
	if e[0].argument != nil {
		variable, path = assignable(e[0].argument)
	} else if variable = e[0].token; variable.kind != syntax.NameToken {
		fail(variable.pos, "only a variable, or a part of one, can be assigned to, and this starts with %s", variable)
	}
	depth := 0
	for i, p := range e[1:] {
		switch {
		case depth == 0 && !p.is("[", ".") && !e[i].is("."):
			fail(p.pos, "only a variable, or a part of one such as x[i].f, can be assigned to; expected `[` or `.`, found %s", p.token)
		case p.opens():
			depth++
		case p.closes():
			depth--
		}
	}
	if len(e) > 1 {
		path = append(path, e[1:])
	}
	return variable, path
}

func (p *parser) compound() stmt {
	first := p.next()
	s := stmt{pos: first.pos}
	switch first.text {
	case "if":
		s = p.conditional(first.pos)
	case "while":
		s.kind, s.value = whileStmt, p.condition("do")
		s.branches = [][]stmt{p.branch()}
	case "with":
		if p.braces {
			p.expect("(")
		}
		s = p.with(first.pos)
	default:
		for s.kind = eitherStmt; len(s.branches) == 0 || p.accept("or"); {
			s.branches = append(s.branches, p.branch())
		}
		if len(s.branches) == 1 {
			p.unexpected("`or`")
		}
	}
	if !p.braces {
		p.close(first.text)
		p.terminator()
	}
	return s
}

// condition reads (e), or in the P syntax e and a keyword.
func (p *parser) condition(keyword string) expr {
	if p.braces {
		p.expect("(")
	}
	e := p.expr()
	p.expect(p.either(")", keyword))
	return e
}

func (p *parser) conditional(at diag.Pos) stmt {
	branch := p.sequence
	if p.braces {
		branch = p.statement
	}
	s := stmt{kind: ifStmt, pos: at, value: p.condition("then")}
	s.branches = [][]stmt{branch(), nil}
	switch t := p.peek(); {
	case p.accept("else"):
		s.branches[1] = branch()
	case !p.braces && p.accept("elsif"):
		s.branches[1] = p.nested(p.conditional, t.pos)
	}
	return s
}

// with reads one binding. Those after it are a with inside this one.
func (p *parser) with(at diag.Pos) stmt {
	s := stmt{kind: withStmt, pos: at, name: p.name("a name to bind")}
	s.member, s.value = p.binding()
	separated := p.accept(",", ";")
	switch end := p.either(")", "do"); {
	case p.accept(end):
		s.branches = [][]stmt{p.branch()}
	case separated:
		s.branches = [][]stmt{p.nested(p.with, p.peek().pos)}
	default:
		p.unexpected("`" + end + "`")
	}
	return s
}

func (p *parser) nested(read func(diag.Pos) stmt, at diag.Pos) []stmt {
	p.depth++
	defer func() { p.depth-- }()
	checkDepth(p.depth, at)
	return []stmt{read(at)}
}
