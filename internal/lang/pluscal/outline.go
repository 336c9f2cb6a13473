package pluscal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// outline gives the text whose CRC the TLA+ tools keep as chksum(pcal): the algorithm as nested
// records. The format is theirs down to each blank, so that they accept our marker and we can test theirs.
//
// It is not complete for a fair algorithm, whose outline is one word, nor for one with labels
// inside nested conditionals, whose steps are left out. An intact checksum then proves nothing.
func (p *program) outline() (outline string, complete bool) {
	if p.fair {
		return "fair", false
	}
	o := &outliner{control: control{program: p}}
	pattern := "[type    |-> \"multiprocess\", \n name  |-> $, \n decls |-> $,\n defs  |-> $,\n prcds |-> $,\n procs |-> $]"
	var last text
	if p.concurrent() {
		last = sequenceOf(p.processes, o.process)
	} else {
		pattern = "[type     |-> \"uniprocess\", \n name  |-> $, \n decls  |-> $,\n defs   |-> $,\n prcds  |-> $,\n body  |-> $]"
		last = o.body(p.processes[0])
	}
	outline, _ = render(record(pattern, quoted(p.name.text), sequenceOf(p.globals, o.declaration), o.expr(p.define),
		sequenceOf(p.procedures, o.procedureOutline), last), p.name.pos)
	return outline, !o.partial
}

type outliner struct {
	control
	partial bool
}

// record is fill for a pattern of several lines.
func record(pattern string, holes ...text) text {
	var lines []text
	for line := range strings.SplitSeq(pattern, "\n") {
		n := strings.Count(line, "$")
		lines, holes = append(lines, fill(line, holes[:n]...)), holes[n:]
	}
	return stack(lines...)
}

func sequenceOf[T any](items []T, f func(T) text) text { return enclosed("<<$>>", each(items, f)) }

func enclosed(pattern string, items []text) text {
	for i := range len(items) - 1 {
		items[i] = fill("$, ", items[i])
	}
	return fill(pattern, stack(items...))
}

func names(list []string) text {
	return word("<<" + strings.Join(each(list, func(s string) string { return `"` + s + `"` }), ", ") + ">>")
}

func relation(member bool) text {
	if member {
		return quoted(`\\in`)
	}
	return quoted("=")
}

