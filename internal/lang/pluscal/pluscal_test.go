package pluscal_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/paxsmt/paxsmt/internal/concrete/explicit"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/load"
	"github.com/paxsmt/paxsmt/internal/lang/pluscal"
	"github.com/paxsmt/paxsmt/internal/lang/source"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// module has the algorithm's text start on line 3.
func module(algorithm string) string {
	return "---- MODULE M ----\nEXTENDS Naturals, Sequences\n(* --algorithm A " + algorithm + "\n*)\n====\n"
}

func translated(text string) string { return string(must(pluscal.Rewrite("M.tla", []byte(text)))) }

func read(text string) (pluscal.Reading, error) {
	return pluscal.Read(&diag.Source{Name: "M.tla", Text: text})
}

func fixtures() (texts []string) {
	for _, path := range must(filepath.Glob("testdata/*.tla")) {
		texts = append(texts, string(must(os.ReadFile(path))))
	}
	return texts
}

// Each fixture records what TLC found in the translation by its own translator, and that one's checksum.
func TestStatesAndChecksumsAreTLCs(t *testing.T) {
	recorded := regexp.MustCompile(`TLC: (\d+) states, checksum (\w+)`)
	for _, text := range fixtures() {
		want := recorded.FindStringSubmatch(text)
		m := must(load.Text(text, "SPECIFICATION Spec"))
		reach := must(explicit.Search(t.Context(), m, nil, 1000))
		if !reach.Exhausted || reach.Undefined != nil || strconv.Itoa(reach.States) != want[1] {
			t.Errorf("%s: got %+v, want %s states", m.Name, reach, want[1])
		}
		if !strings.Contains(m.Sources[0].Text, `chksum(pcal) = "`+want[2]+`"`) {
			t.Errorf("%s: the checksum is not %s", m.Name, want[2])
		}
	}
}

func TestFaults(t *testing.T) {
	expectation := regexp.MustCompile(`\\\* (.*?): (.*)`)
	for _, f := range must(txtar.ParseFile("testdata/faults.txtar")).Files {
		_, err := load.Text(module(string(f.Data)), "")
		var fault *diag.Error
		if !errors.As(err, &fault) || fault.Kind != diag.Syntax {
			t.Errorf("%s: got %v", f.Name, err)
			continue
		}
		line := fault.Pos.SourceLine()
		want := expectation.FindStringSubmatch(line)
		if want == nil || !strings.HasPrefix(line[fault.Pos.Col-1:], want[1]) || !strings.Contains(fault.Msg, want[2]) ||
			strings.Split(module(string(f.Data)), "\n")[fault.Pos.Line-1] != line {
			t.Errorf("%s: got %v, on the line %q", f.Name, err, line)
		}
	}
}

func TestNamesAndFairness(t *testing.T) {
	const two = `{ procedure R() { r:- skip; s:+ return } procedure Q() { q: call R(); return }
		%s process (p \in {1, 2}) { a:- skip; b:- skip; c:+ call Q() } process (o = 3) { d: skip } }`
	for _, c := range []struct{ algorithm, want string }{
		{`{ variable x; { skip } }`, `CONSTANT defaultInitValue`},
		{`{ variable x = 0; { x := 1; x := 2 } }`, `Next == \/ Lbl_1 \/ Lbl_2 \/ Terminating Spec == Init /\ [][Next]_vars Termination`},
		{`{ variable x = 0; { Lbl_1: x := 1; x := 2 } } PlusCal options (-label)`, `Next == \/ Lbl_1 \/ Lbl_2 \/`},
		{`{ variable x = 0; { while (TRUE) x := 1 } }`, `VARIABLES x vars == << x >> Init == /\ x = 0 Next == x' = 1 Spec`},
		{`{ { skip } } PlusCal options (noDoneDisjunct, sf)`, `Next == Lbl_1 Spec == /\ Init /\ [][Next]_vars /\ WF_vars(Next)`},
		{`{ process (one = 1) { a: skip } process (other = 2) { a: skip } process (a = 3) { a: skip } }`,
			`Next == \/ one \/ other \/ a \/`},
		{`{ process (on = 1) { a: skip } process (of = 2) { a: skip } process (oh = 3) { a: skip } process (z = 4) { a: skip } }`,
			`CASE self = 1 -> "a_" [] self = 2 -> "a_o" [] self = 3 -> "a_oh" [] self = 4 -> "a"`},
		{`{ procedure P() { a: return } process (p = 1) { b: call P(); goto b } process (q = 2) { b: skip } }`, `pc |-> "b_"]`},
		{fmt.Sprintf(two, "fair"), `/\ \A self \in {1, 2} : /\ WF_vars(pc[self] \notin {"a", "b"} /\ p(self)) /\ SF_vars(c(self)) ` +
			`/\ WF_vars(Q(self)) /\ WF_vars(pc[self] # "r" /\ R(self)) /\ SF_vars(s(self)) Termination`},
		{fmt.Sprintf(two, "fair+"), `/\ SF_vars(pc[self] \notin {"a", "b"} /\ p(self)) /\ SF_vars(Q(self)) /\ SF_vars(pc[self] # "r" /\ R(self)) Termination`},
		{fmt.Sprintf(two, "") + " PlusCal options (termination)", `/\ SF_vars(s(self)) /\ WF_vars(o) Termination`},
		{fmt.Sprintf(two, "") + " PlusCal options (wfNext)", `[][Next]_vars /\ WF_vars(Next) Termination`},
		{fmt.Sprintf(two, "fair") + " PlusCal options (nof)", `Spec == Init /\ [][Next]_vars Termination`},
	} {
		if got := strings.Join(strings.Fields(translated(module(c.algorithm))), " "); !strings.Contains(got, c.want) {
			t.Errorf("%s\nlacks %s", got, c.want)
		}
	}
}

