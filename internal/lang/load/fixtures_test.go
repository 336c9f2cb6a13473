package load_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/paxsmt/paxsmt/internal/concrete/eval"
	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/ir"
	"github.com/paxsmt/paxsmt/internal/lang/load"
)

func module(body string) string { return "---- MODULE M ----\n" + body + "\n====\n" }

func faults(tb testing.TB) map[string]string {
	tb.Helper()
	archive, err := txtar.ParseFile("testdata/faults.txtar")
	if err != nil {
		tb.Fatal(err)
	}
	files := map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	return files
}

func TestFaults(t *testing.T) {
	kinds := map[string]diag.Kind{"Syntax": diag.Syntax, "Config": diag.Config, "Limit": diag.Limit}
	expectation := regexp.MustCompile(`\\\* (\w+): (.*)`)
	files := faults(t)
	for name, body := range files {
		if strings.HasSuffix(name, ".cfg") {
			continue
		}
		_, err := load.Text(module(body), files[name+".cfg"])
		var fault *diag.Error
		if !errors.As(err, &fault) {
			t.Errorf("%s: got %v", name, err)
			continue
		}
		want := expectation.FindStringSubmatch(fault.Pos.SourceLine())
		if want == nil || fault.Kind != kinds[want[1]] || !strings.Contains(fault.Msg, want[2]) {
			t.Errorf("%s: got %v, of kind %d, on the line %q", name, err, fault.Kind, fault.Pos.SourceLine())
		}
	}
}

// The modules here state what TLA+ and our libraries mean, as assumptions that TLC finds true.
func TestMeaning(t *testing.T) {
	for _, name := range []string{"Language", "Library", "Overrides"} {
		m, err := load.Load(load.Options{Path: "testdata/meaning/" + name + ".tla", Lib: []string{"testdata/meaning/lib"}})
		if err != nil || len(m.Assumptions) == 0 {
			t.Fatalf("%s: %v", name, err)
		}
		ev := eval.New(t.Context(), m)
		for _, a := range m.Assumptions {
			if holds, err := ev.Holds(a.Expr, nil, nil); !holds {
				t.Errorf("%s: %s is not true: %v", a.Expr.Pos, a.Name, err)
			}
		}
	}
}

func TestInstancesCannotMultiplyWithoutEnd(t *testing.T) {
	text := module("I == INSTANCE N0")
	for i := range 40 {
		text += fmt.Sprintf("---- MODULE N%d ---- A == INSTANCE N%d B == INSTANCE N%[2]d ====\n", i, i+1)
	}
	text += "---- MODULE N40 ---- ===="
	if _, err := load.Text(text, ""); diag.KindOf(err) != diag.Limit {
		t.Errorf("got %v", err)
	}
}

func FuzzLoad(f *testing.F) {
	files := faults(f)
	for name, body := range files {
		f.Add(module(body), files[name+".cfg"])
	}
	language, err := os.ReadFile(filepath.Join("testdata", "meaning", "Language.tla"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(strings.NewReplacer("W(w) ==", `\*`, "ASSUME W(", `\*`).Replace(string(language)), "CONSTANT IsEven <- IsOdd List = {a}")
	f.Add(counter, counterConfig)
	f.Add(module(`EXTENDS TLC VARIABLE x ---- MODULE N ---- VARIABLE u A(n) == u' \in {n} \/ UNCHANGED <<u>>
		F(B) == WF_u(B \cdot A(u)) /\ ENABLED <<B>>_u S == F(A(1)) ====
		I(y) == INSTANCE N WITH u <- {y} Spec == x = RandomElement({1}) /\ [][I(x)!A(2)]_x /\ I(x)!S`), "")
	f.Fuzz(func(t *testing.T, text, config string) {
		m, err := load.Text(text, config)
		if err != nil {
			if diag.KindOf(err) == diag.System {
				t.Errorf("bad input is no fault of the system: %v", err)
			}
			return
		}
		for _, def := range m.Definitions() {
			ir.Walk(def.Body, func(e *ir.Expr) {
				if e.Op == ir.Call && (e.Def.Body == nil || len(e.Args) != len(e.Def.Params)) {
					t.Errorf("%s: a call that does not fit %s", e.Pos, e.Def.Name)
				}
			})
		}
	})
}
