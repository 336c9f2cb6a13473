package vocabulary

import (
	"slices"
	"strings"
	"unicode"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// mostFrames keeps a module with very many sets from being studied for ever.
const mostFrames = 600

// Frame is a list of quantifiers, and the atoms that a clause under them may have.
type Frame struct {
	*Vocabulary
	// Cost is how much the quantifiers add to a clause's cost.
	Cost int
	// Sources counts the things that the frame speaks of, each with one quantifier or a chain.
	Sources int
	// Costs has the cost of each atom, in increasing order.
	Costs []int
	// Usable has the atoms that have been defined in every row so far.
	Usable Row

	binders []binder
	terms   []*term
	atoms   []atom
}

// binder is a quantifier over a set, or over one variant of its elements.
type binder struct {
	variable, set *term
	variant
	letter string // that its variable would best be called by
}

// A source adds to a frame the quantifiers that reach one thing, and gives the term for it.
type source func(*Frame) *term

func (f *Frame) bind(set *term, of variant) *term {
	b := binder{set: set, variant: of, letter: "x"}
	name := set.text[strings.LastIndexAny(set.text, "!.")+1:]
	switch initial := rune(name[0]); {
	case strings.HasPrefix(set.text, "DOMAIN "):
		b.letter = "i"
	case of.shape.fields != nil && of.shape.values[0].IsTuple():
		b.letter = "p"
	case initial > unicode.MaxASCII || !unicode.IsLetter(initial):
	case of.shape.element != nil:
		b.letter = string(unicode.ToUpper(initial))
	default:
		b.letter = string(unicode.ToLower(initial))
	}
	b.variable = f.add(term{text: boundMark(len(f.binders)), shape: of.shape})
	f.binders = append(f.binders, b)
	return b.variable
}

func sortSource(sort constant) source {
	return func(f *Frame) *term {
		set := f.constant(sort)
		return f.bind(set, variant{shape: set.shape.element})
	}
}

func (v *Vocabulary) findSources() {
	for _, sort := range v.sorts {
		v.sources = append(v.sources, sortSource(sort))
	}
	for i, s := range v.variables {
		v.descend(s, func(f *Frame) *term { return f.variable(i) })
	}
}

// descend adds a source for each set in a value of shape s, and each domain that has no name.
func (v *Vocabulary) descend(s *shape, reach source) {
	for _, part := range s.fields {
		v.descend(part.shape, func(f *Frame) *term { return f.field(reach(f), part) })
	}
	switch {
	case s.element != nil && len(s.element.values) > 0:
		for _, c := range s.element.cases() {
			element := func(f *Frame) *term { return f.bind(reach(f), c) }
			v.sources = append(v.sources, element)
			v.descend(c.shape, element)
		}
	case s.key == nil || len(s.key.values) == 0:
	case !s.varying && v.sortNamed(s.key.values) != nil:
		key := sortSource(*v.sortNamed(s.key.values))
		v.descend(s.result, func(f *Frame) *term { return f.apply(reach(f), key(f)) })
	default:
		item := func(f *Frame) *term {
			function := reach(f)
			return f.apply(function, f.bind(f.domain(function), variant{shape: s.key}))
		}
		v.sources = append(v.sources, item)
		v.descend(s.result, item)
	}
}

// Frames gives the frames of up to so many sources, the cheapest first. Rich ones have more atoms.
func (v *Vocabulary) Frames(sources int, rich bool) []*Frame {
	choices := [][]int{nil}
	for i := 0; i < len(choices) && len(choices[i]) < sources && len(choices) < mostFrames; i++ {
		for next := slices.Max(append([]int{0}, choices[i]...)); next < len(v.sources); next++ {
			choices = append(choices, append(slices.Clone(choices[i]), next))
		}
	}
	var frames []*Frame
	for _, choice := range choices {
		f := &Frame{Vocabulary: v, Sources: len(choice)}
		for _, i := range choice {
			v.sources[i](f)
		}
		f.Cost = len(choice) * sourceCost
		f.closeTerms(rich)
		f.findAtoms(rich)
		frames = append(frames, f)
	}
	return frames
}

// admits reports whether an element of the binder's set is of its variant.
func (b binder) admits(x *value.Value) bool {
	return b.tag == nil || x.Get(b.key) != nil && value.Equal(x.Get(b.key), b.tag)
}
