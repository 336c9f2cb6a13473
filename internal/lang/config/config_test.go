package config

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paxsmt/paxsmt/internal/lang/diag"
	"github.com/paxsmt/paxsmt/internal/lang/syntax"
)

const sample = `(* all of it *) CONSTANTS N=-3 S = {b, "s", {1, TRUE}, a} \* a comment
  F(1, x) = 2  Op <- Other  M <-[Mod] I!Other  V = [Mod] v  \prec <- Less
INIT Init NEXT Next INVARIANT A B INVARIANTS I!C PROPERTY P PROPERTIES Q
CONSTRAINT C1 CONSTRAINTS C2 ACTION_CONSTRAINT D SYMMETRY Perms VIEW View ALIAS Alias _PERIODIC Tick POSTCONDITION Post
CHECK_DEADLOCK FALSE`

func parse(text string) (*Config, error) { return Parse(&diag.Source{Name: "c", Text: text}) }

func TestParse(t *testing.T) {
	c, err := parse(sample)
	if err != nil {
		t.Fatal(err)
	}
	got := []string{c.CheckDeadlock.Text}
	for _, s := range c.Settings {
		got = append(got, fmt.Sprintf("%s%v[%s] %s%s", s.Name.Text, s.Args, s.Module.Text, s.ValuePos.Text(), s.Other.Text))
	}
	for _, names := range [][]syntax.Name{{c.Init, c.Next, c.Symmetry, c.View, c.Alias}, c.Postconditions, c.Invariants, c.Properties, c.Constraints, c.ActionConstraints, c.Ignored} {
		line := ""
		for _, name := range names {
			line += name.Text + ";"
		}
		got = append(got, line)
	}
	got = append(got, c.Settings[0].Value.String(), c.Settings[1].Value.String())
	want := []string{
		"FALSE", "N[][] -3", `S[][] {b, "s", {1, TRUE}, a}`, "F[1 x][] 2", "Op[][] Other", "M[][Mod] I!Other", "V[][Mod] v", `\prec[][] Less`,
		"Init;Next;Perms;View;Alias;", "Post;", "A;B;I!C;", "P;Q;", "C1;C2;", "D;", "_PERIODIC;", "-3", `{a, b, "s", {TRUE, 1}}`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestValuesAreReadAsInTLC(t *testing.T) {
	c, err := parse(`CONSTANTS Path = "a\tb" Phase = {INIT, NEXT} Mode = VIEW Mode = VIEW`)
	if err != nil {
		t.Fatal(err)
	}
	got := []string{c.Settings[0].Value.Text(), c.Settings[1].Value.String(), c.Settings[2].Value.String()}
	if diff := cmp.Diff([]string{`a\tb`, "{INIT, NEXT}", "VIEW"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"INVARIENT A":                              "c:1:1: expected a keyword",
		"CONSTANT N 3":                             "c:1:12: expected `=` or `<-`",
		"CONSTANT N = 1..3":                        "c:1:15: a value here is",
		"CONSTANT N = <<1>>":                       "c:1:14: a value here is",
		"CONSTANT N =\nINIT I":                     "c:2:1: a value here is",
		"CONSTANT N = {1":                          "c:1:16: expected `,` or `}`",
		"CONSTANT N = 9999999999999999999999":      "c:1:14: expected a whole number",
		`CONSTANT N = "a`:                          "c:1:14: this string is not closed",
		"INIT A\n# a remark":                       "c:2:1: this line is not a comment",
		"INIT A\nINIT B":                           "c:2:1: INIT is given twice",
		"SPECIFICATION S NEXT N":                   "c:1:15: give either",
		"VIEW V\nINVARIENT A":                      "c:2:1: expected a keyword",
		"SYMMETRY S T":                             "c:1:12: expected a keyword",
		"ALIAS A ALIAS B":                          "c:1:9: ALIAS is given twice",
		"CONSTANT N = 1\nN = 2":                    "c:2:1: N is given two values",
		"CONSTANT N <- M\nCONSTANT N = 2":          "c:2:10: N is given two values",
		"CHECK_DEADLOCK TRUE CHECK_DEADLOCK FALSE": "c:1:21: CHECK_DEADLOCK is given twice",
		"CHECK_DEADLOCK no":                        "c:1:16: expected TRUE or FALSE",
	} {
		if _, err := parse(text); diag.KindOf(err) != diag.Config || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v; want %s", text, err, want)
		}
	}
	if _, err := parse("CONSTANT N = " + strings.Repeat("{", 2*syntax.MaxNesting)); diag.KindOf(err) != diag.Limit {
		t.Errorf("deep sets: got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("SPECIFICATION Spec CONSTANT N = {{}, -1}")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parse(text); err != nil && !strings.HasPrefix(err.Error(), "c:") {
			t.Errorf("an error with no place: %v", err)
		}
	})
}
