package guess

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
)

// widest is the most elements in a constant set, or an interval, that serves as a range.
const widest = 1024

// ranges guesses, from some states, a set of each fit in which each variable stays.
func ranges(ev *eval.Evaluator, m *model.Model, states []value.State, fits ...fit) (guesses []model.Formula) {
	if len(states) == 0 {
		return nil
	}
	t := newTyper(ev, m)
	for i, v := range m.Vars {
		values := make([]*value.Value, len(states))
		for j, s := range states {
			values[j] = s[i]
		}
		for _, t.fit = range fits {
			set, ok := t.setOf(values)
			if text := v.Name + ` \in ` + set; ok && !slices.ContainsFunc(guesses, func(g model.Formula) bool { return g.Name == text }) {
				if f, err := m.Parse("a guess", text); err == nil {
					guesses = append(guesses, model.Formula{Name: text, Expr: f.Expr})
				}
			}
		}
	}
	return guesses
}

// fit is how closely a set is drawn round the values that were seen.
type fit int

const (
	tight     fit = iota // the numbers and strings that were seen
	roomy                // numbers up to the next that the module mentions, and any of its strings
	unbounded            // any number
)

type named struct {
	name string
	set  *value.Value
}

// typer writes sets as TLA+. Model values have no names of their own, so it goes by the constants'.
type typer struct {
	fit     fit
	sets    []named // smallest first
	numbers []int64 // that the behaviour mentions, in order
	strings []*value.Value
}

func newTyper(ev *eval.Evaluator, m *model.Model) *typer {
	t, used := &typer{}, map[*ir.Def]bool{}
	note := func(v *value.Value) {
		if v.Kind() == value.Int {
			t.numbers = append(t.numbers, v.Int())
		} else if v.Kind() == value.String {
			t.strings = append(t.strings, v)
		}
	}
	ir.Walk(model.Conjoin([]*ir.Expr{m.Init, m.Next}), func(e *ir.Expr) {
		if used[e.Def] = true; e.Op == ir.Lit {
			note(e.Value)
		}
	})
	for _, d := range slices.Concat(m.Constants, m.Definitions()) {
		if !used[d] && !d.Constant || len(d.Params) > 0 || d.Body == nil || m.Lookup(d.Name) != d || ir.LevelOf(d.Body) != ir.ConstantLevel || isFamily(d.Body) {
			continue
		}
		switch v, err := ev.Value(d.Body, nil, nil); {
		case err != nil:
		case v.Kind() == value.Model:
			t.sets = append(t.sets, named{"{" + d.Name + "}", value.NewSet(v)})
		case v.Kind() != value.Set:
			note(v)
		case v.Len() > 0 && v.Len() <= widest:
			t.sets = append(t.sets, named{d.Name, v})
		}
	}
	slices.SortStableFunc(t.sets, func(a, b named) int { return a.set.Len() - b.set.Len() })
	slices.Sort(t.numbers)
	return t
}

// isFamily reports whether a constant may be too large to be worth listing.
func isFamily(e *ir.Expr) (found bool) {
	ir.Walk(e, func(x *ir.Expr) { found = found || x.Op == ir.Powerset || x.Op == ir.FuncSet })
	return found
}

// setOf gives a set that holds the values, and reports whether it could be written.
func (t *typer) setOf(values []*value.Value) (string, bool) {
	byKind := map[value.Kind][]*value.Value{}
	for _, v := range value.NewSet(slices.Clone(values)...).Keys() {
		byKind[v.Kind()] = append(byKind[v.Kind()], v)
	}
	var parts []string
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		more := t.ofKind(kind, byKind[kind])
		if more == nil {
			return "", false
		}
		parts = append(parts, more...)
	}
	switch len(parts) {
	case 0:
		return "{}", true
	case 1:
		return parts[0], true
	}
	return "(" + strings.Join(parts, ` \cup `) + ")", true
}

// ofKind gives sets whose union holds the values, which are in order, or nil.
func (t *typer) ofKind(kind value.Kind, values []*value.Value) []string {
	switch kind {
	case value.Bool:
		return []string{"BOOLEAN"}
	case value.Int:
		return []string{t.interval(values[0].Int(), values[len(values)-1].Int())}
	case value.String:
		if t.fit > tight {
			values = slices.Concat(values, t.strings)
		}
		return []string{value.NewSet(values...).String()}
	case value.Model:
		return t.cover(values)
	case value.Set:
		var elements []*value.Value
		for _, v := range values {
			elements = append(elements, v.Keys()...)
		}
		return t.around("(SUBSET %s)", elements)
	case value.Func:
		return t.functions(values)
	}
	return nil
}

