package induction

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// changes are what is added to a size, in the order in which they are tried. Smaller sizes matter
// too: many a claim needs a set to be non-empty.
var changes = []int{1, 2, -1, -2, -3, 3, 4, 6, 8}

// A dimension is a constant or an overridden definition that has a size: a number, a range of
// numbers or a set of model values.
type dimension struct {
	name  string
	value *value.Value
}

// A resizing is settings of constants, as Name=EXPR.
type resizing struct {
	consts  []string
	smaller bool
}

// resizings lists first no change, then for each change every dimension alone
// and all together. Those that make an assumption false are turned down when they are checked.
func resizings(ctx context.Context, m *model.Model) []resizing {
	all := []resizing{{}}
	dims := dimensions(ctx, m)
	for _, by := range changes {
		var together []string
		for _, d := range dims {
			if text, ok := d.changed(by); ok {
				together = append(together, d.name+"="+text)
				all = append(all, resizing{[]string{d.name + "=" + text}, by < 0})
			}
		}
		if len(together) > 1 {
			all = append(all, resizing{together, by < 0})
		}
	}
	return all
}

func dimensions(ctx context.Context, m *model.Model) []dimension {
	defs := slices.Clone(m.Constants)
	for _, s := range m.Sizes {
		if def := m.Lookup(s.Name); def != nil && !slices.Contains(defs, def) {
			defs = append(defs, def)
		}
	}
	var dims []dimension
	ev := eval.New(ctx, m)
	for _, def := range defs {
		if len(def.Params) > 0 || def.Body == nil || !isWrittenOut(def.Body) {
			continue
		}
		if v, err := ev.Value(def.Body, nil, nil); err == nil {
			dims = append(dims, dimension{def.Name, v})
		}
	}
	return dims
}

// isWrittenOut reports whether x has a size of its own, rather than follow from other constants.
func isWrittenOut(x *ir.Expr) bool {
	written := true
	ir.Walk(x, func(y *ir.Expr) {
		if y.Op == ir.Call {
			written = written && !y.Def.Constant
		} else {
			written = written && slices.Contains([]ir.Op{ir.Lit, ir.SetOf, ir.Range, ir.Add, ir.Sub, ir.Neg}, y.Op)
		}
	})
	return written
}

// changed writes the value with its size changed, and reports false if it has no such size.
func (d dimension) changed(by int) (string, bool) {
	const largest = 1000
	v := d.value
	if v.Kind() == value.Int {
		return fmt.Sprint(v.Int() + int64(by)), v.Int() >= int64(-by) && v.Int() < largest
	}
	if v.Kind() != value.Set || v.Len() == 0 || v.Len()+by < 0 || v.Len() > largest {
		return "", false
	}
	first, last := v.Keys()[0], v.Keys()[v.Len()-1]
	switch {
	case first.Kind() != last.Kind():
	case first.Kind() == value.Int && last.Int()-first.Int() == int64(v.Len()-1):
		return fmt.Sprintf("%d..%d", first.Int(), last.Int()+int64(by)), true
	case first.Kind() == value.Model || first.Kind() == value.String:
		return "{" + strings.Join(elements(v, v.Len()+by), ", ") + "}", true
	}
	return "", false
}

// elements writes n names or strings: those of the set, and then more in the style of its first.
func elements(set *value.Value, n int) []string {
	fresh := value.NewModel
	if set.Keys()[0].Kind() == value.String {
		fresh = value.NewString
	}
	all := slices.Clone(set.Keys())
	stem := strings.TrimRight(all[0].Text(), "0123456789")
	for i := len(all) + 1; len(all) < n; i++ {
		if v := fresh(fmt.Sprint(stem, i)); !slices.ContainsFunc(all, func(w *value.Value) bool { return value.Equal(v, w) }) {
			all = append(all, v)
		}
	}
	texts := make([]string, n)
	for i := range texts {
		texts[i] = all[i].String()
	}
	return texts
}
