package pluscal

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// The labels at which a process has ended, and at which a procedure has run off its end.
const (
	doneLabel  = "Done"
	errorLabel = "Error"
)

// A nameSet holds the variables that a step has assigned so far.
type nameSet map[string]bool

// shared gives the first name that is in both sets, or "".
func (s nameSet) shared(other nameSet) (first string) {
	for name := range other {
		if s[name] && (first == "" || name < first) {
			first = name
		}
	}
	return first
}

// A labeller applies the rules that make each step one action, with no loop and no variable assigned twice.
type labeller struct {
	alg     *algorithm
	routine *routine
	adding  bool // a missing label is supplied, and is no fault
	count   int
	missing []*diag.Error
	spent   budget
}

// placeLabels adds the labels that are needed, if the options say so or a sequential algorithm has none at all.
func placeLabels(a *algorithm) {
	l := &labeller{alg: a, adding: a.options.addLabels || !a.concurrent() && len(a.written) == 0}
	order := a.routines()
	if a.concurrent() { // the order decides the numbers in the labels
		order = slices.Concat(a.processes, a.procedures)
	}
	for _, r := range order {
		l.routine = r
		l.need(&r.body[0], "it is the first of "+r.String())
		l.sequence(r.body, nameSet{}, false)
	}
	if len(l.missing) > 0 {
		panic(summary(l.missing))
	}
}

// summary is the first fault, with the lines of the others.
func summary(missing []*diag.Error) *diag.Error {
	slices.SortStableFunc(missing, func(a, b *diag.Error) int { return int(a.Pos.Start - b.Pos.Start) })
	lines := slices.Compact(each(missing, func(e *diag.Error) string { return strconv.Itoa(int(e.Pos.Line)) }))[1:]
	const most = 10
	switch first := missing[0]; {
	case len(lines) == 1:
		first.Msg += "; so does one on line " + lines[0]
	case len(lines) > most:
		first.Msg += fmt.Sprintf("; so do others on lines %s and %d more", strings.Join(lines[:most], ", "), len(lines)-most)
	case len(lines) > 1:
		first.Msg += "; so do others on lines " + strings.Join(lines, ", ")
	}
	return missing[0]
}

// need sees that s has a label. Even where that is a fault it gets one, so that one fault does not cause more.
func (l *labeller) need(s *stmt, reason string) {
	if s.labelled() {
		return
	}
	for s.label.pos = s.place(); !s.labelled() || l.alg.written[s.label.text]; {
		l.count++
		s.label.text = l.alg.options.labelRoot + strconv.Itoa(l.count)
	}
	if !l.adding {
		l.missing = append(l.missing, diag.Errorf(diag.Syntax, s.place(), "%s needs a label, since %s", subject(s), reason))
	}
}

func subject(s *stmt) string {
	if s.caller.Src != nil {
		return fmt.Sprintf("the statement that this macro has on line %d", s.pos.Line)
	}
	return "this statement"
}

// sequence labels statements, and updates assigned to what holds after them. It reports whether
// control may leave them other than by running on within one step.
func (l *labeller) sequence(stmts []stmt, assigned nameSet, inWith bool) (breaks bool) {
	onEntry, reason := maps.Clone(assigned), ""
	for i := range stmts {
		s := &stmts[i]
		l.spent.spend(1+len(s.branches)*len(assigned), s.place())
		if inWith && s.labelled() {
			fail(s.label.pos, "a `with` is part of one step, and cannot contain a label; keep the value in a variable, and end the `with` before this")
		}
		writes := l.writes(s)
		endsWith := s.kind == withStmt && !inWith && l.sequence(s.branches[0], writes, true)
		switch twice := assigned.shared(writes); {
		case s.kind == whileStmt:
			reason = "it is a `while`"
		case reason != "":
		case twice == "stack" || twice != "" && s.jumps():
			reason = fmt.Sprintf("it sets %s, which this step has already assigned", twice)
		case twice != "":
			reason = fmt.Sprintf("this step has already assigned %s", twice)
		case l.adding && s.kind == withStmt && onEntry.shared(writes) != "":
			// No rule calls for this label, but TLC's translator adds it, and so the steps must have it.
			reason = "an earlier step has assigned the same variable"
		}
		if reason != "" && inWith {
			fail(s.place(), "%s needs a label, since %s, but a `with` cannot contain one; move it out of the `with`", subject(s), reason)
		}
		if reason != "" {
			l.need(s, reason)
		}
		if s.labelled() {
			breaks = true
			clear(assigned)
		}
		maps.Copy(assigned, writes)
		reason = ""
		switch {
		case s.jumps():
			reason = "it follows a `" + s.pos.Text() + "`"
		case s.kind == whileStmt:
			l.sequence(s.branches[0], nameSet{}, false)
		case endsWith, (s.kind != withStmt || inWith) && l.branches(s, assigned, inWith):
			reason = fmt.Sprintf("the statement before it, on line %d, contains a label, `goto`, `call` or `return`", s.place().Line)
		}
	}
	return breaks || reason != ""
}

func (l *labeller) branches(s *stmt, assigned nameSet, inWith bool) (breaks bool) {
	if len(s.branches) == 0 {
		return false
	}
	before := maps.Clone(assigned)
	for _, branch := range s.branches {
		after := maps.Clone(before)
		breaks = l.sequence(branch, after, inWith) || breaks
		maps.Copy(assigned, after)
	}
	return breaks
}

// writes gives the variables that s itself assigns.
func (l *labeller) writes(s *stmt) nameSet {
	names := nameSet{}
	for _, u := range s.updates {
		names[u.variable.text] = true
	}
	if !s.jumps() || s.kind == gotoStmt {
		return names
	}
	names["stack"] = true
	if s.kind != callStmt || l.routine.kind == procedure && s.name.text == l.routine.name.text {
		for _, r := range l.alg.procedures {
			for _, d := range slices.Concat(r.params, r.locals) {
				names[d.name.text] = true
			}
		}
	}
	l.spent.spend(len(names), s.place())
	return names
}
