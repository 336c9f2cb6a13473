package report

import (
	"fmt"

	"github.com/paxsmt/paxsmt/tla"
)

// Trace writes a counterexample: its first state in full, what each step changes, and why
// it is one. The remark stands under its heading.
func (p *Printer) Trace(t *tla.Trace, remark string) {
	if len(t.States) == 0 {
		return
	}
	p.Heading(Title(t))
	p.Paragraph(Span{}, remark)
	for i, s := range t.States {
		p.Gap()
		heading := []Span{{Strong, fmt.Sprintf("  State %d", i)}}
		if s.Action != "" {
			heading = append(heading, Span{Plain, ": " + Label(s)})
		}
		if t.Lasso && i == t.Loop && i < len(t.States)-1 {
			heading = append(heading, Span{Caution, "  (the loop starts here)"})
		}
		p.Spans(heading...)
		switch {
		case s.Alias != nil:
			p.bindings("    ", s.Alias)
		case i == 0:
			p.bindings("    ", stateBindings(t, 0))
		default:
			p.changes(Changes(t, i))
		}
	}
	if t.Lasso {
		p.Gap()
		p.Paragraph(Span{Plain, "  "}, Loop(t))
	}
	if t.Abstract != nil {
		p.abstraction(t.Abstract)
	}
	if t.Why != nil && (p.Verbose || !HasMisfits(t)) {
		p.Heading(WhyTitle(t))
		p.reason(t.Why)
	}
}

// HasMisfits reports whether t says why each abstract action fails, which is its Why over
// again, one action at a time.
func HasMisfits(t *tla.Trace) bool { return t.Abstract != nil && len(t.Abstract.Misfits) > 0 }

// Title says what t is a counterexample to, and how long it is.
func Title(t *tla.Trace) string {
	title := "Counterexample"
	if t.Conjunct != "" {
		title += " to " + t.Conjunct
	}
	if len(t.States) == 1 && !t.Lasso {
		return title + ", a single state"
	}
	return title + ", " + Count(len(t.States)-1, "step")
}

// WhyTitle introduces the reason of t.
func WhyTitle(t *tla.Trace) string {
	if t.Conjunct == "" {
		return "Why it fails"
	}
	return "Why " + t.Conjunct + " fails"
}

// Loop says how a lasso goes on after its last state.
func Loop(t *tla.Trace) string {
	last := len(t.States) - 1
	if t.Loop >= last {
		return fmt.Sprintf("State %d stutters for ever.", last)
	}
	return fmt.Sprintf("State %d is state %d again: the steps between them repeat for ever.", last, t.Loop)
}

func stateBindings(t *tla.Trace, i int) []tla.Binding {
	bindings := make([]tla.Binding, len(t.Vars))
	for v, name := range t.Vars {
		bindings[v] = tla.Binding{Name: name, Value: t.States[i].Values[v]}
	}
	return bindings
}

func (p *Printer) bindings(indent string, bindings []tla.Binding) {
	const longestAligned = 12
	width := 0
	for _, b := range bindings {
		if n := columns(b.Name); n <= longestAligned {
			width = max(width, n)
		}
	}
	for _, b := range bindings {
		lead := indent + b.Name + spaces(width-columns(b.Name)) + " = "
		p.assign([]Span{{Plain, lead}}, raw(b.Value), Span{})
	}
}

func (p *Printer) changes(changes []Change) {
	const longestOld = 40
	if len(changes) == 0 {
		p.Spans(Span{Faint, "    nothing changes"})
	}
	for _, c := range changes {
		path := Span{Plain, "    " + c.Path}
		switch c.Kind {
		case Gains:
			p.assign([]Span{path, {Good, " gains "}}, c.New, Span{})
		case Loses:
			p.assign([]Span{path, {Bad, " loses "}}, c.Old, Span{})
		case Drops:
			p.Spans(path, Span{Bad, " leaves the domain"})
		case Becomes:
			was := "  (new)"
			if c.Old != nil {
				was = "  (was " + shorten(c.Old.String(), longestOld) + ")"
			}
			p.assign([]Span{path, {Plain, " = "}}, c.New, Span{Faint, was})
		}
	}
}

// AbstractTrace is a step under a refinement mapping, as a trace of the abstract variables.
func AbstractTrace(a *tla.Abstraction) *tla.Trace {
	t := &tla.Trace{}
	for _, bindings := range [][]tla.Binding{a.Before, a.After} {
		if len(bindings) == 0 {
			continue
		}
		t.Vars = nil
		var state tla.State
		for _, b := range bindings {
			t.Vars, state.Values = append(t.Vars, b.Name), append(state.Values, b.Value)
		}
		if len(t.States) > 0 && len(t.States[0].Values) != len(state.Values) {
			t.States = nil // the two cannot be compared, and the later matters more
		}
		t.States = append(t.States, state)
	}
	return t
}

func (p *Printer) abstraction(a *tla.Abstraction) {
	switch t := AbstractTrace(a); len(t.States) {
	case 1:
		p.Heading("The last state, under the refinement mapping")
		p.bindings("    ", stateBindings(t, 0))
	case 2:
		p.Heading("The last step, under the refinement mapping")
		p.Linef("  Before")
		p.bindings("    ", stateBindings(t, 0))
		p.Linef("  After")
		p.changes(Changes(t, 1))
	}
	for _, m := range a.Misfits {
		p.Misfit(m)
	}
}

// Misfit writes why a step is not a step of an action.
func (p *Printer) Misfit(m tla.Misfit) {
	p.Heading("Why it is not " + m.Action)
	if m.Why != nil {
		p.reason(m.Why)
	}
}
