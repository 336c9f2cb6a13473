// Package itf reads and writes the Informal Trace Format of Apalache and Quint (ADR-015).
//
// ITF has no model values, so they are written as strings, and the trace's #meta says which
// strings those are. An ITF loop runs from the last state back to states[loop], whereas a
// tla.Trace repeats that state at its end: the repeat is dropped, and its action kept in #meta.
package itf

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

const (
	version = 1
	// modelPrefix is how Apalache spells a model value. We use it only where a string has the same text.
	modelPrefix = "ModelValue_"
)

// A term is a JSON value, as encoding/json represents it.
type term = any

type object = map[string]term

type document struct {
	Meta   header   `json:"#meta"`
	Vars   []string `json:"vars"`
	States []object `json:"states"`
	Loop   *int     `json:"loop,omitempty"`
}

type header struct {
	Format      string            `json:"format"`
	Description string            `json:"format-description"`
	Version     int               `json:"format-version"`
	Source      string            `json:"source,omitempty"`
	VarTypes    map[string]string `json:"varTypes"`
	ModelValues map[string]string `json:"model-values"` // from spelling to name
	Reachable   bool              `json:"reachable"`
	Violates    string            `json:"violates,omitempty"`
	ClosingStep object            `json:"closing-step,omitempty"`
}

// Encode writes a trace of the module that source names.
func Encode(t *tla.Trace, source string) ([]byte, error) {
	if err := checkShape(t); err != nil {
		return nil, err
	}
	w := newWriter(t)
	doc := document{Vars: append([]string{}, t.Vars...), States: []object{}, Meta: header{
		Format: "ITF", Description: "https://apalache-mc.org/docs/adr/015adr-trace.html", Version: version,
		Source: source, VarTypes: map[string]string{}, ModelValues: map[string]string{}, Reachable: t.Reachable, Violates: t.Conjunct,
	}}
	for name, spelling := range w.spellings {
		doc.Meta.ModelValues[spelling] = name
	}
	forms, types := make([]*form, len(t.Vars)), &typeWriter{}
	for j, name := range t.Vars {
		column := make([]*value.Value, len(t.States))
		for i, s := range t.States {
			column[i] = (*value.Value)(s.Values[j])
		}
		forms[j] = formOf(column...)
		doc.Meta.VarTypes[name] = types.typeOf(forms[j])
	}
	for i, s := range t.States {
		if t.Lasso && i == len(t.States)-1 && i > t.Loop {
			doc.Meta.ClosingStep = w.label(t.Loop, s)
			break
		}
		state := object{"#meta": w.label(i, s)}
		for j, name := range t.Vars {
			state[name] = w.term((*value.Value)(s.Values[j]), forms[j])
		}
		doc.States = append(doc.States, state)
	}
	if t.Lasso {
		doc.Loop = &t.Loop
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(doc)
	return out.Bytes(), err
}

func checkShape(t *tla.Trace) error {
	for i, s := range t.States {
		if len(s.Values) != len(t.Vars) || slices.Contains(s.Values, nil) {
			return diag.Errorf(diag.System, diag.Pos{}, "state %d of the trace does not give each variable a value", i)
		}
	}
	if t.Lasso && (t.Loop < 0 || t.Loop >= len(t.States)) {
		return diag.Errorf(diag.System, diag.Pos{}, "the trace loops to state %d, which it does not have", t.Loop)
	}
	return nil
}

type writer struct{ spellings map[string]string } // of each model value

func newWriter(t *tla.Trace) writer {
	found := newTexts()
	for _, s := range t.States {
		for _, v := range slices.Concat(s.Values, s.Args) {
			found.add((*value.Value)(v))
		}
	}
	w := writer{map[string]string{}}
	for _, name := range found.modelNames() {
		spelling := name
		for found.strings[spelling] {
			spelling = modelPrefix + spelling
		}
		w.spellings[name], found.strings[spelling] = spelling, true
	}
	return w
}

func (w writer) label(index int, s tla.State) object {
	meta := object{"index": index}
	if s.Action != "" {
		args := make([]term, len(s.Args))
		for i, arg := range s.Args {
			args[i] = w.term((*value.Value)(arg), formOf((*value.Value)(arg)))
		}
		meta["action"], meta["arguments"] = s.Action, args
	}
	return meta
}

func (w writer) terms(vs []*value.Value, f *form) []term {
	terms := make([]term, len(vs))
	for i, v := range vs {
		terms[i] = w.term(v, f)
	}
	return terms
}

// term writes v, which is one of the values that f was made for.
func (w writer) term(v *value.Value, f *form) term {
	switch v.Kind() {
	case value.Bool:
		return v.Bool()
	case value.Int:
		return object{"#bigint": strconv.FormatInt(v.Int(), 10)}
	case value.String:
		return v.Text()
	case value.Model:
		return w.spellings[v.Text()]
	case value.Set:
		return object{"#set": w.terms(v.Keys(), f.element)}
	}
	return w.function(v.Keys(), v.Vals(), f)
}

func (w writer) function(keys, results []*value.Value, f *form) term {
	switch f.layout {
	case asList:
		return w.terms(results, f.result)
	case asTuple:
		items := make([]term, len(results))
		for i, result := range results {
			items[i] = w.term(result, f.items[i])
		}
		return object{"#tup": items}
	case asVariant:
		tag := results[0].Text()
		return object{"tag": tag, "value": w.term(results[1], f.fields[tag])}
	case asRecord:
		record := object{}
		for i, field := range keys {
			record[field.Text()] = w.term(results[i], f.fields[field.Text()])
		}
		return record
	}
	pairs := make([]term, len(keys))
	for i, key := range keys {
		pairs[i] = []term{w.term(key, f.key), w.term(results[i], f.result)}
	}
	return object{"#map": pairs}
}
