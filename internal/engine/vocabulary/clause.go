package vocabulary

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// lineWidth is the longest clause that is written on one line.
const lineWidth = 74

// Placeholders are characters for private use, which TLA+ has only inside strings.
const witnessMark = "\uE200"

func boundMark(i int) string { return string(rune(0xE000 + i)) }
func paramMark(i int) string { return string(rune(0xE100 + i)) }

// Literal is an atom of a frame, or its negation.
type Literal struct {
	Atom    int
	Negated bool
}

// Write gives the TLA+ for the disjunction of the literals under the frame's quantifiers, as an
// implication. It may have several lines, and can be indented at will.
func (f *Frame) Write(literals []Literal) string {
	prefix, premises := f.quantifiers()
	var conclusions []string
	literals = slices.Clone(literals)
	slices.SortStableFunc(literals, func(a, b Literal) int { return f.weight(a) - f.weight(b) })
	for i, l := range literals {
		a := f.atoms[l.Atom]
		text, negation := a.text, a.negation
		if l.Negated {
			text, negation = negation, text
		}
		if i == len(literals)-1 || !l.Negated && a.role == relation {
			conclusions = append(conclusions, text)
		} else {
			premises = append(premises, negation)
		}
	}
	if len(conclusions) == 0 {
		conclusions = []string{"FALSE"}
	}
	parts := []string{prefix, strings.Join(premises, ` /\ `), strings.Join(conclusions, ` \/ `)}
	names := f.names(strings.Join(parts, " "))
	return layOut(names.Replace(parts[0]), names.Replace(parts[1]), names.Replace(parts[2]))
}

// weight orders literals from those that read best as premises to those that do as conclusions.
func (f *Frame) weight(l Literal) int {
	switch r := f.atoms[l.Atom].role; {
	case l.Negated && r == relation:
		return 0
	case l.Negated && r == equality:
		return 1
	case r == relation:
		return 4
	case r == equality && f.atoms[l.Atom].args[1].constant:
		return 2
	}
	return 3
}

// quantifiers writes the binders, and gives the tests of their tags that are still to be made.
func (f *Frame) quantifiers() (prefix string, tags []string) {
	var open []binder // those of the last \A
	for _, b := range f.binders {
		uses := func(o binder) bool { return strings.Contains(b.set.text, o.variable.text) }
		switch {
		case len(open) == 0:
			prefix += `\A `
		case slices.ContainsFunc(open, uses):
			if prefix += " : "; len(tags) > 0 {
				prefix += strings.Join(tags, ` /\ `) + " => "
			}
			prefix, open, tags = prefix+`\A `, nil, nil
		case open[len(open)-1].set == b.set:
			prefix = strings.TrimSuffix(prefix, ` \in `+b.set.text) + ", "
		default:
			prefix += ", "
		}
		prefix, open = prefix+b.variable.text+` \in `+b.set.text, append(open, b)
		if b.tag != nil {
			tags = append(tags, b.variable.text+selector(b.key)+" = "+b.tag.String())
		}
	}
	if prefix != "" {
		prefix += " :"
	}
	return prefix, tags
}

var word = regexp.MustCompile(`\\?\w+|"[^"]*"`)

// names gives each placeholder a name that neither the module nor the text has a use for.
// It doubles a letter rather than number it, since a1 and a2 are what model values are called.
func (f *Frame) names(text string) *strings.Replacer {
	taken := word.FindAllString(text, -1)
	fresh := func(letter string) string {
		for name := letter; ; name += letter {
			if slices.Contains(taken, name) {
				continue
			}
			if _, err := f.model.Parse("", name); err != nil && f.model.Lookup(name) == nil {
				taken = append(taken, name)
				return name
			}
		}
	}
	var pairs []string
	for _, b := range f.binders {
		pairs = append(pairs, b.variable.text, fresh(b.letter))
	}
	if strings.Contains(text, witnessMark) {
		pairs = append(pairs, witnessMark, fresh("x"))
	}
	return strings.NewReplacer(pairs...)
}

func layOut(prefix, premise, conclusion string) string {
	fits := func(line string) bool { return utf8.RuneCountInString(line) <= lineWidth }
	body := conclusion
	if premise != "" {
		if body = premise + " => " + conclusion; !fits(body) {
			body = premise + " =>\n    " + conclusion
		}
	}
	switch {
	case prefix == "":
		return body
	case fits(prefix + " " + body):
		return prefix + " " + body
	}
	return prefix + "\n  " + body
}
