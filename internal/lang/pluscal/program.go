package pluscal

import (
	"slices"
)

// A program is an algorithm that is labelled and renamed, with what its translation needs to know.
type program struct {
	*algorithm
	renamings []string
	procedure map[string]*routine
	variables []token // in the order of their declarations in TLA+
	shared    int     // how many of them come before the definitions of the define block
	declared  scope
	indexed   nameSet // the variables with an entry for each process
	hasPC     bool
	mayEnd    bool // every process may reach Done
	spent     budget
}

func newProgram(a *algorithm) *program {
	placeLabels(a)
	p := &program{algorithm: a, renamings: rename(a), procedure: map[string]*routine{}, declared: scope{}, indexed: nameSet{}}
	p.studyControl()
	if p.hasPC {
		p.variables = append(p.variables, token{text: "pc"})
	}
	for _, d := range a.globals {
		p.variables = append(p.variables, d.name)
	}
	if len(a.procedures) > 0 {
		p.variables = append(p.variables, token{text: "stack"})
	}
	p.shared = len(p.variables)
	for _, r := range a.routines() {
		for _, d := range slices.Concat(r.params, r.locals) {
			p.variables = append(p.variables, d.name)
			p.indexed[d.name.text] = a.concurrent() && r.kind != oneProcess
		}
		if r.kind == procedure {
			p.procedure[r.name.text] = r
		}
	}
	if len(p.variables) == 0 {
		fail(a.name.pos, "this algorithm has no variables, and only one step; declare a variable")
	}
	for _, v := range p.variables {
		p.declared[v.text] = v.text
	}
	return p
}

// studyControl leaves pc out if each process is an endless loop of one step, as TLC's translator does.
func (p *program) studyControl() {
	p.hasPC, p.mayEnd = len(p.procedures) > 0 || p.options.early(), true
	for _, r := range p.processes {
		first := &r.body[0]
		endless := len(r.body) == 1 && first.kind == whileStmt && first.value.spells("TRUE")
		p.hasPC = p.hasPC || !endless || first.contains((*stmt).labelled)
		p.mayEnd = p.mayEnd && (!endless || p.options.early() && !p.concurrent())
	}
	for _, r := range p.routines() {
		walk(r.body, func(s *stmt) {
			p.hasPC = p.hasPC || s.jumps() || s.label.mark != ""
			p.mayEnd = p.mayEnd || s.target.is(doneLabel)
		})
	}
}

// translation gives the TLA+ that goes between the markers.
func (p *program) translation() text {
	units := p.declarations()
	if p.concurrent() {
		units = append(units, p.procSet())
	}
	units = append(units, fill("Init == $", p.init()))
	var labels []text
	for _, r := range p.routines() {
		labels = nil
		c := control{p, r}
		for _, s := range c.steps(r.body, c.exit()) {
			name := s.label.text
			if !p.hasPC {
				name = r.name.text
				if r.kind == mainBody {
					name = "Next"
				}
			}
			labels = append(labels, p.applied(r, name).from(s.label.pos))
			units = append(units, fill("$ == $", p.applied(r, name), p.actorOf(r).action(s)).from(s.label.pos))
		}
		if p.hasPC && r.kind != mainBody {
			units = append(units, fill("$ == $", p.applied(r, r.name.text), disjunction(labels)).from(r.name.pos))
		}
	}
	units = append(units, p.next(labels)...)
	units = append(units, fill("Spec == $", p.spec()))
	if p.hasPC && p.mayEnd {
		units = append(units, fill("Termination == <>($)", p.allDone()))
	}
	var lines []text
	for _, unit := range units {
		lines = append(lines, unit, text{})
	}
	return stack(lines...)
}

// applied is one of a routine's actions, with its parameter if it has one.
func (p *program) applied(r *routine, action string) text {
	if r.kind == processSet || r.kind == procedure && p.concurrent() {
		return word(action + "(self)")
	}
	return word(action)
}

// disjunction takes one line if it is short. Its items must bind more tightly than \/.
func disjunction(items []text) text {
	var parts []text
	for _, item := range items {
		parts = append(parts, word(` \/ `), item)
	}
	if line := row(parts[1:]...); line.end <= 60 {
		return line
	}
	return junction(`\/`, items)
}

