package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// expr writes an expression of type t, with operators nested about depth deep.
func (g *generator) expr(t *typ, depth int) string {
	if names := g.named(t); len(names) > 0 && (g.chance(25) || depth <= 0 && g.chance(70)) {
		return pick(g, names...)
	}
	if depth <= 0 {
		return g.literal(t, 0)
	}
	return g.compound(t, depth)
}

func (g *generator) compound(t *typ, depth int) string {
	depth--
	if g.chance(25) {
		return g.general(t, depth)
	}
	switch t.sort {
	case boolean:
		return g.formula(depth)
	case integer:
		return g.number(depth)
	case set:
		return g.set(t, depth)
	case sequence:
		return g.sequence(t, depth)
	case pair, record, function:
		if g.chance(60) {
			return g.update(t, depth)
		}
	}
	return g.literal(t, depth)
}

// literal writes a constant, or the constructor of t over expressions.
func (g *generator) literal(t *typ, depth int) string {
	switch t.sort {
	case boolean:
		return pick(g, "TRUE", "FALSE")
	case integer:
		return pick(g, "0", "0", "1", "1", "2", "2", "3", "(-1)")
	case text:
		return pick(g, `"a"`, `"b"`)
	case colour:
		return pick(g, "Red", "Blue")
	case process:
		if names := g.named(t); len(names) > 0 {
			return pick(g, names...)
		}
		return f(`CHOOSE %s \in Proc : TRUE`, g.fresh("v"))
	case message:
		return pick(g, `[kind |-> "stop"]`, `[kind |-> "ask", n |-> `+pick(g, "0", "1")+"]",
			`[kind |-> "tell", c |-> `+g.expr(colourT, 0)+"]")
	case set:
		if t.a.size() <= 9 && g.chance(25) {
			return t.a.all()
		}
		return "{" + g.items(t.a, depth, 3) + "}"
	case sequence:
		return "<<" + g.items(t.a, depth, 2) + ">>"
	case pair:
		return fmt.Sprintf("<<%s, %s>>", g.expr(t.a, depth), g.expr(t.b, depth))
	case record:
		return fmt.Sprintf("[g |-> %s, f |-> %s]", g.expr(t.b, depth), g.expr(t.a, depth))
	}
	x, body := g.bind(t.a, t.b, depth)
	return fmt.Sprintf(`[%s \in %s |-> %s]`, x, t.a.all(), body)
}

func (g *generator) items(t *typ, depth, most int) string {
	var items []string
	for n := g.random.IntN(most + 1); n > 0 && g.canWrite(t); n-- {
		items = append(items, g.expr(t, depth))
	}
	return strings.Join(items, ", ")
}

// guarded writes a partial expression, usually under the condition that makes it defined.
func (g *generator) guarded(t *typ, condition, partial string) string {
	if g.risky() {
		return partial
	}
	return f("IF %s THEN %s ELSE %s", condition, partial, g.expr(t, 0))
}

// let gives an operand a name, so that a guard and its use can share it.
func (g *generator) let(t *typ, depth int, body func(operand string) string) string {
	x := g.fresh("d")
	return f("LET %s == %s IN %s", x, g.expr(t, depth), g.under(name{x, t}, func() string { return body(x) }))
}

// general writes one of the forms that can have any type.
func (g *generator) general(t *typ, d int) string {
	return g.oneOf(
		func() string { return f("IF %s THEN %s ELSE %s", g.expr(boolT, d), g.expr(t, d), g.expr(t, d)) },
		func() string {
			arms := fmt.Sprintf("CASE %s -> %s [] %s -> %s", g.expr(boolT, d), g.expr(t, d), g.expr(boolT, d), g.expr(t, 0))
			if g.risky() {
				return f("%s", arms)
			}
			return f("%s [] OTHER -> %s", arms, g.expr(t, 0))
		},
		func() string { return g.let(g.operandType(), d, func(string) string { return g.expr(t, d) }) },
		func() string {
			u, op := g.operandType(), g.fresh("Op")
			x, body := g.bind(u, t, d)
			return f("LET %s(%s) == %s IN %s(%s)", op, x, body, op, g.expr(u, d))
		},
		func() string { return g.choose(t, d) },
		func() string {
			x, body := g.bind(t, t, d)
			return fmt.Sprintf("Twice(LAMBDA %s : %s, %s)", x, body, g.expr(t, d))
		},
		func() string {
			u, total := g.operandType(), g.fresh("v")
			var item string
			body := g.under(name{total, t}, func() (body string) {
				item, body = g.bind(u, t, d)
				return body
			})
			return fmt.Sprintf("Fold(LAMBDA %s, %s : %s, %s, %s)", total, item, body, g.expr(t, 0), g.expr(&typ{sort: sequence, a: u}, d))
		},
		func() string { return g.recursion(t, d) },
		func() string { return g.application(t, d) },
		func() string { return g.application(t, d) },
	)
}

func (g *generator) choose(t *typ, d int) string {
	if g.symmetric && strings.Contains(t.all(), "Proc") {
		return g.expr(t, d)
	}
	return g.let(setOf(t), d, func(s string) string {
		x, body := g.bind(t, boolT, d)
		return g.guarded(t, f(`\E %s \in %s : %s`, x, s, body), f(`CHOOSE %s \in %s : %s`, x, s, body))
	})
}

