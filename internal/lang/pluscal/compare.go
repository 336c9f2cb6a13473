package pluscal

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// moduleAround finds the module of a file that holds an offset. As for TLC, what follows the
// first module and does not parse is just text.
func moduleAround(src *diag.Source, offset int) (*syntax.Module, *diag.Error) {
	m, err := syntax.ParseModule(src, 0)
	if fault := (*diag.Error)(nil); errors.As(err, &fault) {
		return nil, fault
	}
	for m != nil && m.End <= offset {
		m, _ = m.Next()
	}
	if m == nil || int(m.Name.Pos.Start) > offset {
		return nil, nil
	}
	return m, nil
}

func unitsIn(m *syntax.Module, s slot) (units []*syntax.Unit) {
	for _, u := range m.Units {
		if at := int(u.Pos.Start); s.start <= at && at < s.end {
			units = append(units, u)
		} else if u.Module != nil {
			units = append(units, unitsIn(u.Module, s)...)
		}
	}
	return units
}

// units parses the lines of an edit.
func (e edit) units() []*syntax.Unit {
	m, fault := moduleAround(e.source, e.slot.start)
	if fault != nil {
		panic(fault)
	}
	if m == nil {
		return nil
	}
	return unitsIn(m, slot{e.slot.start, e.slot.start + len(e.lines)})
}

// audit holds the translation that is present against the algorithm.
func (d document) audit(present []*syntax.Unit) (warning, note string) {
	var fresh edit
	var differing []string
	if err := attempt(func() {
		fresh = d.translate()
		differing = differences(fresh.units(), present)
	}); err != nil {
		return fmt.Sprintf("The TLA+ in %s is used as it stands, and may be out of date: its PlusCal algorithm does not translate (%v).", d.Name, err), ""
	}
	if len(differing) == 0 {
		return "", ""
	}
	const most = 4
	if len(differing) > most {
		differing = append(differing[:most], fmt.Sprintf("%d more", len(differing)-most))
	}
	where := strings.Join(differing, ", ")
	if unitsIn(d.module, d.markers) == nil {
		return fmt.Sprintf("The TLA+ in %s is used as it stands, and is not the translation of its PlusCal algorithm: they differ in %s.", d.Name, where), ""
	}
	first, body, _ := strings.Cut(d.Text[d.markers.start:d.markers.end], "\n")
	algorithm, translation := verify(first, fresh.program, body)
	what := "The PlusCal algorithm in %s has changed since it was translated"
	switch {
	case algorithm == intact && translation != intact:
		return "", fmt.Sprintf("The translation of the PlusCal algorithm in %s has been edited, in %s, and is used as it stands.", d.Name, where)
	case where == "Spec":
		what = "The fairness of the PlusCal algorithm in %s has changed since it was translated, or the translator was given an option such as -wf"
	case algorithm == intact: // the options line has no checksum
		what = "The translation in %s is not what its PlusCal algorithm and options now give"
	case algorithm == unknown && translation != intact:
		what = "The PlusCal algorithm in %s has changed since it was translated, or its translation was edited"
	}
	return fmt.Sprintf(what+": they differ in %s. The translation is used as it stands; `paxsmt translate --write` renews it.", d.Name, where), ""
}

// differences names what a fresh translation declares or defines, and an old one lacks or has
// otherwise. People add definitions of their own to the old one.
func differences(fresh, old []*syntax.Unit) (names []string) {
	want, got := meanings(fresh), meanings(old)
	for _, name := range slices.Sorted(maps.Keys(want)) {
		// Translators have differed on whether to define Termination for an endless algorithm.
		if want[name] != got[name] && name != "Termination" {
			names = append(names, name)
		}
	}
	return names
}

