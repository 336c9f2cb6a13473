package pluscal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// A step is what runs from one label to the next. Its statements have no labels, loops or jumps:
// they assign pc and stack instead.
type step struct {
	label label
	body  []stmt
}

// control turns the flow of control in one routine into assignments.
type control struct {
	*program
	routine *routine
}

// exit is where control goes from the end of the routine.
func (c control) exit() string {
	if c.routine.kind == procedure {
		return errorLabel
	}
	return doneLabel
}

// steps gives one for each label in stmts, after which control goes to next.
func (c control) steps(stmts []stmt, next string) (steps []step) {
	for i, s := range stmts {
		if s.labelled() {
			steps = append(steps, step{s.label, c.run(stmts[i:], next)})
		}
		for _, branch := range s.branches {
			steps = append(steps, c.steps(branch, successor(stmts, i, next))...)
		}
	}
	return steps
}

// successor is where control goes from the end of a branch of stmts[i]. If that branch has a
// label or a jump, then the rules have put a label there.
func successor(stmts []stmt, i int, next string) string {
	switch {
	case stmts[i].kind == whileStmt:
		return stmts[i].label.text
	case i+1 < len(stmts):
		return stmts[i+1].label.text
	}
	return next
}

// unlabelled counts the statements before the first label.
func unlabelled(stmts []stmt) int {
	n := 0
	for n < len(stmts) && !stmts[n].labelled() {
		n++
	}
	return n
}

// enter continues a step into stmts, which belong to the statement at a position.
func (c control) enter(stmts []stmt, next string, at diag.Pos) []stmt {
	switch {
	case len(stmts) == 0:
		return c.jump(next, at)
	case stmts[0].labelled():
		return c.jump(stmts[0].label.text, at)
	}
	return c.run(stmts, next)
}

// run goes from the first statement up to the next label.
func (c control) run(stmts []stmt, next string) []stmt {
	if loop := stmts[0]; loop.kind == whileStmt {
		again := c.enter(loop.branches[0], loop.label.text, loop.pos)
		if loop.value.spells("TRUE") || loop.value.spells("(", "TRUE", ")") {
			return again
		}
		return []stmt{{kind: ifStmt, pos: loop.pos, value: loop.value, branches: [][]stmt{again, c.enter(stmts[1:], next, loop.pos)}}}
	}
	last := unlabelled(stmts[1:])
	return slices.Concat(stmts[:last], c.finish(stmts[last], successor(stmts, last, next)))
}

func (s *stmt) branchesOut() bool {
	return s.contains(func(inner *stmt) bool { return inner.labelled() || inner.jumps() })
}

// finish ends a step with s.
func (c control) finish(s stmt, next string) []stmt {
	switch {
	case s.kind == gotoStmt:
		return c.jump(s.target.text, s.pos)
	case s.kind == callStmt && s.target.text != "":
		return c.call(s, s.target.text)
	case s.kind == callStmt:
		return c.call(s, next)
	case s.kind == tailCallStmt:
		return c.tailCall(s)
	case s.kind == returnStmt:
		return c.leave(s)
	case s.branchesOut():
		s.branches = each(s.branches, func(branch []stmt) []stmt { return c.enter(branch, next, s.pos) })
		return []stmt{s}
	}
	return append([]stmt{s}, c.jump(next, s.pos)...)
}

func (c control) jump(to string, at diag.Pos) []stmt {
	if !c.hasPC {
		return nil
	}
	return []stmt{assignment(at, set(at, "pc", `"`+to+`"`))}
}

func assignment(at diag.Pos, updates ...update) stmt {
	return stmt{kind: assignStmt, pos: at, updates: updates}
}

func set(at diag.Pos, variable, value string) update {
	return update{variable: token{text: variable, pos: at}, value: generated(at, value)}
}

func restore(at diag.Pos, d declaration) update {
	return set(at, d.name.text, "Head(stack)."+d.name.text)
}

// push saves the variables of a procedure, and the label to return to, on top of rest.
func push(at diag.Pos, callee *routine, returnTo, rest string) update {
	fields := []string{fmt.Sprintf(`procedure |-> "%s"`, callee.name.text), "pc |-> " + returnTo}
	for _, d := range slices.Concat(callee.locals, callee.params) {
		fields = append(fields, d.name.text+" |-> "+d.name.text)
	}
	return set(at, "stack", "<< ["+strings.Join(fields, ",\n    ")+"] >>\n\\o "+rest)
}

func (c control) call(s stmt, returnTo string) []stmt {
	return c.start(s, push(s.pos, c.procedure[s.name.text], `"`+returnTo+`"`, "stack"))
}

// tailCall hands the caller's frame to the callee. A procedure that calls itself can keep it as it is.
func (c control) tailCall(s stmt) []stmt {
	c.mustBeInProcedure(s)
	callee := c.procedure[s.name.text]
	if callee == c.routine {
		return c.start(s)
	}
	restored := each(c.routine.locals, func(d declaration) update { return restore(s.pos, d) })
	return c.start(s, append(restored, push(s.pos, callee, "Head(stack).pc", "Tail(stack)"))...)
}

// start passes the arguments together with some updates, then sets the local variables in turn.
func (c control) start(s stmt, updates ...update) (stmts []stmt) {
	callee := c.procedure[s.name.text]
	if len(s.args) != len(callee.params) {
		fail(s.name.pos, "%s takes %s, not %d", callee, arguments(len(callee.params)), len(s.args))
	}
	c.spent.spend(8*(len(callee.params)+len(callee.locals)+len(updates)), s.pos)
	for i, d := range callee.params {
		updates = append(updates, update{variable: token{text: d.name.text, pos: s.pos}, value: s.args[i]})
	}
	stmts = append(stmts, assignment(s.pos, updates...))
	for _, d := range callee.locals {
		stmts = append(stmts, assignment(s.pos, update{variable: token{text: d.name.text, pos: s.pos}, value: d.value}))
	}
	return append(stmts, c.jump(callee.body[0].label.text, s.pos)...)
}

func (c control) leave(s stmt) []stmt {
	c.mustBeInProcedure(s)
	updates := []update{set(s.pos, "pc", "Head(stack).pc")}
	for _, d := range slices.Concat(c.routine.locals, c.routine.params) {
		updates = append(updates, restore(s.pos, d))
	}
	updates = append(updates, set(s.pos, "stack", "Tail(stack)"))
	return each(updates, func(u update) stmt { return assignment(s.pos, u) })
}

func (c control) mustBeInProcedure(s stmt) {
	if c.routine.kind != procedure {
		fail(s.place(), "only a procedure can `return`; to end %s, write `goto Done`", c.routine)
	}
}
