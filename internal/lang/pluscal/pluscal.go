// Package pluscal translates Leslie Lamport's PlusCal into TLA+, with the names and the steps that
// TLC's translator gives.
//
// The passes are: parse, with macros expanded; place the labels; rename what clashes; turn control
// into assignments to pc and stack; write each step as an action. Expressions stay as tokens
// throughout. Each piece of the output remembers the place in the algorithm that it comes from.
package pluscal

import (
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// A Reading is a file made ready for the parser of TLA+.
type Reading struct {
	Source  *diag.Source // the file itself, unless its algorithm had to be translated
	Warning string       // set if the translation in the file may not be that of the algorithm
	Note    string       // set if it was edited, and the algorithm was not
}

// Extended gives the modules that m extends, directly or not, as far as they can be found.
type Extended func(m *syntax.Module) []*syntax.Module

// Read translates a file's algorithm, if it has one with no translation. A translation that is
// present is kept, since people edit them, and is held against the algorithm.
func Read(src *diag.Source) (Reading, error) {
	return ReadAmong(src, func(*syntax.Module) []*syntax.Module { return nil })
}

// ReadAmong is Read, except that a module that inherits the algorithm's variables only quotes it.
func ReadAmong(src *diag.Source, extended Extended) (r Reading, err error) {
	r.Source = src
	if !strings.Contains(src.Text, "algorithm") {
		return r, nil
	}
	defer diag.Catch(&err)
	d, ok := survey(src)
	if !ok {
		return r, nil
	}
	if d.unparsed != nil {
		return r, nil // the caller will meet that fault itself
	}
	if present := d.present(); present != nil {
		r.Warning, r.Note = d.audit(present)
	} else if d.markers.marked() || d.module != nil && !d.declaredIn(extended(d.module)...) {
		r.Source = d.translate().source
	}
	return r, nil
}

// retranslate translates a file's algorithm, whether or not it has been before.
func retranslate(src *diag.Source) edit {
	d, ok := survey(src)
	if !ok {
		fail(diag.Pos{}, "%s has no PlusCal algorithm; one starts with --algorithm, inside a comment (* ... *)", src.Name)
	}
	const mark = `put the lines \* BEGIN TRANSLATION and \* END TRANSLATION`
	switch {
	case d.markers.marked():
	case d.unparsed != nil:
		panic(d.unparsed)
	case d.module == nil:
		fail(d.opening(), "this algorithm is outside the module; %s where its translation belongs", mark)
	case d.present() != nil:
		fail(d.opening(), "the module declares this algorithm's variables itself; %s around what is to be replaced", mark)
	}
	return d.translate()
}

// A document is a file with an algorithm.
type document struct {
	*file
	site     site
	markers  slot
	module   *syntax.Module // the one with the markers, or else with the algorithm; nil if there is none
	unparsed *diag.Error    // the fault in the file's first module
}

func survey(src *diag.Source) (d document, ok bool) {
	d.file = newFile(src)
	if d.site, ok = d.findAlgorithm(); !ok {
		return d, false
	}
	offset := d.site.start
	if d.markers = d.findMarkers(); d.markers.marked() {
		offset = d.markers.start
	}
	d.module, d.unparsed = moduleAround(src, offset)
	return d, true
}

func (d document) opening() diag.Pos { return d.span(d.site.start, d.site.body) }

// present gives the units that are the translation already, or nil. With no markers around
// any, it takes a module that declares the algorithm's variables to be translated by hand.
func (d document) present() (units []*syntax.Unit) {
	if d.module == nil {
		return nil
	}
	if units = unitsIn(d.module, d.markers); units != nil {
		return units
	}
	if d.declaredIn(d.module) {
		return d.module.Units
	}
	return nil
}

// declaredIn reports whether a module has a variable of the algorithm. For one that cannot be
// read and has no markers, any variable counts.
func (d document) declaredIn(modules ...*syntax.Module) bool {
	var variables []syntax.Name
	for _, m := range modules {
		for _, u := range m.Units {
			if u.Kind == syntax.Variables {
				variables = append(variables, u.Params...)
			}
		}
	}
	if variables == nil {
		return false
	}
	var p *program
	if attempt(func() { p = newProgram(parse(d.file, d.site)) }) != nil {
		return !d.markers.marked()
	}
	return slices.ContainsFunc(variables, p.declares)
}

func (p *program) declares(name syntax.Name) bool { return p.declared[name.Text] != "" }

func attempt(f func()) (err error) {
	defer diag.Catch(&err)
	f()
	return nil
}

// An edit puts lines in a slot.
type edit struct {
	slot    slot
	lines   string
	source  *diag.Source // the result
	program *program
}

func (d document) translate() edit {
	p := newProgram(parse(d.file, d.site))
	body, marks := render(p.translation(), d.opening())
	body += "\n"
	e := edit{slot: d.markers, program: p}
	begin, end := `\* BEGIN TRANSLATION `+blankChecksums, "\\* END TRANSLATION\n"
	if e.slot.marked() {
		begin, end = d.Text[e.slot.start:d.lineEnd(e.slot.start)], ""
	} else {
		e.slot = d.slotAfter(d.site)
	}
	begin = stamp(begin, p, body) + "\n"
	e.lines = begin + body + end

	origin := func(offset int32) diag.Pos {
		at := int(offset)
		switch past := e.slot.start + len(e.lines); {
		case at >= past:
			at += e.slot.end - past
		case at >= e.slot.start:
			return d.originOf(marks, int32(at-e.slot.start-len(begin)))
		}
		return d.span(at, at)
	}
	e.source = &diag.Source{Name: d.Name, Text: d.Text[:e.slot.start] + e.lines + d.Text[e.slot.end:], Origin: origin}
	return e
}
