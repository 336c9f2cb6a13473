package page

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/concrete/evidence"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/output/report"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

// markupText would show, were it taken for anything but text.
const markupText = `</script><img src=x onerror=document.title='run'><b id='stray'>&amp;`

const mail = `---- MODULE Mail ----
EXTENDS Naturals
CONSTANT User
VARIABLES box, sent, quota
Text == "` + markupText + `"
Send(u) == /\ box' = box \cup {[from |-> u, text |-> Text]}
           /\ sent' = [sent EXCEPT ![u] = @ + 1]
           /\ UNCHANGED quota
Empty == box' = {} /\ UNCHANGED <<sent, quota>>
Init == box = {} /\ sent = [u \in User |-> 0] /\ quota = [u \in User |-> 1]
Next == (\E u \in User : Send(u)) \/ Empty
Within ==
  \A u \in User : /\ sent[u] >= 0  \* ` + markupText + `
                  /\ sent[u] <= quota[u]
                  /\ quota[u] > 0
Kept == \A u \in User : sent[u] > 0 => \E m \in box : m.from = u
====`

// sample is a page with two counterexamples and a support graph.
func sample(t *testing.T) []byte {
	t.Helper()
	m := fixture.Load(t, mail, "CONSTANT User = {u1, u2}")
	ev := eval.New(t.Context(), m)
	refute := func(conjunct string, states ...string) *tla.Trace {
		var values []value.State
		for _, s := range states {
			tuple, err := ev.Value(fixture.Formula(t, m, "<<"+s+`, [u \in User |-> 1]>>`).Expr, nil, nil)
			check(t, err)
			values = append(values, tuple.Vals())
		}
		trace, err := evidence.Trace(ev, m, values)
		check(t, err)
		trace.Conjunct = conjunct
		trace.Why, err = ev.Why(fixture.Formula(t, m, conjunct).Expr, values[len(values)-1], nil)
		check(t, err)
		return trace
	}
	const none, one = "u1 :> 0 @@ u2 :> 0", "u1 :> 1 @@ u2 :> 0"
	const letter = "{[from |-> u1, text |-> Text]}, "
	over := refute("Within", "{}, "+none, letter+one, letter+"u1 :> 2 @@ u2 :> 0")
	r := &report.Report{Command: "induct", Spec: markupText, Arguments: []string{"induct", "Mail.tla", "--inv", markupText}, Result: &tla.Result{
		Verdict: tla.Violated, Message: markupText, Notes: []string{markupText}, Trace: over,
		Obligations: []tla.Obligation{
			{Action: "Send", Conjunct: "Within", Verdict: tla.Violated},
			{Action: "Send", Conjunct: "Kept", Verdict: tla.Holds, Needs: []string{"Kept", markupText}},
			{Action: "Empty", Conjunct: "Within", Verdict: tla.Holds, Needs: []string{"Within"}},
			{Action: "Empty", Conjunct: "Kept", Verdict: tla.Violated, Trace: refute("Kept", letter+one, "{}, "+one)},
		},
	}}
	text, err := Render(r, []*ir.Expr{m.Lookup("Within").Body, m.Lookup("Kept").Body})
	check(t, err)
	return text
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// found gives the text that the pattern's group matches, each time.
func found(page []byte, pattern string) (texts []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(page, -1) {
		texts = append(texts, html.UnescapeString(string(match[1])))
	}
	return texts
}

func TestPage(t *testing.T) {
	page := sample(t)
	for pattern, want := range map[string][]string{
		`<mark class="bad"[^>]*>([^<]*)<`:      {"sent[u] <= quota[u]", `\E m \in box : m.from = u`},
		`<a href="([^"]*)"`:                    {"#trace-0", "#trace-1"},
		`<section class="trace" id="([^"]*)"`:  {"trace-0", "trace-1"},
		`<del>([^<]*)</del> <ins>`:             {"0", "1"},
		`<tr class="(added|removed)">`:         {"added", "removed"},
		`<path [^>]*><title>([^<]*)<`:          {"Within needs Within under Empty", "Kept needs Kept under Send", "Kept needs " + markupText + " under Send"},
		`(<img|<b id|\bhttps?:|<link|url\(.*)`: nil,
	} {
		if got := found(page, pattern); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
	if quote := found(page, `<pre>([^<]*)<mark`)[0]; !strings.HasSuffix(quote, markupText+"\n"+strings.Repeat(" ", 16)+`/\ `) {
		t.Errorf("the formula has lost its layout:\n%s", quote)
	}
}

func TestAFaultHasAPageToo(t *testing.T) {
	r := report.Failure(tla.Syntax, "no such name")
	r.Place = &tla.Place{File: "M.tla", Line: 2, Column: 6, Source: "A == B"}
	page, err := Render(r, nil)
	check(t, err)
	if got := found(page, `<dd>(M.tla[^/]*)</pre>`); !slices.Equal(got, []string{"M.tla:2:6<pre>A == B"}) {
		t.Errorf("got %q", got)
	}
}