// meanings gives a digest for each name. It overlooks what differs between translators and
// cannot matter: brackets, the order of disjuncts, how variables are kept, an assertion's message.
func meanings(units []*syntax.Unit) map[string]string {
	var d digester
	for _, u := range units {
		if u.Name.Text == "Terminating" {
			d.terminating = u.Body
		}
	}
	digests := map[string]string{}
	for _, u := range units {
		switch name := u.Name.Text; {
		case u.Kind == syntax.Variables, u.Kind == syntax.Constants:
			for _, declared := range u.Params {
				digests[declared.Text] = fmt.Sprint(u.Kind)
			}
		case name == "vars" && u.Body != nil:
			digests[name] = digest(slices.Sorted(slices.Values(each(u.Body.Args, d.expr)))...)
		case name == "Next" && u.Body != nil:
			digests[name] = d.next(u.Body)
		case name != "" && name != "Terminating":
			digests[name] = d.unit(u)
		}
	}
	return digests
}

type digester struct{ terminating *syntax.Expr }

func digest(parts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return string(sum[:])
}

func spelled(names []syntax.Name) string {
	return strings.Join(each(names, func(n syntax.Name) string { return n.Text }), ",")
}

// next writes Terminating out, as older translators did.
func (d digester) next(e *syntax.Expr) string {
	return digest(slices.Sorted(slices.Values(each(operands(e, `\/`), func(e *syntax.Expr) string {
		if e.IsName() && e.Text == "Terminating" && d.terminating != nil {
			e = d.terminating
		}
		return d.expr(e)
	})))...)
}

func (d digester) unit(u *syntax.Unit) string {
	parts := []string{fmt.Sprint(u.Kind), u.Name.Text, spelled(u.Params), u.Target.Text, d.expr(u.Body)}
	for _, w := range u.With {
		parts = append(parts, w.Name.Text, d.expr(w.Value))
	}
	return digest(parts...)
}

func isJunction(e *syntax.Expr) bool {
	return e.Kind == syntax.Bullets || e.Kind == syntax.Chain && e.Text != `\X`
}

func bare(e *syntax.Expr) *syntax.Expr {
	for e = e.Bare(); isJunction(e) && len(e.Args) == 1; {
		e = e.Args[0].Bare()
	}
	return e
}

func operands(e *syntax.Expr, junction string) (all []*syntax.Expr) {
	if e = bare(e); !isJunction(e) || e.Text != junction {
		return []*syntax.Expr{e}
	}
	for _, arg := range e.Args {
		all = append(all, operands(arg, junction)...)
	}
	return all
}

// kept gives the variables of UNCHANGED x, UNCHANGED <<x, y>> or x' = x.
func kept(e *syntax.Expr) []*syntax.Expr {
	switch {
	case e.Kind != syntax.Call:
	case e.Text == "UNCHANGED" && len(e.Args) == 1 && e.Args[0].Kind == syntax.Tuple:
		return e.Args[0].Args
	case e.Text == "UNCHANGED":
		return e.Args
	case e.Text == "=" && len(e.Args) == 2:
		left, right := e.Args[0], e.Args[1].Bare()
		if left.Kind == syntax.Call && left.Text == "'" && len(left.Args) == 1 && left.Args[0].IsName() && right.IsName() && left.Args[0].Text == right.Text {
			return left.Args
		}
	}
	return nil
}

func (d digester) expr(e *syntax.Expr) string {
	if e == nil {
		return ""
	}
	switch e = bare(e); {
	case isJunction(e) && e.Text == `\/`:
		return digest(`\/`, digest(slices.Sorted(slices.Values(each(operands(e, `\/`), d.expr)))...))
	case isJunction(e), len(kept(e)) > 0:
		var conjuncts, unchanged []string
		for _, c := range operands(e, `/\`) {
			if variables := kept(c); len(variables) > 0 {
				unchanged = append(unchanged, each(variables, d.expr)...)
			} else {
				conjuncts = append(conjuncts, d.expr(c))
			}
		}
		slices.Sort(unchanged)
		return digest(`/\`, digest(conjuncts...), digest(unchanged...))
	case e.Kind == syntax.Call && e.Text == "Assert" && len(e.Args) == 2:
		return digest(e.Text, d.expr(e.Args[0]))
	}
	parts := []string{fmt.Sprint(e.Kind), e.Text, spelled(e.Names)}
	for _, b := range e.Binders {
		parts = append(parts, fmt.Sprint(b.Tuple), spelled(b.Names), d.expr(b.Domain))
	}
	return digest(slices.Concat(parts, each(e.Units, d.unit), each(e.Args, d.expr))...)
}
