package itf

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/tla"
)

// The limits on a trace that is read.
const (
	MaxBytes   = 256 << 20
	MaxNesting = 1000
)

// Decode reads a trace of m, with its values in the order of m's variables. Variables that m
// does not have are dropped, and a Quint name such as main::x is read as x. Nothing is checked
// against m's actions. A malformed trace is a Syntax error that says where the fault lies.
func Decode(data []byte, m *model.Model) (t *tla.Trace, err error) {
	defer diag.Catch(&err)
	r := &reader{}
	doc := r.object(parse(data))
	meta, _ := doc["#meta"].(object)
	r.readHeader(meta, m)
	trace := &tla.Trace{Reachable: meta["reachable"] != false}
	trace.Conjunct, _ = meta["violates"].(string)
	for _, v := range m.Vars {
		trace.Vars = append(trace.Vars, v.Name)
	}
	r.where = "vars"
	names := r.match(r.list(doc["vars"]), trace.Vars)
	r.where = "states"
	for i, state := range r.list(doc["states"]) {
		trace.States = append(trace.States, r.state(i, state, names))
	}
	if len(trace.States) == 0 {
		panic(r.fault("there is no state"))
	}
	if loop := doc["loop"]; loop != nil {
		r.closeLoop(trace, loop, meta["closing-step"])
	}
	return trace, nil
}

func parse(data []byte) (doc term) {
	if len(data) > MaxBytes {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "the trace is larger than %d MB", MaxBytes>>20))
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var syntax *json.SyntaxError
	if errors.As(json.Unmarshal(data, new(json.RawMessage)), &syntax) {
		before := data[:max(syntax.Offset-1, 0)]
		line := before[bytes.LastIndexByte(before, '\n')+1:]
		panic(diag.Errorf(diag.Syntax, diag.Pos{}, "the trace is not JSON: line %d, column %d: %v",
			bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(line)+1, syntax))
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&doc); err != nil {
		panic(diag.Errorf(diag.Syntax, diag.Pos{}, "the trace is not JSON: %v", err))
	}
	return doc
}

type reader struct {
	modelValues map[string]string // from spelling to name
	// newModelValues reads Apalache's spelling of any model value, since a constant may introduce one.
	newModelValues bool
	where          string // the part that is being read, for messages
}

func (r *reader) fault(format string, args ...any) *diag.Error {
	where := ""
	if r.where != "" {
		where = "in " + r.where + ", "
	}
	return diag.Errorf(diag.Syntax, diag.Pos{}, "the trace cannot be read as ITF: %s%s", where, fmt.Sprintf(format, args...))
}

func (r *reader) object(t term) object {
	o, ok := t.(object)
	if !ok {
		panic(r.fault("a JSON object is expected"))
	}
	return o
}

func (r *reader) list(t term) []term {
	l, ok := t.([]term)
	if !ok {
		panic(r.fault("a JSON array is expected"))
	}
	return l
}

func (r *reader) text(t term) string {
	s, ok := t.(string)
	if !ok {
		panic(r.fault("a JSON string is expected"))
	}
	return s
}

func (r *reader) readHeader(meta object, m *model.Model) {
	r.where = "#meta"
	spellings, ours := meta["model-values"].(object)
	if !ours {
		r.modelValues = likelyModelValues(m)
		return
	}
	if meta["format-version"] != json.Number(strconv.Itoa(version)) {
		panic(r.fault("the format-version is not %d; a newer paxsmt may read it", version))
	}
	r.modelValues, r.newModelValues = map[string]string{}, false
	for spelling, name := range spellings {
		r.modelValues[spelling] = r.text(name)
	}
}

// match gives the trace's name for each of the model's variables.
func (r *reader) match(declared []term, vars []string) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		var matches []string
		for _, d := range declared {
			if name := r.text(d); strings.HasSuffix("::"+name, "::"+v) && !slices.Contains(matches, name) {
				matches = append(matches, name)
			}
		}
		switch {
		case slices.Contains(matches, v):
			names[i] = v
		case len(matches) == 1:
			names[i] = matches[0]
		case len(matches) == 0:
			panic(r.fault("the module's variable %s is missing", v))
		default:
			panic(r.fault("the module's variable %s could be %q or %q", v, matches[0], matches[1]))
		}
	}
	return names
}

