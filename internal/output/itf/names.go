package itf

import (
	"maps"
	"regexp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

var modelName = regexp.MustCompile(`^[0-9_]*[A-Za-z][A-Za-z0-9_]*$`)

// texts are the strings and the names of the model values that some values hold.
type texts struct{ strings, models map[string]bool }

func newTexts() texts { return texts{map[string]bool{}, map[string]bool{}} }

func (t texts) add(v *value.Value) {
	switch v.Kind() {
	case value.String:
		t.strings[v.Text()] = true
	case value.Model:
		t.models[v.Text()] = true
	default:
		for _, part := range slices.Concat(v.Keys(), v.Vals()) {
			t.add(part)
		}
	}
}

func (t texts) modelNames() []string { return slices.Sorted(maps.Keys(t.models)) }

// likelyModelValues says which strings in another tool's trace stand for the model values of
// m: a model value's name, bare or as Apalache spells it, unless m has that string too.
func likelyModelValues(m *model.Model) map[string]string {
	found, all := newTexts(), &ir.Expr{Op: ir.And, Args: []*ir.Expr{m.Init, m.Next}}
	for _, constant := range m.Constants {
		all.Args = append(all.Args, constant.Body)
	}
	ir.Walk(all, func(e *ir.Expr) {
		if e.Op == ir.Lit {
			found.add(e.Value)
		}
	})
	names := map[string]string{}
	for _, name := range found.modelNames() {
		for _, spelling := range []string{name, modelPrefix + name} {
			if !found.strings[spelling] {
				names[spelling] = name
			}
		}
	}
	return names
}
