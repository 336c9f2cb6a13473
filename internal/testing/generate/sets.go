package generate

import "fmt"

func (g *generator) set(t *typ, d int) string {
	binary := func() string { return f("%s %s %s", g.expr(t, d), pick(g, `\cup`, `\cup`, `\cap`, `\`), g.expr(t, d)) }
	forms := []form{binary, binary,
		func() string { return g.literal(t, d) },
		func() string {
			x, body := g.bind(t.a, boolT, d)
			return fmt.Sprintf(`{%s \in %s : %s}`, x, g.expr(t, d), body)
		},
		func() string { return f("UNION %s", g.expr(setOf(t), d)) },
	}
	if g.canWrite(t.a) {
		forms = append(forms, func() string {
			u := g.operandType()
			x, body := g.bind(u, t.a, d)
			return fmt.Sprintf(`{%s : %s \in %s}`, body, x, g.expr(setOf(u), d))
		})
	}
	if t.a.size() <= 32 {
		forms = append(forms, func() string { return g.structuredSet(t.a, d) }, func() string { return g.structuredSet(t.a, d) })
	}
	return g.oneOf(forms...)
}

// structuredSet writes a set of t with the constructor that is made for such elements.
func (g *generator) structuredSet(t *typ, d int) string {
	// Intersecting with the type's range keeps exponentials small.
	some := func(t *typ) string { return f(`%s \cap %s`, g.expr(setOf(t), d), t.all()) }
	switch t.sort {
	case integer:
		return f("%s .. (%s %% 4)", g.literal(intT, 0), g.expr(intT, d))
	case set:
		return g.family(t.a, some(t.a))
	case pair:
		return f(`%s \X %s`, some(t.a), some(t.b))
	case record:
		return fmt.Sprintf("[f : %s, g : %s]", some(t.a), some(t.b))
	case function:
		return fmt.Sprintf("[%s -> %s]", t.a.all(), some(t.b))
	case sequence:
		return "SeqsOf(" + some(t.a) + ")"
	}
	x, body := g.bind(t, boolT, 0)
	return f(`DOMAIN [%s \in %s |-> %s]`, x, g.expr(setOf(t), d), body)
}

// family writes a set of subsets of ground, a set of t: all of them, or those past a threshold.
func (g *generator) family(t *typ, ground string) string {
	q := g.fresh("v")
	threshold := func() string {
		return fmt.Sprintf(`{%s \in SUBSET %s : Cardinality(%[1]s) %[3]s %d}`, q, ground, pick(g, ">=", ">=", ">", "=", "<="), g.random.IntN(4))
	}
	forms := []form{threshold,
		func() string { return f("SUBSET %s", ground) },
		func() string {
			return fmt.Sprintf(`{%s \in SUBSET %s : 2 * Cardinality(%[1]s) > Cardinality(%[2]s)}`, q, ground)
		},
		func() string {
			s := g.fresh("v")
			return fmt.Sprintf(`{%s \cap %s : %[1]s \in %[3]s}`, s, g.expr(setOf(t), 0), threshold())
		},
	}
	if t.sort == process {
		forms = append(forms, func() string { return "Majority" }, func() string { return "Majority" })
	}
	return g.oneOf(forms...)
}

func (g *generator) formula(d int) string {
	connective := func() string {
		return f("%s %s %s", g.expr(boolT, d), pick(g, `/\`, `/\`, `\/`, `\/`, "=>", "<=>"), g.expr(boolT, d))
	}
	atom := func() string { return g.atom(d) }
	quantifier := func() string {
		u := g.operandType()
		x, body := g.bind(u, boolT, max(d, 1))
		return f(`%s %s \in %s : %s`, pick(g, `\A`, `\E`), x, g.expr(setOf(u), d), body)
	}
	forms := []form{connective, connective, atom, atom, atom, atom, atom, quantifier, quantifier,
		func() string { return f("~%s", g.expr(boolT, d)) },
		func() string { return g.overFamily(d) },
		func() string { return g.overPairs(d) },
	}
	if len(g.enabled) > 0 {
		forms = append(forms, func() string { return f("ENABLED %s", pick(g, g.enabled...)) })
	}
	return g.oneOf(forms...)
}

func (g *generator) atom(d int) string {
	u := g.operandType()
	equality := func() string { return f("%s %s %s", g.expr(u, d), pick(g, "=", "#"), g.expr(u, d)) }
	order := func() string { return f("%s %s %s", g.expr(intT, d), pick(g, "<", "<=", ">", ">="), g.expr(intT, d)) }
	member := func() string { return f("%s %s %s", g.expr(u, d), pick(g, `\in`, `\notin`), g.expr(setOf(u), d)) }
	return g.oneOf(equality, equality, equality, order, order, order, member, member,
		func() string { return f(`%s \subseteq %s`, g.expr(setOf(u), d), g.expr(setOf(u), d)) },
		func() string { return f(`%s \in %s`, g.expr(u, d), g.superset(u)) },
		func() string { return f(`%s.kind = %s`, g.expr(messageT, d), pick(g, `"ask"`, `"tell"`)) },
		func() string {
			switch {
			case !g.risky():
				return f("(IF %s THEN Nil ELSE %s) = Nil", g.expr(boolT, d), g.expr(u, d))
			case g.chance(50):
				return f(`%s = "a"`, g.expr(intT, d))
			}
			return fmt.Sprintf(`Assert(%s, "generated")`, g.expr(boolT, d))
		},
	)
}

// superset writes a set of t that may be infinite.
func (g *generator) superset(t *typ) string {
	switch t.sort {
	case integer:
		return pick(g, "Nat", "Int", `(Nat \ {0})`, `(Nat \cup {-1})`, t.all())
	case text:
		return "STRING"
	case set:
		return f("SUBSET %s", g.superset(t.a))
	case sequence:
		return "Seq(" + g.superset(t.a) + ")"
	case pair:
		return f(`%s \X %s`, g.superset(t.a), g.superset(t.b))
	case record:
		return fmt.Sprintf("[f : %s, g : %s]", g.superset(t.a), g.superset(t.b))
	case function:
		return fmt.Sprintf("[%s -> %s]", t.a.all(), g.superset(t.b))
	}
	return t.all()
}

// overFamily quantifies over subsets, mostly to say that something holds throughout one.
func (g *generator) overFamily(d int) string {
	u, q := pick(g, processT, processT, intT, messageT), g.fresh("Q")
	family := g.family(u, u.all())
	return f(`%s %s \in %s : %s`, pick(g, `\E`, `\E`, `\A`), q, family, g.under(name{q, setOf(u)}, func() string {
		if g.chance(25) {
			return g.compound(boolT, d+1)
		}
		x, body := g.bind(u, boolT, max(d, 1))
		return f(`%s %s \in %s : %s`, pick(g, `\A`, `\A`, `\E`), x, q, body)
	}))
}

// overPairs binds two names at once.
func (g *generator) overPairs(d int) string {
	a, b := name{g.fresh("v"), pick(g, intT, colourT, processT)}, name{g.fresh("v"), pick(g, intT, boolT)}
	body := g.under(a, func() string { return g.under(b, func() string { return g.expr(boolT, max(d, 1)) }) })
	if g.chance(50) {
		return f(`\E <<%s, %s>> \in %s : %s`, a.text, b.text, g.expr(setOf(&typ{pair, a.typ, b.typ}), d), body)
	}
	return f(`\A %s \in %s, %s \in %s : %s`, a.text, g.expr(setOf(a.typ), d), b.text, g.expr(setOf(b.typ), d), body)
}
