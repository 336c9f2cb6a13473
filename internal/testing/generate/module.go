package generate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// mostStates bounds the number of states that satisfy a module's TypeOK.
const mostStates = 400

var mentionsVariable = regexp.MustCompile(`\b[xyz]\b`)

// Module writes a specification with the definitions TypeOK, Init, Next, Safe and
// Inv == TypeOK /\ Safe, whose configuration checks Inv. TypeOK gives each variable a small
// finite range, but an action may leave it. Next is a choice among the actions A1, A2 and so on.
// Half of the modules are symmetric in the constant Proc, and a quarter risk undefined values.
func Module(seed uint64) Spec {
	g := newGenerator(seed)
	g.symmetric, g.risk = g.chance(50), pick(g, 0, 0, 0, 35)
	vars := g.variables()
	g.line("VARIABLES %s", joinNames(vars))
	g.line("vars == <<%s>>", joinNames(vars))
	g.define("TypeOK", `/\`, each(vars, g.typing))
	g.define("Init", `/\`, each(vars, g.initial))
	g.scope = vars
	safe := g.safety()
	g.line("Safe == %s", safe)
	// Random actions seldom preserve a random formula, so some are made to.
	careful := g.chance(20)
	var actions []string
	for i := range 2 + g.random.IntN(4) {
		actions = append(actions, g.action(fmt.Sprintf("A%d", i+1), vars, careful && g.chance(90)))
		if g.chance(30) {
			g.enabled = append(g.enabled, actions[i])
		}
	}
	g.define("Next", `\/`, actions)
	if len(g.enabled) > 0 && g.chance(30) {
		g.line(`Inv == TypeOK /\ Safe /\ %s`, f(`ENABLED %s \/ %s`, pick(g, g.enabled...), g.expr(boolT, 1)))
	} else {
		g.line(`Inv == TypeOK /\ Safe`)
	}
	return g.spec("Generated", "INIT Init\nNEXT Next\nINVARIANT Inv\nCHECK_DEADLOCK FALSE\n")
}

func (g *generator) variables() (vars []name) {
	for room := mostStates; len(vars) < 3 && room >= 3 && (len(vars) < 2 || g.chance(50)); {
		t := g.anyType(min(room, 64))
		vars, room = append(vars, name{[]string{"x", "y", "z"}[len(vars)], t}), room/t.size()
	}
	return vars
}

func each(vars []name, write func(name) string) []string {
	texts := make([]string, len(vars))
	for i, v := range vars {
		texts[i] = write(v)
	}
	return texts
}

func joinNames(names []name) string {
	return strings.Join(each(names, func(n name) string { return n.text }), ", ")
}

// define writes a definition whose body is a bulleted list.
func (g *generator) define(head, bullet string, items []string) {
	g.line("%s ==", head)
	for _, item := range items {
		g.line("  %s %s", bullet, item)
	}
}

func (g *generator) typing(v name) string {
	if v.typ.sort == set && g.chance(50) {
		return v.text + ` \subseteq ` + v.typ.a.all()
	}
	return v.text + ` \in ` + v.typ.all()
}

func (g *generator) initial(v name) string {
	switch {
	case !g.canWrite(v.typ) || g.chance(6):
		return v.text + ` \in ` + v.typ.all()
	case g.chance(3):
		return v.text + " = " + g.expr(v.typ, 1)
	}
	return v.text + " = " + g.least(v.typ)
}

// least writes a plain value that is within the type's range.
func (g *generator) least(t *typ) string {
	switch t.sort {
	case integer:
		return pick(g, "0", "0", "1")
	case set:
		return "{}"
	case sequence:
		return "<<>>"
	case pair:
		return fmt.Sprintf("<<%s, %s>>", g.least(t.a), g.least(t.b))
	case record:
		return fmt.Sprintf("[f |-> %s, g |-> %s]", g.least(t.a), g.least(t.b))
	case function:
		return fmt.Sprintf(`[%s \in %s |-> %s]`, g.fresh("v"), t.a.all(), g.least(t.b))
	}
	return g.literal(t, 0)
}

// safety is a formula that is often true at first, so that violations take some steps.
func (g *generator) safety() string {
	claim := g.stateFormula(2 + g.random.IntN(2))
	if v := pick(g, g.scope...); g.canWrite(v.typ) && g.chance(85) {
		// Many random formulas are true of every state; ruling a value out is not.
		claim = f(`%s # %s %s %s`, v.text, g.within(v.typ), pick(g, `/\`, `/\`, `\/`), claim)
	}
	if g.chance(85) {
		return f(`Init \/ %s`, claim)
	}
	return claim
}