func TestPlacesAreThoseOfTheFile(t *testing.T) {
	for _, markers := range []string{"", "\\* BEGIN TRANSLATION\n\n\\* END TRANSLATION\n"} {
		text := strings.Replace(module("{ variable x = 0; {\n\ta: await x < 1;\n(*é*) x := 7 } }"), "====", markers+"Small == x < 2\n====", 1)
		src := must(read(text)).Source
		places := map[string]string{}
		for _, u := range must(syntax.ParseModule(src, 0)).Units {
			places[u.Name.Text] = u.Pos.String()
			if u.Name.Text == "a" {
				for _, conjunct := range u.Body.Args {
					places[conjunct.Pos.Text()] = conjunct.Pos.String()
				}
			}
		}
		small := fmt.Sprintf("%d:1", 7+strings.Count(markers, "\n"))
		for formula, want := range map[string]string{"a": "4:2", "x < 1": "4:11", "x' = 7": "5:7", "Small": small} {
			if places[formula] != "M.tla:"+want {
				t.Errorf("%s is at %s, not %s", formula, places[formula], want)
			}
		}
	}
}

func TestWhatIsNoAlgorithmIsLeftAlone(t *testing.T) {
	for _, text := range []string{
		"---- MODULE M ----\n(* One starts with --algorithm and then a name. *)\n====",
		"---- MODULE M ----\n\\* --algorithm A { { skip } }\nS == \"(* --algorithm A { { skip } } *)\"\n====",
		"---- MODULE M ----\n====\n(* --algorithm Old { { skip } } *)\n",
	} {
		if r, err := read(text); err != nil || r.Source.Text != text || r.Warning != "" {
			t.Errorf("%q: got %+v, %v", text, r, err)
		}
		if _, err := pluscal.Rewrite("M.tla", []byte(text)); err == nil {
			t.Errorf("%q was translated", text)
		}
	}
}

func TestAnAlgorithmMayLieOutsideItsModule(t *testing.T) {
	m := must(load.Text("---- MODULE M ----\n\\* BEGIN TRANSLATION\n\\* END TRANSLATION\n====\n--algorithm A { variable x = 0; { skip } } That's all?", ""))
	if len(m.Vars) != 2 {
		t.Errorf("got %v", m.Vars)
	}
}