func (o *outliner) expr(parts ...expr) text {
	tla, _ := render(row(each(parts, expr.show)...), o.name.pos)
	var out strings.Builder
	tokens := scanAll(tla)
	for i, t := range tokens {
		if i > 0 {
			out.WriteString(strings.Repeat("\n", t.row-tokens[i-1].row) + ", ")
		}
		switch {
		case t.kind == syntax.StringToken:
			fmt.Fprintf(&out, `"\"", %s, "\""`, t.text)
		case t.text == `\/`, t.text == `/\`:
			fmt.Fprintf(&out, `"(col%d) %s"`, t.column, strings.ReplaceAll(t.text, `\`, `\\`))
		case t.text[0] == '\\':
			fmt.Fprintf(&out, `"\%s"`, t.text)
		default:
			fmt.Fprintf(&out, `"%s"`, t.text)
		}
	}
	return word("<< " + out.String() + " >>")
}

func (o *outliner) declaration(d declaration) text {
	return fill("[var |-> $, eqOrIn |-> $, val |-> $]", quoted(d.name.text), relation(d.member), o.expr(d.value))
}

func marks(calls []string, routines ...*routine) text {
	var minus, plus []string
	for _, r := range routines {
		minus, plus = append(minus, r.marked("-")...), append(plus, r.marked("+")...)
	}
	return fill("minusLabels |-> $, plusLabels |->$, proceduresCalled |->$,", names(minus), names(plus), names(calls))
}

func namesOf(routines []*routine) []string {
	return each(routines, func(r *routine) string { return r.name.text })
}

func (o *outliner) procedureOutline(r *routine) text {
	lists := marks(r.calls, r)
	switch main := o.processes[0]; {
	case o.concurrent():
		lists = marks(namesOf(o.calledFrom(r)), r)
	case r == o.procedures[len(o.procedures)-1]: // its lists take in those of the main body
		further := slices.DeleteFunc(slices.Clone(main.calls), func(name string) bool { return slices.Contains(r.calls, name) })
		lists = marks(slices.Concat(r.calls, further), r, main)
	}
	head := record("[name   |-> $, \n$", quoted(r.name.text), lists)
	if o.options.early() {
		head = fill("[name   |-> $, ", quoted(r.name.text))
	}
	return record("$\n params |-> $,\n decls  |-> $,\n body   |-> $]",
		head, sequenceOf(r.params, o.declaration), sequenceOf(r.locals, o.declaration), o.body(r))
}

func (o *outliner) process(r *routine) text {
	fairness := string(r.fairness)
	if r.fairness == unstated {
		fairness = "unfair"
	}
	head := record("[name   |-> $,\n fairness |-> $, $", quoted(r.name.text), quoted(fairness), marks(namesOf(o.reachable(r)), r))
	if o.options.early() {
		head = fill("[name   |-> $, ", quoted(r.name.text))
	}
	return record("$\n eqOrIn |-> $,\n id     |-> $,\n decls  |-> $,\n body   |-> $]",
		head, relation(r.kind == processSet), o.expr(r.id), sequenceOf(r.locals, o.declaration), o.body(r))
}

func (o *outliner) body(r *routine) text {
	o.routine = r
	return o.labelled(r.body, o.exit())
}

// labelled lists statements, of which the first has a label, in groups that each start with one.
func (o *outliner) labelled(stmts []stmt, next string) text {
	var groups []text
	for len(stmts) > 0 {
		n := 1 + unlabelled(stmts[1:])
		groups = append(groups, record("[label |-> $,\n stmts |-> $]", quoted(stmts[0].label.text), o.asWritten(stmts, n, next)))
		stmts = stmts[n:]
	}
	return enclosed("<<$>>", groups)
}

// asWritten lists the first n statements. Only inside a branch have jumps become assignments.
func (o *outliner) asWritten(stmts []stmt, n int, next string) text {
	items := make([]text, n)
	for i, s := range stmts[:n] {
		after := successor(stmts, i, next)
		switch {
		case s.kind == whileStmt:
			body := s.branches[0]
			items[i] = record("[type    |-> \"while\", \n test    |-> $,\n labDo   |-> $,\n unlabDo |-> $]",
				o.expr(s.value), o.labelled(body[unlabelled(body):], after), o.asWritten(body, unlabelled(body), after))
		case s.contains((*stmt).labelled):
			items[i] = o.withLabels(s, after)
		case s.branchesOut():
			items[i] = o.stmt(o.finish(s, after)[0])
		default:
			items[i] = o.stmt(s)
		}
	}
	return enclosed("<<$>>", items)
}

// withLabels gives an if or either that has labels inside.
func (o *outliner) withLabels(s stmt, next string) text {
	var holes []text
	for _, branch := range s.branches {
		n, entry := unlabelled(branch), []stmt(nil)
		if n > 0 {
			entry = o.run(branch, next)
			o.partial = o.partial || branch[n-1].contains((*stmt).labelled)
		}
		holes = append(holes, sequenceOf(entry, o.stmt), o.labelled(branch[n:], next))
	}
	if s.kind == ifStmt {
		return record("[type      |-> \"labelIf\",\n test      |-> $,\n unlabThen |-> $,\n labThen   |-> $,\n unlabElse |-> $,\n labElse   |-> $]\n",
			append([]text{o.expr(s.value)}, holes...)...)
	}
	var clauses []text
	for ; len(holes) > 0; holes = holes[2:] {
		clauses = append(clauses, record("[unlabOr |-> $,\n labOr   |-> $]\n", holes[:2]...))
	}
	return record("[type    |-> \"labelEither\",\n clauses |-> $]\n", enclosed("<<$>>", clauses))
}

func (o *outliner) stmt(s stmt) text {
	branches := each(s.branches, func(branch []stmt) text { return sequenceOf(branch, o.stmt) })
	args := sequenceOf(s.args, func(e expr) text { return o.expr(e) })
	name, target, from := quoted(s.name.text), quoted(s.target.text), quoted(o.routine.name.text)
	switch s.kind {
	case assignStmt:
		return record("[type |-> \"assignment\",\n ass  |-> $]", sequenceOf(byVariable(s.updates), func(u update) text {
			return record("[lhs |-> [var |-> $, sub |-> $],\n rhs |-> $]", quoted(u.variable.text), o.expr(u.path...), o.expr(u.value))
		}))
	case ifStmt:
		return record("[type    |-> \"if\", \n test    |-> $,\n then |-> $,\n else |-> $]", o.expr(s.value), branches[0], branches[1])
	case eitherStmt:
		return record("[type |-> \"either\", \n ors  |-> $]", enclosed("<< $ >>", branches))
	case withStmt:
		return record("[type   |-> \"with\", \n var    |-> $,\n eqOrIn |-> $,\n exp    |-> $,\n do     |-> $]", name, relation(s.member), o.expr(s.value), branches[0])
	case awaitStmt, printStmt, assertStmt:
		keyword := map[stmtKind]string{awaitStmt: "when", printStmt: "print", assertStmt: "assert"}[s.kind]
		return record("[type |-> $, \n exp |-> $]", quoted(keyword), o.expr(s.value))
	case gotoStmt:
		return fill(`[type |-> "goto",  to |-> $]`, target)
	case returnStmt:
		return fill(`[type |-> "return", from |-> $]`, from)
	case tailCallStmt:
		return record("[type     |-> \"callReturn\",\n from     |-> $,\n to       |-> $,\nargs     |-> $", from, name, stack(fill("$]", args), text{}))
	case callStmt:
		if s.target.text != "" {
			return record("[type     |-> \"callGoto\",\n after    |-> $,\n to       |-> $,\nargs     |-> $", target, name, stack(fill("$]", args), text{}))
		}
		return record("[type     |-> \"call\",\n returnTo |-> \"\",\n to       |-> $,\n args     |-> $]", name, args)
	}
	return word(`[type |-> "skip"]`)
}
