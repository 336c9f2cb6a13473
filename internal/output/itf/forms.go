package itf

import (
	"maps"
	"regexp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A form is how all the values at one place in a trace are written: those of a variable, the
// elements of its sets, one field of those, and so on down. TLA+ has one kind of function where
// ITF has four, so the choice is made once for the place, and holds in every state.
type form struct {
	kinds []value.Kind // that occur, with model values counted as strings
	sorts []string     // of the strings, as Apalache's types

	element *form // of the sets

	layout layout           // of the functions
	key    *form            // of a map
	result *form            // of a map or a list
	items  []*form          // of a tuple
	fields map[string]*form // of a record; for a variant, the value under each tag
	ragged bool             // the records do not all have the same fields

	// typed is set if Apalache has a type that all the values fit.
	typed bool
}

type layout uint8

const (
	asMap layout = iota
	asList
	asTuple
	asRecord
	asVariant
)

// maxTrials is how many layouts, one inside another, may be tried and given up. Each doubles the work.
const maxTrials = 6

var (
	identifier = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)
	// uninterpreted is how Apalache spells a value of a type that the user names.
	uninterpreted = regexp.MustCompile(`^[A-Za-z0-9_]+_OF_([A-Z_][A-Z0-9_]*)$`)
	typeKeywords  = []string{"Bool", "Int", "Real", "Rec", "Seq", "Set", "Str", "Variant"}
)

// place is what is known of where some values lie.
type place struct {
	collected bool // inside a set or a list
	trials    int  // layouts being tried around it
}

func formOf(values ...*value.Value) *form { return place{}.form(values) }

func (p place) form(values []*value.Value) *form {
	f := &form{}
	var elements, functions []*value.Value
	for _, v := range values {
		kind := v.Kind()
		switch kind {
		case value.Set:
			elements = append(elements, v.Keys()...)
		case value.Func:
			functions = append(functions, v)
		case value.String, value.Model:
			kind, f.sorts = value.String, including(f.sorts, sortOf(v.Text()))
		}
		f.kinds = including(f.kinds, kind)
	}
	f.typed = len(f.kinds) <= 1 && len(f.sorts) <= 1
	if slices.Contains(f.kinds, value.Set) {
		f.element = place{true, p.trials}.form(elements)
		f.typed = f.typed && f.element.typed
	}
	if len(functions) > 0 {
		f.typed = p.layOut(f, functions) && f.typed
	}
	return f
}

// layOut chooses the layout of some functions, and reports whether they have one type.
func (p place) layOut(f *form, functions []*value.Value) (typed bool) {
	first := functions[0]
	alike := every(functions, func(v *value.Value) bool { return slices.EqualFunc(v.Keys(), first.Keys(), value.Equal) })
	mayTry := p.trials < maxTrials
	trial := place{p.collected, p.trials + 1}
	switch {
	case every(functions, (*value.Value).IsTuple):
		if !alike || first.Len() < 2 || !mayTry {
			return p.list(f, functions)
		}
		if trial.list(f, functions) || trial.tuple(f, functions) {
			return true
		}
		if len(f.result.kinds) == 1 { // neither has a type, and the items are at least of one kind
			f.layout = asList
		}
		return false
	case !every(functions, func(v *value.Value) bool { return every(v.Keys(), isField) }):
		return p.mapping(f, functions)
	case alike && mayTry && every(functions, isTagged):
		return trial.record(f, functions) || trial.variant(f, functions)
	case !alike && mayTry && !p.collected:
		// A lone function whose domain changes is seldom a record, but messages in a set are.
		return trial.mapping(f, functions) || trial.record(f, functions)
	}
	return p.record(f, functions)
}

func (p place) list(f *form, functions []*value.Value) bool {
	f.layout, f.result = asList, place{true, p.trials}.form(gather(functions, (*value.Value).Vals))
	return f.result.typed
}

func (p place) mapping(f *form, functions []*value.Value) bool {
	f.layout, f.key = asMap, place{true, p.trials}.form(gather(functions, (*value.Value).Keys))
	f.result = p.form(gather(functions, (*value.Value).Vals))
	return f.key.typed && f.result.typed
}

func (p place) tuple(f *form, functions []*value.Value) bool {
	f.layout = asTuple
	for i := range functions[0].Len() {
		f.items = append(f.items, p.form(gather(functions, func(v *value.Value) []*value.Value { return v.Vals()[i : i+1] })))
	}
	return every(f.items, isTyped)
}

func (p place) record(f *form, functions []*value.Value) bool {
	columns := map[string][]*value.Value{}
	for _, v := range functions {
		for i, field := range v.Keys() {
			columns[field.Text()] = append(columns[field.Text()], v.Vals()[i])
		}
	}
	f.layout = asRecord
	f.ragged = !every(functions, func(v *value.Value) bool { return v.Len() == len(columns) })
	return p.columns(f, columns) && !f.ragged
}

func (p place) variant(f *form, functions []*value.Value) bool {
	columns := map[string][]*value.Value{}
	for _, v := range functions {
		tag := v.Vals()[0].Text()
		columns[tag] = append(columns[tag], v.Vals()[1])
	}
	f.layout = asVariant
	return p.columns(f, columns)
}

func (p place) columns(f *form, columns map[string][]*value.Value) bool {
	f.fields = map[string]*form{}
	for name, column := range columns {
		f.fields[name] = p.form(column)
	}
	return every(slices.Collect(maps.Values(f.fields)), isTyped)
}

func isTyped(f *form) bool { return f.typed }

// isField reports whether key can be written as a name in a type.
func isField(key *value.Value) bool {
	return key.Kind() == value.String && identifier.MatchString(key.Text()) && !slices.Contains(typeKeywords, key.Text())
}

func isTagged(record *value.Value) bool {
	fields := record.Keys()
	return len(fields) == 2 && fields[0].Text() == "tag" && fields[1].Text() == "value" && isField(record.Vals()[0])
}

func sortOf(text string) string {
	if match := uninterpreted.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return "Str"
}

func gather(values []*value.Value, parts func(*value.Value) []*value.Value) (all []*value.Value) {
	for _, v := range values {
		all = append(all, parts(v)...)
	}
	return all
}

func every[T any](all []T, test func(T) bool) bool {
	return !slices.ContainsFunc(all, func(x T) bool { return !test(x) })
}

// including adds x to a list that only has to tell one kind from several, and stays short.
func including[T comparable](list []T, x T) []T {
	if len(list) > int(value.Func) || slices.Contains(list, x) {
		return list
	}
	return append(list, x)
}
