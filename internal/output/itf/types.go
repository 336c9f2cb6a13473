package itf

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// A typeWriter writes forms in the type language of Apalache (ADR-002).
type typeWriter struct{ unknowns int }

// typeOf gives a type variable for a place at which the trace has no value, or values of several kinds.
func (w *typeWriter) typeOf(f *form) string {
	if len(f.kinds) != 1 || len(f.sorts) > 1 {
		return w.unknown()
	}
	switch f.kinds[0] {
	case value.Bool:
		return "Bool"
	case value.Int:
		return "Int"
	case value.String:
		return f.sorts[0]
	case value.Set:
		return "Set(" + w.typeOf(f.element) + ")"
	}
	return w.function(f)
}

func (w *typeWriter) function(f *form) string {
	switch f.layout {
	case asList:
		return "Seq(" + w.typeOf(f.result) + ")"
	case asTuple:
		items := make([]string, len(f.items))
		for i, item := range f.items {
			items[i] = w.typeOf(item)
		}
		return "<<" + strings.Join(items, ", ") + ">>"
	case asVariant:
		return w.fields(f, "%s(%s)", " | ")
	case asRecord:
		if f.ragged { // only the older kind of record type lets a field be missing
			return "[" + w.fields(f, "%s: %s", ", ") + "]"
		}
		return "{ " + w.fields(f, "%s: %s", ", ") + " }"
	}
	key := w.typeOf(f.key)
	if strings.Contains(key, "->") || strings.Contains(key, "|") {
		key = "(" + key + ")"
	}
	return key + " -> " + w.typeOf(f.result)
}

func (w *typeWriter) fields(f *form, format, separator string) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(f.fields)) {
		parts = append(parts, fmt.Sprintf(format, name, w.typeOf(f.fields[name])))
	}
	return strings.Join(parts, separator)
}

func (w *typeWriter) unknown() string {
	const letters = 26
	w.unknowns++
	if w.unknowns > letters {
		return fmt.Sprint("a", w.unknowns)
	}
	return string(rune('a' + w.unknowns - 1))
}
