package syntax

import "strconv"

// statement reads an expression or an ASSUME ... PROVE.
func (p *parser) statement() *Expr {
	start := p.ahead(0).Pos
	if p.peek().Is("[]") && p.ahead(1).Is("ASSUME") {
		p.next()
	}
	if !p.accept("ASSUME") {
		return p.expr()
	}
	p.enter()
	defer p.leave()
	args := commas(p, p.hypothesis)
	p.accept("[]")
	p.expect("PROVE")
	return p.node(start, Sequent, "", append(args, p.expr())...)
}

func (p *parser) hypothesis() *Expr {
	start := p.ahead(0).Pos
	isNew, level := p.accept("NEW"), p.peek().Text
	if !p.accept("CONSTANT", "VARIABLE", "STATE", "ACTION", "TEMPORAL") {
		if !isNew {
			return p.statement()
		}
		level = "CONSTANT"
	}
	b := Binder{Names: []Name{p.declaration()}}
	if p.accept(`\in`) {
		b.Domain = p.expr()
	}
	return p.finish(start, &Expr{Kind: New, Text: level, Binders: []Binder{b}})
}

// proof reads the proof, if there is one, of a step of the given level; a theorem has level -1.
func (p *parser) proof(level int) {
	announced := p.accept("PROOF")
	t := p.peek()
	switch {
	case p.accept("OBVIOUS", "OMITTED"):
	case p.accept("BY"):
		p.facts()
	case t.Kind == stepToken && (t.Text == "+" || t.Text == "*" && (announced || level < 0)):
		p.steps(level + 1)
	case t.Kind == stepToken && stepLevel(t, level) > level:
		p.steps(stepLevel(t, level))
	case announced:
		p.unexpected("a proof")
	}
}

// stepLevel is the number in <3>a, or current for a step that has none.
func stepLevel(t *Token, current int) int {
	if n, err := strconv.Atoi(t.Text); err == nil {
		return n
	}
	return current
}

func (p *parser) steps(level int) {
	p.enter()
	defer p.leave()
	for done := false; !done; {
		if t := p.peek(); t.Kind != stepToken || stepLevel(t, level) != level {
			p.unexpected("a step of level " + strconv.Itoa(level) + ", the last of which is QED")
		}
		p.next()
		if done = p.accept("QED"); !done {
			p.step()
		}
		p.proof(level)
	}
}

func (p *parser) step() {
	switch {
	case p.accept("USE", "HIDE"):
		p.facts()
	case p.accept("DEFINE"), p.atDefinition():
		for more := true; more; more = p.atDefinition() {
			p.definition()
		}
	case p.peek().Is("INSTANCE"):
		p.instance(&Unit{})
	case p.accept("WITNESS"):
		commas(p, p.expr)
	case p.accept("TAKE"):
		p.binders(false)
	case p.accept("PICK"):
		p.binders(false)
		p.expect(":")
		p.expr()
	case p.accept("HAVE", "CASE"):
		p.expr()
	default:
		p.accept("SUFFICES")
		p.statement()
	}
}

// facts reads what follows BY, USE or HIDE.
func (p *parser) facts() {
	list := func(item func() *Expr) {
		for more := true; more; more = p.accept(",") {
			if p.accept("MODULE") {
				p.name()
			} else {
				item()
			}
		}
	}
	p.accept("ONLY")
	if !p.peek().Is("DEF") && !p.peek().Is("DEFS") {
		list(p.expr)
	}
	if p.accept("DEF", "DEFS") {
		list(func() *Expr { return p.path(false) })
	}
}
