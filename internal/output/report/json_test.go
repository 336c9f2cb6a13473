package report

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/tla"
)

type tally struct {
	Count int `json:"count"`
}

func (tally) Member() string     { return "tally" }
func (s tally) Print(p *Printer) { p.Linef("%d counted", s.Count) }

func TestEveryMemberIsThereWhenThereIsNothingToSay(t *testing.T) {
	r := Failure(Usage, "a < b")
	r.Sections = []Section{tally{2}}
	var out, compact bytes.Buffer
	if err := WriteJSON(&out, r); err != nil {
		t.Fatal(err)
	}
	if err := json.Compact(&compact, out.Bytes()); err != nil {
		t.Fatal(err)
	}
	same(t, compact.String(), `{"format":1,"verdict":"usage","exit_code":2,"message":"a < b","version":"","command":"",`+
		`"arguments":[],"spec":"","module":"","sizes":{},"bounds":{},"given":[],"solver":"","notes":[],"warnings":[],`+
		`"failures":[],"obligations":[],"timings":{"encode":0,"solve":0,"replay":0,"total":0},"stats":{"gates":0,"queries":0},`+
		`"tally":{"count":2}}`)
	same(t, printed(func(p *Printer) { p.Report(r) }), "usage: a < b\n\n2 counted\n")
}

func TestADocumentReadsBack(t *testing.T) {
	trace := traceOf(t, "{}", "{p1}")
	trace.Lasso, trace.Loop, trace.Why = true, 1, &tla.Reason{Formula: "x = {}"}
	r := &Report{Result: &tla.Result{
		Verdict: tla.Violated, Trace: trace,
		Sizes: []tla.Setting{
			{Name: "z", Value: "-3"}, {Name: "a", Value: `{"<"}`}, {Name: "big", Value: "9007199254740993"}, {Name: "odd", Value: "007"},
		},
		Obligations: []tla.Obligation{
			{Action: "Init", Conjunct: "Inv", Verdict: tla.Holds, Needs: []string{}}, {Action: "Go", Conjunct: "Inv", Verdict: tla.Violated},
		},
	}}
	var out bytes.Buffer
	if err := WriteJSON(&out, r); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"z": -3,`, `"big": "9007199254740993"`, `"odd": "007"`, `"needs": []`} {
		if strings.Count(out.String(), want) != 1 {
			t.Errorf("%s is not there once", want)
		}
	}
	var d Document
	if err := json.Unmarshal(out.Bytes(), &d); err != nil || strings.Contains(out.String(), "null") {
		t.Fatalf("%v in\n%s", err, &out)
	}
	if diff := cmp.Diff(Values(r.Sizes), d.Sizes) + cmp.Diff([]Pair{{"Go", "Inv"}}, d.Failures) +
		cmp.Diff([]Step{{"Go", []string{"p1"}}}, d.Counterexample.Steps) + cmp.Diff(1, *d.Counterexample.Loop); diff != "" {
		t.Error(diff)
	}
}
