package itf_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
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
	Meta   struct{ VarTypes map[string]string } `json:"#meta"`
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

func TestAVariableHasOneFormAndAType(t *testing.T) {
	m := oneVariable(t)
	for _, c := range []struct{ states, forms, typ string }{
		{`<<>> ; 2 :> TRUE ; 1 :> TRUE`, `{"#map":[]} {"#map":[[2,true]]} {"#map":[[1,true]]}`, "Int -> Bool"},
		{`<<>> ; <<1>> ; <<1, 2>>`, `[] [1] [1,2]`, "Seq(Int)"},
		{`<<>> ; [p |-> 1] ; [p |-> 1, q |-> 2]`, `{"#map":[]} {"#map":[["p",1]]} {"#map":[["p",1],["q",2]]}`, "Str -> Int"},
		{`<<{}, {}>> ; <<{1}, {"p"}>>`, `{"#tup":[{"#set":[]},{"#set":[]}]} {"#tup":[{"#set":[1]},{"#set":["p"]}]}`, "<<Set(Int), Set(Str)>>"},
		{`[f |-> <<>>, g |-> a] ; [f |-> a :> 1, g |-> "p"]`, `{"f":{"#map":[]},"g":"a"} {"f":{"#map":[["a",1]]},"g":"p"}`, "{ f: Str -> Int, g: Str }"},
		{`{<<>>, 2 :> 1} ; {}`, `{"#set":[{"#map":[]},{"#map":[[2,1]]}]} {"#set":[]}`, "Set(Int -> Int)"},
		{`(2 :> 1) :> 1`, `{"#map":[[{"#map":[[2,1]]},1]]}`, "(Int -> Int) -> Int"},
		{`{[t |-> "p"]} ; {[t |-> "q", v |-> "r"]}`, `{"#set":[{"t":"p"}]} {"#set":[{"t":"q","v":"r"}]}`, "Set([t: Str, v: Str])"},
		{`[tag |-> "No", value |-> "u_OF_UNIT"] ; [tag |-> "Yes", value |-> 1]`, `{"tag":"No","value":"u_OF_UNIT"} {"tag":"Yes","value":1}`, "No(UNIT) | Yes(Int)"},
		{`"p: Int, q" :> 1 ; "Int" :> 1`, `{"#map":[["p: Int, q",1]]} {"#map":[["Int",1]]}`, "Str -> Int"},
		{`[f |-> {}, g |-> <<>>]`, `{"f":{"#set":[]},"g":[]}`, "{ f: Set(a), g: Seq(b) }"},
		{`a ; <<>> ; 2 :> 1`, `"a" {"#map":[]} {"#map":[[2,1]]}`, "a"},
	} {
		var values []*value.Value
		for text := range strings.SplitSeq(c.states, ";") {
			v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, text).Expr, nil, nil)
			if err != nil {
				t.Fatal(err)
			}
			values = append(values, v)
		}
		w := roundTrip(t, m, traceOf(values...))
		var forms []string
		for _, s := range w.States {
			forms = append(forms, bigint.ReplaceAllString(string(s.X), "$1"))
		}
		if got := strings.Join(forms, " "); got != c.forms || w.Meta.VarTypes["x"] != c.typ {
			t.Errorf("%s: got %s of type %s, want %s of type %s", c.states, got, w.Meta.VarTypes["x"], c.forms, c.typ)
		}
	}
}

var bigint = regexp.MustCompile(`\{"#bigint":"(\d+)"\}`)

// Each level fits no list, and is then laid out again as a tuple.
func TestDeepValuesAreLaidOutInTime(t *testing.T) {
	v := value.True
	for range 200 {
		v = value.NewTuple(value.NewInt(1), v)
	}
	roundTrip(t, oneVariable(t), traceOf(v))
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
