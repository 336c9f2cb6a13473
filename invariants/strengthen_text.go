package invariants

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/engine/infer"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

// candidates is the user's file of guesses, which may be none.
type candidates struct {
	model *model.Model // that has their definitions
	text  string
	file  *syntax.Module
}

func readCandidates(m *model.Model, path string) (_ *candidates, err error) {
	defer diag.Guard(&err)
	if path == "" {
		return &candidates{model: m, file: &syntax.Module{}}, nil
	}
	src, err := source.Read(nil, path)
	if err != nil {
		return nil, err
	}
	return parseCandidates(m, src)
}

// candidatesOf is readCandidates for a text.
func candidatesOf(m *model.Model, text string) (*candidates, error) {
	if text == "" {
		return readCandidates(m, "")
	}
	src, err := source.Decode("guesses", []byte(text))
	if err != nil {
		return nil, err
	}
	return parseCandidates(m, src)
}

func parseCandidates(m *model.Model, src *diag.Source) (_ *candidates, err error) {
	c := &candidates{text: src.Text}
	if c.file, err = syntax.ParseDefinitions(src); err != nil {
		return nil, err
	}
	if len(c.file.Extends) > 0 {
		return nil, diag.Errorf(diag.Syntax, c.file.Extends[0].Pos,
			"candidates are read in the scope of %s; remove EXTENDS, and write INSTANCE for any module that it lacks", m.Name)
	}
	// A reloaded text has no file name of its own, and its faults are to point at the user's.
	c.model, err = m.Reload(model.Variant{DefsText: src.Text})
	if fault := (*diag.Error)(nil); errors.As(err, &fault) && fault.Pos.Src != nil && fault.Pos.Src.Text == src.Text {
		fault.Pos.Src = src
	}
	return c, err
}

// guesses gives the predicates among the candidates, as m has them.
func (c *candidates) guesses(m *model.Model) (guesses []*infer.Lemma) {
	for _, u := range c.file.Units {
		if u.Kind != syntax.OperatorDef || len(u.Params) > 0 {
			continue
		}
		if f, err := m.Parse("--candidates", u.Name.Text); err == nil && ir.LevelOf(f.Expr) == ir.StateLevel {
			guesses = append(guesses, infer.Guess(f))
		}
	}
	return guesses
}

var isName = regexp.MustCompile(`^[\w!]+$`)

var word = regexp.MustCompile(`\w+`)

// usedBy gives the text of the candidates that a text rests on, so that it can stand without their file.
func (c *candidates) usedBy(text string) string {
	var kept []string
	words, end := word.FindAllString(text, -1), len(c.text)
	if closing := strings.LastIndex(c.text, "\n===="); closing >= 0 {
		end = closing
	}
	used := func(n syntax.Name) bool { return slices.Contains(words, n.Text) || !word.MatchString(n.Text) }
	for _, u := range slices.Backward(c.file.Units) {
		unit := c.text[u.Pos.Start:max(end, int(u.Pos.Start))]
		end = int(u.Pos.Start)
		switch {
		case u.Kind == syntax.Recursive && !slices.ContainsFunc(u.Params, used):
		case u.Kind == syntax.Theorem || u.Kind == syntax.Assumption || u.Kind == syntax.Axiom:
		case u.Kind == syntax.Recursive || used(u.Name):
			unit = trailingComments.ReplaceAllString(unit, "")
			words = append(words, word.FindAllString(unit, -1)...)
			kept = append(kept, strings.Repeat(" ", int(u.Pos.Col)-1)+unit+"\n\n")
		}
	}
	slices.Reverse(kept)
	return strings.Join(kept, "")
}

// trailingComments are about the next definition.
var trailingComments = regexp.MustCompile(`(\s*\n\s*\\\*.*)*\s*\z`)

// write gives the definitions of the lemmas, and of their conjunction with the invariant.
func (s *strengthener) write(lemmas []string) Strengthening {
	var a Strengthening
	var text strings.Builder
	conjuncts, number := slices.Clone(s.invariant), 0
	for _, l := range lemmas {
		name := l
		if !isName.MatchString(l) {
			name, number = s.unusedName("Lemma", number+1)
			text.WriteString(name + " ==\n  " + indent(l, 2) + "\n\n")
		}
		a.Lemmas, conjuncts = append(a.Lemmas, Lemma{name, l}), append(conjuncts, name)
	}
	if a.Name = "Strengthened"; s.defines(a.Name) {
		a.Name, _ = s.unusedName(a.Name, 2)
	}
	text.WriteString(a.Name + " ==\n")
	for _, c := range conjuncts {
		text.WriteString(`  /\ ` + indent(c, 5) + "\n")
	}
	a.Definitions = s.candidates.usedBy(text.String()) + text.String()
	return a
}

// indent moves the later lines of a text as far as its first has been, so that lists stay aligned.
func indent(text string, columns int) string {
	return strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", columns))
}

func (s *strengthener) defines(name string) bool {
	_, err := s.Model.Parse("", name)
	return err == nil || s.Model.Lookup(name) != nil
}

func (s *strengthener) unusedName(stem string, from int) (name string, number int) {
	for number = from; s.defines(fmt.Sprint(stem, number)); {
		number++
	}
	return fmt.Sprint(stem, number), number
}