// recursion defines a function or an operator by recursion on an integer, and applies it.
func (g *generator) recursion(t *typ, d int) string {
	r, n := g.fresh("R"), g.fresh("v")
	base, depth := g.expr(t, 0), f("%s %% 3", g.expr(intT, d))
	step := func(previous string) string {
		return g.under(name{n, intT}, func() string {
			return g.under(name{previous, t}, func() string { return g.expr(t, min(d, 1)) })
		})
	}
	if g.chance(50) {
		return f(`LET %s[%s \in %s] == IF %[2]s = 0 THEN %[4]s ELSE %s IN %[1]s[%[6]s]`,
			r, n, pick(g, "Nat", "0..2"), base, step(fmt.Sprintf("%s[%s - 1]", r, n)), depth)
	}
	return f(`LET RECURSIVE %s(_) %[1]s(%s) == IF %[2]s <= 0 THEN %s ELSE %s IN %[1]s(%[5]s)`,
		r, n, base, step(fmt.Sprintf("%s(%s - 1)", r, n)), depth)
}

// application takes a value of type t out of a function, a sequence, a tuple or a record.
func (g *generator) application(t *typ, d int) string {
	key := pick(g, intT, textT, colourT, processT, &typ{sort: pair, a: boolT, b: colourT})
	if !g.canWrite(key) {
		key = intT
	}
	apply := func(from, key *typ) string {
		return g.let(from, d, func(fn string) string {
			return g.let(key, d, func(k string) string { return g.guarded(t, f(`%s \in DOMAIN %s`, k, fn), fn+"["+k+"]") })
		})
	}
	list := &typ{sort: sequence, a: t}
	return g.oneOf(
		func() string { return apply(&typ{function, key, t}, key) },
		func() string { return apply(list, intT) },
		func() string {
			return g.let(list, d, func(s string) string { return g.guarded(t, s+" # <<>>", "Head("+s+")") })
		},
		func() string { return g.expr(&typ{pair, key, t}, d) + "[2]" },
		func() string { return g.expr(&typ{record, t, key}, d) + ".f" },
	)
}

func (g *generator) number(d int) string {
	binary := func() string { return f("%s %s %s", g.expr(intT, d), pick(g, "+", "+", "-", "*"), g.expr(intT, d)) }
	count := func() string { return "Cardinality(" + g.expr(setOf(g.operandType()), d) + ")" }
	return g.oneOf(binary, binary, count, count,
		func() string {
			divisor := strconv.Itoa(1 + g.random.IntN(3))
			if g.risky() {
				divisor = g.expr(intT, d)
			}
			return f("%s %s %s", g.expr(intT, d), pick(g, `\div`, "%"), divisor)
		},
		func() string { return f(pick(g, "-%s", "%s ^ 2", "2 ^ (%s %% 3)"), g.expr(intT, d)) },
		func() string { return "Len(" + g.expr(&typ{sort: sequence, a: g.operandType()}, d) + ")" },
		func() string { return "Sum(" + g.expr(setOf(intT), d) + ")" },
		func() string {
			return g.let(messageT, d, func(m string) string { return g.guarded(intT, m+`.kind = "ask"`, m+".n") })
		},
	)
}

func (g *generator) sequence(t *typ, d int) string {
	if !g.canWrite(t.a) {
		return g.literal(t, d)
	}
	return g.oneOf(
		func() string { return g.literal(t, d) },
		func() string { return fmt.Sprintf("Append(%s, %s)", g.expr(t, d), g.expr(t.a, d)) },
		func() string { return f(`%s \o %s`, g.expr(t, d), g.expr(t, d)) },
		func() string {
			return g.let(t, d, func(s string) string { return g.guarded(t, "Len("+s+") > 0", "Tail("+s+")") })
		},
		func() string {
			return g.let(t, d, func(s string) string {
				to := g.expr(intT, 0)
				return g.guarded(t, f("%s <= Len(%s)", to, s), fmt.Sprintf("SubSeq(%s, %s, %s)", s, pick(g, "1", "2"), to))
			})
		},
		func() string {
			x, body := g.bind(t.a, boolT, d)
			return fmt.Sprintf("SelectSeq(%s, LAMBDA %s : %s)", g.expr(t, d), x, body)
		},
		func() string {
			i, body := g.bind(intT, t.a, d)
			return fmt.Sprintf(`[%s \in 1..(%s %% 3) |-> %s]`, i, g.expr(intT, d), body)
		},
	)
}

// update changes a pair, a record or a function at some of its points.
func (g *generator) update(t *typ, d int) string {
	if t.sort == function && !g.canWrite(t.a) {
		return g.literal(t, d)
	}
	if t.sort == function && g.chance(20) {
		return f("(%s :> %s) @@ %s", g.expr(t.a, d), g.expr(t.b, d), g.expr(t, d))
	}
	clauses := []string{g.exceptClause(t, d)}
	if g.chance(25) {
		clauses = append(clauses, g.exceptClause(t, d))
	}
	return fmt.Sprintf("[%s EXCEPT %s]", g.expr(t, d), strings.Join(clauses, ", "))
}

func (g *generator) exceptClause(t *typ, d int) string {
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = slices.DeleteFunc(slices.Clone(outer), func(n name) bool { return n.text == "@" })
	path := "!"
	for t.sort >= pair && (path == "!" || g.chance(70)) && (t.sort != function || g.canWrite(t.a)) {
		switch first := g.chance(50); {
		case t.sort == function:
			path, t = path+"["+g.expr(t.a, 0)+"]", t.b
		case first:
			path, t = path+map[sort]string{pair: "[1]", record: ".f"}[t.sort], t.a
		default:
			path, t = path+map[sort]string{pair: "[2]", record: ".g"}[t.sort], t.b
		}
	}
	if path == "!" { // the only process in scope was an outer @
		return `![Nil] = 0`
	}
	return path + " = " + g.under(name{"@", t}, func() string { return g.expr(t, max(d, 1)) })
}
