package syntax

func (p *parser) expr() *Expr { return p.operand(nil) }

// operand reads an expression whose operators all bind more tightly than outer.
func (p *parser) operand(outer *operator) *Expr {
	p.enter()
	defer p.leave()
	left := p.unary(outer)
	for {
		t := p.peek()
		if t.op == nil || t.op.fixity != infix || !bindsInside(t, outer) {
			return left
		}
		p.next()
		kind, args := Call, []*Expr{left, p.operand(t.op)}
		if isBullet(t) || t.Is(`\X`) {
			for kind = Chain; p.accept(t.Text); {
				args = append(args, p.operand(t.op))
			}
		}
		left = p.node(left.Pos, kind, t.Text, args...)
	}
}

// bindsInside reports whether the infix operator t belongs to an operand of outer.
func bindsInside(t *Token, outer *operator) bool {
	switch {
	case outer == nil || t.op.low > outer.high:
		return true
	case t.op.high >= outer.low && (t.op != outer || !outer.left):
		fail(t.Pos, "%s after `%s` is ambiguous, since neither has precedence; add parentheses", t.Describe(), outer.name)
	}
	return false
}

func isBullet(t *Token) bool { return t.Is(`/\`) || t.Is(`\/`) }

func (p *parser) unary(outer *operator) *Expr {
	t := p.peek()
	op := t.op
	switch {
	case op == nil:
		return p.suffixes(p.labelled(p.primary(), outer))
	case isBullet(t):
		return p.suffixes(p.bullets())
	case p.ahead(1).Is("!") || op.fixity != prefix && p.ahead(1).Is("(") && !p.isNegation():
		return p.suffixes(p.path(false))
	case t.Is("-"):
		op = negation.op
	case op.fixity != prefix:
		p.unexpected("an expression")
	}
	p.next()
	return p.node(t.Pos, Call, op.name, p.operand(op))
}

// isNegation tells -(a) from -(a, b), which is a subtraction written in prefix form.
func (p *parser) isNegation() bool {
	if !p.ahead(0).Is("-") {
		return false
	}
	// A keyword, brace or tuple may bring commas of its own, and settles it as a negation.
	for i := p.at + 2; i < int(p.closer[p.at+1]); i++ {
		switch t := &p.tokens[i]; {
		case t.Is(","):
			return false
		case t.Is("("), t.Is("["):
			i = max(i, int(p.closer[i]))
		case t.Kind == SymbolToken && t.op == nil && !t.Is(".") && !t.Is("!"):
			return true
		}
	}
	return true
}

// labelled reads the rest of a labelled expression, if e turns out to be a label.
func (p *parser) labelled(e *Expr, outer *operator) *Expr {
	if !p.peek().Is("::") {
		return e
	}
	names, ok := namesOf(e.Args)
	if e.Kind != Call || !ok {
		fail(e.Pos, "a label is a name, with bound variables as its only arguments")
	}
	p.next()
	body := p.statement()
	if outer != nil && (body.Kind == Call || body.Kind == Chain) && len(body.Args) > 1 {
		if s, ok := fixed.symbolAt(body.Text); ok && s.op != nil && s.op.low <= outer.high {
			fail(e.Pos, "this label changes how `%s` and `%s` group; add parentheses", outer.name, body.Text)
		}
	}
	return p.finish(e.Pos, &Expr{Kind: Label, Text: e.Text, Names: names, Args: []*Expr{body}})
}

func namesOf(es []*Expr) ([]Name, bool) {
	names := make([]Name, len(es))
	for i, e := range es {
		if !e.IsName() {
			return nil, false
		}
		names[i] = Name{Text: e.Text, Pos: e.Pos}
	}
	return names, true
}

// suffixes reads any primes, applications and fields after e.
func (p *parser) suffixes(e *Expr) *Expr {
	for {
		switch t := p.peek(); {
		case t.op != nil && t.op.fixity == postfix:
			e = p.node(e.Pos, Call, p.next().Text, e)
		case t.Is("["), t.Is("."):
			e = p.node(e.Pos, Apply, "", e, p.key())
		default:
			return e
		}
	}
}

// key reads [a], [a, b] or .f as the one value that it stands for.
func (p *parser) key() *Expr {
	if p.accept(".") {
		field := p.field()
		return p.node(field.Pos, String, field.Text)
	}
	p.expect("[")
	args := commas(p, p.expr)
	key := args[0]
	if len(args) > 1 {
		key = p.node(key.Pos, Tuple, "", args...)
	}
	p.expect("]")
	return key
}

func (p *parser) field() Name {
	if !p.peek().IsWord() {
		p.unexpected("the name of a field")
	}
	return nameOf(p.next())
}

func (p *parser) bullets() *Expr {
	first, outer := p.peek(), p.bullet
	var items []*Expr
	for t := first; t.Is(first.Text) && p.side(t, first) == 0; t = p.peek() {
		p.bullet = p.next()
		items = append(items, p.expr())
		p.bullet = outer
	}
	return p.node(first.Pos, Bullets, first.Text, items...)
}

func (p *parser) primary() *Expr {
	t := p.peek()
	switch t.Kind {
	case NameToken, stepToken:
		return p.path(false)
	case NumberToken:
		return p.node(t.Pos, Number, p.next().Text)
	case StringToken:
		return p.node(t.Pos, String, p.next().Text)
	}
	e := &Expr{}
	switch t.Text {
	case "@":
		e.Kind = At
		p.next()
	case "(":
		p.next()
		e.Kind, e.Args = Paren, []*Expr{p.expr()}
		p.expect(")")
	case "{":
		e = p.braces()
	case "[":
		e = p.brackets()
	case "<<":
		e = p.angles()
	case "IF":
		e = p.conditional()
	case "CASE":
		e = p.cases()
	case "LET":
		e = p.let()
	case "LAMBDA":
		e = p.lambda()
	case `\A`, `\E`, `\AA`, `\EE`, "CHOOSE":
		e = p.quantifier()
	case "WF_", "SF_":
		e = p.fairness()
	default:
		p.unexpected("an expression")
	}
	return p.finish(t.Pos, e)
}

// path reads a name with its arguments, and any selectors after it. Before the action of
// WF_ or SF_, the last parentheses are not arguments.
func (p *parser) path(beforeAction bool) *Expr {
	first := p.peek()
	var steps []*Expr
	if first.Kind == stepToken {
		steps = append(steps, p.node(first.Pos, StepName, p.next().Text))
	} else {
		steps = append(steps, p.pathStep(beforeAction))
	}
	for p.accept("!") {
		steps = append(steps, p.pathStep(beforeAction))
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return p.node(first.Pos, Path, "", steps...)
}

func (p *parser) pathStep(beforeAction bool) *Expr {
	t := p.peek()
	switch {
	case t.Is("("):
		return p.node(t.Pos, Selector, "", p.arguments()...)
	case t.Kind == NumberToken, t.Is("<<"), t.Is(">>"), t.Is(":"), t.Is("@"):
		return p.node(t.Pos, Selector, p.next().Text)
	case t.Kind != NameToken && t.op == nil:
		p.unexpected("a name or a selector")
	}
	p.next()
	var args []*Expr
	if p.peek().Is("(") && (!beforeAction || p.pastGroup(0).Is("!") || p.pastGroup(0).Is("(")) {
		args = p.arguments()
	}
	return p.node(t.Pos, Call, t.Text, args...)
}

func (p *parser) arguments() []*Expr {
	p.expect("(")
	args := commas(p, p.argument)
	p.expect(")")
	return args
}

// argument reads an expression, or an operator's symbol that stands alone.
func (p *parser) argument() *Expr {
	if t := p.peek(); t.op != nil && !startsExpr(p.ahead(1)) {
		return p.node(t.Pos, Call, p.next().Text)
	}
	return p.expr()
}

func startsExpr(t *Token) bool {
	switch {
	case t.Kind != SymbolToken:
		return t.Kind != EndToken
	case t.op != nil:
		return true
	}
	switch t.Text {
	case "@", "(", "{", "[", "<<", "!", "IF", "CASE", "LET", `\A`, `\E`, `\AA`, `\EE`, "CHOOSE", "WF_", "SF_":
		return true
	}
	return false
}