func (p *program) declarations() (units []text) {
	if len(p.renamings) > 0 {
		units = append(units, stack(each(p.renamings, func(s string) text { return word(`\* ` + s) })...))
	}
	if p.usesDefault {
		units = append(units, word("CONSTANT "+DefaultValue))
	}
	declare := func(variables []token) {
		if len(variables) > 0 {
			units = append(units, fill("VARIABLES $", commas(each(variables, token.show))))
		}
	}
	if len(p.define) == 0 {
		declare(p.variables)
	} else {
		declare(p.variables[:p.shared])
		units = append(units, p.define.show())
		declare(p.variables[p.shared:])
	}
	return append(units, fill("vars == << $ >>", commas(each(p.variables, token.show))))
}

func (p *program) procSet() text {
	var parts []text
	for _, r := range p.processes {
		set := fill("($)", r.id.show())
		if r.kind == oneProcess {
			set = fill("{$}", r.id.show())
		}
		parts = append(parts, word(` \cup `), set.from(r.name.pos))
	}
	return fill("ProcSet == $", row(parts[1:]...))
}

func (p *program) init() text {
	var conjuncts []text
	for _, d := range p.globals {
		conjuncts = append(conjuncts, relate(d.name.show(), d.member, d.value).from(d.name.pos))
	}
	for _, r := range p.routines() {
		for _, d := range slices.Concat(r.params, r.locals) {
			conjuncts = append(conjuncts, p.initial(r, d).from(d.name.pos))
		}
	}
	everywhere := func(value text) text {
		if p.concurrent() {
			return fill(`[self \in ProcSet |-> $]`, value)
		}
		return value
	}
	if len(p.procedures) > 0 {
		conjuncts = append(conjuncts, fill("stack = $", everywhere(word("<< >>"))))
	}
	if p.hasPC {
		conjuncts = append(conjuncts, fill("pc = $", everywhere(p.firstLabel())))
	}
	return bullets(`/\`, conjuncts)
}

// relate is left = e, or left \in e.
func relate(left text, member bool, e expr) text {
	if member {
		return fill(`$ \in $`, left, e.operand(e.show()))
	}
	return fill("$ = $", left, e.operand(e.show()))
}

func (p *program) initial(r *routine, d declaration) text {
	name, a := d.name.show(), p.actorOf(r)
	switch {
	case !p.indexed[d.name.text]:
		return relate(name, d.member, d.value)
	case r.kind == procedure:
		return fill(`$ = [self \in ProcSet |-> $]`, name, a.read(d.value, nil))
	case !d.member:
		return fill(`$ = [self \in $ |-> $]`, name, r.id.show(), a.read(d.value, nil))
	}
	// All the processes choose from one set, so a local variable in it is that of one of them.
	a.self = fill(`CHOOSE self \in $ : TRUE`, r.id.show())
	return fill(`$ \in [$ -> $]`, name, r.id.show(), a.read(d.value, nil))
}

func (p *program) firstLabel() text {
	first := func(r *routine) text { return quoted(r.body[0].label.text).from(r.body[0].label.pos) }
	if len(p.processes) == 1 {
		return first(p.processes[0])
	}
	var arms []text
	keyword := word("CASE")
	for _, r := range p.processes {
		arms = append(arms, fill("$ $ -> $", keyword, relate(word("self"), r.kind == processSet, r.id), first(r)).from(r.name.pos))
		keyword = word("  []")
	}
	return stack(arms...)
}

func (p *program) allDone() text {
	if p.concurrent() {
		return word(`\A self \in ProcSet : pc[self] = "Done"`)
	}
	return word(`pc = "Done"`)
}

// next defines Next, given the actions of the main body if there is one.
func (p *program) next(main []text) (units []text) {
	disjuncts := each(p.procedures, func(r *routine) text { return p.applied(r, r.name.text).from(r.name.pos) })
	switch {
	case !p.concurrent() && !p.hasPC:
		return nil
	case !p.concurrent():
		disjuncts = append(disjuncts, main...)
	case len(disjuncts) > 0:
		disjuncts = []text{fill(`\E self \in ProcSet : $`, disjunction(disjuncts))}
	}
	for _, r := range p.processes {
		switch r.kind {
		case oneProcess:
			disjuncts = append(disjuncts, r.name.show())
		case processSet:
			disjuncts = append(disjuncts, fill(`\E self \in $ : $`, r.id.show(), p.applied(r, r.name.text)).from(r.name.pos))
		}
	}
	if p.mayEnd && !p.options.noDoneDisjunct {
		units = append(units, stack(word(`\* An algorithm that has ended stutters, and so is not deadlocked.`),
			fill("Terminating == $", bullets(`/\`, []text{p.allDone(), word("UNCHANGED vars")}))))
		disjuncts = append(disjuncts, word("Terminating"))
	}
	return append(units, fill("Next == $", junction(`\/`, disjuncts)))
}