func (r *reader) state(index int, t term, names []string) tla.State {
	r.where = fmt.Sprintf("state %d", index)
	fields := r.object(t)
	state := r.label(fields["#meta"])
	if action, ok := fields["mbt::actionTaken"].(string); ok && index > 0 {
		state.Action = action
	}
	for _, name := range names {
		r.where = fmt.Sprintf("the variable %q of state %d", name, index)
		state.Values = append(state.Values, (*tla.Value)(r.value(fields[name], 0)))
	}
	return state
}

// label reads the action in a state's #meta, where other tools may keep anything.
func (r *reader) label(t term) (state tla.State) {
	meta, _ := t.(object)
	state.Action, _ = meta["action"].(string)
	if args, ok := meta["arguments"].([]term); ok && state.Action != "" {
		for _, arg := range r.values(args, 0) {
			state.Args = append(state.Args, (*tla.Value)(arg))
		}
	}
	return state
}

// closeLoop repeats the state that starts the loop, unless the trace stutters or does so already.
func (r *reader) closeLoop(t *tla.Trace, loop, closingStep term) {
	r.where = "loop"
	number, _ := loop.(json.Number)
	start, err := strconv.Atoi(string(number))
	if err != nil || start < 0 || start >= len(t.States) {
		panic(r.fault("an index from 0 to %d is expected", len(t.States)-1))
	}
	t.Lasso, t.Loop = true, start
	first, last := t.States[start].Values, t.States[len(t.States)-1].Values
	if closingStep != nil || !slices.EqualFunc(first, last, (*tla.Value).Equal) {
		closing := r.label(closingStep)
		closing.Values = first
		t.States = append(t.States, closing)
	}
}

func (r *reader) values(terms []term, depth int) []*value.Value {
	vs := make([]*value.Value, len(terms))
	for i, t := range terms {
		vs[i] = r.value(t, depth+1)
	}
	return vs
}

func (r *reader) value(t term, depth int) *value.Value {
	if depth > MaxNesting {
		panic(diag.Errorf(diag.Limit, diag.Pos{}, "in the trace, %s is nested more than %d deep", r.where, MaxNesting))
	}
	switch t := t.(type) {
	case bool:
		return value.NewBool(t)
	case json.Number:
		return r.integer(string(t))
	case string:
		if name, ok := r.modelValues[t]; ok {
			return value.NewModel(name)
		}
		if name, ok := strings.CutPrefix(t, modelPrefix); ok && r.newModelValues && modelName.MatchString(name) {
			return value.NewModel(name)
		}
		return value.NewString(t)
	case []term:
		return value.NewTuple(r.values(t, depth)...)
	case object:
		return r.compound(t, depth)
	}
	panic(r.fault("a value is missing or null"))
}

func (r *reader) integer(digits string) *value.Value {
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		panic(r.fault("%.40q is not an integer of at most 64 bits", digits))
	}
	return value.NewInt(n)
}

func (r *reader) compound(o object, depth int) *value.Value {
	var fields, results []*value.Value
	for _, name := range slices.Sorted(maps.Keys(o)) {
		if strings.HasPrefix(name, "#") {
			if len(o) > 1 {
				panic(r.fault("%.40q must be the only field of its object", name))
			}
			return r.tagged(name, o[name], depth)
		}
		fields, results = append(fields, value.NewString(name)), append(results, r.value(o[name], depth+1))
	}
	return value.NewFunc(fields, results)
}

func (r *reader) tagged(tag string, content term, depth int) *value.Value {
	switch tag {
	case "#bigint":
		return r.integer(r.text(content))
	case "#tup":
		return value.NewTuple(r.values(r.list(content), depth)...)
	case "#set":
		return value.NewSet(r.values(r.list(content), depth)...)
	case "#map":
		return r.function(r.list(content), depth)
	case "#unserializable":
		panic(r.fault("the tool that wrote it left out the value %.40q", r.text(content)))
	}
	panic(r.fault("%.40q is not a form that ITF has", tag))
}

func (r *reader) function(pairs []term, depth int) *value.Value {
	var keys, results []*value.Value
	for _, t := range pairs {
		pair := r.values(r.list(t), depth)
		if len(pair) != 2 {
			panic(r.fault("each entry of a #map is a key and a value"))
		}
		keys, results = append(keys, pair[0]), append(results, pair[1])
	}
	if value.NewSet(slices.Clone(keys)...).Len() < len(keys) {
		panic(r.fault("a #map has the same key twice"))
	}
	return value.NewFunc(keys, results)
}
