package syntax

// The functions here start at their construct's first token, and leave its span to primary.

func (p *parser) conditional() *Expr {
	e := &Expr{Kind: If}
	for _, keyword := range []string{"IF", "THEN", "ELSE"} {
		p.expect(keyword)
		e.Args = append(e.Args, p.expr())
	}
	return e
}

func (p *parser) cases() *Expr {
	p.next()
	e := &Expr{Kind: Case}
	for {
		other := len(e.Args) > 0 && p.accept("OTHER")
		if !other {
			e.Args = append(e.Args, p.expr())
		}
		p.expect("->")
		e.Args = append(e.Args, p.expr())
		if other || !p.accept("[]") {
			return e
		}
	}
}

func (p *parser) let() *Expr {
	p.next()
	e := &Expr{Kind: Let}
	for len(e.Units) == 0 || !p.ahead(0).Is("IN") {
		switch {
		case p.peek().Is("RECURSIVE"):
			e.Units = append(e.Units, p.declarations(Recursive))
		case len(e.Units) > 0 && !p.atDefinition():
			p.unexpected("`IN` or another definition")
		default:
			e.Units = append(e.Units, p.definition())
		}
	}
	p.expect("IN")
	e.Args = []*Expr{p.expr()}
	return e
}

func (p *parser) lambda() *Expr {
	p.next()
	names := commas(p, p.name)
	p.expect(":")
	return &Expr{Kind: Lambda, Names: names, Args: []*Expr{p.expr()}}
}

func (p *parser) quantifier() *Expr {
	t := p.next()
	binders := p.binders(false)
	first := binders[0]
	switch {
	case t.Is("CHOOSE") && (len(binders) > 1 || len(first.Names) > 1 && !first.Tuple):
		fail(t.Pos, "CHOOSE binds one variable or one tuple")
	case (t.Is(`\AA`) || t.Is(`\EE`)) && first.Domain != nil:
		fail(t.Pos, "%s takes no bound", t.Describe())
	}
	p.expect(":")
	return &Expr{Kind: Quantifier, Text: t.Text, Binders: binders, Args: []*Expr{p.expr()}}
}

// binders reads x, y \in S, <<z, w>> \in T. Unless bounded is set, a lone binder may lack its set.
func (p *parser) binders(bounded bool) []Binder {
	return commas(p, func() Binder {
		b := Binder{Tuple: p.accept("<<")}
		b.Names = commas(p, p.name)
		if b.Tuple {
			p.expect(">>")
		}
		if bounded || !p.peek().Is(":") && (b.Tuple || p.peek().Is(`\in`)) {
			p.expect(`\in`)
			b.Domain, bounded = p.expr(), true
		}
		return b
	})
}

// asBinder rereads x \in S or <<x, y>> \in S, which was taken for a test of membership.
func asBinder(e *Expr) (Binder, bool) {
	if e.Kind != Call || e.Text != `\in` || len(e.Args) != 2 {
		return Binder{}, false
	}
	b, parts := Binder{Domain: e.Args[1]}, e.Args[:1]
	if parts[0].Kind == Tuple {
		b.Tuple, parts = true, parts[0].Args
	}
	b.Names, _ = namesOf(parts)
	return b, len(b.Names) > 0
}

func (p *parser) braces() *Expr {
	p.next()
	e := &Expr{Kind: Set}
	if !p.ahead(0).Is("}") {
		e.Args = commas(p, p.expr)
	}
	if len(e.Args) == 1 && p.accept(":") {
		if b, ok := asBinder(e.Args[0]); ok {
			e = &Expr{Kind: Filter, Binders: []Binder{b}, Args: []*Expr{p.expr()}}
		} else {
			e.Kind, e.Binders = Map, p.binders(true)
		}
	}
	p.expect("}")
	return e
}

func (p *parser) angles() *Expr {
	p.next()
	e := &Expr{Kind: Tuple}
	if !p.ahead(0).Is(">>") {
		e.Args = commas(p, p.expr)
	}
	if len(e.Args) == 1 && p.accept(">>_") {
		return &Expr{Kind: Subscripted, Text: "<<", Args: []*Expr{e.Args[0], p.subscript(false)}}
	}
	p.expect(">>")
	return e
}

func (p *parser) brackets() *Expr {
	p.next()
	var e *Expr
	switch word, after := p.peek().IsWord(), p.ahead(1); {
	case word && after.Is("|->"):
		e = p.fields(Record, "|->")
	case word && after.Is(":"):
		e = p.fields(RecordSet, ":")
	case word && after.Is(","):
		e = p.function(p.binders(true))
	default:
		first := p.expr()
		if p.accept("]_") {
			return &Expr{Kind: Subscripted, Text: "[", Args: []*Expr{first, p.subscript(false)}}
		}
		e = p.bracketsAfter(first)
	}
	p.expect("]")
	return e
}

// bracketsAfter reads the forms in square brackets that start with an expression.
func (p *parser) bracketsAfter(first *Expr) *Expr {
	switch {
	case p.accept("->"):
		return &Expr{Kind: FunctionSet, Args: []*Expr{first, p.expr()}}
	case p.accept("EXCEPT"):
		return &Expr{Kind: Except, Args: append([]*Expr{first}, commas(p, p.update)...)}
	}
	b, ok := asBinder(first)
	if !ok {
		p.unexpected("`EXCEPT`, `->` or `]_`")
	}
	binders := []Binder{b}
	if p.accept(",") {
		binders = append(binders, p.binders(true)...)
	}
	return p.function(binders)
}

func (p *parser) function(binders []Binder) *Expr {
	p.expect("|->")
	return &Expr{Kind: Function, Binders: binders, Args: []*Expr{p.expr()}}
}

func (p *parser) fields(kind Kind, mark string) *Expr {
	e := &Expr{Kind: kind}
	e.Args = commas(p, func() *Expr {
		e.Names = append(e.Names, p.field())
		p.expect(mark)
		return p.expr()
	})
	return e
}

func (p *parser) update() *Expr {
	start := p.ahead(0).Pos
	p.expect("!")
	args := []*Expr{p.key()}
	for p.peek().Is("[") || p.peek().Is(".") {
		args = append(args, p.key())
	}
	p.expect("=")
	return p.node(start, Update, "", append(args, p.expr())...)
}

func (p *parser) fairness() *Expr {
	text := p.next().Text
	subscript := p.subscript(true)
	p.expect("(")
	action := p.expr()
	p.expect(")")
	return &Expr{Kind: Subscripted, Text: text, Args: []*Expr{action, subscript}}
}

func (p *parser) subscript(beforeAction bool) *Expr {
	p.enter()
	defer p.leave()
	if p.peek().Kind == NameToken {
		return p.path(beforeAction)
	}
	return p.primary()
}