// within writes a value that is likely to be in the type's range, with no variable in it.
func (g *generator) within(t *typ) string {
	outer := g.scope
	defer func() { g.scope = outer }()
	g.scope = nil
	switch {
	case t.sort == integer:
		return pick(g, "1", "2", "2")
	case !g.canWrite(t):
		g.scope = outer
	}
	return g.literal(t, 0)
}

// stateFormula writes a formula that mentions a variable.
func (g *generator) stateFormula(depth int) string {
	for {
		if text := g.compound(boolT, depth); mentionsVariable.MatchString(text) {
			return text
		}
	}
}

// action defines an action, and gives the disjunct of Next that takes it.
func (g *generator) action(title string, vars []name, careful bool) string {
	head, disjunct := title, title
	var param *name
	if g.chance(65) {
		param = &name{g.fresh("v"), pick(g, processT, processT, intT, messageT, setOf(processT))}
		domain := param.typ.all()
		if param.typ.sort == set {
			domain = g.family(processT, "Proc")
		}
		head = fmt.Sprintf("%s(%s)", title, param.text)
		disjunct = f(`\E %s \in %s : %s`, param.text, domain, head)
		g.scope = append(slices.Clip(g.scope), *param)
	}
	var conjuncts []string
	if g.chance(50) {
		conjuncts = append(conjuncts, g.stateFormula(2))
	}
	conjuncts = append(conjuncts, g.effects(vars, careful)...)
	if careful {
		conjuncts = append(conjuncts, "Safe'")
	}
	g.scope = vars
	g.define(head, `/\`, conjuncts)
	return disjunct
}

func (g *generator) effects(vars []name, careful bool) (conjuncts []string) {
	var unchanged []name
	changed, outer := g.random.IntN(len(vars)), g.scope
	for i, v := range vars {
		if i != changed && g.chance(70) {
			unchanged = append(unchanged, v)
			continue
		}
		conjuncts = append(conjuncts, g.assignment(v, 2))
		if careful || g.chance(75) {
			conjuncts = append(conjuncts, v.text+`' \in `+v.typ.all())
		}
		if g.chance(30) {
			g.scope = append(slices.Clip(g.scope), name{v.text + "'", v.typ})
		}
	}
	g.scope = outer
	if len(unchanged) > 0 {
		conjuncts = append(conjuncts, "UNCHANGED <<"+joinNames(unchanged)+">>")
	}
	return conjuncts
}

// assignment writes a formula that gives v' a value.
func (g *generator) assignment(v name, depth int) string {
	switch n := g.random.IntN(100); {
	case !g.canWrite(v.typ) || n < 12:
		return f(`%s' \in %s`, v.text, g.expr(setOf(v.typ), 2))
	case depth > 0 && n < 20:
		return f("IF %s THEN %s ELSE UNCHANGED %s", g.expr(boolT, 2), g.assignment(v, depth-1), v.text)
	case depth > 0 && n < 28:
		return f(`%s \/ %s`, g.assignment(v, depth-1), g.assignment(v, depth-1))
	case depth > 0 && n < 42:
		x := name{g.fresh("v"), g.operandType()}
		return f(`\E %s \in %s : %s`, x.text, g.expr(setOf(x.typ), 1), g.under(x, func() string { return g.assignment(v, depth-1) }))
	case n < 70:
		return f("%s' = %s", v.text, g.increment(v))
	}
	return f("%s' = %s", v.text, g.compound(v.typ, 2))
}

// increment writes a small change to v, of the kind that real specifications make.
func (g *generator) increment(v name) string {
	switch t := v.typ; {
	case t.sort == integer:
		return v.text + " + 1"
	case t.sort == boolean:
		return "(~" + v.text + ")"
	case t.sort == set && g.canWrite(t.a):
		return fmt.Sprintf(`%s %s {%s}`, v.text, pick(g, `\cup`, `\cup`, `\`), g.expr(t.a, 1))
	case t.sort == sequence && g.canWrite(t.a):
		return fmt.Sprintf("Append(%s, %s)", v.text, g.expr(t.a, 1))
	case t.sort == pair || t.sort == record || t.sort == function && g.canWrite(t.a):
		return fmt.Sprintf("[%s EXCEPT %s]", v.text, g.exceptClause(t, 1))
	}
	return g.expr(v.typ, 1)
}
