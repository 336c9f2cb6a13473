package syntax

func (p *parser) module() *Module {
	p.enter()
	defer p.leave()
	p.expect("----")
	p.expect("MODULE")
	m := &Module{Name: p.name()}
	p.expect("----")
	p.body(m)
	if p.peek().Kind == EndToken {
		fail(p.peek().Pos, "module %s is never closed; end it with a line of ====", m.Name.Text)
	}
	m.closing = p.next().Pos
	m.End = int(m.closing.End)
	return m
}

// body reads units up to the closing line or the end of the text.
func (p *parser) body(m *Module) {
	if p.accept("EXTENDS") {
		m.Extends = commas(p, p.name)
	}
	for t := p.peek(); t.Kind != EndToken && !t.Is("===="); t = p.peek() {
		switch {
		case t.Is("----") && !p.ahead(1).Is("MODULE"):
			p.next()
		case p.accept("USE", "HIDE"):
			p.facts()
		default:
			m.Units = append(m.Units, p.unit())
		}
	}
}

func (p *parser) unit() *Unit {
	t := p.peek()
	if t.Kind == SymbolToken {
		switch t.Text {
		case "----":
			m := p.module()
			return &Unit{Kind: Submodule, Pos: t.Pos, Name: m.Name, Module: m}
		case "VARIABLE", "VARIABLES":
			p.next()
			return &Unit{Kind: Variables, Pos: t.Pos, Params: commas(p, p.name)}
		case "CONSTANT", "CONSTANTS":
			return p.declarations(Constants)
		case "RECURSIVE":
			return p.declarations(Recursive)
		case "ASSUME", "ASSUMPTION":
			return p.claim(Assumption, p.expr)
		case "AXIOM":
			return p.claim(Axiom, p.expr)
		case "THEOREM", "LEMMA", "PROPOSITION", "COROLLARY":
			u := p.claim(Theorem, p.statement)
			p.proof(-1)
			return u
		case "EXTENDS":
			fail(t.Pos, "EXTENDS may come only once, straight after the module's header")
		}
	}
	local := p.accept("LOCAL")
	u := &Unit{Pos: t.Pos}
	if p.peek().Is("INSTANCE") {
		p.instance(u)
	} else {
		u = p.definition()
	}
	u.Local = local
	return u
}

func (p *parser) declarations(kind UnitKind) *Unit {
	start := p.next().Pos
	return &Unit{Kind: kind, Pos: start, Params: commas(p, p.declaration)}
}

// declaration reads x, F(_, _), _ + _, -. _ or _ ^+.
func (p *parser) declaration() Name {
	t := p.peek()
	switch {
	case t.op != nil && t.op.fixity == prefix:
		p.next()
		p.expect("_")
		return Name{t.Text, t.Pos, 1}
	case p.accept("_"):
		t = p.peek()
		if t.op == nil || t.op.fixity == prefix {
			p.unexpected("an infix or postfix operator")
		}
		if p.next(); t.op.fixity == infix {
			p.expect("_")
		}
		return Name{t.Text, t.Pos, t.op.arity()}
	}
	name := p.name()
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			p.expect("_")
			name.Arity++
		}
		p.expect(")")
	}
	return name
}

func (p *parser) claim(kind UnitKind, body func() *Expr) *Unit {
	u := &Unit{Kind: kind, Pos: p.next().Pos}
	if p.ahead(1).Is("==") {
		u.Name = p.name()
		p.next()
	}
	u.Body = body()
	u.Pos = p.since(u.Pos)
	return u
}

// atDefinition reports whether the left side of a definition comes next.
func (p *parser) atDefinition() bool {
	first, second := p.ahead(0), p.ahead(1)
	switch {
	case first.Kind != NameToken:
		return first.op != nil && second.Kind == NameToken && p.ahead(2).Is("==")
	case second.Is("("), second.Is("["):
		return p.pastGroup(1).Is("==")
	case second.op != nil && second.op.fixity != prefix:
		return p.ahead(1 + second.op.arity()).Is("==")
	}
	return second.Is("==")
}

func (p *parser) definition() *Unit {
	u := &Unit{Kind: OperatorDef, Pos: p.ahead(0).Pos}
	binders := p.leftSide(u)
	p.expect("==")
	switch {
	case binders != nil:
		u.Kind = FunctionDef
		u.Body = p.finish(u.Pos, &Expr{Kind: Function, Binders: binders, Args: []*Expr{p.expr()}})
	case p.peek().Is("INSTANCE"):
		p.instance(u)
	default:
		u.Body = p.expr()
	}
	u.Pos = p.since(u.Pos)
	return u
}

// leftSide reads the name and parameters into u. For a function it gives the binders.
func (p *parser) leftSide(u *Unit) (binders []Binder) {
	if t := p.peek(); t.op != nil && t.op.fixity == prefix {
		u.Name, u.Params = nameOf(p.next()), []Name{p.name()}
		return nil
	} else if t.Kind != NameToken {
		p.unexpected("a definition or declaration")
	}
	u.Name = p.name()
	switch t := p.peek(); {
	case p.accept("("):
		u.Params = commas(p, p.declaration)
		p.expect(")")
	case p.accept("["):
		binders = p.binders(true)
		p.expect("]")
	case t.Is("=") && !p.ahead(2).Is("=="):
		fail(t.Pos, "expected `==`, found `=`; a definition is written %s == ...", u.Name.Text)
	case t.op != nil && t.op.fixity != prefix:
		u.Name, u.Params = nameOf(p.next()), []Name{u.Name}
		if t.op.fixity == infix {
			u.Params = append(u.Params, p.name())
		}
	}
	return binders
}

func (p *parser) instance(u *Unit) {
	p.expect("INSTANCE")
	u.Kind, u.Target = Instance, p.name()
	if !p.accept("WITH") {
		return
	}
	u.With = commas(p, func() Substitution {
		if t := p.peek(); t.Kind != NameToken && t.op == nil {
			p.unexpected("the name of a constant or variable")
		}
		name := nameOf(p.next())
		p.expect("<-")
		if t := p.peek(); t.op != nil && t.op.fixity != prefix && !isBullet(t) && !t.Is("-") && !p.ahead(1).Is("(") {
			return Substitution{name, p.node(t.Pos, Call, p.next().Text)}
		}
		return Substitution{name, p.argument()}
	})
}
