package pluscal

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/internal/lang/resolve"
)

// DefaultValue is the constant that a variable starts from if it is given no value.
const DefaultValue = "defaultInitValue"

// A class is a sort of name. TLA+ has one space for them all, so where two names clash, the one
// of the earlier class, or else the earlier one, is changed. The numbers may end up in names.
type class int

const (
	globalClass class = iota
	labelClass
	procedureClass
	processClass
	processVariableClass
	procedureVariableClass
	parameterClass
)

func (c class) String() string {
	return [...]string{"variable", "label", "procedure", "process", "variable", "variable", "parameter"}[c]
}

// A scope gives the name in TLA+ of each name as written.
type scope map[string]string

func (s scope) missing(what string, t token, where string) {
	fail(t.pos, "there is no %s %s%s%s", what, t.text, where, resolve.Suggestion(t.text, slices.Values(slices.Sorted(maps.Keys(s)))))
}

type symbol struct {
	class class
	name  token
	owner *routine // of a label or a local variable
	scope scope
}

type renamer struct {
	symbols                        []symbol
	globals, procedures, processes scope
	labels, locals                 map[*routine]scope
}

// rename gives everything the name that TLC's translator does, and checks the uses of labels
// and procedures. It returns a sentence for each change.
func rename(a *algorithm) (changes []string) {
	n := &renamer{globals: scope{}, procedures: scope{}, processes: scope{}, labels: map[*routine]scope{}, locals: map[*routine]scope{}}
	n.declare(globalClass, token{text: "pc"}, nil, n.globals)
	if len(a.procedures) > 0 {
		n.declare(globalClass, token{text: "stack"}, nil, n.globals)
	}
	for _, d := range a.globals {
		n.declare(globalClass, d.name, nil, n.globals)
	}
	for _, r := range a.routines() {
		n.declareRoutine(r)
	}
	changes = n.separate()
	for _, r := range a.routines() {
		n.apply(r)
	}
	return changes
}

func (n *renamer) declareRoutine(r *routine) {
	n.labels[r], n.locals[r] = scope{}, scope{}
	localClass := processVariableClass
	switch r.kind {
	case procedure:
		localClass = procedureVariableClass
		n.declare(procedureClass, r.name, nil, n.procedures)
	case oneProcess, processSet:
		n.declare(processClass, r.name, nil, n.processes)
	case mainBody:
	}
	for _, d := range r.params {
		n.declare(parameterClass, d.name, r, n.locals[r])
	}
	for _, d := range r.locals {
		n.declare(localClass, d.name, r, n.locals[r])
	}
	walk(r.body, func(s *stmt) {
		if s.labelled() {
			n.declare(labelClass, s.label.token, r, n.labels[r])
		}
	})
}

func (n *renamer) declare(c class, name token, owner *routine, in scope) {
	isVariable := c == globalClass || c >= processVariableClass
	switch {
	case name.is(DefaultValue), isVariable && name.is("pc", "stack") && n.globals[name.text] != "":
		fail(name.pos, "the translation uses the name %s itself; choose another", name.text)
	case isVariable && n.globals[name.text] != "":
		fail(name.pos, "there is already a global variable %s", name.text)
	case in[name.text] != "" && owner != nil:
		fail(name.pos, "%s already has a %s %s", owner, c, name.text)
	case in[name.text] != "":
		fail(name.pos, "there is already a %s %s", c, name.text)
	}
	in[name.text] = name.text
	n.symbols = append(n.symbols, symbol{c, name, owner, in})
}

// separate lengthens each name that clashes: by _, then by its owner's name letter by letter, then by its class.
func (n *renamer) separate() (changes []string) {
	uses := map[string]int{}
	for _, s := range n.symbols {
		uses[s.name.text]++
	}
	slices.SortStableFunc(n.symbols, func(a, b symbol) int { return int(a.class - b.class) })
	for _, s := range n.symbols {
		name, suffix, of := s.name.text, "_", ""
		if s.class == globalClass || uses[name] == 1 {
			continue
		}
		if s.owner != nil {
			suffix, of = suffix+s.owner.name.text, " of "+s.owner.String()
		}
		for uses[name]--; uses[name] > 0; suffix = suffix[1:] {
			if suffix == "" {
				suffix = strconv.Itoa(int(s.class))
			}
			name += suffix[:1]
		}
		uses[name]++
		s.scope[s.name.text] = name
		changes = append(changes, fmt.Sprintf("The %s %s%s is called %s here.", s.class, s.name.text, of, name))
	}
	return changes
}

func (n *renamer) apply(r *routine) {
	labels, locals := n.labels[r], n.locals[r]
	variable := func(t *token) {
		if name, ok := locals[t.text]; ok {
			t.text = name
		}
	}
	inExpr := func(e expr) expr { return e.substitute(func(p piece) piece { variable(&p.token); return p }) }
	for _, declarations := range [][]declaration{r.params, r.locals} {
		for i := range declarations {
			variable(&declarations[i].name)
			declarations[i].value = inExpr(declarations[i].value)
		}
	}
	walk(r.body, func(s *stmt) {
		s.rewrite(inExpr)
		s.label.text = labels[s.label.text]
		for i := range s.updates {
			variable(&s.updates[i].variable)
		}
		if s.target.pos.Src != nil && !s.target.is(doneLabel) {
			if labels[s.target.text] == "" {
				labels.missing("label", s.target, " in "+r.String())
			}
			s.target.text = labels[s.target.text]
		}
		if s.kind == callStmt || s.kind == tailCallStmt {
			if n.procedures[s.name.text] == "" {
				n.procedures.missing("procedure", s.name, "")
			}
			s.name.text = n.procedures[s.name.text]
		}
	})
	r.calls = each(r.calls, func(name string) string { return n.procedures[name] })
	if r.kind == procedure {
		r.name.text = n.procedures[r.name.text]
	} else {
		r.name.text = n.processes[r.name.text]
	}
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", n)
}
