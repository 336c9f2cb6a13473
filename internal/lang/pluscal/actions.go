package pluscal

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// An actor writes the actions of one routine. A variable that a step has assigned is primed from there on.
type actor struct {
	*program
	self text // the index of the process's own entries; unused in a sequential algorithm
}

func (p *program) actorOf(r *routine) actor {
	if r.kind == oneProcess {
		return actor{p, r.id.show()}
	}
	return actor{p, word("self")}
}

func (a actor) read(e expr, assigned nameSet) text {
	if len(e) > 0 {
		a.spent.spend(e.size(), e[0].pos)
	}
	return e.layout(func(p piece) text {
		t := word(p.text)
		if assigned[p.text] {
			t = word(p.text + "'")
		}
		if a.indexed[p.text] || p.own && a.concurrent() {
			t = fill("$[$]", t, a.self)
		}
		return t.from(p.pos)
	})
}

func (a actor) action(s step) text {
	var guard []text
	if a.hasPC {
		guard = append(guard, a.read(generated(s.label.pos, `pc = "`+s.label.text+`"`), nil))
	}
	assigned := nameSet{}
	conjuncts := a.conjuncts(s.body, assigned)
	return junction(`/\`, slices.Concat(guard, conjuncts, a.unchanged(s.label.pos, func(v string) bool { return !assigned[v] })))
}

func (a actor) unchanged(at diag.Pos, keeps func(string) bool) []text {
	a.spent.spend(len(a.variables)/4, at)
	var kept []text
	for _, v := range a.variables {
		if keeps(v.text) {
			kept = append(kept, word(v.text))
		}
	}
	switch len(kept) {
	case 0:
		return nil
	case 1:
		return []text{fill("UNCHANGED $", kept[0]).from(at)}
	}
	return []text{fill("UNCHANGED << $ >>", commas(kept)).from(at)}
}

// conjuncts adds to assigned what the statements assign.
func (a actor) conjuncts(stmts []stmt, assigned nameSet) (list []text) {
	for _, s := range stmts {
		if s.kind == assignStmt {
			list = append(list, a.assignment(s, assigned)...)
		} else {
			list = append(list, a.formula(s, assigned).from(s.pos))
		}
	}
	return list
}

func (a actor) formula(s stmt, assigned nameSet) text {
	value := a.read(s.value, assigned)
	switch s.kind {
	case skipStmt:
		return word("TRUE")
	case awaitStmt:
		return row(value)
	case printStmt:
		return fill("PrintT($)", value)
	case assertStmt:
		return fill("Assert($)", stack(fill("$,", value), quoted(assertionMessage(s))))
	case ifStmt:
		branches := a.branches(s, assigned)
		return stack(fill("IF $", value), fill("   THEN $", branches[0]), fill("   ELSE $", branches[1]))
	case eitherStmt:
		return bullets(`\/`, a.branches(s, assigned))
	case withStmt:
		binding := fill("LET $ == $ IN", s.name.show(), value)
		if s.member {
			binding = fill(`\E $ \in $ :`, s.name.show(), value)
		}
		return stack(binding, row(gap(2), junction(`/\`, a.conjuncts(s.branches[0], assigned))))
	}
	panic(diag.Errorf(diag.System, s.pos, "this statement was left out of the steps of the algorithm"))
}

// assertionMessage is worded as TLC's users, and their scripts, know it.
func assertionMessage(s stmt) string {
	where := fmt.Sprintf("line %d, column %d", s.pos.Line, s.pos.Col)
	if s.caller.Src != nil {
		where += fmt.Sprintf(" of macro called at line %d, column %d", s.caller.Line, s.caller.Col)
	}
	return "Failure of assertion at " + where + "."
}

// branches has each branch leave unchanged what only the others assign.
func (a actor) branches(s stmt, assigned nameSet) []text {
	a.spent.spend(len(s.branches)*len(assigned)/4, s.pos)
	own := each(s.branches, func([]stmt) nameSet { return maps.Clone(assigned) })
	lists := make([][]text, len(own))
	for i, branch := range s.branches {
		if lists[i] = a.conjuncts(branch, own[i]); len(lists[i]) == 0 {
			lists[i] = []text{word("TRUE")}
		}
		maps.Copy(assigned, own[i])
	}
	branches := make([]text, len(own))
	for i, list := range lists {
		branches[i] = bullets(`/\`, append(list, a.unchanged(s.pos, func(v string) bool { return assigned[v] && !own[i][v] })...))
	}
	return branches
}

// byVariable puts the updates of one variable together.
func byVariable(updates []update) []update {
	return slices.SortedStableFunc(slices.Values(updates), func(a, b update) int { return strings.Compare(a.variable.text, b.variable.text) })
}

// assignment gives an equation for each variable. Every right side is read before any is assigned.
func (a actor) assignment(s stmt, assigned nameSet) (equations []text) {
	for rest := byVariable(s.updates); len(rest) > 0; {
		v, n := rest[0].variable, 1
		for n < len(rest) && rest[n].variable.text == v.text {
			n++
		}
		switch {
		case a.declared[v.text] == "":
			a.declared.missing("variable", v, " in the algorithm")
		case assigned[v.text]:
			fail(s.place(), "this step assigns %s twice; start a new step here with a label", v.text)
		case n > 1 && slices.ContainsFunc(rest[:n], func(u update) bool { return len(u.path) == 0 }):
			fail(rest[1].variable.pos, "this statement assigns %s twice; only its parts, such as %[1]s[i], can be assigned together", v.text)
		}
		equations = append(equations, fill("$' = $", word(v.text), a.newValue(rest[:n], assigned)).from(s.pos))
		rest = rest[n:]
	}
	for _, u := range s.updates {
		assigned[u.variable.text] = true
	}
	return equations
}

func (a actor) newValue(updates []update, assigned nameSet) text {
	v := updates[0].variable
	var own text
	if a.indexed[v.text] || a.concurrent() && (v.is("pc") || v.is("stack") && len(a.procedures) > 0) {
		own = fill("[$]", a.self)
	} else if u := updates[0]; len(u.path) == 0 {
		return u.value.operand(a.read(u.value, assigned))
	}
	clauses := make([]text, len(updates))
	for i, u := range updates {
		path := each(u.path, func(e expr) text { return a.read(e, assigned) })
		if clauses[i] = fill("!$$ = $", own, row(path...), a.read(u.value, assigned)); i+1 < len(updates) {
			clauses[i] = fill("$,", clauses[i])
		}
	}
	return fill("[$ EXCEPT $]", word(v.text), stack(clauses...))
}
