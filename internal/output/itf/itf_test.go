package itf_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/model"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/output/itf"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/internal/testing/generate"
	"github.com/paxsmt/paxsmt/tla"
)

func oneVariable(t testing.TB) *model.Model {
	t.Helper()
	return fixture.Load(t, `---- MODULE M ----
EXTENDS Integers, TLC
CONSTANTS a, b
VARIABLE x
Init == x = "b"
Next == x' = x
====`, "CONSTANTS a = a b = b INIT Init NEXT Next")
}

func traceOf(values ...*value.Value) *tla.Trace {
	t := &tla.Trace{Vars: []string{"x"}}
	for i, v := range values {
		s := tla.State{Values: []*tla.Value{(*tla.Value)(v)}}
		if i > 0 {
			s.Action, s.Args = fmt.Sprint("Step", i), s.Values
		}
		t.States = append(t.States, s)
	}
	return t
}

type written struct {
	States []struct{ X json.RawMessage }
	Loop   *int
}

// roundTrip checks that a trace is read back as it was, and gives what any reader would see.
func roundTrip(t *testing.T, m *model.Model, trace *tla.Trace) (w written) {
	t.Helper()
	data, err := itf.Encode(trace, "M.tla")
	if err != nil {
		t.Fatal(err)
	}
	back, err := itf.Decode(data, m)
	if err != nil {
		t.Fatalf("%v\n%s", err, data)
	}
	if diff := cmp.Diff(trace, back); diff != "" {
		t.Fatalf("%s\n%s", diff, data)
	}
	var compact bytes.Buffer
	if err := json.Compact(&compact, data); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(compact.Bytes(), &w); err != nil {
		t.Fatal(err)
	}
	return w
}

func TestValueForms(t *testing.T) {
	m := oneVariable(t)
	for text, want := range map[string]string{
		`-3`:                       `{"#bigint":"-3"}`,
		`{TRUE}`:                   `{"#set":[true]}`,
		`<<>>`:                     `[]`,
		`<<"p", "<q>">>`:           `["p","<q>"]`,
		`<<"p", TRUE>>`:            `{"#tup":["p",true]}`,
		`[f |-> a]`:                `{"f":"a"}`,
		`a :> {}`:                  `{"#map":[["a",{"#set":[]}]]}`,
		`"#set" :> <<>>`:           `{"#map":[["#set",[]]]}`,
		`{a, "a", "ModelValue_a"}`: `{"#set":["ModelValue_ModelValue_a","ModelValue_a","a"]}`,
		`"a"`:                      `"a"`,
	} {
		v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, text).Expr, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(roundTrip(t, m, traceOf(v)).States[0].X); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestGeneratedValuesSurvive(t *testing.T) {
	const count = 300
	spec := generate.Expressions(2, count)
	source := fixture.Load(t, spec.Text, spec.Config)
	var values []*value.Value
	for i := 1; i <= count; i++ {
		if v, err := eval.New(t.Context(), source).Value(source.Lookup(fmt.Sprint("E", i)).Body, nil, nil); err == nil {
			values = append(values, v)
		}
	}
	trace := traceOf(values...)
	trace.Reachable, trace.Conjunct = true, "Inv"
	if got := roundTrip(t, oneVariable(t), trace); len(got.States) != len(values) || got.Loop != nil {
		t.Errorf("got %d states and loop %v for %d states and no loop", len(got.States), got.Loop, len(values))
	}
}

func TestLoopDoesNotRepeatItsFirstState(t *testing.T) {
	m, no, yes := oneVariable(t), value.False, value.True
	for _, c := range []struct {
		trace        *tla.Trace
		loop, states int
	}{
		{traceOf(no, yes, no), 0, 2},
		{traceOf(no, yes), 1, 2},
		{traceOf(no, yes, yes), 1, 2},
		{traceOf(no), 0, 1},
	} {
		c.trace.Lasso, c.trace.Loop = true, c.loop
		if got := roundTrip(t, m, c.trace); len(got.States) != c.states || *got.Loop != c.loop {
			t.Errorf("got %d states and loop %d, want %d and %d", len(got.States), *got.Loop, c.states, c.loop)
		}
	}
}

var foreign = map[string]string{
	`{"vars":["x"],"states":[{"x":1},{"x":{"#bigint":"2"}}],"loop":0}`:                      "1 2 1",
	`{"vars":["x"],"states":[{"x":1},{"x":2},{"x":1}],"loop":0}`:                            "1 2 1",
	`{"params":["N"],"vars":["x"],"states":[{"N":3,"x":["ModelValue_b","a","b"]}]}`:         `<<b, a, "b">>`,
	`{"#meta":7,"vars":["m::x","other"],"states":[{"#meta":[],"m::x":{"tag":"N","v":{}}}]}`: `[tag |-> "N", v |-> <<>>]`,
	"{\n  \"vars\": [x]}":                  "line 2, column 12",
	``:                                     "not JSON",
	`[]`:                                   "a JSON object is expected",
	`{"vars":["y"],"states":[]}`:           "variable x is missing",
	`{"vars":["m::x","n::x"],"states":[]}`: `could be "m::x" or "n::x"`,
	`{"vars":["x"],"states":[]}`:           "there is no state",
	`{"vars":["x"],"states":[{"x":1},{}]}`: `"x" of state 1, a value is missing`,
	`{"vars":["x"],"states":[{"x":1.5}]}`:  "not an integer",
	`{"vars":["x"],"states":[{"x":{"#bigint":"99999999999999999999"}}]}`:                            "at most 64 bits",
	`{"vars":["x"],"states":[{"x":{"#unserializable":"Nat"}}]}`:                                     `left out the value "Nat"`,
	`{"vars":["x"],"states":[{"x":{"#map":[[1,2],[1,3]]}}]}`:                                        "same key twice",
	`{"vars":["x"],"states":[{"x":{"#set":[],"f":1}}]}`:                                             "only field",
	`{"vars":["x"],"states":[{"x":1}],"loop":1}`:                                                    "an index from 0 to 0",
	`{"#meta":{"format-version":2,"model-values":{}},"vars":[],"states":[{}]}`:                      "format-version",
	`{"vars":["x"],"states":[{"x":` + strings.Repeat("[", 2000) + strings.Repeat("]", 2000) + `}]}`: "nested more than",
}

func TestOtherToolsTraces(t *testing.T) {
	m := oneVariable(t)
	for text, want := range foreign {
		trace, err := itf.Decode([]byte(text), m)
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%.80s: got %v, want %s", text, err, want)
			}
			continue
		}
		var got []string
		for _, s := range trace.States {
			got = append(got, s.Values[0].String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%.80s: got %v, want %s", text, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	m := oneVariable(f)
	for text := range foreign {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if trace, err := itf.Decode(data, m); err == nil {
			roundTrip(t, m, trace)
		}
	})
}