// around puts a set for each list of values into a format.
func (t *typer) around(format string, lists ...[]*value.Value) []string {
	var sets []any
	for _, values := range lists {
		set, ok := t.setOf(values)
		if !ok {
			return nil
		}
		sets = append(sets, set)
	}
	return []string{fmt.Sprintf(format, sets...)}
}

func (t *typer) interval(low, high int64) string {
	if t.fit == roomy {
		if i, _ := slices.BinarySearch(t.numbers, high); i < len(t.numbers) {
			high = t.numbers[i]
		}
		low = min(low, 0)
	}
	switch {
	case t.fit != unbounded && high-low >= 0 && high-low < widest:
		if low == high {
			return fmt.Sprintf("{%d}", low)
		}
		return fmt.Sprintf("(%d..%d)", low, high)
	case low >= 0:
		return "Nat"
	}
	return "Int"
}

// cover picks constants that hold the model values: each time the one that holds most of those left.
func (t *typer) cover(values []*value.Value) (names []string) {
	for left := slices.Clone(values); len(left) > 0; {
		var best named
		var rest []*value.Value
		for _, s := range t.sets {
			missed := slices.DeleteFunc(slices.Clone(left), func(v *value.Value) bool { _, in := s.set.Index(v); return in })
			if len(missed) < len(left) && (best.set == nil || len(missed) < len(rest)) {
				best, rest = s, missed
			}
		}
		if best.set == nil {
			return nil
		}
		names, left = append(names, best.name), rest
	}
	return names
}

// functions tells records and tuples by their fields, and takes the rest for maps.
func (t *typer) functions(values []*value.Value) (sets []string) {
	var domains []*value.Value
	var groups [][]*value.Value
	for _, v := range values {
		domain := value.SortedSet(v.Keys())
		i := slices.IndexFunc(domains, func(d *value.Value) bool { return value.Equal(d, domain) })
		if i < 0 {
			i, domains, groups = len(domains), append(domains, domain), append(groups, nil)
		}
		groups[i] = append(groups[i], v)
	}
	if len(groups) > 1 && slices.ContainsFunc(values, func(v *value.Value) bool { return v.Len() == 0 || !v.IsRecord() }) {
		return t.partial(values)
	}
	for i, group := range groups {
		set := t.total(domains[i], group)
		if set == nil {
			return nil
		}
		sets = append(sets, set...)
	}
	return sets
}

func (t *typer) total(domain *value.Value, group []*value.Value) []string {
	columns := make([][]*value.Value, domain.Len())
	for _, v := range group {
		for i, result := range v.Vals() {
			columns[i] = append(columns[i], result)
		}
	}
	results, formats := slices.Concat(columns...), make([]string, domain.Len())
	at := slices.IndexFunc(t.sets, func(s named) bool { return value.Equal(s.set, domain) })
	switch first := group[0]; {
	case domain.Len() == 0:
		return []string{"{<<>>}"}
	case at >= 0:
		return t.around("["+t.sets[at].name+" -> %s]", results)
	case first.IsRecord():
		for i, field := range domain.Keys() {
			formats[i] = strings.ReplaceAll(field.Text(), "%", "%%") + " : %s"
		}
		return t.around("["+strings.Join(formats, ", ")+"]", columns...)
	case first.IsTuple() && domain.Len() > 1:
		return t.around("("+strings.Repeat(`%s \X `, domain.Len()-1)+"%s)", columns...)
	}
	return t.around("["+strings.ReplaceAll(t.exactly(domain.Keys()), "%", "%%")+" -> %s]", results)
}

// exactly writes a domain, which must not be made roomy.
func (t *typer) exactly(keys []*value.Value) string {
	exact := *t
	exact.fit = tight
	set, _ := exact.setOf(keys) // if there is none, the guess does not parse
	return set
}

// partial is for functions whose domains differ: sequences, or maps that grow.
func (t *typer) partial(values []*value.Value) []string {
	var keys, results []*value.Value
	longest := 0
	for _, v := range values {
		keys, results, longest = append(keys, v.Keys()...), append(results, v.Vals()...), max(longest, v.Len())
	}
	switch {
	case slices.ContainsFunc(values, func(v *value.Value) bool { return !v.IsTuple() }):
		return t.around(`(UNION {[keys_ -> %[2]s] : keys_ \in SUBSET %[1]s})`, keys, results)
	case t.fit == unbounded:
		return t.around("Seq(%s)", results)
	}
	return t.around(`(UNION {[1..length_ -> %s] : length_ \in `+t.interval(0, int64(longest))+"})", results)
}
