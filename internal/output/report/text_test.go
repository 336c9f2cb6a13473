package report

import (
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/value"
	"github.com/paxsmt/paxsmt/internal/testing/fixture"
	"github.com/paxsmt/paxsmt/tla"
)

// evaluate gives the value of a TLA+ expression, in which p1 and p2 are model values.
func evaluate(t *testing.T, text string) *tla.Value {
	t.Helper()
	m := fixture.Load(t, "---- MODULE M ----\nCONSTANT P\n====", "CONSTANT P = {p1, p2}")
	v, err := eval.New(t.Context(), m).Value(fixture.Formula(t, m, text).Expr, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return (*tla.Value)(v)
}

// traceOf makes a trace of the one variable x.
func traceOf(t *testing.T, values ...string) *tla.Trace {
	trace := &tla.Trace{Vars: []string{"x"}, Conjunct: "Inv"}
	for i, text := range values {
		s := tla.State{Values: []*tla.Value{evaluate(t, text)}}
		if i > 0 {
			s.Action, s.Args = "Go", []*tla.Value{evaluate(t, "p1")}
		}
		trace.States = append(trace.States, s)
	}
	return trace
}

func printed(write func(*Printer)) string {
	var out strings.Builder
	write(NewPrinter(&out))
	return out.String()
}

func same(t *testing.T, got, want string) {
	t.Helper()
	if diff := cmp.Diff(strings.TrimPrefix(want, "\n"), got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func fits(t *testing.T, text string) {
	t.Helper()
	for line := range strings.SplitSeq(text, "\n") {
		if len(line) > Width {
			t.Errorf("a line has %d columns: %s", len(line), line)
		}
	}
}

func TestAStepShowsOnlyWhatChanged(t *testing.T) {
	for _, c := range []struct{ was, now, want string }{
		{"1", "2", "x = 2  (was 1)"},
		{"1", "1", "nothing changes"},
		{"{1, 2}", "{2, 3}", "x loses 1; x gains 3"},
		{"{}", "0", "x = 0  (was {})"},
		{"p1 :> {} @@ p2 :> {}", "p1 :> {} @@ p2 :> {5}", "x[p2] gains 5"},
		{"[a |-> <<1, 2>>, b |-> 0]", "[a |-> <<1, 3>>, b |-> 0]", "x.a[2] = 3  (was 2)"},
		{`"a b" :> 1`, `"a b" :> 2`, `x["a b"] = 2  (was 1)`},
		{"<<1, 2>> :> 0", "<<1, 2>> :> 1", "x[1, 2] = 1  (was 0)"},
		{"<<7, 8>>", "<<8>>", "x = <<8>>  (was <<7, 8>>)"},
		{"0 :> 0 @@ 5 :> 0", "5 :> 0 @@ 6 :> 1", "x[0] leaves the domain; x[6] = 1  (new)"},
	} {
		text := printed(func(p *Printer) { p.changes(Changes(traceOf(t, c.was, c.now), 1)) })
		if got := strings.ReplaceAll(strings.TrimSpace(text), "\n    ", "; "); got != c.want {
			t.Errorf("%s to %s: got %q, want %q", c.was, c.now, got, c.want)
		}
	}
}

func TestABrokenValueIsStillTheSameValue(t *testing.T) {
	for _, text := range []string{
		"1..100", `[i \in 1..40 |-> i]`, `[i \in 0..30 |-> "item"]`, "SUBSET (1..5)",
		`[p \in P |-> [kind : {"request", "reply"}, from : P, clock : 1..2]]`,
		`[first |-> 1..30, second |-> <<1..30, [p \in P |-> 1..30]>>]`,
	} {
		v := evaluate(t, text)
		broken := strings.Join(layout(raw(v), Width), "\n")
		fits(t, broken)
		if !value.Equal(raw(evaluate(t, broken)), raw(v)) {
			t.Errorf("%s is written as\n%s", text, broken)
		}
	}
}

func TestReport(t *testing.T) {
	trace := traceOf(t, "{}", "{p1}", "{}")
	trace.Lasso = true
	trace.Why = &tla.Reason{Formula: "Inv", Because: []*tla.Reason{{
		Formula: `\A p \in P : p \in x`, Place: tla.Place{File: "M.tla", Line: 3, Column: 8},
		Bindings: []tla.Binding{{Name: "p", Value: evaluate(t, "p2")}},
		Because:  []*tla.Reason{{Formula: `p \in x`}},
	}}}
	r := &Report{Result: &tla.Result{
		Verdict: tla.Violated, Message: "Inv is not inductive", Solver: "z3", Trace: trace, Stats: tla.Stats{Total: time.Second},
		Sizes: []tla.Setting{{Name: "P", Value: "{p1, p2}"}}, Bounds: []tla.Setting{{Name: "k", Value: "2"}},
		Given: []string{"Safe"}, Notes: []string{"TypeOK is conjoined."}, Warnings: []string{"Stop is never enabled."},
		Obligations: []tla.Obligation{
			{Action: "Init", Conjunct: "TypeOK", Verdict: tla.Holds}, {Action: "Init", Conjunct: "Inv", Verdict: tla.Unknown},
			{Action: "Go", Conjunct: "Inv", Verdict: tla.Violated},
		},
	}}
	same(t, printed(func(p *Printer) { p.Report(r) }), `
violated: Inv is not inductive
  sizes: P = {p1, p2}
  bounds: k = 2
  given: Safe
  warning: Stop is never enabled.
  note: TypeOK is conjoined.

        TypeOK  Inv
  Init  ok      ?
  Go    -       FAIL

Counterexample to Inv, 2 steps
A counterexample to induction need not be reachable from an initial state.

  State 0  (the loop starts here)
    x = {}

  State 1: Go(p1)
    x gains p1

  State 2: Go(p1)
    x loses p1

  State 2 is state 0 again: the steps between them repeat for ever.

Why Inv fails
  false  \A p \in P : p \in x
         at M.tla:3:8
         with p = p2
    false  p \in x

Time: 1.00 s with z3
`)
}

func TestAnAbstractActionShowsTheInstanceThatCameNearest(t *testing.T) {
	instance := func(by string, line int, atom string) *tla.Reason {
		binding := tla.Binding{Name: "by", Value: evaluate(t, by)}
		failed := &tla.Reason{Formula: atom, Place: tla.Place{Line: line}, Bindings: []tla.Binding{binding}}
		return &tla.Reason{Formula: "Up(by)", Bindings: []tla.Binding{binding}, Because: []*tla.Reason{failed}}
	}
	why := &tla.Reason{Formula: `\E by \in 0..2 : Up(by)`, Because: []*tla.Reason{
		instance("0", 1, "by > 0"), instance("1", 3, "n' = n + by"), instance("2", 2, "by < 2"),
	}}
	same(t, printed(func(p *Printer) {
		p.abstraction(&tla.Abstraction{
			Before:  []tla.Binding{{Name: "n", Value: evaluate(t, "1")}},
			After:   []tla.Binding{{Name: "n", Value: evaluate(t, "0")}},
			Misfits: []tla.Misfit{{Action: "A!Up", Why: why}},
		})
	}), `
The last step, under the refinement mapping
  Before
    n = 1
  After
    n = 0  (was 1)

Why it is not A!Up
  false  \E by \in 0..2 : Up(by)
    false  Up(by)
           with by = 1
      false  n' = n + by
  ... --verbose shows the rest
`)
}

func TestALongReasonIsCutUnlessVerbose(t *testing.T) {
	why := &tla.Reason{Formula: "whole"}
	for i := range 20 {
		why.Because = append(why.Because, &tla.Reason{Formula: fmt.Sprint("part", i)})
	}
	if brief := printed(func(p *Printer) { p.reason(why) }); strings.Contains(brief, "part19") || !strings.Contains(brief, "--verbose") {
		t.Errorf("brief:\n%s", brief)
	}
	if whole := printed(func(p *Printer) { p.Verbose = true; p.reason(why) }); strings.Count(whole, "part") != 20 {
		t.Errorf("verbose:\n%s", whole)
	}
}

func TestTheGridFits(t *testing.T) {
	for conjuncts, bands := range map[int]int{10: 1, 40: 4} {
		var obligations []tla.Obligation
		for i := range conjuncts {
			for _, action := range []string{"Init", "AnActionOfEighteen", "AnActionWithANameThatGoesOnAndOn"} {
				obligations = append(obligations, tla.Obligation{Action: action, Conjunct: fmt.Sprint("LongConjunct", i), Verdict: tla.Violated})
			}
		}
		text := printed(func(p *Printer) { p.Grid(obligations) })
		fits(t, text)
		if strings.Count(text, "FAIL") != len(obligations) || strings.Count(text, "Init") != bands ||
			!strings.Contains(text, "10 LongConjunct9") || !strings.Contains(text, "AnActionWithANameThatGoesOnAndOn") {
			t.Errorf("%d conjuncts:\n%s", conjuncts, text)
		}
	}
}

func TestTheCaretIsUnderTheColumn(t *testing.T) {
	for _, before := range []string{"", "\tA == ", "∀ x ∈ 数 : ", "\x1b ", strings.Repeat("long ", 100)} {
		at := &tla.Place{File: "M.tla", Line: 2, Column: len([]rune(before)) + 1, Source: before + "@ rest"}
		lines := strings.Split(printed(func(p *Printer) { p.Verdict(&tla.Result{Verdict: tla.Syntax, Message: "no", Place: at}) }), "\n")
		shown, _, _ := strings.Cut(lines[1], "@")
		if lines[0] != fmt.Sprintf("syntax: M.tla:2:%d: no", at.Column) || lines[2] != spaces(columns(shown))+"^" {
			t.Errorf("after %q:\n%s", before, strings.Join(lines, "\n"))
		}
	}
}

func TestControlCharactersDoNotReachTheTerminal(t *testing.T) {
	const text = "a\x1b[2J\a\r\u009b\u202e\x7fb"
	v := (*tla.Value)(value.NewString(text))
	r := &Report{Arguments: []string{text}, Result: &tla.Result{
		Verdict: tla.Violated, Message: text, Notes: []string{text}, Place: &tla.Place{File: text, Source: text},
		Obligations: []tla.Obligation{{Action: text, Conjunct: text}, {Action: "B", Conjunct: text}},
		Trace: &tla.Trace{
			Vars: []string{text}, States: []tla.State{{Values: []*tla.Value{v}}},
			Why: &tla.Reason{Formula: text, Bindings: []tla.Binding{{Name: text, Value: v}}},
		},
	}}
	var out strings.Builder
	NewPrinter(&out).Report(r)
	if err := WriteJSON(&out, r); err != nil {
		t.Fatal(err)
	}
	if strings.ContainsFunc(out.String(), func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
		t.Errorf("%q", out.String())
	}
}

func TestColourChangesNoText(t *testing.T) {
	r := &Report{Result: &tla.Result{Verdict: tla.Violated, Message: "no", Trace: traceOf(t, "{1}", "{2}")}}
	coloured := printed(func(p *Printer) { p.useColour(); p.Report(r) })
	if !strings.Contains(coloured, "\x1b[") {
		t.Errorf("no colour in %q", coloured)
	}
	for _, code := range []string{"0", "1", "2", "32", "1;31"} {
		coloured = strings.ReplaceAll(coloured, "\x1b["+code+"m", "")
	}
	same(t, coloured, printed(func(p *Printer) { p.Report(r) }))
}

type lineSink chan string

func (s lineSink) Write(data []byte) (int, error) {
	s <- string(data)
	return len(data), nil
}

func TestProgressWaitsForItsDelay(t *testing.T) {
	var quiet strings.Builder
	StartProgress(&quiet, time.Hour).Stop()
	same(t, quiet.String(), "")

	lines := make(lineSink, 10)
	p := StartProgress(lines, 0)
	first := <-lines
	p.Update("solving", 3, 45)
	p.Stop()
	_, stage, _ := strings.Cut(first, "] ")
	same(t, stage, "working\n")
	same(t, p.line(2500*time.Millisecond), "[2s] solving 3/45")
}
