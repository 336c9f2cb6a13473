package page

import (
	"cmp"
	"slices"

	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// The marks of change, which are also classes of the style sheet.
const (
	changed = "changed"
	added   = "added"
	removed = "removed"
)

// variableView is one variable, or several functions that share a domain and so a table.
type variableView struct {
	Name  string // "" if the table's columns are the variables
	Value valueView
}

// valueView is a value, marked where it differs from its predecessor. It is a table, a set
// of items, or text.
type valueView struct {
	Table *tableView
	Items []valueView
	Text  string
	Was   string
	Mark  string
}

type tableView struct {
	Columns []string // none for a function with a single column of results
	Keyed   bool
	Rows    []rowView
}

type rowView struct {
	Key   string
	Mark  string
	Cells []valueView
}

// column is a named function in two successive states.
type column struct {
	name     string
	was, now *value.Value
}

func newVariables(names []string, before, after []*tla.Value) []variableView {
	var groups [][]column
	for i, name := range names {
		c := column{name, (*value.Value)(before[i]), (*value.Value)(after[i])}
		if g := slices.IndexFunc(groups, func(g []column) bool { return sharesTable(g[0], c) }); g >= 0 {
			groups[g] = append(groups[g], c)
		} else {
			groups = append(groups, []column{c})
		}
	}
	views := make([]variableView, len(groups))
	for i, g := range groups {
		if len(g) == 1 {
			views[i] = variableView{g[0].name, newValue(g[0].was, g[0].now)}
		} else {
			views[i].Value.Table = functionTable(g)
		}
	}
	return views
}

func sharesTable(a, b column) bool {
	return isTable(a.now) && isTable(b.now) && sameDomain(a.now, b.now) && sameDomain(a.was, a.now) && sameDomain(b.was, b.now)
}

func sameDomain(f, g *value.Value) bool {
	return f.Kind() == value.Func && g.Kind() == value.Func && slices.EqualFunc(f.Keys(), g.Keys(), value.Equal)
}

// isTable reports whether v is a function that reads better as a table than as text.
func isTable(v *value.Value) bool {
	const shortTuple = 40
	return v.Kind() == value.Func && v.Len() > 0 && (!v.IsTuple() || len(v.String()) > shortTuple)
}

// newValue shows now, marked against was. Either may be nil, for an entry that came or went.
func newValue(was, now *value.Value) valueView {
	switch {
	case now == nil:
		return valueView{Text: was.String(), Mark: removed}
	case was == nil:
		v := newValue(now, now)
		v.Mark = added
		return v
	case was.Kind() == value.Set && now.Kind() == value.Set && was.Len()+now.Len() > 0:
		return newSet(was, now)
	case was.Kind() == value.Func && isTable(now):
		return valueView{Table: functionTable([]column{{"", was, now}})}
	case !value.Equal(was, now):
		return valueView{Text: now.String(), Was: was.String(), Mark: changed}
	}
	return valueView{Text: now.String()}
}

// keysOfBoth merges the elements, or the domains, of two values.
func keysOfBoth(was, now *value.Value) []*value.Value {
	return value.NewSet(slices.Concat(was.Keys(), now.Keys())...).Keys()
}

func newSet(was, now *value.Value) valueView {
	elements := keysOfBoth(was, now)
	mark := func(e *value.Value) string {
		if _, ok := now.Index(e); !ok {
			return removed
		} else if _, ok := was.Index(e); !ok {
			return added
		}
		return ""
	}
	if !slices.ContainsFunc(elements, func(e *value.Value) bool { return !e.IsRecord() }) {
		return valueView{Table: recordTable(elements, mark)}
	}
	var v valueView
	for _, e := range elements {
		v.Items = append(v.Items, valueView{Text: e.String(), Mark: mark(e)})
	}
	return v
}

// recordTable has a row for each record, and a column for each field that any of them has.
// Fields that more records share come first, and among those the ones that hold strings:
// a tag that tells the shapes apart is usually both.
func recordTable(records []*value.Value, mark func(*value.Value) string) *tableView {
	weight := map[string]int{}
	var fields []*value.Value
	for _, r := range records {
		fields = append(fields, r.Keys()...)
		for i, field := range r.Keys() {
			weight[field.Text()] += 2
			if r.Vals()[i].Kind() == value.String {
				weight[field.Text()]++
			}
		}
	}
	fields = slices.Clone(value.NewSet(fields...).Keys())
	slices.SortStableFunc(fields, func(a, b *value.Value) int { return cmp.Compare(weight[b.Text()], weight[a.Text()]) })
	t := &tableView{}
	for _, field := range fields {
		t.Columns = append(t.Columns, field.Text())
	}
	for _, r := range records {
		row := rowView{Mark: mark(r), Cells: make([]valueView, len(fields))}
		for i, field := range fields {
			if v := r.Get(field); v != nil {
				row.Cells[i].Text = v.String()
			}
		}
		t.Rows = append(t.Rows, row)
	}
	slices.SortStableFunc(t.Rows, func(a, b rowView) int { return cmp.Compare(a.Cells[0].Text, b.Cells[0].Text) })
	return t
}

// functionTable has a row for each key, and a column for each of functions with one domain.
func functionTable(functions []column) *tableView {
	t := &tableView{Keyed: true}
	for _, f := range functions {
		if f.name != "" {
			t.Columns = append(t.Columns, f.name)
		}
	}
	for _, key := range keysOfBoth(functions[0].was, functions[0].now) {
		row := rowView{Key: key.String()}
		for _, f := range functions {
			row.Cells = append(row.Cells, newValue(f.was.Get(key), f.now.Get(key)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
