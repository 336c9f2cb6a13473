package pluscal

import (
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
)

// An algorithm has its macros expanded. One with no processes has a single routine of kind mainBody.
type algorithm struct {
	name       token
	fair       bool // --fair algorithm
	options    options
	globals    []declaration
	define     expr
	procedures []*routine
	processes  []*routine

	written     map[string]bool // the labels that the user wrote
	usesDefault bool            // some variable has no initial value
}

func (a *algorithm) concurrent() bool { return a.processes[0].kind != mainBody }

func (a *algorithm) routines() []*routine { return slices.Concat(a.procedures, a.processes) }

type routineKind uint8

const (
	mainBody routineKind = iota
	oneProcess
	processSet
	procedure
)

// A routine is a sequence of statements with labels and variables of its own.
type routine struct {
	kind     routineKind
	name     token
	id       expr     // of a process, or the set of them
	fairness fairness // of a process
	params   []declaration
	locals   []declaration
	body     []stmt
	calls    []string // the procedures that its own text calls, in order
}

func (r *routine) String() string {
	switch r.kind {
	case mainBody:
		return "the algorithm's body"
	case procedure:
		return "procedure " + r.name.text
	}
	return "process " + r.name.text
}

// A declaration is name = value, or name \in value if member is set.
type declaration struct {
	name   token
	member bool
	value  expr
}

type stmtKind uint8

// The kinds of statement, with the fields that each one sets.
const (
	assignStmt   stmtKind = iota // updates
	ifStmt                       // value, and two branches
	eitherStmt                   // branches
	whileStmt                    // value, and one branch
	withStmt                     // name, member, value, and one branch
	awaitStmt                    // value
	printStmt                    // value
	assertStmt                   // value
	skipStmt                     //
	gotoStmt                     // target
	callStmt                     // name, args, and target if a goto follows
	tailCallStmt                 // name, args: a call that a return follows
	returnStmt                   //
)

type stmt struct {
	kind   stmtKind
	pos    diag.Pos
	caller diag.Pos // the outermost call of the macro that it comes from, if any
	label  label

	name     token
	member   bool
	value    expr
	args     []expr
	target   token
	updates  []update
	branches [][]stmt
}

// A label has the mark "+" or "-" if it changes the fairness of its step.
type label struct {
	token
	mark string
}

func (s *stmt) labelled() bool { return s.label.text != "" }

// place is where the user would change s: at the macro's call, if it comes from one.
func (s *stmt) place() diag.Pos {
	if s.caller.Src != nil {
		return s.caller
	}
	return s.pos
}

// An update is variable[i].f := value. A macro's argument may supply the start of the path.
type update struct {
	variable token
	path     []expr
	value    expr
}

// walk visits statements in the order of the text.
func walk(stmts []stmt, visit func(*stmt)) {
	for i := range stmts {
		visit(&stmts[i])
		for _, branch := range stmts[i].branches {
			walk(branch, visit)
		}
	}
}

// contains reports whether some statement inside s passes a test.
func (s *stmt) contains(test func(*stmt) bool) (found bool) {
	for _, branch := range s.branches {
		walk(branch, func(inner *stmt) { found = found || test(inner) })
	}
	return found
}

// jumps reports whether s itself says where control goes next.
func (s *stmt) jumps() bool {
	return s.kind == gotoStmt || s.kind == callStmt || s.kind == tailCallStmt || s.kind == returnStmt
}

// rewrite replaces each expression of s, but not those of its branches. It shares no slice with the old s.
func (s *stmt) rewrite(f func(expr) expr) {
	s.value, s.args = f(s.value), each(s.args, f)
	s.updates = each(s.updates, func(u update) update { return update{u.variable, each(u.path, f), f(u.value)} })
}

func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

func fail(pos diag.Pos, format string, args ...any) {
	panic(diag.Errorf(diag.Syntax, pos, format, args...))
}
