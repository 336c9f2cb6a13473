package report

import (
	"strings"

	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// ChangeKind says what happened to a part of a variable.
type ChangeKind uint8

// The kinds of change.
const (
	Becomes ChangeKind = iota // Path has the value New, and had Old, or none if that is nil
	Gains                     // the set at Path has the new element New
	Loses                     // the set at Path no longer has the element Old
	Drops                     // Path, which had the value Old, is outside its function's domain
)

// Change is one difference between two states.
type Change struct {
	Kind     ChangeKind
	Path     string // a variable, or a part of one such as f[3].x
	Old, New *value.Value
}

// Changes lists the smallest differences between state i of t and the state before it.
func Changes(t *tla.Trace, i int) []Change {
	var changes []Change
	for v, name := range t.Vars {
		changes = differ(changes, name, raw(t.States[i-1].Values[v]), raw(t.States[i].Values[v]))
	}
	return changes
}

func differ(changes []Change, path string, was, now *value.Value) []Change {
	switch {
	case was == nil:
	case value.Equal(was, now):
		return changes
	case was.Kind() == value.Set && now.Kind() == value.Set:
		for _, e := range Missing(was, now) {
			changes = append(changes, Change{Loses, path, e, nil})
		}
		for _, e := range Missing(now, was) {
			changes = append(changes, Change{Gains, path, nil, e})
		}
		return changes
	case byEntry(was, now):
		for _, key := range Missing(was, now) {
			changes = append(changes, Change{Drops, path + selector(was, key), was.Get(key), nil})
		}
		for i, key := range now.Keys() {
			changes = differ(changes, path+selector(now, key), was.Get(key), now.Vals()[i])
		}
		return changes
	}
	return append(changes, Change{Becomes, path, was, now})
}

// byEntry reports whether two values are functions that are best compared entry by entry.
// A sequence that changes length is not: taking its head would move every item.
func byEntry(was, now *value.Value) bool {
	if was.Kind() != value.Func || now.Kind() != value.Func {
		return false
	}
	if was.IsTuple() && now.IsTuple() {
		return was.Len() == now.Len()
	}
	return len(Missing(was, now)) < was.Len()
}

// Missing lists the elements or keys of a that b lacks.
func Missing(a, b *value.Value) []*value.Value {
	var missing []*value.Value
	for _, key := range a.Keys() {
		if _, ok := b.Index(key); !ok {
			missing = append(missing, key)
		}
	}
	return missing
}

// selector writes the application of f to key.
func selector(f, key *value.Value) string {
	if f.IsRecord() && writtenAsRecord(value.SortedFunc([]*value.Value{key}, []*value.Value{value.True})) {
		return "." + key.Text()
	}
	text := key.String()
	if key.IsTuple() && key.Len() > 1 {
		text = text[len("<<") : len(text)-len(">>")]
	}
	return "[" + text + "]"
}

// writtenAsRecord reports whether every key of v can stand as a field name.
func writtenAsRecord(v *value.Value) bool {
	return v.IsRecord() && strings.HasPrefix(v.String(), "[")
}

// Label writes the action that led to a state, with its arguments.
func Label(s tla.State) string {
	if len(s.Args) == 0 {
		return s.Action
	}
	args := make([]string, len(s.Args))
	for i, a := range s.Args {
		args[i] = a.String()
	}
	return s.Action + "(" + strings.Join(args, ", ") + ")"
}

func raw(v *tla.Value) *value.Value { return (*value.Value)(v) }