func TestATranslationThatIsPresent(t *testing.T) {
	plain := translated(module("{ variables x = 0, y = 0; { a: x := 1; b: y := 2 } }"))
	fair := translated(strings.Replace(plain, "--algorithm", "--fair algorithm", 1))
	nested := translated(module("{ variables x = 0, y = 0; { a: if (y = 0) { if (y = 0) { b: x := 1 } }; c: y := 2 } }"))
	unsummed := regexp.MustCompile(` \(chksum.*`).ReplaceAllString(plain, "")
	unmarked := regexp.MustCompile(`.*TRANSLATION.*`).ReplaceAllString(plain, "")
	algorithm, translation := []string{"x := 1", "x := 5"}, []string{"y' = 2", "y' = 3"}
	for name, c := range map[string]struct {
		text          string
		edits         []string
		warning, note string
	}{
		"fresh":                  {text: plain},
		"comments and blanks":    {text: plain, edits: []string{"x := 1", "x  := (* one *)\n 1"}},
		"another translator":     {text: unsummed, edits: []string{"UNCHANGED y", "y' = y", "<< pc, x, y >>", "<< x, y, pc >>"}},
		"changed":                {text: plain, edits: algorithm, warning: "has changed since it was translated: they differ in a."},
		"edited":                 {text: plain, edits: translation, note: "has been edited, in b,"},
		"changed and edited":     {text: plain, edits: append(algorithm, translation...), warning: "has changed since it was translated: they differ in a, b."},
		"new options":            {text: plain, edits: []string{"\n*)", " PlusCal options (noDoneDisjunct) *)"}, warning: "algorithm and options now give: they differ in Next."},
		"new fairness":           {text: plain, edits: []string{"--algorithm", "--fair algorithm"}, warning: "such as -wf: they differ in Spec."},
		"a definition added":     {text: unsummed, edits: []string{"Spec ==", "Small == x < 2\nSpec =="}},
		"no checksum":            {text: unsummed, edits: algorithm, warning: "or its translation was edited: they differ in a."},
		"fair":                   {text: fair, edits: algorithm, warning: "has changed since it was translated: they differ in a."},
		"fair, and edited":       {text: fair, edits: append(algorithm, translation...), warning: "they differ in a, b."},
		"nested, and edited":     {text: nested, edits: append(algorithm, translation...), warning: "they differ in b, c."},
		"broken algorithm":       {text: plain, edits: []string{"x := 1", "x := "}, warning: "does not translate (M.tla:3:"},
		"no markers":             {text: unmarked},
		"no markers, changed":    {text: unmarked, edits: algorithm, warning: "is not the translation of its PlusCal algorithm: they differ in a."},
		"no markers, and broken": {text: unmarked, edits: []string{"x := 1", "x := "}, warning: "does not translate"},
	} {
		text := strings.NewReplacer(c.edits...).Replace(c.text)
		says := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
		r, err := read(text)
		if err != nil || r.Source.Text != text || !says(r.Warning, c.warning) || !says(r.Note, c.note) || c.edits != nil && text == c.text {
			t.Errorf("%s: got %q, %q, %v", name, r.Warning, r.Note, err)
		}
	}
}

func TestGrowthIsLimited(t *testing.T) {
	doubling := func(body string) string {
		text := "{ variable x = 0; macro M0(e) { await e } "
		for i := range 60 {
			text += fmt.Sprintf("macro M%d(e) { %s } ", i+1, strings.ReplaceAll(body, "M", fmt.Sprint("M", i)))
		}
		return text + "{ M60(x) } }"
	}
	for name, algorithm := range map[string]string{
		"statements":  doubling("M(e); M(e)"),
		"expressions": doubling("M(e + e)"),
		"nesting":     "{ { " + strings.Repeat("if (TRUE) ", 5000) + "skip } }",
		"elsif":       "begin if TRUE then skip " + strings.Repeat("elsif TRUE then skip ", 5000) + "end if end algorithm",
	} {
		if _, err := read(module(algorithm)); diag.KindOf(err) != diag.Limit {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Whatever the input, a fault has a place in it. A translation is fresh, and is renewed to itself.
func FuzzTranslate(f *testing.F) {
	for _, text := range fixtures() {
		f.Add(text)
		f.Add(translated(text))
	}
	for _, file := range must(txtar.ParseFile("testdata/faults.txtar")).Files {
		f.Add(module(string(file.Data)))
	}
	f.Fuzz(func(t *testing.T, text string) {
		src, err := source.Decode("M.tla", []byte(text))
		if err != nil {
			return
		}
		r, err := pluscal.Read(src)
		var fault *diag.Error
		if err != nil {
			if !errors.As(err, &fault) || fault.Kind == diag.System || fault.Pos.Src == nil || !strings.Contains(src.Text, fault.Pos.SourceLine()) {
				t.Fatalf("got %v", err)
			}
			return
		}
		fresh, err := pluscal.Rewrite("M.tla", []byte(text))
		if r.Source == src {
			return
		}
		if err != nil {
			t.Fatalf("it is translated in memory only: %v", err)
		}
		if _, err := syntax.ParseModule(r.Source, 0); errors.As(err, &fault) {
			if !strings.Contains(src.Text, fault.Pos.SourceLine()) {
				t.Fatalf("%v is not in the file", err)
			}
			return
		}
		if again, err := pluscal.Read(must(source.Decode("M.tla", fresh))); err != nil || again.Warning != "" || again.Note != "" {
			t.Fatalf("a fresh translation gives %+v, %v", again, err)
		}
	})
}
